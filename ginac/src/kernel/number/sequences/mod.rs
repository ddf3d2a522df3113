//! Named sequences of exact numbers.

pub(super) mod bernoulli;
pub(super) mod combinatorics;
