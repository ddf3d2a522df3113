//! Real and complex numbers below 2^15, in three words with 176 bits after the point.

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::OnceLock;

use crate::kernel::number::{Complex, Float};

const POINT: u32 = 176;

/// The precision of the floats that are converted.
pub(super) const FLOAT_BITS: u32 = 180;

/// A bound on the modulus of what a complex product loses: 2^-155.
pub(super) const ROUNDING: f64 = f64::from_bits((1023 - 155) << 52);

/// No modulus may exceed this.
pub(super) const MOST: f64 = 16_000.0;

/// The terms that a series may have.
pub(super) const MOST_TERMS: usize = 320;

/// A two's complement.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Fixed {
    high: u128,
    low: u64,
}

impl Fixed {
    const ZERO: Self = Self { high: 0, low: 0 };

    pub const fn integer(n: i64) -> Self {
        Self { high: (n as u128) << (POINT - 64), low: 0 }
    }

    /// Returns `1/k` for `k` up to [`MOST_TERMS`], and 0 for 0.
    pub fn reciprocals() -> &'static [Self] {
        static TABLE: OnceLock<Vec<Fixed>> = OnceLock::new();
        let reciprocal = |k: u128| {
            let one = Self::integer(1).high;
            Self { high: one / k, low: (((one % k) << 64) / k) as u64 }
        };
        TABLE.get_or_init(|| {
            [Self::ZERO].into_iter().chain((1..=MOST_TERMS as u128).map(reciprocal)).collect()
        })
    }

    fn is_negative(self) -> bool {
        (self.high as i128) < 0
    }

    /// About the absolute value.
    pub fn size(self) -> f64 {
        let Self { high, low } = if self.is_negative() { -self } else { self };
        let word = 2_f64.powi(64);
        let whole = (((high >> 64) as u64 as f64) * word + high as u64 as f64) * word + low as f64;
        whole * 2_f64.powi(-(POINT as i32))
    }

    fn to_float(self) -> Float {
        let Self { high, low } = if self.is_negative() { -self } else { self };
        Float::from_words([low, high as u64, (high >> 64) as u64], POINT)
            .negate_if(self.is_negative())
    }
}

impl From<&Float> for Fixed {
    fn from(x: &Float) -> Self {
        let [low, middle, top] = x.to_words(POINT);
        let magnitude = Self { high: u128::from(top) << 64 | u128::from(middle), low };
        if x.is_negative() { -magnitude } else { magnitude }
    }
}

impl Add for Fixed {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let (low, carry) = self.low.overflowing_add(other.low);
        Self { high: self.high.wrapping_add(other.high).wrapping_add(carry.into()), low }
    }
}

impl Sub for Fixed {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Self { high: self.high.wrapping_sub(other.high).wrapping_sub(borrow.into()), low }
    }
}

impl Neg for Fixed {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

/// Leaves out the products of words that reach only the lower half, which loses less than 2^-157.
impl Mul for Fixed {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let [[a0, a1, a2], [b0, b1, b2]] =
            [self, other].map(|x| [x.low, x.high as u64, (x.high >> 64) as u64]);
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let (left, right) = (wide(a1, b2), wide(a2, b1));
        let carries = (wide(a0, b2) >> 64) + (wide(a1, b1) >> 64) + (wide(a2, b0) >> 64);
        let middle = carries + u128::from(left as u64) + u128::from(right as u64);
        let high = wide(a2, b2).wrapping_add((left >> 64) + (right >> 64) + (middle >> 64));
        // As an unsigned number, a negative factor is too large by 2^192.
        let excess = |factor: Self, by: Self| {
            let mask = (by.high as i128 >> 127) as u128;
            Self { high: factor.high & mask, low: factor.low & mask as u64 }
        };
        let Self { high, low } =
            Self { high, low: middle as u64 } - excess(self, other) - excess(other, self);
        Self {
            high: high << (192 - POINT) | u128::from(low >> (POINT - 128)),
            low: low << (192 - POINT),
        }
    }
}

/// A complex number. Products skip an imaginary part that is zero.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Point {
    pub re: Fixed,
    pub im: Fixed,
}

impl Point {
    pub const ZERO: Self = Self { re: Fixed::ZERO, im: Fixed::ZERO };
    pub const ONE: Self = Self { re: Fixed::integer(1), im: Fixed::ZERO };

    /// About the modulus.
    pub fn size(self) -> f64 {
        (self.re.size().powi(2) + self.im.size().powi(2)).sqrt()
    }

    pub fn to_complex(self) -> Complex {
        Complex::new(self.re.to_float(), self.im.to_float())
    }
}

impl From<Fixed> for Point {
    fn from(re: Fixed) -> Self {
        Self { re, im: Fixed::ZERO }
    }
}

impl From<&Complex> for Point {
    fn from(z: &Complex) -> Self {
        Self { re: (&z.re).into(), im: (&z.im).into() }
    }
}

impl Add for Point {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Sub for Point {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl Mul<Fixed> for Point {
    type Output = Self;
    #[inline]
    fn mul(self, factor: Fixed) -> Self {
        Self {
            re: self.re * factor,
            im: if self.im == Fixed::ZERO { self.im } else { self.im * factor },
        }
    }
}

impl Mul for Point {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let along = self * other.re;
        if other.im == Fixed::ZERO {
            return along;
        }
        Self { re: along.re - self.im * other.im, im: along.im + self.re * other.im }
    }
}
