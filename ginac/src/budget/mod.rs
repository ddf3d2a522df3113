//! Bounds on time and memory, and cancellation.
//!
//! [`Budget::run`] opens an [`account`] and makes it the current one of the [`thread`]. Work finds
//! out that the account is spent in one of two ways:
//!
//! - Code that returns a `Result` calls [`poll`] or [`charge`], and passes the error on.
//! - Code that cannot fail, such as the operators of long numbers, calls [`checkpoint`]. That
//!   [unwinds](unwinding) to the nearest [`stoppable`], which returns the error. Inside a
//!   `stoppable`, a poll unwinds too.
//!
//! **Invariant.** An account that is spent stays so, and its `run` returns the error whatever the
//! closure returns. So an error that some attempt takes for "no answer" cannot lead to a wrong
//! result. Whatever outlives the closure, such as a cache, must poll before it is written.

mod account;
mod memory;
mod thread;
mod unwinding;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use account::Account;
pub(crate) use memory::{Held, allocated, charge, freed};
#[cfg(feature = "parallel")]
pub(crate) use thread::Delegation;
pub use thread::{pause, shield};
pub(crate) use thread::{poll, poll_for, tick, without_errors};
pub(crate) use unwinding::{Interruptible, checkpoint, quick_checkpoint, stoppable};

use crate::Result;

/// A bound on the time and the memory of some work, and a way to cancel it.
///
/// A budget holds for every algorithm that a closure calls, also on the threads that the library
/// starts for it. The work stops within about 50 ms, frees what it has made, and leaves all other
/// values as they were.
///
/// Only what returns a [`Result`] can stop. Notation (operators, `sin(x)`, `expr!`), `Display` and
/// the other methods that cannot fail run to their end, so a budget never causes a panic.
///
/// # Examples
///
/// ```
/// use std::time::Duration;
///
/// use ginac::{Budget, Error, Ex, Limit};
///
/// let budget = Budget::new().time(Duration::from_secs(60)).memory(1 << 20);
/// let expand = |text: &str| budget.run(|| text.parse::<Ex>()?.expand());
///
/// assert_eq!(expand("(x + y + z + 1)^500"), Err(Error::Limit(Limit::Memory)));
/// assert_eq!(expand("(x + 1)^2")?.to_string(), "x^2 + 2*x + 1");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "a budget has no effect until it runs something"]
pub struct Budget {
    time: Option<Duration>,
    memory: Option<u64>,
    tokens: Vec<CancelToken>,
}

impl Budget {
    /// Returns a budget without bounds.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the wall-clock time of each [`run`](Budget::run).
    pub fn time(mut self, duration: Duration) -> Self {
        self.time = Some(duration);
        self
    }

    /// Bounds the bytes that each [`run`](Budget::run) may hold at once, beyond what was held
    /// before it.
    ///
    /// Expressions, numbers, polynomials and large working buffers are counted. Small temporaries
    /// and the allocator's overhead are not, so leave the process about three times as much.
    pub fn memory(mut self, bytes: u64) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stops the work when `token` is cancelled. A budget may have several tokens.
    pub fn cancel_by(mut self, token: &CancelToken) -> Self {
        self.tokens.push(token.clone());
        self
    }

    /// Runs `work` within the budget. Each run has the whole of it.
    ///
    /// Runs may be nested, and the inner work then obeys both budgets. Threads that `work` itself
    /// starts are outside the budget.
    ///
    /// # Errors
    ///
    /// - [`Limit::Time`](crate::Limit::Time), [`Limit::Memory`](crate::Limit::Memory) or
    ///   [`Error::Cancelled`](crate::Error::Cancelled) if any algorithm was stopped, even if `work`
    ///   ignored that. What `work` computed after the stop is not to be used.
    /// - Otherwise, the error of `work`.
    pub fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let account = Arc::new(Account::open(self, thread::watched_account())?);
        let outcome = {
            let _visit = thread::visit(account.clone());
            work()
        };
        account.verdict().and(outcome)
    }

    /// Fails if the budget under which this thread runs is spent. Call it in long loops of your
    /// own, such as those of a hook. Without a budget it does nothing.
    ///
    /// # Errors
    ///
    /// An error for which [`is_interruption`](crate::Error::is_interruption) holds.
    pub fn poll() -> Result<()> {
        poll()
    }
}

/// A flag by which any thread can stop the work of a [`Budget`]. Its clones are the same flag.
///
/// # Examples
///
/// ```
/// use ginac::{Budget, CancelToken, Error, Ex};
///
/// let token = CancelToken::new();
/// let budget = Budget::new().cancel_by(&token);
/// let worker = std::thread::spawn(move || budget.run(|| "log(3)".parse::<Ex>()?.evalf_digits(999_999)));
/// token.cancel();
/// assert_eq!(worker.join().unwrap(), Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// Returns a token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all work that this token governs, and any that starts later. It does not wait.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Tells whether [`cancel`](CancelToken::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
