//! Binary floats of any precision, real and complex, for numerical kernels.
//!
//! A [`Float`] is an exact binary fraction, with a precision in bits at which operators on it
//! round. An operator rounds to nearest at the *larger* precision of its operands, so that exact
//! constants such as `Float::from(3)`, whose precision is one word, never lower it. Methods with
//! a `bits` parameter take their arguments as exact and return that precision.

mod arithmetic;
mod burst;
mod complex;
mod complex_functions;
mod constants;
mod convert;
mod decimal;
mod dot;
mod doubles;
mod exponential;
mod fraction;
mod reduction;
mod series;
mod short;
mod splitting;
mod table;
mod trigonometric;

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::natural::limbs;
use crate::error::{Limit, Result};

pub(crate) use complex::Complex;

/// Exponents saturate here, far past [`Limit::FloatExponent`], and so never wrap.
pub(super) const SATURATED_EXPONENT: i64 = 1 << 62;

/// The precision of a value that was not given one.
const WORD: u32 = u64::BITS;

/// Four limbs hold 50 digits and their guard bits without allocating.
type Limbs = SmallVec<[u64; 4]>;

/// Copies limb by limb, which for so few is quicker than a call of `memcpy`.
#[inline]
fn copy_limbs(limbs: &[u64]) -> Limbs {
    match *limbs {
        [] => Limbs::new(),
        [a] => Limbs::from_buf_and_len([a, 0, 0, 0], 1),
        [a, b] => Limbs::from_buf_and_len([a, b, 0, 0], 2),
        [a, b, c] => Limbs::from_buf_and_len([a, b, c, 0], 3),
        [a, b, c, d] => Limbs::from_buf([a, b, c, d]),
        _ => Limbs::from_vec(limbs.to_vec()),
    }
}

/// A real binary float. Comparison is by value.
#[derive(Debug)]
pub(crate) struct Float {
    /// The fraction in `[1/2, 1)`, whose lowest limb is not 0; empty for zero.
    limbs: Limbs,
    /// The power of 2 that multiplies the fraction; 0 for zero.
    exponent: i64,
    precision: u32,
    /// False for zero.
    negative: bool,
}

impl Float {
    pub(crate) const ZERO: Self =
        Self { limbs: SmallVec::new_const(), exponent: 0, precision: WORD, negative: false };

    /// Rounds `±0.fraction * 2^exponent` to the nearest float of `bits` bits, ties to even.
    fn from_fraction(negative: bool, fraction: &mut [u64], exponent: i64, bits: u32) -> Self {
        let Some(top) = fraction.iter().rposition(|&limb| limb != 0) else {
            return Self { precision: bits, ..Self::ZERO };
        };
        let shift = fraction[top].leading_zeros();
        let leading_zeros = 64 * (fraction.len() - 1 - top) as i64 + i64::from(shift);
        let mut exponent = exponent.saturating_sub(leading_zeros);
        let mut kept = &mut fraction[..=top];
        limbs::shift_left(kept, shift);

        if let Some(half) = (64 * kept.len()).checked_sub(bits as usize + 1) {
            let (half_limb, half_bit) = (kept[half / 64], 1 << (half % 64));
            let (low, unit) = ((half + 1) / 64, 1 << ((half + 1) % 64));
            let up = half_limb & half_bit != 0
                && (half_limb & (half_bit - 1) != 0
                    || kept[low] & unit != 0
                    || kept[..half / 64].iter().any(|&limb| limb != 0));
            kept = &mut kept[low..];
            kept[0] &= !(unit - 1);
            if limbs::add_word(kept, if up { unit } else { 0 }) {
                kept[top - low] = 1 << 63;
                exponent = exponent.saturating_add(1);
            }
        }
        let low = kept.iter().take_while(|&&limb| limb == 0).count();
        let exponent = exponent.clamp(-SATURATED_EXPONENT, SATURATED_EXPONENT);
        Self { limbs: copy_limbs(&kept[low..]), exponent, precision: bits, negative }
    }

    /// Returns the nearest float of precision `bits`, which may be more than it has.
    pub(crate) fn round(&self, bits: u32) -> Self {
        if self.significant_bits() <= u64::from(bits) {
            return Self { precision: bits, ..self.clone() };
        }
        limbs::with_scratch(self.limbs.len(), |fraction| {
            fraction.copy_from_slice(&self.limbs);
            Self::from_fraction(self.negative, fraction, self.exponent, bits)
        })
    }

    /// Returns the bits at which operators round.
    pub(crate) fn precision(&self) -> u32 {
        self.precision
    }

    /// Returns the number of bits from the first 1 to the last.
    pub(crate) fn significant_bits(&self) -> u64 {
        let all = 64 * self.limbs.len() as u64;
        self.limbs.first().map_or(0, |low| all - u64::from(low.trailing_zeros()))
    }

    /// Returns the `e` with `2^(e - 1) <= |self| < 2^e`; for zero, one below all others.
    pub(crate) fn exponent(&self) -> i64 {
        if self.is_zero() { -SATURATED_EXPONENT - 1 } else { self.exponent }
    }

    /// Fails if the exponent is past the limit.
    pub(crate) fn check_range(&self) -> Result<()> {
        Limit::FloatExponent.check(self.exponent.unsigned_abs())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.negative
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.significant_bits() as i64 <= self.exponent
    }

    /// Returns -1, 0 or 1.
    pub(crate) fn signum(&self) -> i32 {
        if self.negative { -1 } else { i32::from(!self.is_zero()) }
    }

    pub(crate) fn abs(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    /// Changes the sign if `condition` holds.
    pub(crate) fn negate_if(mut self, condition: bool) -> Self {
        self.negative ^= condition && !self.is_zero();
        self
    }

    /// Multiplies by `2^power`, exactly.
    pub(crate) fn scale(mut self, power: i64) -> Self {
        if !self.is_zero() {
            let exponent = self.exponent.saturating_add(power);
            self.exponent = exponent.clamp(-SATURATED_EXPONENT, SATURATED_EXPONENT);
        }
        self
    }

    /// Compares the absolute values.
    pub(crate) fn cmp_abs(&self, other: &Self) -> Ordering {
        let by_fraction = || self.limbs.iter().rev().cmp(other.limbs.iter().rev());
        self.exponent().cmp(&other.exponent()).then_with(by_fraction)
    }

    /// Returns words that determine the value, whatever the precision.
    pub(super) fn words(&self) -> impl Iterator<Item = u64> {
        [self.exponent as u64, self.negative.into()].into_iter().chain(self.limbs.iter().copied())
    }
}

impl Clone for Float {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { limbs: copy_limbs(&self.limbs), ..*self }
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.cmp_abs(other),
            (true, true) => other.cmp_abs(self),
            _ => other.negative.cmp(&self.negative),
        }
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}
