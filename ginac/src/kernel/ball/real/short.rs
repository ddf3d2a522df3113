//! Real balls of about 100 bits in three doubles: the fixed-size path.
//!
//! The midpoint is an unevaluated sum of two doubles. With `u = 2^-53`, a sum is off by at most
//! `3u^2` of its terms, a product by `7u^2` and a quotient by `15u^2` of itself.
//!
//! **Invariant.** Whoever keeps a result checks [`Short::is_in_range`], so nothing that matters
//! overflows or underflows in the next operation.
//!
//! **Reference.** M. Joldes, J.-M. Muller and V. Popescu, "Tight and rigorous error bounds for basic
//! building blocks of double-word arithmetic", ACM TOMS 44(2), 2017.

use std::ops::{Add, Mul, Neg};

use crate::kernel::ball::bound::{SLACK, power_of_two};
use crate::kernel::number::Float;

/// The largest binary exponent of a midpoint, in magnitude.
pub(super) const RANGE: i64 = 400;
/// `16u^2`, which bounds the relative error of each operation.
pub(super) const ROUNDING: f64 = power_of_two(-102);

/// The number `high + low`, where `low` is at most half a unit in the last place of `high`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub high: f64,
    pub low: f64,
}

impl Pair {
    /// Knuth's exact sum.
    #[inline]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let taken = high - a;
        Self { high, low: (a - (high - taken)) + (b - taken) }
    }

    /// The exact sum, for `|a| >= |b|`.
    #[inline]
    fn ordered_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        Self { high, low: b - (high - a) }
    }

    /// Dekker's exact product.
    #[inline]
    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * (power_of_two(27) + 1.0);
            let top = spread - (spread - x);
            (top, x - top)
        };
        let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        Self { high, low: ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2 }
    }

    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        let first = self.high / divisor.high;
        let back = divisor * first.into();
        let rest = (self.high - back.high) + (self.low - back.low);
        Self::ordered_sum(first, rest / divisor.high)
    }

    /// Multiplies by a power of 2.
    #[inline]
    pub fn scaled(self, factor: f64) -> Self {
        Self { high: self.high * factor, low: self.low * factor }
    }
}

impl From<f64> for Pair {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

/// Keeps the leading 106 bits. The exponent must be within [`RANGE`].
impl From<&Float> for Pair {
    fn from(x: &Float) -> Self {
        let (high, low) = x.to_doubles();
        Self::ordered_sum(high, low)
    }
}

impl Add for Pair {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let leading = Self::sum(self.high, other.high);
        Self::sum(leading.high, leading.low + (self.low + other.low))
    }
}

impl Mul for Pair {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let leading = Self::product(self.high, other.high);
        Self::ordered_sum(
            leading.high,
            leading.low + (self.high * other.low + self.low * other.high),
        )
    }
}

impl Neg for Pair {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.scaled(-1.0)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Short {
    pub mid: Pair,
    pub radius: f64,
}

impl Short {
    pub const fn exact(high: f64) -> Self {
        Self { mid: Pair { high, low: 0.0 }, radius: 0.0 }
    }

    /// Rounds the radius up.
    #[inline]
    pub fn new(mid: Pair, radius: f64) -> Self {
        Self { mid, radius: radius * (1.0 + SLACK) }
    }

    #[inline]
    pub fn size(self) -> f64 {
        self.mid.high.abs()
    }

    #[inline]
    pub fn is_in_range(self) -> bool {
        /// Two radii multiply without underflow.
        const LEAST_RADIUS: f64 = power_of_two(-510);
        self.size() + self.radius < power_of_two(RANGE)
            && (self.size() > power_of_two(-RANGE) || self.size() == 0.0)
            && (self.radius > LEAST_RADIUS || self.radius == 0.0)
    }

    /// The sum and the product of two single doubles are exact.
    #[inline]
    fn rounding_with(self, other: Self) -> f64 {
        if self.mid.low == 0.0 && other.mid.low == 0.0 { 0.0 } else { ROUNDING }
    }

    /// The radius of the `divisor` must be at most half its size.
    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        let mid = self.mid.over(divisor.mid);
        let size = mid.high.abs();
        let is_exact = mid.low == 0.0 && self.rounding_with(divisor) == 0.0;
        let passed_on = (self.radius + size * divisor.radius) / (divisor.size() - divisor.radius);
        Self::new(mid, passed_on + if is_exact { 0.0 } else { 2.0 * ROUNDING * size })
    }

    /// The root of a positive midpoint, by one step of Newton's method.
    pub fn sqrt(x: Pair) -> Self {
        let rough = x.high.sqrt();
        let square = Pair::product(rough, rough);
        let rest = (x.high - square.high) - square.low + x.low;
        let rounding = if rest == 0.0 && x.low == 0.0 { 0.0 } else { ROUNDING * rough };
        Self::new(Pair::ordered_sum(rough, rest / (2.0 * rough)), rounding)
    }
}

impl Add for Short {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        // Only the two sums of low parts round.
        let leading = Pair::sum(self.mid.high, other.mid.high);
        let lows = Pair::sum(self.mid.low, other.mid.low);
        let rest = Pair::sum(leading.low, lows.high);
        let lost = lows.low.abs() + rest.low.abs();
        Self::new(Pair::sum(leading.high, rest.high), self.radius + other.radius + lost)
    }
}

impl Mul for Short {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let mid = self.mid * other.mid;
        let passed_on = self.radius * (other.size() + other.radius) + other.radius * self.size();
        Self::new(mid, passed_on + self.rounding_with(other) * mid.high.abs())
    }
}

impl Neg for Short {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { mid: -self.mid, ..self }
    }
}
