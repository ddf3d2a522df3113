//! Computing consecutive parts of a polynomial on all threads.
//!
//! Threads take parts in order. Whoever finishes the next one due appends it to the result while the
//! others compute on, so few parts wait in memory and the limits are checked as the result grows.
//!
//! **Invariant.** No lock is held while terms are computed or copied. Of several errors, that of the
//! earliest part is reported, as it would be by one thread.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::kernel::poly::packed::{Layout, Poly};
use crate::{Error, Result, threads};

/// Appends `count` parts to `result`. Each thread calls `work` once, which calls [`Relay::run`].
pub(super) fn concatenate(
    result: Poly,
    count: usize,
    work: &(dyn Fn(&Relay) + Sync),
) -> Result<Poly> {
    let layout = result.layout;
    let state = State { result: Some(result), finished: vec![None; count], ..State::default() };
    let relay = Relay { layout, state: Mutex::new(state) };
    threads::run(count, &|| work(&relay));
    let State { result, failure, .. } = std::mem::take(&mut *relay.lock());
    failure.map_or_else(|| Ok(result.expect("a thread hands the result back before it ends")), Err)
}

/// What the threads share.
pub(super) struct Relay {
    layout: Layout,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The parts before `due`; `None` while a thread is appending to them.
    result: Option<Poly>,
    due: usize,
    /// The number of parts that threads have taken.
    begun: usize,
    finished: Vec<Option<Result<Poly>>>,
    /// Emptied parts, whose memory is used again.
    spare: Vec<Poly>,
    failure: Option<Error>,
}

impl Relay {
    /// Has `compute` fill the part of each number that it is given, until none is left.
    pub(super) fn run(&self, compute: &mut dyn FnMut(usize, &mut Poly) -> Result<()>) {
        while let Some((index, mut part)) = self.begin() {
            let outcome = compute(index, &mut part);
            let has_failed = outcome.is_err();
            self.finish(index, outcome.map(|()| part));
            if has_failed {
                break;
            }
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn begin(&self) -> Option<(usize, Poly)> {
        let mut state = self.lock();
        let index = state.begun;
        state.begun += 1;
        (index < state.finished.len() && state.failure.is_none()).then(|| {
            (index, state.spare.pop().unwrap_or_else(|| Poly::with_capacity(self.layout, 0)))
        })
    }

    /// Hands in a part, and appends all that are due, unless another thread is doing so.
    fn finish(&self, index: usize, part: Result<Poly>) {
        let mut state = self.lock();
        state.finished[index] = Some(part);
        let Some(mut result) = state.result.take() else { return };
        while let due = state.due
            && let Some(part) = state.finished.get_mut(due).and_then(Option::take)
        {
            drop(state);
            let emptied = part.and_then(|mut part| {
                result.append(&mut part);
                result.check_size().map(|()| part)
            });
            state = self.lock();
            match emptied {
                Ok(part) => {
                    state.spare.push(part);
                    state.due += 1;
                }
                Err(error) => state.failure = Some(error),
            }
        }
        state.result = Some(result);
    }
}
