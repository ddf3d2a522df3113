//! Complex functions in machine precision, with the branch cuts of the symbolic functions.
//!
//! Unlike in those of `num-complex`, the sign of a zero never matters, and a part that vanishes
//! identically comes out as zero, so that a value on a cut stays on it.
//!
//! **Reference.** W. Kahan, "Branch cuts for complex elementary functions", 1987.

use num_complex::Complex64;

use super::Unary;
use super::real::{self, angle, sign};
use crate::{BigRational, Error, Number, Result};

pub(crate) const NAN: Complex64 = Complex64::new(f64::NAN, f64::NAN);
const ONE: Complex64 = Complex64::ONE;

/// A product in which zero prevails over a factor that has overflowed.
fn damped(small: f64, large: f64) -> f64 {
    if small == 0.0 && large.is_infinite() { 0.0 } else { small * large }
}

pub(crate) fn is_real(z: Complex64) -> bool {
    z.im == 0.0
}

/// The float that is `z` to the last bit. [`Number::from_f64`] gives the shortest decimal that
/// rounds to it, which near a pole has quite another value.
pub(crate) fn to_number(z: Complex64) -> Result<Number> {
    let part = |x: f64| match BigRational::from_float(x) {
        Some(exact) => Ok(Number::from(exact).to_float(Number::DEFAULT_DIGITS)),
        None => Err(Error::invalid_argument(format!("{x} is not a finite number"))),
    };
    Ok(if is_real(z) { part(z.re)? } else { Number::complex(part(z.re)?, part(z.im)?) })
}

/// A function that is real on the real axis, and elsewhere is left to `evalf`.
pub(super) fn special(unary: Unary, z: Complex64) -> Complex64 {
    if is_real(z) {
        return unary.real()(z.re).into();
    }
    let Some(function) = unary.function() else { return NAN };
    to_number(z).and_then(|z| function.try_call([z])?.to_complex_f64()).unwrap_or(NAN)
}

/// `z/abs(z)`, and 0 at 0.
pub(super) fn unit(z: Complex64) -> Complex64 {
    if is_real(z) { sign(z.re).into() } else { z / z.norm() }
}

/// Smith's method. Unlike `/` it squares nothing, and so overflows only if the quotient nearly does.
pub(crate) fn divide(a: Complex64, b: Complex64) -> Complex64 {
    let (a, b) = if b.re.abs() < b.im.abs() { (times_i(a), times_i(b)) } else { (a, b) };
    let slope = b.im / b.re;
    let scale = b.re + b.im * slope;
    Complex64::new((a.re + a.im * slope) / scale, (a.im - a.re * slope) / scale)
}

pub(super) fn csgn(z: Complex64) -> Complex64 {
    sign(if z.re == 0.0 { z.im } else { z.re }).into()
}

fn times_i(z: Complex64) -> Complex64 {
    Complex64::new(-z.im, z.re)
}

/// `function(I*z)/I`, which turns a circular function into its hyperbolic twin and back.
pub(super) fn turned(z: Complex64, function: fn(Complex64) -> Complex64) -> Complex64 {
    -times_i(function(times_i(z)))
}

pub(crate) fn sqrt(z: Complex64) -> Complex64 {
    let large = if is_real(z) { z.re.abs() } else { 0.5 * z.norm() + 0.5 * z.re.abs() }.sqrt();
    if large.is_infinite() && z.is_finite() {
        return 2.0 * sqrt(0.25 * z);
    }
    let small = if is_real(z) { 0.0 } else { 0.5 * z.im.abs() / large };
    let (re, im) = if z.re < 0.0 { (small, large) } else { (large, small) };
    Complex64::new(re, if z.im < 0.0 { -im } else { im })
}

pub(super) fn exp(z: Complex64) -> Complex64 {
    let (modulus, (sin, cos)) = (z.re.exp(), z.im.sin_cos());
    Complex64::new(cos * modulus, damped(sin, modulus))
}

pub(super) fn log(z: Complex64) -> Complex64 {
    let (x, y, modulus) = (z.re.abs(), z.im.abs(), z.norm());
    let (large, small) = if x < y { (y, x) } else { (x, y) };
    let re = if small != 0.0 && (0.7..1.4).contains(&modulus) {
        0.5 * ((large - 1.0) * (large + 1.0) + small * small).ln_1p()
    } else if modulus.is_infinite() {
        (0.5 * z).norm().ln() + std::f64::consts::LN_2
    } else {
        modulus.ln()
    };
    Complex64::new(re, angle(z.im, z.re))
}

pub(super) fn pow(z: Complex64, exponent: Complex64) -> Complex64 {
    let is_whole = is_real(exponent) && exponent.re.fract() == 0.0;
    if is_real(z) && is_real(exponent) && (is_whole || z.re >= 0.0) {
        return real::pow(z.re, exponent.re).into();
    }
    if z.is_nan() {
        return NAN;
    }
    if z == Complex64::ZERO {
        return if exponent.re > 0.0 { z } else { NAN };
    }
    // Multiplication keeps a power of a point on an axis exactly on an axis.
    let twice = 2.0 * exponent.re;
    if is_real(exponent) && twice.fract() == 0.0 && twice.abs() <= f64::from(u32::MAX) {
        let (base, count) = if is_whole { (z, exponent.re) } else { (sqrt(z), twice) };
        let base = if count < 0.0 { divide(ONE, base) } else { base };
        return base.powu(count.abs() as u32);
    }
    exp(exponent * log(z))
}

pub(super) fn sin(z: Complex64) -> Complex64 {
    let (sin, cos) = z.re.sin_cos();
    Complex64::new(damped(sin, z.im.cosh()), cos * z.im.sinh())
}

pub(super) fn cos(z: Complex64) -> Complex64 {
    let (sin, cos) = z.re.sin_cos();
    Complex64::new(cos * z.im.cosh(), -damped(sin, z.im.sinh()))
}

pub(super) fn cosh(z: Complex64) -> Complex64 {
    cos(times_i(z))
}

/// `(sin x cos x + i sinh y cosh y) / (cos(x)^2 + sinh(y)^2)`, divided by `cosh(y)^2` above and
/// below so that nothing overflows.
pub(super) fn tan(z: Complex64) -> Complex64 {
    let ((sin, cos), tanh, cosh) = (z.re.sin_cos(), z.im.tanh(), z.im.cosh());
    let (sin, cos) = (sin / cosh, cos / cosh);
    let denominator = cos * cos + tanh * tanh;
    Complex64::new(sin * cos / denominator, tanh / denominator)
}

pub(super) fn asin(z: Complex64) -> Complex64 {
    let (below, above) = (sqrt(ONE - z), sqrt(ONE + z));
    Complex64::new(angle(z.re, (below * above).re), real::asinh((below.conj() * above).im))
}

pub(super) fn acos(z: Complex64) -> Complex64 {
    let (below, above) = (sqrt(ONE - z), sqrt(ONE + z));
    Complex64::new(2.0 * angle(below.re, above.re), real::asinh((above.conj() * below).im))
}

pub(super) fn acosh(z: Complex64) -> Complex64 {
    let (below, above) = (sqrt(z - ONE), sqrt(z + ONE));
    Complex64::new(real::asinh((below.conj() * above).re), 2.0 * angle(below.im, above.re))
}

pub(super) fn atan(z: Complex64) -> Complex64 {
    // The function is odd, on its cuts too, so the upper half-plane suffices.
    if z.im < 0.0 {
        return -atan(-z);
    }
    let Complex64 { re: x, im: y } = z;
    let distance = x.hypot(1.0 - y);
    let re = 0.5 * angle(x, 0.5 * ((1.0 - y) * (1.0 + y) - x * x));
    Complex64::new(re, 0.25 * (4.0 * (y / distance) / distance).ln_1p())
}

/// `-I*log((x + I*y)/sqrt(x^2 + y^2))`, of arguments scaled so that the squares stay in range.
pub(super) fn atan2(y: Complex64, x: Complex64) -> Complex64 {
    if is_real(y) && is_real(x) {
        return angle(y.re, x.re).into();
    }
    let largest =
        [x.re, x.im, y.re, y.im].map(f64::abs).into_iter().fold(f64::MIN_POSITIVE, f64::max);
    // A power of two, which scales without rounding.
    let scale = f64::from_bits(largest.to_bits() & f64::INFINITY.to_bits());
    let (x, y) = (x / scale, y / scale);
    -times_i(log(divide(x + times_i(y), sqrt(x * x + y * y))))
}
