//! The definite integral: the class, closed forms and quadrature.

mod antiderivative;
mod definite;

pub use definite::{Integral, integral};
