//! Conversions between real floats, integers, fixed point and `f64`.

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use super::{Float, WORD, copy_limbs};
use crate::kernel::number::{Integer, limbs};

impl From<i64> for Float {
    #[inline(never)]
    fn from(n: i64) -> Self {
        if n == 0 {
            return Self::ZERO;
        }
        let shift = n.unsigned_abs().leading_zeros();
        let limbs = copy_limbs(&[n.unsigned_abs() << shift]);
        Self { limbs, exponent: (WORD - shift).into(), precision: WORD, negative: n < 0 }
    }
}

/// Keeps every bit, although the precision is one word.
impl From<&BigInt> for Float {
    fn from(n: &BigInt) -> Self {
        Self { precision: WORD, ..Self::from_fixed(n, 0, u32::MAX) }
    }
}

/// Keeps every bit, although the precision is one word.
impl From<&Integer> for Float {
    fn from(n: &Integer) -> Self {
        n.as_i64().map_or_else(|| Self::from(&*n.as_bigint()), Self::from)
    }
}

impl Float {
    /// Returns the exact value of a finite `f64`.
    pub(crate) fn from_f64(x: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
        Self::from(mantissa as i64 * i64::from(sign)).scale(exponent.into())
    }

    /// Returns `n / 2^point`, rounded to `bits`.
    pub(crate) fn from_fixed(n: &BigInt, point: i64, bits: u32) -> Self {
        let len = n.iter_u64_digits().len();
        limbs::with_scratch(len, |fraction| {
            limbs::store(fraction, n.magnitude());
            Self::from_fraction(n.is_negative(), fraction, 64 * len as i64 - point, bits)
        })
    }

    /// Returns the integer nearest to `self * 2^point`, whose size the caller has bounded.
    pub(crate) fn to_fixed(&self, point: i64) -> BigInt {
        let whole = self.clone().scale(point).nearest_integer();
        let fraction = limbs::to_biguint(&whole.limbs);
        let shift = whole.exponent - 64 * whole.limbs.len() as i64;
        let magnitude = if shift < 0 { fraction >> -shift } else { fraction << shift };
        BigInt::from_biguint(if self.negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }

    /// Returns the natural number with these `words`, the lowest first, over `2^point`.
    pub(crate) fn from_words(mut words: [u64; 3], point: u32) -> Self {
        Self::from_fraction(false, &mut words, (3 * WORD - point).into(), 3 * WORD)
    }

    /// Returns the words of `|self| * 2^point`, rounded down, which must fit them.
    pub(crate) fn to_words(&self, point: u32) -> [u64; 3] {
        let gap = (i64::from(3 * WORD - point) - self.exponent) as u64;
        let from_top = |k: u64| self.limbs.iter().rev().nth(k as usize).copied().unwrap_or(0);
        let limb = |place: u64| place.checked_sub(gap / 64).map_or(0, from_top);
        let above = |place: u64| place.checked_sub(1).map_or(0, limb);
        [2, 1, 0].map(|place| (limbs::join(above(place), limb(place)) >> (gap % 64)) as u64)
    }

    /// Returns the value of an integer below 2^63 in size.
    pub(super) fn to_word(&self) -> i64 {
        let magnitude = self.limbs.last().map_or(0, |top| top >> (64 - self.exponent));
        magnitude as i64 * i64::from(self.signum())
    }

    /// Returns the nearest integer, ties to even, as a float of the same precision.
    pub(crate) fn nearest_integer(&self) -> Self {
        let whole = match self.exponent {
            1.. => self.round(u32::try_from(self.exponent).unwrap_or(u32::MAX)),
            0 if self.significant_bits() > 1 => Self::from(i64::from(self.signum())),
            _ => Self::ZERO,
        };
        Self { precision: self.precision, ..whole }
    }

    /// Returns the residue modulo 4 of an integer, of any size.
    pub(crate) fn residue_mod_4(&self) -> u32 {
        let bit = |power: i64| {
            let position = usize::try_from(64 * self.limbs.len() as i64 - self.exponent + power);
            let limb = position.ok().and_then(|i| Some(self.limbs.get(i / 64)? >> (i % 64)));
            limb.unwrap_or(0) as u32 & 1
        };
        let residue = 2 * bit(1) + bit(0);
        if self.negative { (4 - residue) % 4 } else { residue }
    }

    /// Returns the nearest `f64`, which is infinite past its range.
    pub(crate) fn to_f64(&self) -> f64 {
        /// The least positive `f64` is 2 to the minus this.
        const POINT: i64 = 1074;
        let rounded = if self.exponent < f64::MIN_EXP.into() {
            self.clone().scale(POINT).nearest_integer().scale(-POINT)
        } else {
            self.round(f64::MANTISSA_DIGITS)
        };
        rounded.estimate().copysign(self.signum().into())
    }

    /// Returns an `f64` within one unit of its last place, from the leading limb alone.
    pub(crate) fn estimate(&self) -> f64 {
        // Two factors, because one power of 2 cannot span the subnormal range as well.
        let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        let exponent = self.exponent.clamp(-2000, 2000);
        let signed = self.leading_fraction() * f64::from(self.signum());
        signed * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }

    /// Returns `log2 |self|` of any magnitude, to the absolute or relative accuracy of an `f64`.
    pub(crate) fn log2_abs(&self) -> f64 {
        self.exponent as f64 + self.leading_fraction().log2()
    }

    /// Returns `|self| / 2^exponent`.
    pub(super) fn leading_fraction(&self) -> f64 {
        self.limbs.last().map_or(0.0, |&top| (top >> 11) as f64 / (1u64 << 53) as f64)
    }
}
