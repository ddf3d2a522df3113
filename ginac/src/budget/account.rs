//! What one run of a budget has spent. All threads that work for the run share it.

use std::sync::atomic::{AtomicIsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::{Budget, CancelToken};
use crate::{Error, Limit, Result};

pub(super) struct Account {
    deadline: Option<Instant>,
    memory: Option<u64>,
    tokens: Vec<CancelToken>,
    /// The bytes allocated since the run began, less those freed.
    held: AtomicIsize,
    /// Why the run was stopped.
    verdict: OnceLock<Error>,
    /// The run in which this one is nested.
    outer: Option<Arc<Account>>,
}

impl Account {
    /// Fails if the budget is spent from the start.
    pub(super) fn open(budget: &Budget, outer: Option<Arc<Self>>) -> Result<Self> {
        if budget.tokens.iter().any(CancelToken::is_cancelled) {
            return Err(Error::Cancelled);
        } else if budget.time == Some(Duration::ZERO) {
            return Err(Error::Limit(Limit::Time));
        }
        Ok(Self {
            deadline: budget.time.and_then(|time| Instant::now().checked_add(time)),
            memory: budget.memory,
            tokens: budget.tokens.clone(),
            held: AtomicIsize::new(0),
            verdict: OnceLock::new(),
            outer,
        })
    }

    /// Adds `bytes` to what is held, here and in the runs around this one.
    pub(super) fn book(&self, bytes: isize) {
        if self.memory.is_some() {
            self.held.fetch_add(bytes, Ordering::Relaxed);
        }
        if let Some(outer) = &self.outer {
            outer.book(bytes);
        }
    }

    /// Fails, now and from now on, if the account is spent or cannot afford `wanted` more bytes.
    pub(super) fn check(&self, wanted: u64) -> Result<()> {
        self.verdict()?;
        self.inspect(wanted).map_err(|error| self.verdict.get_or_init(|| error).clone())
    }

    /// Fails if a check has failed.
    pub(super) fn verdict(&self) -> Result<()> {
        self.verdict.get().map_or(Ok(()), |error| Err(error.clone()))
    }

    fn inspect(&self, wanted: u64) -> Result<()> {
        let held = self.held.load(Ordering::Relaxed).max(0) as u64;
        if self.tokens.iter().any(CancelToken::is_cancelled) {
            Err(Error::Cancelled)
        } else if self.memory.is_some_and(|bound| held.saturating_add(wanted) > bound) {
            Err(Error::Limit(Limit::Memory))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::Limit(Limit::Time))
        } else {
            self.outer.as_ref().map_or(Ok(()), |outer| outer.check(wanted))
        }
    }
}
