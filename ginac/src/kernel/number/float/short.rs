//! Sums and products of floats of at most two limbs, in registers. They round as the general ones do.

use super::{Float, Limbs, SATURATED_EXPONENT};
use crate::kernel::number::limbs::{join, wide_mul};

const BITS: u32 = u128::BITS;

impl Float {
    /// The fraction of a float that is not zero, if it and a result of `bits` bits fit two limbs.
    #[inline]
    fn as_two_limbs(&self, bits: u32) -> Option<u128> {
        match *self.limbs {
            _ if !(1..=BITS).contains(&bits) => None,
            [high] => Some(join(high, 0)),
            [low, high] => Some(join(high, low)),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn short_product(&self, other: &Self, bits: u32) -> Option<Self> {
        let (a, b) = (self.as_two_limbs(bits)?, other.as_two_limbs(bits)?);
        let part = |i: u32, j: u32| wide_mul((a >> i) as u64, (b >> j) as u64);
        let lowest = part(0, 0);
        let (middle, carry) = (part(64, 0) + (lowest >> 64)).overflowing_add(part(0, 64));
        let high = part(64, 64) + join(carry.into(), (middle >> 64) as u64);
        let fraction = [high, join(middle as u64, lowest as u64)];
        let exponent = self.exponent.saturating_add(other.exponent);
        Some(Self::from_four_limbs(self.negative != other.negative, fraction, exponent, bits))
    }

    /// The sum, where `other` has the sign `other_negative`.
    #[inline]
    pub(super) fn short_sum(&self, other: &Self, other_negative: bool, bits: u32) -> Option<Self> {
        let a = (self.exponent, self.as_two_limbs(bits)?, self.negative);
        let b = (other.exponent, other.as_two_limbs(bits)?, other_negative);
        let ((exponent, large, negative), (lesser, small, _)) =
            if a >= b { (a, b) } else { (b, a) };
        let gap = u32::try_from(exponent.abs_diff(lesser)).ok().filter(|&gap| gap < BITS - 1)?;
        // Both are halved, to leave room for a carry.
        let (high, low) = (large >> 1, large << (BITS - 1));
        let (upper, lower) = (small >> (gap + 1), small << (BITS - 1 - gap));
        let fraction = if self.negative == other_negative {
            let (low, carry) = low.overflowing_add(lower);
            [high + upper + u128::from(carry), low]
        } else {
            let (low, borrow) = low.overflowing_sub(lower);
            [high - upper - u128::from(borrow), low]
        };
        Some(Self::from_four_limbs(negative, fraction, exponent + 1, bits))
    }

    /// Is [`Float::from_fraction`], with the higher limbs first.
    #[inline(always)]
    fn from_four_limbs(negative: bool, fraction: [u128; 2], exponent: i64, bits: u32) -> Self {
        let (high, low, skipped) = match fraction {
            [0, 0] => return Self { precision: bits, ..Self::ZERO },
            [0, low] => (low, 0, BITS),
            [high, low] => (high, low, 0),
        };
        let shift = high.leading_zeros();
        let (high, low) = (high << shift | low >> 1 >> (BITS - 1 - shift), low << shift);
        // The bits below the last place, of which the lowest stands for all further ones.
        let rest = if bits == BITS { low } else { high << bits | u128::from(low != 0) };
        let (unit, half) = (1 << (BITS - bits), 1 << (BITS - 1));
        let up = rest > half || (rest == half && high & unit != 0);
        let (kept, carry) = (high & !(unit - 1)).overflowing_add(if up { unit } else { 0 });
        let kept = if carry { half } else { kept };
        let limbs = match (kept as u64, (kept >> 64) as u64) {
            (0, high) => Limbs::from_buf_and_len([high, 0, 0, 0], 1),
            (low, high) => Limbs::from_buf_and_len([low, high, 0, 0], 2),
        };
        let exponent = exponent.saturating_add(i64::from(carry) - i64::from(skipped + shift));
        let exponent = exponent.clamp(-SATURATED_EXPONENT, SATURATED_EXPONENT);
        Self { limbs, exponent, precision: bits, negative }
    }
}
