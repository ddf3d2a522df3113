//! Derivatives, series, and numerical values: of expressions, of integrals and of roots.

mod diff;
mod diff_by;
mod diff_in_ring;
pub(crate) mod evalf;
pub(crate) mod extended;
mod high_order;
#[cfg(feature = "solvers")]
mod integration;
mod kinks;
#[cfg(feature = "solvers")]
pub(crate) mod limit;
pub(crate) mod quadrature;
mod root;
pub(crate) mod series;
#[cfg(feature = "solvers")]
mod summation;
