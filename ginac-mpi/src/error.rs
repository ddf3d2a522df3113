//! The errors of a job, and the faults of single ranks that they come from.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The result of a collective call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Everything that can go wrong. After a failed call the job can go on, and its sums are as they were.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A rank failed at its part of a call. If several did, this is the lowest.
    #[error("on rank {rank}: {message}")]
    #[non_exhaustive]
    Rank {
        /// The rank.
        rank: usize,
        /// The kind of fault.
        cause: Cause,
        /// What went wrong there.
        message: Box<str>,
    },

    /// The ranks made different calls, or one has dropped its [`Cluster`](crate::Cluster).
    #[error("the ranks are out of step: they made different calls, or one has left the job")]
    OutOfStep,

    /// This process has started MPI before, or MPI does not allow it further threads.
    #[error("MPI can be started only once in a process, and must allow it threads")]
    Start,

    /// An error of this rank alone, outside a collective call, that `?` has converted.
    #[error(transparent)]
    Local(#[from] ginac::Error),
}

/// The kind of fault by which a rank failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The closure, or the arithmetic of coefficients, returned an error.
    Algebra,
    /// The rank's [`Budget`](ginac::Budget) was spent.
    Interrupted,
    /// The closure, or a hook of a function or a class, panicked.
    Panic,
    /// A term holds what [cannot travel](crate#what-can-travel).
    NotPortable,
    /// A file of a checkpoint cannot be written or read, or is damaged.
    Checkpoint,
}

impl Cause {
    /// In the order of their discriminants, by which they travel.
    pub(crate) const ALL: [Self; 5] =
        [Self::Algebra, Self::Interrupted, Self::Panic, Self::NotPortable, Self::Checkpoint];

    pub(crate) fn because(self, message: impl Into<String>) -> Fault {
        Fault { cause: self, message: message.into() }
    }
}

/// An error that only one rank knows of so far.
#[derive(Debug)]
pub(crate) struct Fault {
    pub cause: Cause,
    pub message: String,
}

impl From<ginac::Error> for Fault {
    fn from(error: ginac::Error) -> Self {
        let cause = if error.is_interruption() { Cause::Interrupted } else { Cause::Algebra };
        cause.because(error.to_string())
    }
}

/// The result of work on one rank.
pub(crate) type Outcome<T> = Result<T, Fault>;

/// Runs the part of a call that is this rank's own. A panic must not take the rank out of the
/// call, for the others would wait for it.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(Cause::Panic.because(format!("a panic: {text}")))
    })
}
