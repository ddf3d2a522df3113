//! The account for which a thread works, and whether the thread may be stopped just now.
//!
//! **Cost.** Without a budget, a poll reads one byte of thread-local storage.

use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::sync::Arc;

use super::account::Account;
use super::unwinding::unwind;
use crate::Result;

/// A [`tick`] looks at the account once in so many calls, since that reads the clock.
const TICKS_PER_POLL: u8 = 64;

/// A step over this many items can take longer than a tick allows.
const MANY_ITEMS: usize = 256;

/// How a thread can be stopped. Each mode allows what those before it allow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mode {
    /// Not at all: there is no budget, or notation is running.
    Free,
    /// By the error of a poll.
    Polled,
    /// By unwinding from a checkpoint.
    Unwinding,
}

/// Plain cells without a destructor, so that reaching them is cheap and never fails.
pub(super) struct State {
    mode: Cell<Mode>,
    ticks: Cell<u8>,
    /// The bytes allocated, less those freed, that no account has been told of.
    pub(super) unbooked: Cell<isize>,
}

thread_local! {
    pub(super) static STATE: State = const {
        State { mode: Cell::new(Mode::Free), ticks: Cell::new(0), unbooked: Cell::new(0) }
    };
    static ACCOUNT: RefCell<Option<Arc<Account>>> = const { RefCell::new(None) };
}

#[inline]
pub(super) fn mode() -> Mode {
    STATE.with(|state| state.mode.get())
}

/// Restores the thread's mode when it is dropped. It is not part of the public interface.
#[must_use]
pub struct ModeGuard(Mode, PhantomData<*const ()>);

impl Drop for ModeGuard {
    #[inline]
    fn drop(&mut self) {
        STATE.with(|state| state.mode.set(self.0));
    }
}

#[inline]
pub(super) fn enter(mode: Mode) -> ModeGuard {
    ModeGuard(STATE.with(|state| state.mode.replace(mode)), PhantomData)
}

/// Sets the budget aside while the guard lives: for notation, which must not fail for it.
#[inline]
pub fn pause() -> ModeGuard {
    enter(Mode::Free)
}

/// Keeps checkpoints from unwinding while the guard lives: for a hook, which may hold a user's lock.
#[inline(never)]
pub fn shield() -> ModeGuard {
    enter(mode().min(Mode::Polled))
}

/// Keeps polls from failing while the guard lives: for a search that would take an error for "no".
/// Inside a `stoppable` it can still be left by unwinding.
#[inline]
pub(crate) fn without_errors() -> ModeGuard {
    let unwinds = cfg!(panic = "unwind") && mode() == Mode::Unwinding;
    enter(if unwinds { Mode::Unwinding } else { Mode::Free })
}

/// Fails if the budget is spent. For loops whose steps take a microsecond or more.
#[inline]
pub(crate) fn poll() -> Result<()> {
    if mode() == Mode::Free { Ok(()) } else { check(0) }
}

/// As [`poll`], for steps of less than about 100 µs. It looks only now and then.
#[inline]
pub(crate) fn tick() -> Result<()> {
    if is_due() { check(0) } else { Ok(()) }
}

/// Polls for a step that handles so many terms or words: at once if they are many.
#[inline]
pub(crate) fn poll_for(items: usize) -> Result<()> {
    if items < MANY_ITEMS { tick() } else { poll() }
}

/// Counts a short step, and tells whether it is time to look at the account.
#[inline]
pub(super) fn is_due() -> bool {
    STATE.with(|state| {
        state.mode.get() != Mode::Free && {
            state.ticks.set(state.ticks.get().wrapping_add(1));
            state.ticks.get().is_multiple_of(TICKS_PER_POLL)
        }
    })
}

/// Where it may, this unwinds rather than return the error, which no attempt can then swallow.
#[cold]
#[inline(never)]
pub(super) fn check(wanted: u64) -> Result<()> {
    let outcome = with_account(|account| account.check(wanted)).unwrap_or(Ok(()));
    outcome.inspect_err(|error| {
        if mode() == Mode::Unwinding {
            unwind(error);
        }
    })
}

/// Fails if a check has failed, without making a new one.
pub(super) fn verdict() -> Result<()> {
    with_account(|account| account.verdict()).unwrap_or(Ok(()))
}

/// Brings the thread's account up to date and runs `action` on it, if there is one.
fn with_account<T>(action: impl FnOnce(&Arc<Account>) -> T) -> Option<T> {
    let unbooked = STATE.with(|state| state.unbooked.take());
    let visit = |account: &RefCell<Option<Arc<Account>>>| {
        let account = account.borrow();
        let account = account.as_ref()?;
        if unbooked != 0 {
            account.book(unbooked);
        }
        Some(action(account))
    };
    ACCOUNT.try_with(visit).ok().flatten()
}

/// The account that can stop this thread.
pub(super) fn watched_account() -> Option<Arc<Account>> {
    with_account(Arc::clone).filter(|_| mode() != Mode::Free)
}

/// The thread works for an account while this lives.
pub(crate) struct Visit {
    earlier: Option<Arc<Account>>,
    _mode: ModeGuard,
}

pub(super) fn visit(account: Arc<Account>) -> Visit {
    Visit { earlier: switch_to(Some(account)), _mode: enter(Mode::Polled) }
}

impl Drop for Visit {
    fn drop(&mut self) {
        switch_to(self.earlier.take());
    }
}

/// Settles with the present account, and returns it.
fn switch_to(next: Option<Arc<Account>>) -> Option<Arc<Account>> {
    with_account(|_| ());
    ACCOUNT.try_with(|account| account.replace(next)).ok().flatten()
}

/// A thread's budget, on its way to the threads that help it.
#[cfg(feature = "parallel")]
pub(crate) struct Delegation(Option<Arc<Account>>, Mode);

#[cfg(feature = "parallel")]
impl Delegation {
    pub(crate) fn of_this_thread() -> Self {
        Self(with_account(Arc::clone), mode())
    }

    /// Runs `work` as the delegating thread would. The caller carries any unwinding back to it.
    pub(crate) fn run(&self, work: &dyn Fn()) {
        let _visit = self.0.clone().map(visit);
        let _mode = enter(self.1);
        work();
    }
}
