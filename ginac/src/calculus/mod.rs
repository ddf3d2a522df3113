//! Derivatives, integrals and roots.

mod antiderivative;
mod definite;
mod diff;
mod quadrature;
mod root;

pub use definite::{Integral, integral};
