//! The series and formulas that several families of functions use.

pub(super) mod bernoulli;
pub(super) mod euler_maclaurin;
pub(super) mod log_series;
pub(super) mod sine;
