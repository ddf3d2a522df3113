//! Sums, products, quotients and integer powers of complex balls.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Ball, Real, Role};

impl Ball {
    /// Returns the reciprocal.
    pub fn recip(&self) -> Self {
        &Self::from(1) / self
    }

    /// Returns a power with an integer exponent.
    pub fn powi(&self, exponent: i64) -> Self {
        let count = exponent.unsigned_abs();
        let power = match count.checked_ilog2() {
            Some(steps) if !self.im.is_zero() => {
                (0..steps).rev().fold(self.clone(), |power, bit| {
                    if count >> bit & 1 == 1 { power.square() * self } else { power.square() }
                })
            }
            _ => Self::real(self.re.powi(count)).in_role(self.role),
        };
        // The rectangle of a power may reach zero although that of the base does not.
        match exponent {
            0.. => power,
            ..=-2 if power.contains_zero() && !self.im.is_zero() => {
                self.recip().powi(exponent.saturating_neg())
            }
            _ => power.recip(),
        }
    }

    fn square(&self) -> Self {
        Self::new(self.re.square() - self.im.square(), (&self.re * &self.im).scale(1))
            .in_role(self.role)
    }

    /// The square of the modulus of the members.
    pub(crate) fn norm_sqr(&self) -> Real {
        self.re.square() + self.im.square()
    }

    /// Returns the product with `I^quarter_turns`.
    pub fn rotate(self, quarter_turns: i32) -> Self {
        let role = self.complex_role();
        match quarter_turns & 3 {
            0 => self,
            1 => Self::new(-self.im, self.re).in_role(role),
            2 => -self,
            _ => Self::new(self.im, -self.re).in_role(role),
        }
    }

    /// Multiplies by `2^power`.
    pub(crate) fn scale(self, power: i64) -> Self {
        Self { re: self.re.scale(power), im: self.im.scale(power), ..self }
    }

    pub(crate) fn negate_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    fn quotient(&self, divisor: &Self) -> Self {
        let has_pole = divisor.role != Role::Value && divisor.contains_zero();
        if has_pole || divisor.is_zero() {
            return Self::unknown();
        }
        if !divisor.im.is_zero() {
            let norm = divisor.norm_sqr();
            let inverse = Self::new(&divisor.re / &norm, -(&divisor.im / &norm));
            return self * inverse.in_role(divisor.role);
        }
        let im = if self.im.is_zero() { Real::ZERO } else { &self.im / &divisor.re };
        Self::new(&self.re / &divisor.re, im)
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$z:ident, $w:ident| $result:expr) => {
        impl $Op<&Ball> for &Ball {
            type Output = Ball;
            fn $op(self, $w: &Ball) -> Ball {
                let $z = self;
                $result.in_role($z.role_with($w))
            }
        }

        impl $Op<i64> for &Ball {
            type Output = Ball;
            fn $op(self, other: i64) -> Ball {
                self.$op(&Ball::from(other))
            }
        }

        forward_to_borrowed!(Ball, Ball, $Op $op, $Assign $assign);
        forward_left_operand!(Ball, i64, $Op $op, $Assign $assign);
    };
}
operator!(Add add, AddAssign add_assign, |z, w| match z.im.is_zero() && w.im.is_zero() {
    true => Ball::real(&z.re + &w.re),
    false => Ball::new(&z.re + &w.re, &z.im + &w.im),
});
operator!(Sub sub, SubAssign sub_assign, |z, w| match z.im.is_zero() && w.im.is_zero() {
    true => Ball::real(&z.re - &w.re),
    false => Ball::new(&z.re - &w.re, &z.im - &w.im),
});
operator!(Mul mul, MulAssign mul_assign, |z, w| match (z.im.is_zero(), w.im.is_zero()) {
    (true, true) => Ball::real(&z.re * &w.re),
    (true, false) => Ball::new(&z.re * &w.re, &z.re * &w.im),
    (false, true) => Ball::new(&z.re * &w.re, &z.im * &w.re),
    (false, false) => Ball::new(&z.re * &w.re - &z.im * &w.im, &z.re * &w.im + &z.im * &w.re),
});
operator!(Div div, DivAssign div_assign, |z, w| z.quotient(w));

impl Neg for Ball {
    type Output = Self;
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        -self.clone()
    }
}
