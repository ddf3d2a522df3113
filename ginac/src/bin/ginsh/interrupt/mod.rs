//! Ctrl-C during a computation.
//!
//! A second thread waits for the signal, and asks the shell to stop. The shell sees that after
//! each statement and whenever it writes. But the library cannot be asked, so if no answer comes
//! within [`PATIENCE`], the thread archives the [`Mirror`] of the session and replaces the process
//! by a new `ginsh` that resumes it. That ends every thread of the computation and frees all its
//! memory, while the process keeps its id and its terminal.

mod handover;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod platform;

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use handover::resume;
pub use platform::run_system_command;

use crate::memory::Mirror;

/// Short enough to feel immediate, and long enough for a terminal to show a buffer of output.
const PATIENCE: Duration = Duration::from_millis(200);

/// Its message starts with a line break, since the terminal has just echoed `^C`.
#[derive(Debug, thiserror::Error)]
#[error("\ninterrupted")]
pub struct Interrupted;

/// The shell's side of the exchange. By default nobody watches, and Ctrl-C ends the process.
#[derive(Clone, Default)]
pub struct Interrupts(Option<Arc<Exchange>>);

#[derive(Default)]
struct Exchange {
    state: Mutex<State>,
    acknowledged: Condvar,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Working,
    AskedToStop,
    /// The line editor or another program has the terminal, and Ctrl-C is meant for it.
    Waiting,
}

impl Interrupts {
    /// Starts to watch for Ctrl-C. No other thread may have been started yet.
    ///
    /// `tell` shows the messages of the watching thread.
    pub fn watch(mirror: Mirror, tell: fn(String)) -> io::Result<Self> {
        let exchange = Arc::new(Exchange::default());
        let interrupts = Self(Some(exchange.clone()));
        platform::on_ctrl_c(move || {
            // While the state is locked, the shell can neither write nor go on to a statement.
            if let Some(mut state) = exchange.ask_in_vain() {
                tell(Interrupted.to_string());
                let problem = handover::restart(&mirror.lock());
                tell(format!("ginsh: the computation goes on, and Ctrl-\\ ends all: {problem}"));
                *state = State::Working;
            }
        })?;
        Ok(interrupts)
    }

    /// Fails from a Ctrl-C on, until that is [acknowledged](Interrupts::acknowledge).
    pub fn check(&self) -> Result<(), Interrupted> {
        self.pass_to(State::Working)
    }

    pub fn acknowledge(&self) {
        if let Some(exchange) = &self.0 {
            *exchange.lock() = State::Working;
            exchange.acknowledged.notify_one();
        }
    }

    /// Runs `wait`, during which Ctrl-C is none of the shell's business.
    pub fn ignore_during<T>(&self, wait: impl FnOnce() -> T) -> Result<T, Interrupted> {
        self.pass_to(State::Waiting)?;
        let outcome = wait();
        self.pass_to(State::Working).map(|()| outcome)
    }

    fn pass_to(&self, next: State) -> Result<(), Interrupted> {
        let Some(exchange) = &self.0 else { return Ok(()) };
        let mut state = exchange.lock();
        if *state == State::AskedToStop {
            return Err(Interrupted);
        }
        *state = next;
        Ok(())
    }
}

impl Exchange {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Asks a working shell to stop, and returns the locked state if it has not done so in time.
    fn ask_in_vain(&self) -> Option<MutexGuard<'_, State>> {
        let mut state = self.lock();
        if *state == State::Waiting {
            return None;
        }
        *state = State::AskedToStop;
        let is_unanswered = |state: &mut State| *state == State::AskedToStop;
        let waited = self.acknowledged.wait_timeout_while(state, PATIENCE, is_unanswered);
        let (state, outcome) = waited.unwrap_or_else(PoisonError::into_inner);
        outcome.timed_out().then_some(state)
    }
}
