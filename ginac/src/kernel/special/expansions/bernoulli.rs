//! The Bernoulli numbers `B(2k)` in bulk, as exact fractions of floats, computed once.
//!
//! The first come from [`Number::bernoulli`]. The others come in blocks, from
//! `|B(n)| = 2 n! zeta(n) / (2 pi)^n`: going down a block, each `j^-n` takes one product by a word,
//! and grows more slowly than `B(n)` shrinks, so that it keeps enough bits.
//!
//! **Cost.** Two long products and `n/34` short ones for `B(n)`.
//!
//! **Reference.** R. Bloemen, "Even faster zeta(2n) calculation", 2009.

use std::sync::OnceLock;

use crate::compact::Gather;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::{Float, Number, bernoulli_denominator, log2_bernoulli};
use crate::kernel::special::accuracy::afford;

const BLOCK: usize = 64;
const BLOCKS: usize = 512;

/// The bits that cover the rounding errors of a block.
const GUARD_BITS: u32 = 48;

/// Up to this precision, a division is a large part of what a term of a series costs.
const ROUNDED_BITS: u32 = 512;

/// A Bernoulli number.
pub(in crate::kernel::special) struct Fraction {
    numer: Float,
    denom: Float,
    /// The quotient to [`ROUNDED_BITS`].
    rounded: Float,
}

impl Fraction {
    fn new(numer: Float, denom: Float) -> Self {
        Self { rounded: numer.round(ROUNDED_BITS).div_to(&denom, ROUNDED_BITS), numer, denom }
    }

    pub fn to_float(&self, bits: u32) -> Float {
        if bits <= ROUNDED_BITS {
            return self.rounded.round(bits);
        }
        self.numer.round(bits).div_to(&self.denom, bits)
    }
}

/// Fails if the numbers up to `B(2 count)` take too long to compute.
pub(in crate::kernel::special) fn check_count(count: usize) -> Result<()> {
    if count > BLOCK * BLOCKS {
        return Err(Error::Limit(Limit::Effort));
    }
    if count <= BLOCK { Ok(()) } else { afford(2.0 * count as f64, length(2 * count as u64)) }
}

/// Returns `B(2k)` for a positive `k` that has passed [`check_count`].
pub(in crate::kernel::special) fn even(k: usize) -> Result<&'static Fraction> {
    static FIRST: [OnceLock<Fraction>; BLOCK] = [const { OnceLock::new() }; BLOCK];
    static LATER: [OnceLock<Vec<Fraction>>; BLOCKS] = [const { OnceLock::new() }; BLOCKS];
    let (block, index) = ((k - 1) / BLOCK, (k - 1) % BLOCK);
    match block {
        0 => kept(&FIRST[index], || single(k)),
        _ => Ok(&kept(&LATER[block], || whole_block(block))?[index]),
    }
}

/// The value in `slot`, from `compute` the first time. An error, such as a budget's, is not kept.
fn kept<T>(slot: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = slot.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(slot.get_or_init(|| value))
}

/// The bits of the integer part of `B(n)`.
fn length(n: u64) -> u32 {
    log2_bernoulli(n) as u32 + 2
}

fn single(k: usize) -> Result<Fraction> {
    let number = Number::from(2 * k).bernoulli()?;
    let exactly = |n: Number| Float::from(&n.to_integer().unwrap_or_default());
    Ok(Fraction::new(exactly(number.numer()), exactly(number.denom())))
}

fn whole_block(block: usize) -> Result<Vec<Fraction>> {
    let indices = (0..BLOCK).map(|index| 2 * (block * BLOCK + index + 1) as i64);
    let denominators: Vec<_> =
        indices.clone().map(|n| Float::from(&bernoulli_denominator(n as u64))).gather();
    let top = 2 * ((block + 1) * BLOCK) as i64;
    let longest = denominators.iter().map(Float::exponent).max().unwrap_or(0);
    let bits = length(top as u64) + longest as u32 + GUARD_BITS;

    // The odd powers, the smallest first, so that the sum is no longer than its last term.
    let last = (f64::from(bits) / top as f64).exp2() as i64;
    let power = |j: i64| {
        let needed = bits.saturating_sub((top as f64 * (j as f64).log2()) as u32) + GUARD_BITS;
        (j * j, Float::from(j).powi(-top, needed))
    };
    let mut powers: Vec<_> = (1..=last).rev().filter(|j| j % 2 == 1).map(power).gather();
    let tau_squared = Float::pi(bits).square().scale(2);
    let factorial = Number::from(top).factorial()?.to_complex(bits).re;
    let mut scale = factorial.scale(1) / tau_squared.powi(top / 2, bits);

    let mut fractions = Vec::with_capacity(BLOCK);
    for (n, denom) in indices.zip(denominators).rev() {
        let odd = powers.iter().fold(Float::ZERO, |sum, (_, power)| sum + power);
        let doublings = (1..=i64::from(bits) / n).map(|m| odd.clone().scale(-m * n));
        let zeta = doublings.fold(odd.clone(), |sum, term| sum + term);
        let numer = (&scale * zeta * &denom).nearest_integer().negate_if(n % 4 == 0);
        fractions.push(Fraction::new(numer, denom));
        scale = scale * &tau_squared / (n * (n - 1));
        powers.iter_mut().for_each(|(square, power)| *power *= *square);
    }
    fractions.reverse();
    Ok(fractions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_agree_with_single_numbers() -> Result<()> {
        for k in (1..=4 * BLOCK).chain([15 * BLOCK + 1, 16 * BLOCK]) {
            let (found, expected) = (even(k)?, single(k)?);
            assert_eq!((&found.numer, &found.denom), (&expected.numer, &expected.denom), "{k}");
        }
        Ok(())
    }
}
