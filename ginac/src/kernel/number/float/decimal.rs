//! Conversions between real floats and decimal digits.
//!
//! Both directions scale by a power of 5 that carries two words more than the result. That power
//! is exact whenever the result could be exact or a tie, and cheap at any exponent.

use num_bigint::BigInt;

use super::{Float, WORD};
use crate::kernel::number::natural::long::Decimal;

/// `log10(2) * 2^64`, rounded down.
const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc;

impl Float {
    /// Returns `digits * 10^exponent`, rounded to `bits`.
    pub(crate) fn from_decimal(digits: &BigInt, exponent: i64, bits: u32) -> Self {
        Self::from(digits).times_power_of_ten(exponent, bits)
    }

    fn times_power_of_ten(&self, exponent: i64, bits: u32) -> Self {
        let fives = Self::from(5).powi(exponent.abs(), bits + 2 * WORD);
        if exponent < 0 { self.div_to(&fives, bits) } else { self.mul_to(&fives, bits) }
            .scale(exponent)
    }

    /// Returns the first `count` digits of a float that is not zero, rounded to nearest, and the
    /// power of 10 that the first stands for.
    pub(crate) fn to_decimal(&self, count: u32) -> (String, i64) {
        // Every rounding of this estimate is downwards, so that it is never too large.
        let of_exponent = i128::from(self.exponent) * (LOG10_2 + i128::from(self.exponent < 0));
        let of_fraction = (self.leading_fraction().log10() - 1e-12) * 2f64.powi(64);
        let mut power = ((of_exponent + of_fraction as i128) >> 64) as i64;
        let bits = self.precision.max(count * 10 / 3) + 2 * WORD;
        loop {
            let scaled = self.times_power_of_ten(i64::from(count) - 1 - power, bits);
            let digits = Decimal(&scaled.abs().to_fixed(0)).to_string();
            if digits.len() <= count as usize {
                return (digits, power);
            }
            power += 1;
        }
    }
}
