//! Recursion of any depth: it moves to a fresh stack when the thread's own runs low.
//!
//! **Cost.** A fresh stack takes some 10 µs to map. So the reserve is small enough that a thread
//! with a stack of 256 KB does ordinary work without one.

use crate::compact::{Job, Pending};
use crate::expr::Ex;
use crate::expr::nodes::ex::Repr;
use crate::expr::nodes::meta::Meta;

/// Enough for a recursion into an expression that is not [tall](Meta::is_tall). Frames are several
/// times larger without optimisation.
const STACK_RESERVE: usize = if cfg!(debug_assertions) { 384 << 10 } else { 128 << 10 };
const STACK_SEGMENT: usize = 16 << 20;

impl Ex {
    /// Tells whether recursion into this expression has to watch the stack.
    #[inline]
    pub(crate) fn is_tall(&self) -> bool {
        match self.repr() {
            Repr::Sum(sum) if sum.is_deferred() => true,
            _ => self.meta().is_some_and(Meta::is_tall),
        }
    }

    /// Runs one level of a recursion into this expression, on a fresh stack if need be.
    #[inline]
    pub(crate) fn descend<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.is_tall() && stack_is_low() { on_fresh_stack(work) } else { work() }
    }
}

/// Runs one level of a recursion whose depth no expression tells, on a fresh stack if need be.
pub(crate) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    if stack_is_low() { on_fresh_stack(work) } else { work() }
}

#[cold]
pub(in crate::expr) fn stack_is_low() -> bool {
    stacker::remaining_stack().is_none_or(|bytes| bytes < STACK_RESERVE)
}

#[cold]
#[inline(never)]
pub(in crate::expr) fn on_fresh_stack<T>(work: impl FnOnce() -> T) -> T {
    let mut job = Pending::new(work);
    run_on_fresh_stack(&mut job);
    job.result()
}

#[inline(never)]
fn run_on_fresh_stack(job: &mut dyn Job) {
    stacker::grow(STACK_SEGMENT, || job.run());
}
