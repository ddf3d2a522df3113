//! Complex floats and their arithmetic.
//!
//! Products and quotients are accurate relative to the modulus, not in each part.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Float;

/// A complex binary float. Operators take complex, real and `i64` right operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Complex {
    pub(crate) re: Float,
    pub(crate) im: Float,
}

impl Complex {
    pub(crate) fn new(re: Float, im: Float) -> Self {
        Self { re, im }
    }

    /// Rounds both parts to the precision `bits`.
    pub(crate) fn round(&self, bits: u32) -> Self {
        Self::new(self.re.round(bits), self.im.round(bits))
    }

    /// Returns the larger exponent of the parts: `log2 |self|` to within 1.
    pub(crate) fn exponent(&self) -> i64 {
        self.re.exponent().max(self.im.exponent())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// Multiplies by `i^quarter_turns`, exactly.
    pub(crate) fn rotate(self, quarter_turns: i32) -> Self {
        match quarter_turns & 3 {
            0 => self,
            1 => Self::new(-self.im, self.re),
            2 => -self,
            _ => Self::new(self.im, -self.re),
        }
    }

    /// Multiplies by `2^power`, exactly.
    pub(crate) fn scale(self, power: i64) -> Self {
        Self::new(self.re.scale(power), self.im.scale(power))
    }

    /// Returns the square of the modulus.
    pub(crate) fn norm_sqr(&self) -> Float {
        self.re.square() + self.im.square()
    }

    /// Returns the modulus.
    pub(crate) fn abs(&self, bits: u32) -> Float {
        if self.is_real() {
            self.re.abs().round(bits)
        } else {
            self.round(bits).norm_sqr().sqrt(bits)
        }
    }
}

impl From<Float> for Complex {
    fn from(re: Float) -> Self {
        let im = Float::ZERO.round(re.precision());
        Self { re, im }
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, |$z:ident, $w:ident, $x:ident| $complex:expr, $real:expr) => {
        impl $Op<&Complex> for &Complex {
            type Output = Complex;
            fn $op(self, $w: &Complex) -> Complex {
                let $z = self;
                $complex
            }
        }

        impl $Op<&Float> for &Complex {
            type Output = Complex;
            fn $op(self, $x: &Float) -> Complex {
                let $z = self;
                $real
            }
        }

        impl $Op<i64> for &Complex {
            type Output = Complex;
            fn $op(self, other: i64) -> Complex {
                self.$op(&Float::from(other))
            }
        }

        forward_to_borrowed!(Complex, Complex, $Op $op, $Assign $assign);
        forward_to_borrowed!(Complex, Float, $Op $op, $Assign $assign);
        forward_left_operand!(Complex, i64, $Op $op, $Assign $assign);
    };
}
operator!(Add add, AddAssign add_assign, |z, w, x|
    Complex::new(&z.re + &w.re, &z.im + &w.im),
    Complex::new(&z.re + x, z.im.clone()));
operator!(Sub sub, SubAssign sub_assign, |z, w, x|
    Complex::new(&z.re - &w.re, &z.im - &w.im),
    Complex::new(&z.re - x, z.im.clone()));
operator!(Mul mul, MulAssign mul_assign, |z, w, x|
    if w.is_real() {
        z * &w.re
    } else {
        Complex::new(&z.re * &w.re - &z.im * &w.im, &z.re * &w.im + &z.im * &w.re)
    },
    Complex::new(&z.re * x, &z.im * x));
operator!(Div div, DivAssign div_assign, |z, w, x|
    if w.is_real() {
        z / &w.re
    } else {
        let w = w.round(z.re.precision().max(w.re.precision()));
        z * w.conjugate() / w.norm_sqr()
    },
    Complex::new(&z.re / x, &z.im / x));

impl Neg for Complex {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

impl Neg for &Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        -self.clone()
    }
}
