//! Real functions in machine precision that the standard library lacks, or gets wrong somewhere.

use std::f64::consts::LN_2;

/// From here on `sqrt(x^2 ± 1)` rounds to `x`, so that `asinh` and `acosh` are `log(2*x)`.
const LARGE: f64 = (1 << 28) as f64;

/// The angle of the point `(x, y)`, whatever the signs of zeros: adding zero makes them positive.
pub(crate) extern "C" fn angle(y: f64, x: f64) -> f64 {
    (y + 0.0).atan2(x + 0.0)
}

/// -1, 0 or 1, and NaN for NaN.
pub(super) fn sign(x: f64) -> f64 {
    x.signum() * f64::from(x != 0.0)
}

/// The standard library's form gives 1 for `NaN^0` and `1^NaN`.
pub(crate) extern "C" fn pow(base: f64, exponent: f64) -> f64 {
    if base.is_nan() || exponent.is_nan() { f64::NAN } else { base.powf(exponent) }
}

/// The standard library's form passes over a NaN.
pub(super) fn min(a: f64, b: f64) -> f64 {
    if a < b || a.is_nan() { a } else { b }
}

/// As [`min`].
pub(super) fn max(a: f64, b: f64) -> f64 {
    if a > b || a.is_nan() { a } else { b }
}

/// The standard library's form overflows for the largest arguments.
pub(super) fn asinh(x: f64) -> f64 {
    if x.abs() < LARGE { x.asinh() } else { (x.abs().ln() + LN_2).copysign(x) }
}

/// The standard library's form loses digits near 1, and overflows for the largest arguments.
pub(super) fn acosh(x: f64) -> f64 {
    let t = x - 1.0;
    match x {
        1.0..2.0 => (t + (t * (t + 2.0)).sqrt()).ln_1p(),
        LARGE.. => x.ln() + LN_2,
        _ => x.acosh(),
    }
}

/// The standard library's form loses digits near -1, but not near 1.
pub(super) fn atanh(x: f64) -> f64 {
    x.abs().atanh().copysign(x)
}
