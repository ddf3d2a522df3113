//! Conversions between floats and the doubles that ball arithmetic computes with.

use super::Float;

impl Float {
    /// Returns `high + low` exactly.
    pub(crate) fn from_doubles(high: f64, low: f64) -> Self {
        if low == 0.0 {
            return Self::from_f64(high);
        }
        Self::from_f64(high).add_to(&Self::from_f64(low), u32::MAX)
    }

    /// Returns two doubles whose sum is the leading 106 bits. The exponent must suit an `f64`.
    pub(crate) fn to_doubles(&self) -> (f64, f64) {
        let mut limbs = self.limbs.iter().rev().copied();
        let (first, second) = (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0));
        let unit = |bits: i64| f64::from_bits(((self.exponent - bits + 1023) as u64) << 52);
        let (high, low) = (first >> 11, (first & 0x7ff) << 42 | second >> 22);
        let sign = f64::from(self.signum());
        (sign * high as f64 * unit(53), sign * low as f64 * unit(106))
    }

    /// Returns the leading 53 bits, as a signed fraction and a power of 2.
    #[inline]
    pub(crate) fn leading_bits(&self) -> (f64, i64) {
        let fraction = self.leading_fraction();
        (if self.negative { -fraction } else { fraction }, self.exponent)
    }

    /// Returns the exponent of the last bit that is set; for zero, one above all others.
    #[inline]
    pub(crate) fn last_bit(&self) -> i64 {
        if self.is_zero() { i64::MAX } else { self.exponent - self.significant_bits() as i64 }
    }

    /// Keeps every bit, and sets the precision at which operators round.
    pub(crate) fn with_precision(self, precision: u32) -> Self {
        Self { precision, ..self }
    }
}
