//! The definite integral: the class, closed forms and quadrature.

mod antiderivative;
mod definite;
mod quadrature;

pub use definite::{Integral, integral};
