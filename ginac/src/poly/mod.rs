//! The polynomial kernel: sparse polynomials over the integers, with packed monomials.
//!
//! It knows nothing of expressions. Variables are numbers, and [`Poly`] carries every operation.

mod division;
mod factor;
mod gcd;
mod images;
mod interpolation;
pub(crate) mod modular;
mod packed;
mod power;
mod product;
mod resultant;
#[cfg(test)]
mod testing;

pub(crate) use factor::Factorization;
pub(crate) use packed::{Poly, PolyBuilder};
