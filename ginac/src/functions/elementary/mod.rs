//! The exponential, its relatives and their inverses; factorials and binomial coefficients.

mod angles;
mod circular;
mod combinatorial;
mod exponential;
mod hyperbolic;
mod inverse_circular;
mod inverse_hyperbolic;
mod ratio;
mod series;

pub use circular::{cos, sin, tan};
pub use combinatorial::{binomial, factorial};
pub use exponential::{exp, log, sqrt};
pub use hyperbolic::{cosh, sinh, tanh};
pub use inverse_circular::{acos, asin, atan, atan2};
pub use inverse_hyperbolic::{acosh, asinh, atanh};
