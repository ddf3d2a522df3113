//! Powers, the logarithm, and the circular and hyperbolic functions of a complex ball.

use super::{Ball, Bound, Real, Role};

impl Ball {
    /// Returns the exponential.
    pub fn exp(&self) -> Self {
        let modulus = self.re.exp();
        if self.im.is_zero() {
            return Self::real(modulus).in_role(self.role);
        }
        let (sin, cos) = self.im.sin_cos();
        Self::new(cos * &modulus, sin * modulus).in_role(self.role)
    }

    /// Tells whether a member may be real and not positive.
    pub(crate) fn meets_negative_axis(&self) -> bool {
        !self.re.is_positive() && self.im.contains_zero()
    }

    /// Tells whether this continues a function whose values lie on the negative axis.
    fn runs_along_negative_axis(&self) -> bool {
        self.role != Role::Value && self.sign() == Some(-1)
    }

    /// Returns the principal logarithm.
    pub fn log(&self) -> Self {
        if self.runs_along_negative_axis() {
            return (-self).log() + self.pi().rotate(1);
        }
        if self.is_zero() || (self.role != Role::Value && self.meets_negative_axis()) {
            return Self::unknown();
        }
        let size =
            if self.im.is_zero() { self.re.abs().log() } else { self.norm_sqr().log().scale(-1) };
        let is_positive = self.im.is_zero() && !self.re.ends().0.is_negative();
        let angle = if is_positive { Real::ZERO } else { self.im.atan2(&self.re) };
        Self::new(size, angle).in_role(self.role)
    }

    /// Returns the principal square root.
    pub fn sqrt(&self) -> Self {
        if self.runs_along_negative_axis() {
            return (-self).sqrt().rotate(1);
        }
        if self.role != Role::Value && self.meets_negative_axis() {
            return Self::unknown();
        }
        let (x, y) = (&self.re, &self.im);
        if y.is_zero() {
            let im = if x.is_positive() { Real::ZERO } else { (-x).sqrt() };
            return Self::new(x.sqrt(), im).in_role(self.role);
        }
        let modulus = self.norm_sqr().sqrt();
        let half_root = |sum: Real| sum.scale(-1).sqrt();
        let root = match y.sign() {
            _ if x.is_positive() => {
                let re = half_root(modulus + x);
                Self::new(re.clone(), y / re.scale(1))
            }
            Some(sign) => {
                let im = half_root(modulus - x).negate_if(sign < 0);
                Self::new(y / im.clone().scale(1), im)
            }
            None => {
                let im = half_root(&modulus - x);
                Self::new(half_root(modulus + x), im.hull(&-&im))
            }
        };
        root.in_role(self.role)
    }

    /// Returns the principal value of a power.
    pub fn pow(&self, exponent: &Self) -> Self {
        let is_fixed = exponent.role == Role::Value && exponent.im.is_zero();
        if is_fixed && let Some(halves) = exponent.re.clone().scale(1).to_i64() {
            return match halves {
                0 if self.contains_zero() => Self::unknown(),
                1 => self.sqrt(),
                _ if halves % 2 == 0 => self.powi(halves / 2),
                _ => self.sqrt().powi(halves),
            };
        }
        if self.is_zero() && exponent.re.is_positive() {
            return self.clone().in_role(exponent.real_role());
        }
        if is_fixed && exponent.is_exact() && self.sign() == Some(-1) {
            let whole = exponent.re.mid();
            if whole.is_integer() {
                return (-self).pow(exponent).negate_if(whole.residue_mod_4() % 2 == 1);
            }
        }
        let power = (self.log() * exponent).exp();
        if self.contains_zero() && !exponent.im.is_zero() && power.role == Role::Value {
            // The logarithm has no lower bound, so only the modulus is known.
            return Self::within(power.most().max(Bound::ZERO), self.bits());
        }
        power
    }

    fn sin_cos(&self) -> (Self, Self) {
        let (sin, cos) = self.re.sin_cos();
        if self.im.is_zero() {
            return (Self::real(sin).in_role(self.role), Self::real(cos).in_role(self.role));
        }
        let (sinh, cosh) = self.im.sinh_cosh();
        (
            Self::new(&sin * &cosh, &cos * &sinh).in_role(self.role),
            Self::new(cos * cosh, -(sin * sinh)).in_role(self.role),
        )
    }

    /// Returns the sine.
    pub fn sin(&self) -> Self {
        self.sin_cos().0
    }

    /// Returns the cosine.
    pub fn cos(&self) -> Self {
        self.sin_cos().1
    }

    /// Returns the tangent.
    pub fn tan(&self) -> Self {
        if self.re.is_zero() {
            return Self::new(Real::ZERO, self.im.tanh()).in_role(self.role);
        }
        // With t = tanh(y), it is (sin(x) cos(x) (1 - t^2) + i t) / (cos(x)^2 + t^2 sin(x)^2).
        let (sin, cos) = self.re.sin_cos();
        let value = if self.im.is_zero() {
            Self::real(sin / cos)
        } else {
            let (t, cosh) = (self.im.tanh(), self.im.sinh_cosh().1);
            let damped = &cos / cosh.square();
            let norm = cos.square() / cosh.square() + t.square();
            Self::new(sin * damped / &norm, t / norm)
        };
        let has_pole = self.role != Role::Value && !value.is_finite();
        if has_pole { Self::unknown() } else { value.in_role(self.role) }
    }

    /// `function(I*self)/I^quarter_turns`, which is known to be real for real arguments.
    pub(super) fn turned(&self, function: fn(&Self) -> Self, quarter_turns: i32) -> Self {
        function(&self.clone().rotate(1)).rotate(-quarter_turns).in_role(self.role)
    }

    /// Returns the hyperbolic sine.
    pub fn sinh(&self) -> Self {
        self.turned(Self::sin, 1)
    }

    /// Returns the hyperbolic cosine.
    pub fn cosh(&self) -> Self {
        self.turned(Self::cos, 0)
    }

    /// Returns the hyperbolic tangent.
    pub fn tanh(&self) -> Self {
        self.turned(Self::tan, 1)
    }
}
