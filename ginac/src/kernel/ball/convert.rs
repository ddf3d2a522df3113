//! Conversions between balls and numbers.

use std::f64::consts::{LOG2_10, LOG10_2};

use super::{Ball, Bound, Real, SHORT_BITS};
use crate::error::Result;
use crate::kernel::number::{Complex, Float, Number};

/// Of the 22 guard bits of a float, those that a special function gets right.
const RIGHT_GUARD_BITS: i64 = 20;

/// An exact integer. It has no precision of its own, so divide it only by a ball that has.
impl From<i64> for Ball {
    fn from(n: i64) -> Self {
        Self::real(Real::integer(n, SHORT_BITS))
    }
}

impl Real {
    fn of_number(x: &Number, bits: u32) -> Self {
        if let Some(n) = x.to_i64() {
            return Self::integer(n, bits);
        }
        // The bits of a long integer past the precision would only slow every product.
        let rounded = |x: &Float| match x.significant_bits() <= bits.max(SHORT_BITS).into() {
            true => Self::exact(x.clone(), bits),
            false => Self::approximate(x, bits.max(SHORT_BITS)),
        };
        match x.float_quotient() {
            (numer, Some(denom)) => rounded(&numer) / rounded(&denom),
            (float, None) => rounded(&float),
        }
    }
}

impl Ball {
    /// Returns the ball of a number, at the precision of `self`. A float counts as exact.
    pub fn constant(&self, value: impl Into<Number>) -> Self {
        Self::of_number(&value.into(), self.bits())
    }

    /// Returns the ball of Archimedes' constant, at the precision of `self`.
    pub fn pi(&self) -> Self {
        Self::real(Real::pi(self.bits()))
    }

    /// Encloses a number, of which a float stands for its exact value.
    pub(crate) fn of_number(z: &Number, bits: u32) -> Self {
        let (re, im) = z.parts();
        let re = Real::of_number(re, bits);
        if z.is_real() { Self::real(re) } else { Self::new(re, Real::of_number(im, bits)) }
    }

    /// Encloses the value of which each part of `z` has the digits that it shows right.
    pub(crate) fn of_result(z: &Number, bits: u32) -> Self {
        Self::with_right_bits(z, 0, bits)
    }

    /// As [`Ball::of_result`], for a result of `kernel::special`, whose guard bits are right too.
    pub(crate) fn of_special_result(z: &Number, bits: u32) -> Self {
        Self::with_right_bits(z, RIGHT_GUARD_BITS, bits)
    }

    fn with_right_bits(z: &Number, guard_bits: i64, bits: u32) -> Self {
        let part = |x: &Number| {
            let ball = Real::of_number(x, bits);
            let Some(digits) = x.digits() else { return ball };
            let error = ball.most().scale(-((f64::from(digits) * LOG2_10) as i64) - guard_bits);
            ball.widened(error)
        };
        Self::new(part(z.parts().0), part(z.parts().1))
    }

    /// The decimal digits that a precision of `bits` amounts to.
    fn digits_for(bits: u32) -> u32 {
        ((f64::from(bits) * LOG10_2) as u32).min(crate::Limit::Digits.value() as u32)
    }

    /// The digits to ask of a function for a ball of `bits`. They leave out most of the guard bits
    /// of that precision, since the function has its own.
    pub(crate) fn hook_digits(bits: u32) -> u32 {
        Self::digits_for(bits - 16)
    }

    /// As [`Ball::hook_digits`], for a special function.
    pub(crate) fn special_digits(bits: u32) -> u32 {
        Self::digits_for(bits - 16 - RIGHT_GUARD_BITS as u32)
    }

    /// The only member, if that is a real integer that fits.
    pub(crate) fn to_i64(&self) -> Option<i64> {
        self.re.to_i64().filter(|_| self.im.is_zero() && self.role == super::Role::Value)
    }

    /// The only member, if that can be the order of a derivative or of a polylogarithm.
    pub(crate) fn to_order(&self) -> Option<u32> {
        self.to_i64().filter(|n| (0..=10_000).contains(n)).map(|n| n as u32)
    }

    pub(crate) fn midpoint(&self) -> Complex {
        let part = |x: &Real| x.mid().into_owned().with_precision(self.bits());
        Complex::new(part(&self.re), part(&self.im))
    }

    /// The midpoint, rounded to a float of `digits` digits.
    pub(crate) fn to_number(&self, digits: u32) -> Result<Number> {
        Number::from_complex(self.midpoint(), digits)
    }

    /// The midpoint without rounding: an integer if it is a small one, and else a float.
    pub(crate) fn to_argument(&self) -> Result<Number> {
        if let Some(n) = self.re.to_i64().filter(|_| self.im.is_zero()) {
            return Ok(n.into());
        }
        let mid = self.midpoint();
        let length = mid.re.significant_bits().max(mid.im.significant_bits()) as u32;
        Number::from_complex(mid, Self::digits_for(length.max(self.bits())))
    }

    /// The `value` of a function at the midpoint.
    pub(crate) fn at_midpoint(
        &self,
        value: &dyn Fn(&Number, u32) -> Result<Number>,
    ) -> Result<Self> {
        /// The digits that suffice beside the error of a ball with few of its own.
        const ROUGH_DIGITS: u32 = 6;
        let is_rough = self.radius().scale(20) > self.most().max(Bound::ONE);
        let digits = if is_rough { ROUGH_DIGITS } else { Self::special_digits(self.bits()) };
        Ok(Self::of_special_result(&value(&self.to_argument()?, digits)?, self.bits()))
    }

    /// Encloses a function that is analytic on this ball and real for real arguments if `is_real`,
    /// from its `value` at a number and a bound of its `slope` on the ball.
    pub(crate) fn through(
        &self,
        value: &dyn Fn(&Number, u32) -> Result<Number>,
        slope: Bound,
        is_real: bool,
    ) -> Result<Self> {
        if !slope.is_finite() || !self.is_finite() {
            return Ok(Self::unknown());
        }
        let (error, value) = (slope * self.radius(), self.at_midpoint(value)?);
        let role = if is_real { self.role } else { self.complex_role() };
        Ok(match is_real && self.im.is_zero() {
            true => Self::real(value.re.widened(error)).in_role(role),
            false => value.widened(error).in_role(role),
        })
    }
}
