//! Ctrl-C and the limits of the command line, as the budget of each statement.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ginac::{Budget, CancelToken};

use crate::options::Options;

/// Its message starts with a line break, since the terminal has just echoed `^C`.
#[derive(Debug, thiserror::Error)]
#[error("\ninterrupted")]
pub struct Interrupted;

/// By default nobody watches for Ctrl-C, and it ends the process.
pub struct Interrupts {
    limits: Budget,
    /// The limits, and the token that the next Ctrl-C cancels. `None` if there are neither.
    budget: Option<Budget>,
    /// A token serves for one Ctrl-C, and is then replaced.
    token: Option<Arc<Mutex<CancelToken>>>,
}

impl Interrupts {
    pub fn new(options: &Options) -> Self {
        let limits = options.time_limit.into_iter().fold(Budget::new(), Budget::time);
        let limits = options.memory_limit.into_iter().fold(limits, Budget::memory);
        let is_limited = options.time_limit.is_some() || options.memory_limit.is_some();
        Self { budget: is_limited.then(|| limits.clone()), limits, token: None }
    }

    /// Has Ctrl-C stop the statement that is running, and not the process.
    pub fn watch(&mut self) -> Result<(), ctrlc::Error> {
        let token = self.token.insert(Arc::default()).clone();
        self.acknowledge();
        ctrlc::set_handler(move || lock(&token).cancel())
    }

    /// Runs one statement.
    pub fn run<T>(&self, work: impl FnOnce() -> ginac::Result<T>) -> ginac::Result<T> {
        match &self.budget {
            Some(budget) => budget.run(work),
            None => work(),
        }
    }

    /// Fails from a Ctrl-C on, until that is [acknowledged](Interrupts::acknowledge).
    pub fn check(&self) -> Result<(), Interrupted> {
        match &self.token {
            Some(token) if lock(token).is_cancelled() => Err(Interrupted),
            _ => Ok(()),
        }
    }

    /// Forgets any Ctrl-C so far.
    pub fn acknowledge(&mut self) {
        if let Some(token) = &self.token {
            let fresh = CancelToken::new();
            self.budget = Some(self.limits.clone().cancel_by(&fresh));
            *lock(token) = fresh;
        }
    }
}

fn lock(token: &Mutex<CancelToken>) -> MutexGuard<'_, CancelToken> {
    token.lock().unwrap_or_else(PoisonError::into_inner)
}
