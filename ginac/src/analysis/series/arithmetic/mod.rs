//! Arithmetic on truncated series, which knows neither the variable nor the point.
//!
//! [`Truncated`] works out how far a result is known, and leaves its coefficients to a `recurrence`,
//! which runs in the cheapest `domain` that holds them.

mod coefficient;
mod denominator;
mod domain;
mod floats;
mod rationals;
mod recurrence;
mod truncated;

pub(super) use coefficient::cancelled;
pub(crate) use coefficient::times;
pub(super) use truncated::{EXACT, FAR, Truncated};
