//! Arithmetic on long integers in nearly linear time.
//!
//! `num-bigint` stops at Toom's product and Stein's gcd. Each function here takes operands of any
//! length, and leaves the short ones to it. Below, `M(n)` is the cost of a product of `n` words.

mod division;
mod gcd;
mod lehmer;
mod product;
mod radix;
mod root;
#[cfg(test)]
mod tests;

pub(in crate::kernel::number) use division::div_rem;
pub(in crate::kernel::number) use gcd::{gcd, short_denominator};
pub(crate) use product::mul;
pub(in crate::kernel::number) use product::{mul_signed, pow};
pub(in crate::kernel::number) use radix::{Decimal, from_digits};
pub(in crate::kernel::number) use root::isqrt;

use num_bigint::BigUint;

use super::limbs::to_biguint;

/// Returns a measured length at which two methods tie, in bits. Unit tests take a bit for a word,
/// so that short numbers reach every method.
const fn crossover(words: u64) -> u64 {
    if cfg!(test) { words } else { 64 * words }
}

/// Returns the quotient and the remainder of `n` by `2^bits`.
fn split(n: &BigUint, bits: u64) -> (BigUint, BigUint) {
    let mut low: Vec<_> = n.iter_u64_digits().take(bits.div_ceil(64) as usize).collect();
    if let Some(top) = low.get_mut((bits / 64) as usize) {
        *top &= (1 << (bits % 64)) - 1;
    }
    (n >> bits, to_biguint(&low))
}
