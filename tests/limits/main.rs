//! Work past a limit is refused before it is done, by every route; work below it scales.
//!
//! No test is timed: each would run for hours, or out of memory, without what it protects.

mod derivatives;
mod division;
mod expansion;
mod numbers;
mod scaling;
#[path = "../support/mod.rs"]
mod support;

use ginac::{Error, Limit};

#[track_caller]
fn assert_refused<T>(outcome: ginac::Result<T>, limit: Limit) {
    assert_eq!(outcome.err(), Some(Error::Limit(limit)));
}
