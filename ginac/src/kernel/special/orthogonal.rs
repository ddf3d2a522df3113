//! The classical orthogonal polynomials of a ball, continued to any degree as hypergeometric
//! functions.

use super::accuracy::afford;
use super::hypergeometric::{hypergeometric, scaled_u};
use crate::budget;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};

/// `2F1(-n, n + k; (k + 1)/2; (1 - z)/2)`: for `k` from 0 to 2 that is `T(n, z)`, `P(n, z)` and
/// `U(n, z)/(n + 1)`.
pub(super) fn ultraspherical(k: i64, n: &Ball, z: &Ball) -> Result<Ball> {
    // Only a short polynomial is quicker than the circular functions, which need a narrow ball away
    // from the branch points of `acos`.
    let is_short = n.to_i64().is_some_and(|n| n.unsigned_abs() <= 64);
    if k != 1 && !is_short && z.im.sign().is_some() && (z.powi(2) - 1).shared_bits() > 40.0 {
        let angle = z.acos();
        let value = match k {
            0 => (angle * n).cos(),
            _ => (&angle * (n + 1)).sin() / (angle.sin() * (n + 1)),
        };
        let parity = n.to_i64().map(|n| (n & 1) as usize);
        return Ok(match parity {
            Some(part) if z.re.is_zero() => value.only(part),
            _ => value.real_if(
                n.is_real() && z.is_real() && (parity.is_some() || (z + 1).re.is_positive()),
            ),
        });
    }
    if let Some(n @ 1..) = n.to_i64().filter(|_| k == 1 && z.is_real() && z.re.most() <= Bound::ONE)
    {
        return legendre_on_interval(n, z);
    }
    let value = hypergeometric(&[-n, n + k], &[z.fraction(k + 1, 2)], &(-z + 1).scale(-1))?;
    Ok(match n.to_i64() {
        Some(n @ 0..) if z.re.is_zero() => value.only((n & 1) as usize),
        _ => value,
    })
}

/// `P(n, x)` for `x` from -1 to 1, where the series would cancel, by Bonnet's recurrence on midpoints.
/// It magnifies the error of a step by at most `(n + 1)*(n + 2)/4`: F. Johansson and M. Mezzarobba,
/// SIAM J. Sci. Comput. 40(6), 2018. The slope is at most `n*(n + 1)/2`.
fn legendre_on_interval(n: i64, x: &Ball) -> Result<Ball> {
    afford(20.0 * n as f64, x.bits())?;
    let (centre, mut error) = (x.re.centre(), Bound::ZERO);
    let (mut below, mut value) = (Real::integer(1, x.bits()), centre.clone());
    for k in 1..n {
        budget::poll()?;
        let above = (&value * &centre * (2 * k + 1) - below * k) / (k + 1);
        error = error.max(above.radius());
        (below, value) = (value, above.centre());
    }
    let error = (error + x.radius()) * (n as f64 + 2.0).powi(2) * 0.5;
    Ok(Ball::real(value.widened(error.up()).clamped(-Bound::ONE, Bound::ONE)))
}

pub(super) fn hermite(n: &Ball, z: &Ball) -> Result<Ball> {
    let (a, half, square) = (-n.clone().scale(-1), z.fraction(1, 2), z.powi(2));
    if z.re.is_positive()
        && let Some(series) = scaled_u(&a, &half, &square)?
    {
        return Ok((series * (z * 2).pow(n)).real_if(n.is_real() && z.is_real()));
    }
    // At a natural `n` one of the two weights is zero, and the other series ends.
    let part = |a: &Ball, b: Ball, weight: Ball| match weight.is_zero() {
        true => Ok(weight),
        false => hypergeometric(std::slice::from_ref(a), &[b], &square).map(|sum| sum * weight),
    };
    let b = &a + &half;
    let even = part(&a, half.clone(), b.reciprocal_gamma()?)?;
    let odd = part(&b, half + 1, a.reciprocal_gamma()?)?;
    Ok((even - odd * z * 2) * z.constant(2).pow(n) * z.pi().sqrt())
}
