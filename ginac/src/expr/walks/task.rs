//! Doing work once per shared node, where the recursion passes through a user's hooks.

use std::cell::RefCell;

use crate::Result;
use crate::budget::Interruptible;
use crate::compact::Map;
use crate::expr::Ex;

/// A computation whose recursion passes through hooks, which cannot hand a [`Memo`](super::memo::Memo) along.
///
/// Its results are kept per thread until the outermost such computation returns.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Task {
    name: &'static str,
    parameter: u64,
}

#[derive(Default)]
struct TaskResults {
    open_scopes: usize,
    known: Map<(Task, usize), (Ex, Ex)>,
}

thread_local! {
    static RESULTS: RefCell<TaskResults> = RefCell::default();
}

/// Runs `action` on this thread's results, unless the thread is being torn down.
fn with_results<T>(action: impl FnOnce(&mut TaskResults) -> T) -> Option<T> {
    RESULTS.try_with(|results| action(&mut results.borrow_mut())).ok()
}

/// Keeps the results of tasks for as long as it lives.
pub(crate) struct Scope(());

impl Drop for Scope {
    fn drop(&mut self) {
        // Dropping an object runs its class's code, so that happens outside the borrow.
        let _released = with_results(|results| {
            results.open_scopes -= 1;
            (results.open_scopes == 0).then(|| std::mem::take(&mut results.known))
        });
    }
}

impl Task {
    /// Name and parameter together must determine the result for a node.
    pub const fn new(name: &'static str, parameter: u64) -> Self {
        Self { name, parameter }
    }

    pub fn scope() -> Scope {
        with_results(|results| results.open_scopes += 1);
        Scope(())
    }

    /// One level of a recursion: runs `work` unless `node` was done before, with enough stack.
    pub fn once<E: Interruptible>(
        self,
        node: &Ex,
        work: impl FnOnce() -> Result<Ex, E>,
    ) -> Result<Ex, E> {
        let Some(address) = node.address() else { return work() };
        let key = (self, address);
        let find = |results: &mut TaskResults| results.known.get(&key).map(|entry| entry.1.clone());
        if let Some(known) = with_results(find).flatten() {
            return Ok(known);
        }
        let _scope = Self::scope();
        E::tick()?;
        let result = node.descend(work)?;
        with_results(|results| results.known.insert(key, (node.clone(), result.clone())));
        Ok(result)
    }
}
