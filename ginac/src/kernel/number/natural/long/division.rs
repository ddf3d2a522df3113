//! Division by a reciprocal.
//!
//! Newton's iteration finds the leading bits of `1 / b`. A product with them gives a block of the
//! quotient to within a few units, and a second product the remainder, which corrects it.
//!
//! **Cost.** About `3 M(n)` for a divisor and a quotient of `n` words each; linear in the longer
//! one if the other is short.
//!
//! **Reference.** R. P. Brent and P. Zimmermann, *Modern Computer Arithmetic*, sections 2.4.1
//! and 3.4.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};

use super::{crossover, mul, mul_signed, split};
use crate::budget::{checkpoint, quick_checkpoint};
use crate::kernel::number::limbs;
use crate::kernel::number::natural::word::div_rem_word;

/// The length of a divisor from which a reciprocal beats division without one.
pub(super) const RECIPROCAL_BITS: u64 = crossover(320);

/// The bits that cover the few units lost in truncating.
const GUARD_BITS: u64 = 8;

/// Returns the quotient and the remainder by a number that is not 0.
pub(in crate::kernel::number) fn div_rem(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    if let Some(word) = b.to_u64() {
        quick_checkpoint();
        let (quotient, rest) = div_rem_word(a, word);
        return (quotient, rest.into());
    }
    if b.bits() < RECIPROCAL_BITS && a.bits() < 4 * RECIPROCAL_BITS {
        quick_checkpoint();
        return schoolbook(a, b);
    }
    Divisor::new(b, a.bits()).divide(a)
}

fn schoolbook(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    let [long, short] = [a, b].map(|n| n.iter_u64_digits().len());
    // An unoptimised build leaves long work to `num-bigint`, which a profile can optimise alone.
    let is_slow = short >= limbs::LONG_DIVISION || (cfg!(debug_assertions) && long > 16);
    if short < 2 || long < short || is_slow {
        return a.div_rem(b);
    }
    limbs::with_scratch(2 * long + 2, |scratch| {
        let (dividend, rest) = scratch.split_at_mut(long + 1);
        let (divisor, quotient) = rest.split_at_mut(short);
        let shift = (64 * short as u64 - b.bits()) as u32;
        for (slots, n) in [(&mut *dividend, a), (&mut *divisor, b)] {
            limbs::store(slots, n);
            limbs::shift_left(slots, shift);
        }
        limbs::divide(quotient, dividend, divisor);
        (limbs::to_biguint(quotient), limbs::to_biguint(&dividend[..short]) >> shift)
    })
}

/// A number that is not 0, prepared for dividing by it.
pub(super) struct Divisor<'a> {
    value: &'a BigUint,
    /// The most bits of a quotient that one step finds.
    block: u64,
    /// About `2^(bits + block + GUARD_BITS) / value`, if the value is long.
    reciprocal: Option<BigUint>,
}

impl<'a> Divisor<'a> {
    /// Prepares for dividends of about so many bits, though any will do.
    pub(super) fn new(value: &'a BigUint, dividend_bits: u64) -> Self {
        let bits = value.bits();
        if bits < RECIPROCAL_BITS {
            return Self { value, block: RECIPROCAL_BITS, reciprocal: None };
        }
        // Two blocks cost one more product than one, and half the reciprocal.
        let quotient_bits = dividend_bits.saturating_sub(bits);
        let block = quotient_bits / quotient_bits.div_ceil(bits).max(2) + 64;
        Self { value, block, reciprocal: Some(reciprocal(value, block + GUARD_BITS)) }
    }

    /// Returns the quotient and the remainder.
    pub(super) fn divide(&self, a: &BigUint) -> (BigUint, BigUint) {
        checkpoint();
        let bits = self.value.bits();
        let blocks = a.bits().saturating_sub(bits).div_ceil(self.block);
        if blocks > 1 {
            let shift = blocks / 2 * self.block;
            let (high, low) = split(a, shift);
            let (upper, rest) = self.divide(&high);
            let (lower, rest) = self.divide(&(rest << shift | low));
            return (upper << shift | lower, rest);
        }
        let Some(reciprocal) = &self.reciprocal else { return schoolbook(a, self.value) };
        let leading = a >> (bits - GUARD_BITS);
        let mut quotient = mul(&leading, reciprocal) >> (self.block + 2 * GUARD_BITS);
        let mut product = mul(&quotient, self.value);
        while product > *a {
            quotient -= 1_u32;
            product -= self.value;
        }
        let mut rest = a - product;
        while rest >= *self.value {
            quotient += 1_u32;
            rest -= self.value;
        }
        (quotient, rest)
    }
}

/// Returns `2^(n.bits() + precision) / n` to within a few units.
fn reciprocal(n: &BigUint, precision: u64) -> BigUint {
    let n = n >> n.bits().saturating_sub(precision + GUARD_BITS);
    if precision < RECIPROCAL_BITS {
        return (BigUint::one() << (n.bits() + precision)) / n;
    }
    // Newton's step is x + x (1 - n x), where `error` is 1 - n x with `point` bits after the point.
    let half = precision / 2 + GUARD_BITS;
    let (rough, point) = (reciprocal(&n, half), n.bits() + half);
    let error = (BigInt::one() << point) - BigInt::from(mul(&n, &rough));
    let (rough, dropped) = (BigInt::from(rough), point.saturating_sub(precision + GUARD_BITS));
    let correction =
        mul_signed(&rough, &(error >> dropped)) >> (point - dropped + half - precision);
    ((rough << (precision - half)) + correction).into_parts().1
}
