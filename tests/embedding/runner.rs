//! Running a statement in a session of large inputs, and cancelling it on its way.

use std::cell::RefCell;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use ginac::script::Session;
use ginac::{Budget, CancelToken, Ex, Result, declare_function};

use crate::commands::{INPUTS, ROUND};

thread_local! {
    /// What `go` does on this thread.
    static AT_GO: RefCell<Option<Box<dyn FnOnce()>>> = const { RefCell::new(None) };
    static CANCELLER: RefCell<Option<JoinHandle<Instant>>> = const { RefCell::new(None) };
}

declare_function! {
    /// Its argument. Evaluating it is the sign that the command around it is about to start.
    fn go(x) {
        eval: |x| {
            AT_GO.take().into_iter().for_each(|start| start());
            x.clone()
        }
    }
}

pub fn session_of_large_inputs() -> Session {
    let mut session = Session::new();
    _ = session.evaluate(&format!("{INPUTS}{}", ROUND.repeat(60))).unwrap();
    session
}

/// Cancels `statement` when its command has run for `delay`. Returns the outcome, and how long
/// after the cancellation that came.
pub fn cancel_after(
    session: &mut Session,
    statement: &str,
    delay: Duration,
) -> (Result<Ex>, Duration) {
    let token = CancelToken::new();
    let budget = Budget::new().cancel_by(&token);
    AT_GO.set(Some(Box::new(move || {
        if delay.is_zero() {
            token.cancel();
        }
        CANCELLER.set(Some(thread::spawn(move || {
            thread::sleep(delay);
            token.cancel();
            Instant::now()
        })));
    })));
    let outcome = budget.run(|| session.evaluate(statement));
    let end = Instant::now();
    let cancelled =
        CANCELLER.take().unwrap_or_else(|| panic!("{statement} never started: {outcome:?}"));
    (outcome, end.saturating_duration_since(cancelled.join().unwrap()))
}
