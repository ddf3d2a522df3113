//! Real balls: sets of real numbers that hold a value which is not known exactly.
//!
//! A ball carries the precision at which operations on it round, and an operation takes the larger
//! of its operands'. So small exact integers, which have the least, never lower it.

mod arithmetic;
mod functions;
mod short;
mod short_functions;

use std::borrow::Cow;

use short::{Pair, RANGE, ROUNDING, Short};

use super::Bound;
use crate::error::Limit;
use crate::kernel::number::Float;

/// The least precision, which the fixed-size path serves.
pub(crate) const SHORT_BITS: u32 = 100;
/// A ball is wide if its radius is within this many bits of its midpoint. Its ends then bound a
/// result much better than its midpoint and a slope do.
const WIDE_BITS: i64 = 6;

#[derive(Clone, Debug)]
pub(crate) enum Real {
    Short(Short),
    /// The radius is finite.
    Long {
        mid: Float,
        radius: Bound,
    },
    /// A wide interval. Unlike a midpoint and a radius, it can tell `[1, 10^100]` from zero, and one
    /// of its ends may be infinite.
    Span {
        low: Bound,
        high: Bound,
        bits: u32,
    },
}

impl Real {
    pub const ZERO: Self = Self::Short(Short::exact(0.0));
    pub const ONE: Self = Self::Short(Short::exact(1.0));

    /// The ball around `mid`, with the precision of that.
    #[inline]
    pub fn new(mid: Float, radius: Bound) -> Self {
        let is_in_range =
            mid.is_zero() || mid.exponent().unsigned_abs() <= Limit::FloatExponent.value();
        if mid.precision() > SHORT_BITS && is_in_range && radius.is_finite() {
            return Self::Long { mid, radius };
        }
        Self::short_or_unbounded(mid, radius, is_in_range)
    }

    fn short_or_unbounded(mid: Float, radius: Bound, is_in_range: bool) -> Self {
        let bits = mid.precision().max(SHORT_BITS);
        if !is_in_range || !radius.is_finite() {
            let (low, high) = ends(Bound::from(&mid), radius);
            return Self::Span { low, high, bits };
        }
        if mid.is_zero() || mid.exponent().abs() < RANGE {
            let pair = Pair::from(&mid);
            let lost = if mid.significant_bits() > 106 { ROUNDING * pair.high.abs() } else { 0.0 };
            let short = Short::new(pair, radius.to_f64() + lost);
            if short.is_in_range() && (short.radius > 0.0 || radius.is_zero()) {
                return Self::Short(short);
            }
        }
        Self::Long { mid: mid.with_precision(bits), radius }
    }

    /// The single number `x`, which keeps all its bits.
    pub fn exact(x: Float, bits: u32) -> Self {
        let bits = if x.significant_bits() > 106 { bits.max(SHORT_BITS + 1) } else { bits };
        Self::new(x.with_precision(bits), Bound::ZERO)
    }

    /// The ball of a value of which `x` has the leading `bits` right.
    pub fn approximate(x: &Float, bits: u32) -> Self {
        Self::new(x.round(bits), Bound::from(x).abs().scale(1 - i64::from(bits)).up())
    }

    /// The single number `x`, which is finite.
    pub fn point(x: Bound, bits: u32) -> Self {
        let short = Short::exact(x.to_f64());
        if bits <= SHORT_BITS && short.is_in_range() && (short.size() > 0.0 || x.is_zero()) {
            return Self::Short(short);
        }
        Self::Long { mid: x.to_float().with_precision(bits.max(SHORT_BITS)), radius: Bound::ZERO }
    }

    pub fn integer(n: i64, bits: u32) -> Self {
        if bits <= SHORT_BITS && n.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 {
            return Self::Short(Short::exact(n as f64));
        }
        Self::exact(n.into(), bits)
    }

    /// The interval between two ends, which are rounded outwards already.
    pub fn between(low: Bound, high: Bound, bits: u32) -> Self {
        let (width, mid) = (high - low, (high + low).scale(-1));
        let is_narrow = width.is_finite() && width.scale(WIDE_BITS) <= mid.abs();
        if is_narrow && (mid.is_zero() || mid.exponent().unsigned_abs() < 1 << 59) {
            return Self::point(mid, bits).widened((high - mid).max(mid - low));
        }
        Self::Span { low, high, bits }
    }

    /// The interval from `-size` to `size`.
    pub fn within(size: Bound, bits: u32) -> Self {
        Self::between(-size, size, bits)
    }

    #[inline]
    pub fn bits(&self) -> u32 {
        match self {
            Self::Short(_) => SHORT_BITS,
            Self::Long { mid, .. } => mid.precision(),
            Self::Span { bits, .. } => *bits,
        }
    }

    /// The same set at another precision, or one that is wider by the rounding to it.
    pub fn with_bits(&self, bits: u32) -> Self {
        match self {
            _ if self.bits() == bits.max(SHORT_BITS) => self.clone(),
            &Self::Span { low, high, .. } => Self::Span { low, high, bits: bits.max(SHORT_BITS) },
            _ => Self::new(self.mid().into_owned().with_precision(bits), self.radius()),
        }
    }

    /// The midpoint, which is zero for an unbounded ball. Its precision means nothing.
    #[inline]
    pub fn mid(&self) -> Cow<'_, Float> {
        match self {
            Self::Long { mid, .. } => Cow::Borrowed(mid),
            Self::Short(x) => Cow::Owned(Float::from_doubles(x.mid.high, x.mid.low)),
            Self::Span { .. } => Cow::Owned(self.rough().to_float()),
        }
    }

    /// The midpoint as a ball of its own.
    pub fn centre(&self) -> Self {
        match self {
            Self::Short(x) => Self::Short(Short { radius: 0.0, ..*x }),
            Self::Long { mid, .. } => Self::Long { mid: mid.clone(), radius: Bound::ZERO },
            Self::Span { bits, .. } => Self::point(self.rough(), *bits),
        }
    }

    /// The leading bits of the midpoint.
    #[inline]
    pub fn rough(&self) -> Bound {
        match *self {
            Self::Short(x) => x.mid.high.into(),
            Self::Long { ref mid, .. } => mid.into(),
            Self::Span { low, high, .. } if self.is_finite() => (low + high).scale(-1),
            Self::Span { .. } => Bound::ZERO,
        }
    }

    #[inline]
    pub fn radius(&self) -> Bound {
        match *self {
            Self::Short(x) => x.radius.into(),
            Self::Long { radius, .. } => radius,
            Self::Span { low, high, .. } => (high - self.rough()).max(self.rough() - low).up(),
        }
    }

    /// A lower and an upper bound.
    pub fn ends(&self) -> (Bound, Bound) {
        match *self {
            Self::Span { low, high, .. } => (low, high),
            _ => ends(self.rough(), self.radius()),
        }
    }

    /// An upper bound of the absolute value.
    pub fn most(&self) -> Bound {
        match *self {
            Self::Span { low, high, .. } => high.max(-low),
            _ => (self.rough().abs() + self.radius()).up(),
        }
    }

    /// A lower bound of the absolute value.
    pub fn least(&self) -> Bound {
        let (low, high) = self.ends();
        low.max(-high).max(Bound::ZERO)
    }

    /// The sign that all members share, if they do.
    #[inline]
    pub fn sign(&self) -> Option<i32> {
        if let Self::Short(x) = self
            && x.size() > 2.0 * x.radius
        {
            return Some(if x.mid.high > 0.0 { 1 } else { -1 });
        }
        match self.ends() {
            (low, _) if low.is_positive() => Some(1),
            (_, high) if high.is_negative() => Some(-1),
            _ => self.is_zero().then_some(0),
        }
    }

    pub fn is_positive(&self) -> bool {
        self.sign() == Some(1)
    }

    pub fn is_negative(&self) -> bool {
        self.sign() == Some(-1)
    }

    pub fn contains_zero(&self) -> bool {
        self.sign().is_none_or(|sign| sign == 0)
    }

    /// Tells whether zero is the only member.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Short(x) => x.mid.high == 0.0 && x.radius == 0.0,
            Self::Long { mid, radius } => mid.is_zero() && radius.is_zero(),
            Self::Span { .. } => false,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.radius().is_zero()
    }

    #[inline]
    pub fn is_finite(&self) -> bool {
        !matches!(self, Self::Span { low, high, .. } if !low.is_finite() || !high.is_finite())
    }

    #[inline]
    fn is_wide(&self) -> bool {
        match self {
            Self::Short(x) => x.radius * f64::from(1 << WIDE_BITS) > x.size(),
            Self::Long { mid, radius } => {
                !radius.is_zero() && radius.exponent() + WIDE_BITS > mid.exponent()
            }
            Self::Span { .. } => true,
        }
    }

    /// The leading bits that all members share: infinite for a single number, and not positive if
    /// the sign is unknown.
    pub fn accuracy(&self) -> f64 {
        match self.radius() {
            radius if radius.is_zero() => f64::INFINITY,
            _ if self.contains_zero() || !self.is_finite() => 0.0,
            radius => (self.rough().exponent() - radius.exponent() - 1) as f64,
        }
    }

    /// The only member, if that is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        let n = self.rough().to_f64() as i64;
        let is_equal = match self {
            Self::Short(x) => x.mid.high == n as f64 && x.mid.low == 0.0 && n != i64::MAX,
            _ => *self.mid() == Float::from(n),
        };
        (is_equal && self.is_exact()).then_some(n)
    }

    /// Adds `error` to the radius.
    pub fn widened(self, error: Bound) -> Self {
        if error.is_zero() {
            return self;
        }
        match self {
            Self::Span { low, high, bits } => {
                Self::Span { low: (low - error.up()).down(), high: (high + error.up()).up(), bits }
            }
            Self::Long { mid, radius } => Self::new(mid, (radius + error).up()),
            Self::Short(x) => match Short::new(x.mid, x.radius + error.to_f64()) {
                wider if wider.is_in_range() && wider.radius > 0.0 => Self::Short(wider),
                _ => {
                    let mid = self.mid().into_owned().with_precision(SHORT_BITS);
                    Self::new(mid, (self.radius() + error).up())
                }
            },
        }
    }

    /// A ball that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let half_gap = (other - self).scale(-1);
        if half_gap.most().scale(WIDE_BITS) < self.least() {
            let radius = half_gap.most() + self.radius() + other.radius();
            return (self + &half_gap).widened(radius);
        }
        let ((a, b), (c, d)) = (self.ends(), other.ends());
        Self::between(a.min(c), b.max(d), self.bits().max(other.bits()))
    }

    /// Leaves out members beyond limits that the value is known to keep.
    pub fn clamped(self, least: Bound, most: Bound) -> Self {
        let (low, high) = self.ends();
        if !self.is_wide() || (least <= low && high <= most) {
            return self;
        }
        Self::between(low.max(least).min(most), high.min(most).max(least), self.bits())
    }
}

/// The ends of a ball whose midpoint has the leading bits `mid`.
fn ends(mid: Bound, radius: Bound) -> (Bound, Bound) {
    ((mid.down() - radius).down(), (mid.up() + radius).up())
}
