//! Arithmetic modulo word-size primes, and the ways back: interpolation and Chinese remaindering.
//!
//! A residue is a plain `u64` in `0..p`. The [`PrimeField`] is passed to each operation.

mod crt;
mod dense;
mod euclid;
mod interpolate;
mod lift;
mod primes;
mod product;
mod random;
#[cfg(test)]
mod tests;

pub(crate) use crate::kernel::number::{Accumulator, Multiplier, PrimeField};
pub(crate) use crt::Crt;
pub(crate) use dense::ModPoly;
pub(crate) use interpolate::{Interpolator, Vandermonde};
#[cfg(feature = "solvers")]
pub(crate) use lift::Fractions;
pub(crate) use lift::{Image, lift};
pub(crate) use primes::large_primes;
pub(crate) use product::accumulate_product;
pub(crate) use random::Random;
