//! Functions of a ball that are not analytic: parts, the modulus, and steps.
//!
//! The rectangle of a continuation is symmetric about the real axis. So if it encloses `f(t)`, its
//! mirror image encloses `conjugate(f(conjugate(t)))`, which continues the conjugate of `f`.

use super::{Ball, Role};

impl Ball {
    /// Returns the complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self { im: -&self.im, ..self.clone() }
    }

    /// Returns the real part.
    pub fn real_part(&self) -> Self {
        match self.role {
            Role::Value => Self::real(self.re.clone()),
            Role::RealContinuation => self.clone(),
            _ => (self + self.conjugate()).scale(-1).in_role(self.real_role()),
        }
    }

    /// Returns the imaginary part.
    pub fn imag_part(&self) -> Self {
        if self.is_real() { self.constant(0) } else { self.clone().rotate(-1).real_part() }
    }

    /// Returns the absolute value.
    pub fn abs(&self) -> Self {
        match (self.role, self.re.sign(), self.im.sign()) {
            (Role::Value, _, Some(0)) => Self::real(self.re.abs()),
            (Role::Value, ..) => Self::real(self.norm_sqr().sqrt()),
            (_, Some(sign), _) if self.is_real() => self.clone().negate_if(sign < 0),
            (_, Some(sign @ (1 | -1)), _) => {
                let root = self.clone().negate_if(sign < 0).sqrt();
                (root.conjugate() * root).in_role(self.real_role())
            }
            (_, _, Some(1 | -1)) => self.clone().rotate(1).abs(),
            _ => Self::unknown(),
        }
    }

    /// Returns one of three balls, as the real part of `self` is negative, zero or positive. Where
    /// that is not certain, the result holds all that are possible.
    ///
    /// This is how an enclosure says that a function has a step or a kink.
    pub fn select(&self, negative: &Self, zero: &Self, positive: &Self) -> Self {
        let (low, high) = self.re.ends();
        let chosen = match self.re.sign() {
            Some(0) => zero.clone(),
            Some(sign) => if sign < 0 { negative } else { positive }.clone(),
            None if self.role != Role::Value => Self::unknown(),
            None if !low.is_negative() => zero.hull(positive),
            None if !high.is_positive() => zero.hull(negative),
            None => zero.hull(negative).hull(positive),
        };
        chosen.with_bits(chosen.bits().max(self.bits()))
    }

    /// Returns the greatest integer that is not above the real part.
    pub fn floor(&self) -> Self {
        let floor = Self::real(self.re.floor());
        if self.role == Role::Value || floor.is_exact() { floor } else { Self::unknown() }
    }
}
