//! The elementary functions of a complex float.
//!
//! The formulas avoid cancellation, so that each part is accurate by itself, and a part that
//! vanishes identically comes out as zero. A function is continuous as its cut is approached
//! counter-clockwise around the cut's finite end.
//!
//! **Reference.** W. Kahan, "Branch cuts for complex elementary functions", 1987.

use super::{Complex, Float};
use crate::error::Result;

impl Complex {
    /// Returns the square root whose real part is positive or, failing that, its imaginary part.
    pub(crate) fn sqrt(&self, bits: u32) -> Self {
        let large = (self.abs(bits) + self.re.abs()).scale(-1).sqrt(bits);
        let small = if self.is_real() { Float::ZERO } else { self.im.abs().div_to(&large, bits) };
        let small = small.round(bits).scale(-1);
        let (re, im) = if self.re.is_negative() { (small, large) } else { (large, small) };
        Self::new(re, im.negate_if(self.im.is_negative()))
    }

    pub(crate) fn exp(&self, bits: u32) -> Result<Self> {
        let modulus = self.re.exp(bits)?;
        if self.is_real() {
            return Ok(modulus.into());
        }
        let (sin, cos) = self.im.sin_cos(bits)?;
        Ok(Self::new(cos * &modulus, sin * modulus))
    }

    /// Returns the principal logarithm of a number that is not zero.
    pub(crate) fn log(&self, bits: u32) -> Self {
        if self.is_real() && !self.re.is_negative() {
            return self.re.log(bits).into();
        }
        Self::new(self.log_abs(bits), self.im.atan2(&self.re, bits))
    }

    /// Returns the logarithm of the modulus of a number that is not zero.
    pub(crate) fn log_abs(&self, bits: u32) -> Float {
        let (x, y) = (&self.re, &self.im);
        let (large, small) = if x.cmp_abs(y).is_ge() { (x, y) } else { (y, x) };
        if small.is_zero() {
            return large.abs().log(bits);
        }
        if !matches!(large.exponent(), 0 | 1) {
            return self.round(bits).norm_sqr().log(bits).scale(-1);
        }
        // Near the unit circle, the norm less 1 is rounded only once.
        let excess = large.mul_exact(large).sub_to(&1.into(), u32::MAX);
        excess.add_to(&small.mul_exact(small), bits).log1p(bits).scale(-1)
    }

    /// Returns the sine and the cosine.
    pub(crate) fn sin_cos(&self, bits: u32) -> Result<(Self, Self)> {
        if self.is_real() {
            return self.re.sin_cos(bits).map(|(sin, cos)| (sin.into(), cos.into()));
        }
        let ((sinh, cosh), (sin, cos)) = (self.im.sinh_cosh(bits)?, self.re.sin_cos(bits)?);
        Ok((Self::new(&sin * &cosh, &cos * &sinh), Self::new(cos * cosh, -(sin * sinh))))
    }

    /// Returns the tangent, `(sin x cos x + i sinh y cosh y) / (cos(x)^2 + sinh(y)^2)`.
    pub(crate) fn tan(&self, bits: u32) -> Result<Self> {
        if self.re.is_zero() && self.im.estimate().abs() > bits.into() {
            return Ok(Self::new(Float::ZERO, i64::from(self.im.signum()).into()).round(bits));
        }
        let ((sinh, cosh), (sin, cos)) = (self.im.sinh_cosh(bits)?, self.re.sin_cos(bits)?);
        Ok(Self::new(sin * &cos, cosh * &sinh) / (cos.square() + sinh.square()))
    }

    pub(crate) fn asin(&self, bits: u32) -> Self {
        let (below, above) = ((-self).shifted_root(1, bits), self.shifted_root(1, bits));
        let re = self.re.atan2(&(&below * &above).re, bits);
        Self::new(re, (below.conjugate() * above).im.asinh(bits))
    }

    pub(crate) fn acos(&self, bits: u32) -> Self {
        let (below, above) = ((-self).shifted_root(1, bits), self.shifted_root(1, bits));
        let re = below.re.atan2(&above.re, bits).scale(1);
        Self::new(re, (above.conjugate() * below).im.asinh(bits))
    }

    pub(crate) fn acosh(&self, bits: u32) -> Self {
        let (below, above) = (self.shifted_root(-1, bits), self.shifted_root(1, bits));
        let im = below.im.atan2(&above.re, bits).scale(1);
        Self::new((below.conjugate() * above).re.asinh(bits), im)
    }

    /// Returns `sqrt(self + shift)`.
    fn shifted_root(&self, shift: i64, bits: u32) -> Self {
        Self::new(self.re.add_to(&shift.into(), bits), self.im.round(bits)).sqrt(bits)
    }

    /// Returns the arctangent, or `None` at its singularities `±i`.
    pub(crate) fn atan(&self, bits: u32) -> Option<Self> {
        let one = Float::from(1);
        if self.is_real() {
            return Some(self.re.atan2(&one, bits).into());
        }
        // The function is odd, on its cuts too, so the upper half-plane suffices.
        let z = if self.im.is_negative() { -self } else { self.clone() };
        let (x, y) = (z.re.round(bits), z.im.round(bits));
        let (below, above) = (one.sub_to(&z.im, bits), one.add_to(&z.im, bits));
        let distance = below.square() + x.square();
        if distance.is_zero() {
            return None;
        }
        let im = (y.scale(2) / distance).log1p(bits).scale(-2);
        let re = x.clone().scale(1).atan2(&(below * above - x.square()), bits).scale(-1);
        Some(Self::new(re, im).rotate(if self.im.is_negative() { 2 } else { 0 }))
    }

    /// Returns `-i log(u / sqrt(u v))` for `u = x + i self` and `v = x - i self`, which is 0 if both
    /// are zero and singular if one is.
    pub(crate) fn atan2(&self, x: &Self, bits: u32) -> Option<Self> {
        let y = self;
        if x.is_real() && y.is_real() {
            return Some(y.re.atan2(&x.re, bits).into());
        }
        let u = Self::new(x.re.sub_to(&y.im, bits), x.im.add_to(&y.re, bits));
        let v = Self::new(x.re.add_to(&y.im, bits), x.im.sub_to(&y.re, bits));
        if u.is_zero() || v.is_zero() {
            return None;
        }
        let dot = |a: &Float, b, c: &Float, d| a.mul_exact(b).add_to(&c.mul_exact(d), bits);

        // The imaginary part is log(|v| / |u|) / 2, and |v|^2 - |u|^2 is four times `cross`.
        let cross = dot(&x.re, &y.im, &-&x.im, &y.re);
        let smaller = if cross.is_negative() { v.norm_sqr() } else { u.norm_sqr() };
        let im =
            (cross.abs().scale(2) / smaller).log1p(bits).scale(-2).negate_if(cross.is_negative());

        // Modulo pi, the real part is half the angle of u conj(v); a rough value picks the branch.
        let sine = dot(&x.re, &y.re, &x.im, &y.im).scale(1);
        let half = sine.atan2(&(&u * v.conjugate()).re, bits).scale(-1);
        let product = Self::new((&u * v).re, dot(&x.re, &x.im, &y.re, &y.im).scale(1));
        let angle = |z: &Self| z.im.atan2(&z.re, 64).estimate();
        let on_branch = (angle(&u) - angle(&product) / 2.0 - half.estimate()).cos() > 0.0;
        let re = if on_branch { half } else { Float::pi(bits).negate_if(half.signum() > 0) + half };
        Some(Self::new(re, im))
    }
}
