//! Packed polynomials.

pub(crate) mod modular;
