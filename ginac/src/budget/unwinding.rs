//! Stopping code that has no way to return an error.
//!
//! One product, gcd or logarithm of long numbers can take seconds, and they are operators deep
//! inside formulas. A [`checkpoint`] there unwinds to the nearest [`stoppable`]. That is no panic:
//! it calls no panic hook and prints nothing.
//!
//! **Invariant.** Only the library's own frames are unwound. Outside a `stoppable` a checkpoint
//! does nothing, no `stoppable` calls a user's closure, and every hook runs behind a
//! [`shield`](super::shield).
//!
//! Under `panic = "abort"` nothing unwinds, and work goes on to the next poll.

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::thread::{self, Mode};
use crate::compact::{Job, Pending};
use crate::{Error, Result};

/// What a checkpoint unwinds with.
struct Stopped(Error);

/// Runs `work`, and returns the budget's error if a checkpoint inside it finds the budget spent.
#[inline]
pub(crate) fn stoppable<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    // One call of `work`, through a pointer, keeps this to a few instructions at each use.
    let mut job = Pending::new(work);
    run_stoppable(&mut job)?;
    job.result()
}

#[inline(never)]
fn run_stoppable(job: &mut dyn Job) -> Result<()> {
    if thread::mode() != Mode::Polled {
        job.run();
        return Ok(());
    }
    let _mode = thread::enter(Mode::Unwinding);
    match catch_unwind(AssertUnwindSafe(|| job.run()))
        .map_err(|payload| payload.downcast::<Stopped>())
    {
        Ok(()) => thread::verdict(),
        Err(Ok(stopped)) => Err(stopped.0),
        Err(Err(panic)) => resume_unwind(panic),
    }
}

/// Leaves the enclosing [`stoppable`] if the budget is spent. Shared state must be whole here.
#[inline]
pub(crate) fn checkpoint() {
    if thread::mode() == Mode::Unwinding {
        _ = thread::check(0);
    }
}

/// As [`checkpoint`], for steps of less than about 100 µs. It looks only now and then.
#[inline]
pub(crate) fn quick_checkpoint() {
    if thread::mode() == Mode::Unwinding && thread::is_due() {
        _ = thread::check(0);
    }
}

/// Leaves the enclosing [`stoppable`], if this build and this thread can unwind.
pub(super) fn unwind(error: &Error) {
    if cfg!(panic = "unwind") && !std::thread::panicking() {
        resume_unwind(Box::new(Stopped(error.clone())));
    }
}

/// The error type of a walk, which decides how each of its steps looks at the budget.
pub(crate) trait Interruptible: Sized {
    /// By default, the type has no place for the budget's error.
    #[inline]
    fn tick() -> Result<(), Self> {
        quick_checkpoint();
        Ok(())
    }
}

impl Interruptible for Error {
    #[inline]
    fn tick() -> Result<()> {
        thread::tick()
    }
}

impl Interruptible for Infallible {}
impl Interruptible for () {}
