//! `Li_n(z)` of a low order, by the three formulas of [`classical`](super::super::classical).

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::fixed::{FLOAT_BITS, Fixed, Point, ROUNDING};
use super::{accepted, needed_bits};
use crate::error::Result;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::zeta::zeta_of_integer;

const ORDERS: std::ops::RangeInclusive<usize> = 2..=12;

/// The binary logarithms of the moduli for which the result is not tiny, and the terms, which are
/// below `exp(|log(-z)|)`, fit.
const MAGNITUDES: std::ops::Range<f64> = -20.0..12.0;

/// The bits by which the terms may exceed the smaller part of the result.
const CANCELLATION_BITS: f64 = 8.0;

/// The roundings of a whole formula, with their growth, are below this many of one product.
const ROUNDINGS: f64 = 1024.0;

/// Returns `zeta(s)` for `2 <= s < 200`.
fn zeta(s: usize) -> Result<Fixed> {
    static TABLE: [OnceLock<Fixed>; 200] = [const { OnceLock::new() }; 200];
    if let Some(value) = TABLE[s].get() {
        return Ok(*value);
    }
    let value = Fixed::from(&zeta_of_integer(s as u64, FLOAT_BITS)?);
    Ok(*TABLE[s].get_or_init(|| value))
}

/// Returns `Li_order(x)`, unless that needs the general code.
pub(in super::super) fn classical(order: u32, x: &Number, digits: u32) -> Result<Option<Number>> {
    let (n, z) = (order as usize, x.to_complex(FLOAT_BITS));
    let magnitude = z.re.estimate().hypot(z.im.estimate()).log2();
    let gap = (z.re.estimate() - 1.0).hypot(z.im.estimate());
    // The error is to stay below `2^-bits` times the growth.
    let growth =
        if magnitude > -1.0 { (magnitude.abs() * 2_f64.ln()).hypot(TAU / 2.0).exp() } else { 1.0 };
    let bits = needed_bits(digits) + CANCELLATION_BITS + growth.log2() - magnitude.min(0.0);
    if !ORDERS.contains(&n)
        || !MAGNITUDES.contains(&magnitude)
        || gap < 1e-6
        || digits == 0
        || bits > 145.0
    {
        return Ok(None);
    }
    // A logarithm near 1 has 20 bits fewer than its argument.
    let log = |z: &Complex| z.log(bits as u32 + 12);
    let value = match magnitude {
        ..=-1.0 => defining_series(n, (&z).into(), bits),
        1.0.. => {
            let inverse = Complex::from(Float::from(1).round(FLOAT_BITS)) / &z;
            inversion(n, defining_series(n, (&inverse).into(), bits), (&log(&-&z)).into())?
        }
        _ => {
            let mu = log(&z);
            logarithmic_series(n, (&mu).into(), (&log(&-&mu)).into(), bits)?
        }
    };
    let error = growth * ((-bits).exp2() + ROUNDINGS * ROUNDING);
    accepted(value, error, z.is_real() && z.re.estimate() < 1.0, digits)
}

/// The sum of `z^k / k^n` for `|z| <= 1/2`.
fn defining_series(n: usize, z: Point, bits: f64) -> Point {
    let last = (bits / -z.size().log2()) as usize + 1;
    let reciprocals = Fixed::reciprocals()[1..=last].iter().rev();
    reciprocals.fold(Point::ZERO, |sum, &inverse| {
        (sum + (1..n).fold(inverse, |power, _| power * inverse).into()) * z
    })
}

/// `Li_n(z)` from `inner = Li_n(1/z)` and `log = log(-z)`.
fn inversion(n: usize, inner: Point, log: Point) -> Result<Point> {
    let (mut sum, mut power) = (if n.is_multiple_of(2) { -inner } else { inner }, Point::ONE);
    for j in 0..n {
        if (n - j).is_multiple_of(2) {
            // Twice Dirichlet's `eta(s)` is `(2 - 2^(2 - s)) zeta(s)`.
            let factor =
                Fixed::integer(2) - Fixed::from(&Float::from(1).scale(2 + j as i64 - n as i64));
            sum = sum - power * (factor * zeta(n - j)?);
        }
        power = power * Fixed::reciprocals()[j + 1] * log;
    }
    Ok(sum - power)
}

/// The expansion in `mu = log(z)`, given `log = log(-mu)`.
///
/// Past the term of `mu^n` it is `mu^(n - 1)/(n - 1)!` times the sum over `m` of
/// `2 zeta(2m) (-(mu/2 pi)^2)^m (n - 1)! (2m - 1)!/(2m + n - 1)!`.
fn logarithmic_series(n: usize, mu: Point, log: Point, bits: f64) -> Result<Point> {
    static INVERSE_TAU: OnceLock<Fixed> = OnceLock::new();
    let inverse_tau = INVERSE_TAU.get_or_init(|| {
        (&Float::from(1).div_to(&Float::pi(FLOAT_BITS).scale(1), FLOAT_BITS)).into()
    });
    let (reciprocals, turns) = (Fixed::reciprocals(), mu * *inverse_tau);
    let (square, mut tail) = (-(turns * turns), Point::ZERO);
    for m in (1..=(bits / -square.size().log2()) as usize + 1).rev() {
        let share =
            |product: Fixed, j: usize| product * Fixed::integer(j as i64) * reciprocals[2 * m + j];
        tail = (tail + (1..n).fold(zeta(2 * m)? * reciprocals[m], share).into()) * square;
    }
    let (mut sum, mut power, mut harmonic) = (Point::ZERO, Point::ONE, Fixed::integer(0));
    for (k, &inverse) in reciprocals.iter().enumerate().take(n).skip(1) {
        sum = sum + power * zeta(n + 1 - k)?;
        (power, harmonic) = (power * inverse * mu, harmonic + inverse);
    }
    Ok(sum + power * (Point::from(harmonic) - log - mu * reciprocals[2 * n] + tail))
}
