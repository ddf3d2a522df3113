//! The elementary functions of a real ball.
//!
//! A narrow ball gives the value at its midpoint, widened by its radius times a bound of the slope.
//! A wide one gives the values at its ends, where the function is monotonic. Members outside the
//! domain are left out, so the caller must know that the value is inside. A function that the budget
//! stops gives a ball that is wide, and the next poll reports it.

use std::f64::consts::FRAC_PI_2;

use super::short::{Pair, ROUNDING, Short};
use super::short_functions::PI;
use super::{Real, SHORT_BITS, WIDE_BITS};
use crate::budget::stoppable;
use crate::kernel::ball::Bound;
use crate::kernel::number::Float;

/// The functions of floats are right to a few units of their last place; these bits cover 4096.
const GUARD_BITS: u32 = 12;
/// The exponential of a number from `2^60` on is out of range.
const LARGEST_EXPONENT: i64 = 60;

impl Real {
    pub fn pi(bits: u32) -> Self {
        if bits <= SHORT_BITS {
            return Self::Short(Short::new(PI, ROUNDING));
        }
        match stoppable(|| Ok(Float::pi(bits + GUARD_BITS))) {
            Ok(pi) => Self::approximate(&pi, bits),
            Err(_) => Self::within(Bound::INFINITY, bits),
        }
    }

    /// The value at the midpoint: by `short` if the midpoint is a pair and that gives a result.
    fn at_midpoint(
        &self,
        short: fn(Pair) -> Option<Short>,
        long: fn(&Float, u32) -> Option<Float>,
    ) -> Self {
        if let Self::Short(x) = self
            && let Some(value) = short(x.mid).filter(|value| value.is_in_range())
        {
            return Self::Short(value);
        }
        let bits = self.bits();
        match stoppable(|| Ok(long(&self.mid(), bits + GUARD_BITS))).unwrap_or(None) {
            Some(value) => Self::approximate(&value, bits),
            None => Self::within(Bound::INFINITY, bits),
        }
    }

    /// The range of an increasing `function`, which lies between the two `limits`. It takes the
    /// first at `start` and below.
    fn by_ends(&self, function: fn(&Self) -> Self, start: Bound, limits: [Bound; 2]) -> Self {
        let (low, high) = self.ends();
        let at = |x: Bound| match x {
            _ if x <= start => (limits[0], limits[0]),
            _ if !x.is_finite() => (limits[1], limits[1]),
            _ => function(&Self::point(x, SHORT_BITS)).ends(),
        };
        let high = at(high).1.max((-Bound::INFINITY).up());
        Self::between(at(low).0, high, self.bits())
    }

    /// Tells whether the radius is too large for a bound by the slope, of a function that changes
    /// little over the distance 1.
    fn is_long(&self) -> bool {
        self.radius().scale(WIDE_BITS) > Bound::ONE
    }

    pub fn sqrt(&self) -> Self {
        if self.is_wide() || !self.is_positive() {
            let (low, high) = self.ends();
            let root = |x: Bound| x.max(Bound::ZERO).sqrt();
            return Self::between(root(low).down(), root(high).up(), self.bits());
        }
        if let Self::Short(x) = self {
            let root = Short::sqrt(x.mid);
            let passed_on = x.radius / (2.0 * root.size() - x.radius / root.size() * 2.0);
            return Self::Short(root).widened(passed_on.into());
        }
        let (mid, bits) = (self.mid(), self.bits());
        let root = mid.sqrt(bits + GUARD_BITS);
        let is_exact = 2 * root.significant_bits() <= mid.significant_bits() + 1
            && root.mul_exact(&root) == *mid;
        let root = if is_exact { Self::exact(root, bits) } else { Self::approximate(&root, bits) };
        root.widened(self.radius() / self.least().sqrt().scale(1))
    }

    pub fn exp(&self) -> Self {
        let (bits, radius) = (self.bits(), self.radius());
        if self.is_long() {
            return self.by_ends(Self::exp, -Bound::INFINITY, [Bound::ZERO, Bound::INFINITY]);
        }
        if self.is_zero() {
            return Self::integer(1, bits);
        }
        if self.rough().exponent() > LARGEST_EXPONENT {
            let far = Bound::power_of_two(1 << LARGEST_EXPONENT);
            return match self.is_negative() {
                true => Self::between(Bound::ZERO, Bound::ONE / far, bits),
                false => Self::between(far, Bound::INFINITY, bits),
            };
        }
        let value = self.at_midpoint(
            |x| (x.high.abs() < 300.0).then(|| Short::exp(x)),
            |x, bits| x.exp(bits).ok(),
        );
        let error = value.most() * radius * (Bound::ONE + radius);
        value.widened(error)
    }

    /// `exp(self) - 1`.
    pub fn expm1(&self) -> Self {
        if self.most().scale(WIDE_BITS) > Bound::ONE {
            return self.exp() - 1;
        }
        if self.is_wide() {
            return self * (Self::ONE.widened(self.most()));
        }
        self.at_midpoint(|_| None, |x, bits| x.expm1(bits).ok()).widened(self.radius() * 1.02)
    }

    pub fn log(&self) -> Self {
        if self.is_wide() || !self.is_positive() {
            return self.by_ends(Self::log, Bound::ZERO, [-Bound::INFINITY, Bound::INFINITY]);
        }
        let value = self.at_midpoint(
            |x| ((x.high - 1.0).abs() > 1e-3).then(|| Short::log(x)),
            |x, bits| Some(x.log(bits)),
        );
        value.widened(self.radius() / self.least())
    }

    /// `log(1 + self)`.
    pub fn log1p(&self) -> Self {
        if self.most().scale(WIDE_BITS) > Bound::ONE {
            return (self + 1).log();
        }
        if self.is_wide() {
            return self * (Self::ONE.widened(self.most()));
        }
        self.at_midpoint(|_| None, |x, bits| Some(x.log1p(bits))).widened(self.radius() * 1.02)
    }

    pub fn sin_cos(&self) -> (Self, Self) {
        let (bits, radius) = (self.bits(), self.radius());
        let any = || (Self::within(Bound::ONE, bits), Self::within(Bound::ONE, bits));
        let (sin, cos) = match self {
            _ if radius > Bound::from(FRAC_PI_2) => return any(),
            _ if self.is_zero() => return (self.clone(), Self::integer(1, bits)),
            Self::Span { .. } => self.centre().sin_cos(),
            Self::Short(x) if x.size() < 1e6 && x.size() > 1e-100 => {
                let (sin, cos) = Short::sin_cos(x.mid);
                (Self::Short(sin), Self::Short(cos))
            }
            _ => match stoppable(|| self.mid().sin_cos(bits + GUARD_BITS)) {
                Ok((sin, cos)) => (Self::approximate(&sin, bits), Self::approximate(&cos, bits)),
                Err(_) => return any(),
            },
        };
        if radius.is_zero() {
            return (sin, cos);
        }
        // |sin(m + d) - sin(m)| <= |cos(m)| |d| + |sin(m)| d^2/2, and likewise for the cosine.
        let (s, c, bend) = (sin.most(), cos.most(), (radius * radius).scale(-1));
        let bounded = |x: Self, error| x.widened(error).clamped(-Bound::ONE, Bound::ONE);
        (bounded(sin, c * radius + s * bend), bounded(cos, s * radius + c * bend))
    }

    pub fn sinh_cosh(&self) -> (Self, Self) {
        if self.is_long() {
            let ends = [-Bound::INFINITY, Bound::INFINITY];
            let sinh = self.by_ends(|x| x.sinh_cosh().0, -Bound::INFINITY, ends);
            let cosh = (sinh.square() + 1).sqrt();
            return (sinh, cosh);
        }
        if self.most() < Bound::ONE {
            let excess = self.expm1();
            let quotient = &excess / (&excess + 1);
            return ((&quotient + &excess).scale(-1), (quotient * excess).scale(-1) + 1);
        }
        let large = self.abs().exp();
        let small = &Self::ONE / &large;
        ((&large - &small).scale(-1).negate_if(self.is_negative()), (large + small).scale(-1))
    }

    pub fn tanh(&self) -> Self {
        if self.is_long() {
            return self.by_ends(Self::tanh, -Bound::INFINITY, [-Bound::ONE, Bound::ONE]);
        }
        let is_negative = self.rough().is_negative();
        let excess = self.clone().negate_if(!is_negative).scale(1).expm1();
        (&excess / (&excess + 2)).negate_if(!is_negative)
    }

    pub fn asinh(&self) -> Self {
        if self.is_wide() {
            let ends = [-Bound::INFINITY, Bound::INFINITY];
            return self.by_ends(Self::asinh_of_narrow, -Bound::INFINITY, ends);
        }
        self.asinh_of_narrow()
    }

    fn asinh_of_narrow(&self) -> Self {
        let (x, square) = (self.abs(), self.square());
        (&square / ((&square + 1).sqrt() + 1) + x).log1p().negate_if(self.is_negative())
    }

    pub fn atan(&self) -> Self {
        if self.is_wide() {
            let limit = Bound::from(FRAC_PI_2).up();
            return self.by_ends(Self::atan, -Bound::INFINITY, [-limit, limit]);
        }
        if self.least() > Bound::ONE {
            let quarter_turn = Self::pi(self.bits()).scale(-1).negate_if(self.is_negative());
            return quarter_turn - (&Self::ONE / self).atan();
        }
        let value = self.at_midpoint(
            |x| (x.high.abs() > 1e-3).then(|| Short::atan(x)),
            |x, bits| Some(x.atan2(&1.into(), bits)),
        );
        value.widened(self.radius() / (Bound::ONE + self.least() * self.least()))
    }

    /// The angle of the point `(x, self)`, above `-pi` and up to `pi`; 0 at the origin.
    pub fn atan2(&self, x: &Self) -> Self {
        let pi = || Self::pi(self.bits().max(x.bits()));
        match (self.sign(), x.sign()) {
            (_, Some(1)) => (self / x).atan(),
            (Some(0), Some(0)) => self.clone(),
            (Some(0), Some(_)) => pi(),
            (Some(0), None) => pi().hull(&Self::ZERO),
            (Some(sign), _) => pi().scale(-1).negate_if(sign < 0) - (x / self).atan(),
            (None, _) => pi().hull(&-pi()),
        }
    }

    pub fn floor(&self) -> Self {
        if !self.is_finite() || self.radius() > Bound::ONE {
            return self - Self::ONE.hull(&Self::ZERO);
        }
        let nearest = Self::exact(self.mid().nearest_integer(), self.bits());
        let rest = self - &nearest;
        match rest.ends() {
            _ if rest.most() >= Bound::ONE => self - Self::ONE.hull(&Self::ZERO),
            (low, _) if !low.is_negative() => nearest,
            (_, high) if high.is_negative() => nearest - 1,
            _ => (&nearest - 1).hull(&nearest),
        }
    }
}
