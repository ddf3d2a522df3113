//! Converting the arguments of a method that returns a `Result`.
//!
//! Such methods take `impl Into<Ex>`, and `Into` has no way to fail: `Ex::from(f64::NAN)` panics.
//! While [`checked`] runs, a conversion that fails leaves its error here instead, and gives 0.

use std::cell::{Cell, RefCell};

use super::ex::Ex;
use super::operators::or_panic;
use crate::compact::Gather;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unchecked,
    Checked,
    Failed,
}

thread_local! {
    static STATE: Cell<State> = const { Cell::new(State::Unchecked) };
    static FAILURE: RefCell<Option<Error>> = const { RefCell::new(None) };
}

/// Restores the earlier state, also if a user's conversion panics.
struct Restore(State);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        STATE.set(self.0);
    }
}

/// Runs `convert`, which only converts values, and returns the first error of a conversion.
#[inline]
pub(crate) fn checked<T>(convert: impl FnOnce() -> T) -> Result<T> {
    let _restore = Restore(STATE.replace(State::Checked));
    let converted = convert();
    if STATE.get() == State::Failed { Err(failure()) } else { Ok(converted) }
}

#[cold]
fn failure() -> Error {
    // A thread that is ending has nowhere to keep the cause.
    let cause = FAILURE.try_with(RefCell::take).ok().flatten();
    cause.unwrap_or_else(|| Error::invalid_argument("an argument has no value"))
}

/// The result of a `From` conversion that can fail. It panics at an error, unless that is checked.
#[track_caller]
pub(in crate::expr) fn converted(convert: impl FnOnce() -> Result<Ex>) -> Ex {
    let outcome = {
        // The `eval` hook of a class is code of its own, and may itself convert.
        let _restore = Restore(STATE.replace(State::Unchecked));
        let _pause = crate::budget::pause();
        convert()
    };
    match (outcome, STATE.get()) {
        (Err(error), State::Checked) => {
            STATE.set(State::Failed);
            _ = FAILURE.try_with(|failure| failure.replace(Some(error)));
            Ex::ZERO
        }
        (Err(_), State::Failed) => Ex::ZERO,
        (outcome, _) => or_panic(outcome),
    }
}

impl Ex {
    /// As `value.into()`, with an error in place of its panic.
    #[inline(never)]
    pub(crate) fn from_argument(value: impl Into<Ex>) -> Result<Ex> {
        checked(|| value.into())
    }

    /// As [`Ex::from_argument`], for each of `values`.
    pub(crate) fn from_arguments<C: FromIterator<Ex>>(
        values: impl IntoIterator<Item = impl Into<Ex>>,
    ) -> Result<C> {
        values.into_iter().map(Self::from_argument).gather()
    }
}
