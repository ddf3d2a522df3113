//! The inverse circular and hyperbolic functions of a complex ball.
//!
//! The formulas are those of the floats, part by part. They hold on the cuts too, so a ball across
//! a cut gives one that holds both sides.
//!
//! **Reference.** W. Kahan, "Branch cuts for complex elementary functions", 1987.

use super::{Ball, Role};

/// Where a ball lies, for a function whose cuts run outwards from -1 and 1.
enum Place {
    /// The principal value is what is asked.
    Principal,
    /// A continuation from the cut on the side with this sign.
    AlongCut(i32),
    Singular,
}

impl Ball {
    fn place(&self) -> Place {
        let (below, above) = (-self + 1, self + 1);
        match self.role {
            Role::Value => Place::Principal,
            _ if !below.meets_negative_axis() && !above.meets_negative_axis() => Place::Principal,
            _ if below.sign() == Some(-1) => Place::AlongCut(1),
            _ if above.sign() == Some(-1) => Place::AlongCut(-1),
            _ => Place::Singular,
        }
    }

    /// `sqrt(1 - self)` and `sqrt(1 + self)`.
    fn roots_from_ends(&self) -> (Self, Self) {
        ((-self + 1).sqrt(), (self + 1).sqrt())
    }

    /// Returns the inverse sine.
    pub fn asin(&self) -> Self {
        match self.place() {
            Place::Principal => {
                let (below, above) = self.roots_from_ends();
                let re = self.re.atan2(&(&below * &above).re);
                Self::new(re, (below.conjugate() * above).im.asinh()).in_role(self.role)
            }
            Place::AlongCut(side) => {
                let outward = self.clone().negate_if(side < 0);
                (self.pi().scale(-1) - outward.acosh().rotate(1)).negate_if(side < 0)
            }
            Place::Singular => Self::unknown(),
        }
    }

    /// Returns the inverse cosine.
    pub fn acos(&self) -> Self {
        let Place::Principal = self.place() else { return self.pi().scale(-1) - self.asin() };
        let (below, above) = self.roots_from_ends();
        let re = below.re.atan2(&above.re).scale(1);
        Self::new(re, (above.conjugate() * below).im.asinh()).in_role(self.role)
    }

    /// Returns the inverse hyperbolic cosine.
    pub fn acosh(&self) -> Self {
        if self.role != Role::Value && (self - 1).meets_negative_axis() {
            return match self.place() {
                Place::Principal if self.is_real() => self.acos().rotate(1),
                Place::AlongCut(-1) => (-self).acosh() + self.pi().rotate(1),
                _ => Self::unknown(),
            };
        }
        let (below, above) = ((self - 1).sqrt(), (self + 1).sqrt());
        let im = below.im.atan2(&above.re).scale(1);
        Self::new((below.conjugate() * above).re.asinh(), im).in_role(self.role)
    }

    /// Returns the inverse hyperbolic tangent.
    pub fn atanh(&self) -> Self {
        if self.re.rough().is_negative() {
            return -(-self).atanh();
        }
        let (below, above) = (-self + 1, self + 1);
        match self.place() {
            Place::Principal if !below.is_zero() => {
                let re = (self.re.clone().scale(2) / below.norm_sqr()).log1p().scale(-2);
                let im = (above.im.atan2(&above.re) - below.im.atan2(&below.re)).scale(-1);
                Self::new(re, im).in_role(self.role)
            }
            Place::AlongCut(_) => ((above / -below).log() - self.pi().rotate(1)).scale(-1),
            _ => Self::unknown(),
        }
    }

    /// Returns the inverse tangent.
    pub fn atan(&self) -> Self {
        if self.im.is_zero() {
            return Self::real(self.re.atan()).in_role(self.role);
        }
        self.turned(Self::atanh, 1)
    }

    /// Returns the inverse hyperbolic sine.
    pub fn asinh(&self) -> Self {
        if self.im.is_zero() {
            return Self::real(self.re.asinh()).in_role(self.role);
        }
        self.turned(Self::asin, 1)
    }

    /// Returns the angle of the point `(x, self)`, as the function `atan2` does.
    pub fn atan2(&self, x: &Self) -> Self {
        if !self.is_real() || !x.is_real() {
            let point = x + self.clone().rotate(1);
            return (point / (x.powi(2) + self.powi(2)).sqrt()).log().rotate(-1);
        }
        let role = self.role_with(x);
        match (self.sign(), x.sign()) {
            _ if role == Role::Value => Self::real(self.re.atan2(&x.re)),
            (_, Some(1)) => (self / x).atan(),
            (Some(0), Some(-1)) => self.pi().in_role(role),
            (Some(sign @ (1 | -1)), _) => {
                self.pi().scale(-1).negate_if(sign < 0) - (x / self).atan()
            }
            _ => Self::unknown(),
        }
    }
}
