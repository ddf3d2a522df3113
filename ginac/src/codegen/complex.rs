//! Complex numbers in machine precision, with the branch cuts of the symbolic functions.
//!
//! The sign of a zero never matters, and a part that vanishes identically comes out as zero, so
//! that a value on a cut stays on it.
//!
//! **Reference.** W. Kahan, "Branch cuts for complex elementary functions", 1987.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::{Number, Result};

/// A complex number of two `f64`s, laid out as in C and in `num-complex`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

/// The angle of the point `(x, y)`, whatever the signs of zeros: adding zero makes them positive.
pub(super) fn angle(y: f64, x: f64) -> f64 {
    (y + 0.0).atan2(x + 0.0)
}

/// -1, 0 or 1, and NaN for NaN.
pub(super) fn sign(x: f64) -> f64 {
    x.signum() * f64::from(x != 0.0)
}

/// A product in which zero prevails over a factor that has overflowed.
fn damped(small: f64, large: f64) -> f64 {
    if small == 0.0 && large.is_infinite() { 0.0 } else { small * large }
}

impl Complex {
    pub(super) const NAN: Self = Self::new(f64::NAN, f64::NAN);
    const ONE: Self = Self::new(1.0, 0.0);

    /// Returns `re + I*im`.
    pub const fn new(re: f64, im: f64) -> Self {
        Self { re, im }
    }

    /// Returns the modulus.
    pub fn abs(self) -> f64 {
        self.re.hypot(self.im)
    }

    pub(super) fn is_real(self) -> bool {
        self.im == 0.0
    }

    pub(super) fn to_number(self) -> Result<Number> {
        let re = Number::from_f64(self.re)?;
        Ok(if self.is_real() { re } else { Number::complex(re, Number::from_f64(self.im)?) })
    }

    pub(super) fn conjugate(self) -> Self {
        Self::new(self.re, -self.im)
    }

    pub(super) fn csgn(self) -> Self {
        sign(if self.re == 0.0 { self.im } else { self.re }).into()
    }

    fn times_i(self) -> Self {
        Self::new(-self.im, self.re)
    }

    /// `function(I*self)/I`, which turns a circular function into its hyperbolic twin and back.
    pub(super) fn turned(self, function: fn(Self) -> Self) -> Self {
        -function(self.times_i()).times_i()
    }

    pub(super) fn sqrt(self) -> Self {
        let large = if self.is_real() {
            self.re.abs().sqrt()
        } else {
            (0.5 * self.abs() + 0.5 * self.re.abs()).sqrt()
        };
        let small = if self.is_real() { 0.0 } else { 0.5 * self.im.abs() / large };
        let (re, im) = if self.re < 0.0 { (small, large) } else { (large, small) };
        Self::new(re, if self.im < 0.0 { -im } else { im })
    }

    pub(super) fn exp(self) -> Self {
        let (modulus, (sin, cos)) = (self.re.exp(), self.im.sin_cos());
        Self::new(cos * modulus, damped(sin, modulus))
    }

    pub(super) fn log(self) -> Self {
        let (x, y, modulus) = (self.re.abs(), self.im.abs(), self.abs());
        let (large, small) = if x < y { (y, x) } else { (x, y) };
        let re = if small != 0.0 && (0.7..1.4).contains(&modulus) {
            0.5 * ((large - 1.0) * (large + 1.0) + small * small).ln_1p()
        } else {
            modulus.ln()
        };
        Self::new(re, angle(self.im, self.re))
    }

    pub(super) fn pow(self, exponent: Self) -> Self {
        let is_whole = exponent.is_real() && exponent.re.fract() == 0.0;
        if self.is_real() && exponent.is_real() && (is_whole || self.re >= 0.0) {
            return self.re.powf(exponent.re).into();
        }
        if self == Self::default() {
            return if exponent.re > 0.0 { self } else { Self::NAN };
        }
        // Multiplication keeps a power of a point on an axis exactly on an axis.
        let twice = 2.0 * exponent.re;
        if exponent.is_real() && twice.fract() == 0.0 && twice.abs() <= f64::from(u32::MAX) {
            let (base, count) = if is_whole { (self, exponent.re) } else { (self.sqrt(), twice) };
            let base = if count < 0.0 { Self::ONE / base } else { base };
            return base.pow_natural(count.abs() as u32);
        }
        (exponent * self.log()).exp()
    }

    fn pow_natural(self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    pub(super) fn sin(self) -> Self {
        let (sin, cos) = self.re.sin_cos();
        Self::new(damped(sin, self.im.cosh()), cos * self.im.sinh())
    }

    pub(super) fn cos(self) -> Self {
        let (sin, cos) = self.re.sin_cos();
        Self::new(cos * self.im.cosh(), -damped(sin, self.im.sinh()))
    }

    pub(super) fn cosh(self) -> Self {
        self.times_i().cos()
    }

    /// `(sin x cos x + i sinh y cosh y) / (cos(x)^2 + sinh(y)^2)`, divided by `cosh(y)^2` above and
    /// below so that nothing overflows.
    pub(super) fn tan(self) -> Self {
        let ((sin, cos), tanh, cosh) = (self.re.sin_cos(), self.im.tanh(), self.im.cosh());
        let (sin, cos) = (sin / cosh, cos / cosh);
        let denominator = cos * cos + tanh * tanh;
        Self::new(sin * cos / denominator, tanh / denominator)
    }

    pub(super) fn asin(self) -> Self {
        let (below, above) = ((Self::ONE - self).sqrt(), (Self::ONE + self).sqrt());
        Self::new(angle(self.re, (below * above).re), (below.conjugate() * above).im.asinh())
    }

    pub(super) fn acos(self) -> Self {
        let (below, above) = ((Self::ONE - self).sqrt(), (Self::ONE + self).sqrt());
        Self::new(2.0 * angle(below.re, above.re), (above.conjugate() * below).im.asinh())
    }

    pub(super) fn acosh(self) -> Self {
        let (below, above) = ((self - Self::ONE).sqrt(), (self + Self::ONE).sqrt());
        Self::new((below.conjugate() * above).re.asinh(), 2.0 * angle(below.im, above.re))
    }

    pub(super) fn atan(self) -> Self {
        // The function is odd, on its cuts too, so the upper half-plane suffices.
        if self.im < 0.0 {
            return -(-self).atan();
        }
        let Self { re: x, im: y } = self;
        let distance = x.hypot(1.0 - y);
        let re = 0.5 * angle(x, 0.5 * ((1.0 - y) * (1.0 + y) - x * x));
        Self::new(re, 0.25 * (4.0 * (y / distance) / distance).ln_1p())
    }

    /// `-I*log((x + I*y)/sqrt(x^2 + y^2))` for `y = self`.
    pub(super) fn atan2(self, x: Self) -> Self {
        if self.is_real() && x.is_real() {
            return angle(self.re, x.re).into();
        }
        -((x + self.times_i()) / (x * x + self * self).sqrt()).log().times_i()
    }
}

impl From<f64> for Complex {
    fn from(re: f64) -> Self {
        Self::new(re, 0.0)
    }
}

impl From<(f64, f64)> for Complex {
    fn from((re, im): (f64, f64)) -> Self {
        Self::new(re, im)
    }
}

impl From<Complex> for (f64, f64) {
    fn from(z: Complex) -> Self {
        (z.re, z.im)
    }
}

impl Neg for Complex {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

impl Add for Complex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.re + other.re, self.im + other.im)
    }
}

impl Sub for Complex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.re - other.re, self.im - other.im)
    }
}

impl Mul for Complex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)
    }
}

/// Smith's method, which squares nothing and so overflows only if the quotient nearly does.
impl Div for Complex {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let is_steep = other.re.abs() < other.im.abs();
        let (a, b) = if is_steep { (self.times_i(), other.times_i()) } else { (self, other) };
        let slope = b.im / b.re;
        let scale = b.re + b.im * slope;
        Self::new((a.re + a.im * slope) / scale, (a.im - a.re * slope) / scale)
    }
}
