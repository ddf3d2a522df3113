//! Doubles with a far wider exponent, for radii and for the ends of intervals.
//!
//! Operators round to nearest. [`Bound::up`] and [`Bound::down`] then move a result outwards by
//! more than a formula of 30 operations can have lost, provided that only its last one cancels.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::kernel::number::Float;

/// Exponents saturate here: at infinity above, and at [`Bound::LEAST`] below.
const EXPONENT_LIMIT: i64 = 1 << 61;
/// A fraction is normalised only once it is this many bits from 1.
const DRIFT: i64 = 300;
/// The relative step of outward rounding.
pub(super) const SLACK: f64 = power_of_two(-48);

/// `2^exponent`, for the exponent of a normal double.
pub(super) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The value `fraction * 2^exponent`, which may be infinite. Zero times infinity is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    fraction: f64,
    /// For zero below, and for infinity above, that of any other value.
    exponent: i64,
}

impl Bound {
    pub const ZERO: Self = Self { fraction: 0.0, exponent: -EXPONENT_LIMIT - 4 * DRIFT };
    pub const ONE: Self = Self { fraction: 1.0, exponent: 0 };
    pub const INFINITY: Self =
        Self { fraction: f64::INFINITY, exponent: EXPONENT_LIMIT + 4 * DRIFT };
    /// Stands for every positive value that is too small to be held.
    const LEAST: Self = Self { fraction: 1.0, exponent: -EXPONENT_LIMIT };

    #[inline(never)]
    fn new(fraction: f64, exponent: i64) -> Self {
        let size = fraction.abs();
        if size > power_of_two(-DRIFT)
            && size < power_of_two(DRIFT)
            && exponent.unsigned_abs() < (EXPONENT_LIMIT - 2 * DRIFT) as u64
        {
            Self { fraction, exponent }
        } else if size == 0.0 {
            Self::ZERO
        } else {
            Self::normalised(fraction, exponent)
        }
    }

    #[cold]
    fn normalised(fraction: f64, exponent: i64) -> Self {
        if fraction.is_nan() {
            return Self::ZERO;
        }
        let (mantissa, shift, _) = num_traits::Float::integer_decode(fraction);
        let exponent = exponent.saturating_add(i64::from(shift) + 53);
        let size = if fraction.is_infinite() || exponent > EXPONENT_LIMIT - 4 * DRIFT {
            Self::INFINITY
        } else if exponent < 4 * DRIFT - EXPONENT_LIMIT {
            Self::LEAST
        } else {
            Self { fraction: mantissa as f64 * power_of_two(-53), exponent }
        };
        Self { fraction: size.fraction.copysign(fraction), ..size }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(1.0, exponent)
    }

    /// Multiplies by `2^power`.
    #[inline]
    pub fn scale(self, power: i64) -> Self {
        Self::new(self.fraction, self.exponent.saturating_add(power))
    }

    /// Rounds towards plus infinity.
    #[inline(never)]
    pub fn up(self) -> Self {
        if self.fraction >= 0.0 {
            Self { fraction: self.fraction * (1.0 + SLACK), ..self }
        } else if self.exponent == Self::LEAST.exponent {
            Self::ZERO
        } else if self.is_finite() {
            Self { fraction: self.fraction * (1.0 - SLACK), ..self }
        } else {
            -Self::power_of_two(EXPONENT_LIMIT - 8 * DRIFT)
        }
    }

    /// Rounds towards minus infinity.
    #[inline]
    pub fn down(self) -> Self {
        -(-self).up()
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.fraction > 0.0
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.fraction < 0.0
    }

    #[inline]
    pub fn is_finite(self) -> bool {
        self.fraction.is_finite()
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self { fraction: self.fraction.abs(), ..self }
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    /// The square root of the absolute value.
    pub fn sqrt(self) -> Self {
        let even = self.fraction.abs() * (1 + (self.exponent & 1)) as f64;
        Self::new(even.sqrt(), self.exponent >> 1)
    }

    /// The length of the vector `(self, other)`.
    pub fn hypot(self, other: Self) -> Self {
        let (large, small) = (self.abs().max(other.abs()), self.abs().min(other.abs()));
        if small.is_zero() || !large.is_finite() {
            return large;
        }
        large * (1.0 + (small / large).to_f64().powi(2)).sqrt()
    }

    /// The base-2 logarithm of the absolute value.
    pub fn log2(self) -> f64 {
        self.fraction.abs().log2() + self.exponent as f64
    }

    /// The `e` with `2^(e - 1) <= |self| < 2^e`, for a finite value that is not zero.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent + (self.fraction.to_bits() >> 52 & 0x7ff) as i64 - 1022
    }

    /// The nearest double, which may be zero or infinite.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let exponent = self.exponent.clamp(-2000, 2000);
        self.fraction * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }

    /// The exact value, which must be finite.
    pub fn to_float(self) -> Float {
        Float::from_f64(self.fraction).scale(self.exponent)
    }
}

impl From<f64> for Bound {
    #[inline]
    fn from(x: f64) -> Self {
        Self::new(x, 0)
    }
}

impl From<&Float> for Bound {
    #[inline]
    fn from(x: &Float) -> Self {
        let (fraction, exponent) = x.leading_bits();
        Self::new(fraction, exponent)
    }
}

impl Add for Bound {
    type Output = Self;
    #[inline(never)]
    fn add(self, other: Self) -> Self {
        let (high, low) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let gap = high.exponent - low.exponent;
        if gap > 2 * DRIFT + 64 {
            return high;
        }
        Self::new(high.fraction + low.fraction * power_of_two(-gap), high.exponent)
    }
}

impl Sub for Bound {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Bound {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Bound {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.fraction * factor, self.exponent)
    }
}

impl Div for Bound {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        let divisor = if other.is_zero() { 0.0 } else { other.fraction };
        Self::new(self.fraction / divisor, self.exponent - other.exponent)
    }
}

impl Neg for Bound {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { fraction: -self.fraction, ..self }
    }
}

impl PartialEq for Bound {
    fn eq(&self, other: &Self) -> bool {
        (*self - *other).is_zero()
    }
}

impl PartialOrd for Bound {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).fraction.partial_cmp(&0.0)
    }
}
