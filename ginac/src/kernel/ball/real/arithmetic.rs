//! Sums, products and quotients of real balls.
//!
//! Each tries the fixed-size path, takes wide operands by their ends, and else rounds the result
//! of the midpoints and adds what the radii can change.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::short::{RANGE, Short};
use super::{Real, WIDE_BITS};
use crate::kernel::ball::Bound;
use crate::kernel::ball::bound::power_of_two;
use crate::kernel::number::Float;

/// Half a unit in the last place of a `result`, or nothing if the true one has no bit set below
/// `last_bit` and so was not rounded.
#[inline]
fn rounding(result: &Float, last_bit: i64) -> Bound {
    let last_place = result.exponent() - i64::from(result.precision());
    if result.is_zero() || last_bit >= last_place {
        return Bound::ZERO;
    }
    Bound::power_of_two(last_place - 1)
}

impl Real {
    fn long_sum(&self, other: &Self, subtracts: bool) -> Self {
        let bits = self.bits().max(other.bits());
        if !matches!(self, Self::Span { .. }) && !matches!(other, Self::Span { .. }) {
            return self.sum_of_midpoints(other, subtracts, bits);
        }
        // A span beside a far larger number only widens that.
        let prevails = |span: &Self, beside: &Self| {
            matches!(span, Self::Span { .. }) && span.most().scale(4 * WIDE_BITS) >= beside.least()
        };
        if prevails(self, other) || prevails(other, self) || !self.is_finite() || !other.is_finite()
        {
            let ((a, b), (c, d)) = (self.ends(), other.ends());
            let (c, d) = if subtracts { (-d, -c) } else { (c, d) };
            return Self::between((a + c).down(), (b + d).up(), bits);
        }
        self.sum_of_midpoints(other, subtracts, bits)
    }

    #[inline]
    fn sum_of_midpoints(&self, other: &Self, subtracts: bool, bits: u32) -> Self {
        let (a, b) = (self.mid(), other.mid());
        let mid = if subtracts { a.sub_to(&b, bits) } else { a.add_to(&b, bits) };
        let lost = rounding(&mid, a.last_bit().min(b.last_bit()));
        Self::new(mid, (self.radius() + other.radius() + lost).up())
    }

    fn long_product(&self, other: &Self) -> Self {
        let bits = self.bits().max(other.bits());
        let is_span = |x: &Self| matches!(x, Self::Span { .. });
        if is_span(self) || is_span(other) || (self.is_wide() && other.is_wide()) {
            let ((a, b), (c, d)) = (self.ends(), other.ends());
            let [p, q, r, s] = [a * c, a * d, b * c, b * d];
            return Self::between(p.min(q).min(r.min(s)).down(), p.max(q).max(r.max(s)).up(), bits);
        }
        let (a, b, r, s) = (self.mid(), other.mid(), self.radius(), other.radius());
        let mid = a.mul_to(&b, bits);
        let lost = rounding(&mid, a.last_bit().saturating_add(b.last_bit()));
        let passed_on = r * (other.rough().abs() + s) + s * self.rough().abs();
        Self::new(mid, (passed_on + lost).up())
    }

    fn long_quotient(&self, divisor: &Self) -> Self {
        let bits = self.bits().max(divisor.bits());
        if divisor.is_wide() || divisor.is_zero() {
            let (low, high) = divisor.ends();
            let inverse = |x: Bound| Bound::ONE / x;
            return self
                * match (low.is_negative(), high.is_positive()) {
                    (false, true) => Self::between(inverse(high).down(), inverse(low).up(), bits),
                    (true, false) => {
                        -Self::between(inverse(-low).down(), inverse(-high).up(), bits)
                    }
                    _ => Self::within(Bound::INFINITY, bits),
                };
        }
        if matches!(self, Self::Span { .. }) {
            return self * (&Self::ONE / divisor);
        }
        let (a, b, s) = (self.mid(), divisor.mid(), divisor.radius());
        let mid = a.div_to(&b, bits);
        let may_be_exact =
            mid.significant_bits() + b.significant_bits() <= a.significant_bits() + 1;
        let is_exact = may_be_exact && mid.mul_exact(&b) == *a;
        let lost = if is_exact { Bound::ZERO } else { rounding(&mid, i64::MIN) };
        let passed_on = (self.radius() + Bound::from(&mid).abs() * s) / (divisor.rough().abs() - s);
        Self::new(mid, (passed_on + lost).up())
    }

    /// Multiplies by `2^power`.
    pub fn scale(self, power: i64) -> Self {
        match self {
            Self::Short(x) if power.abs() < RANGE => {
                let factor = power_of_two(power);
                let scaled = Short { mid: x.mid.scaled(factor), radius: x.radius * factor };
                if scaled.is_in_range() { Self::Short(scaled) } else { self.long_scale(power) }
            }
            Self::Span { low, high, bits } => {
                Self::Span { low: low.scale(power).down(), high: high.scale(power).up(), bits }
            }
            _ => self.long_scale(power),
        }
    }

    fn long_scale(&self, power: i64) -> Self {
        let mid = self.mid().into_owned().with_precision(self.bits());
        Self::new(mid.scale(power), self.radius().scale(power))
    }

    pub fn negate_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    pub fn abs(&self) -> Self {
        match self.sign() {
            Some(sign) => self.clone().negate_if(sign < 0),
            None => Self::between(Bound::ZERO, self.most(), self.bits()),
        }
    }

    /// Unlike the product with itself, it is never negative.
    pub fn square(&self) -> Self {
        if !self.is_wide() {
            return self * self;
        }
        let (least, most) = (self.least(), self.most());
        Self::between((least * least).down(), (most * most).up(), self.bits())
    }

    pub fn powi(&self, exponent: u64) -> Self {
        let Some(steps) = exponent.checked_ilog2() else { return Self::integer(1, self.bits()) };
        (0..steps).rev().fold(self.clone(), |power, bit| {
            if exponent >> bit & 1 == 1 { power.square() * self } else { power.square() }
        })
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$a:ident, $b:ident| $applies:expr => $short:expr, $long:expr) => {
        impl $Op<&Real> for &Real {
            type Output = Real;
            fn $op(self, $b: &Real) -> Real {
                let $a = self;
                if let (&Real::Short(x), &Real::Short(y)) = ($a, $b)
                    && $applies
                {
                    let result = $short(x, y);
                    if result.is_in_range() {
                        return Real::Short(result);
                    }
                }
                $long
            }
        }

        impl $Op<i64> for &Real {
            type Output = Real;
            fn $op(self, other: i64) -> Real {
                self.$op(&Real::integer(other, 0))
            }
        }

        forward_to_borrowed!(Real, Real, $Op $op, $Assign $assign);
        forward_left_operand!(Real, i64, $Op $op, $Assign $assign);
    };
}
operator!(Add add, AddAssign add_assign, |a, b| true => Short::add, a.long_sum(b, false));
operator!(Sub sub, SubAssign sub_assign, |a, b| true => |x: Short, y: Short| Short::add(x, -y), a.long_sum(b, true));
operator!(Mul mul, MulAssign mul_assign, |a, b| !(a.is_wide() && b.is_wide()) => Short::mul, a.long_product(b));
operator!(Div div, DivAssign div_assign, |a, b| !b.is_wide() && !b.is_zero() => Short::over, a.long_quotient(b));

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            Self::Short(x) => Self::Short(-x),
            Self::Long { mid, radius } => Self::Long { mid: -mid, radius },
            Self::Span { low, high, bits } => Self::Span { low: -high, high: -low, bits },
        }
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        -self.clone()
    }
}
