//! The classical orthogonal polynomials of a ball, continued to any degree as hypergeometric
//! functions.

use super::hypergeometric::{hypergeometric, scaled_u};
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound};

/// `2F1(-n, n + k; (k + 1)/2; (1 - z)/2)`: for `k` from 0 to 2 that is `T(n, z)`, `P(n, z)` and
/// `U(n, z)/(n + 1)`.
pub(super) fn ultraspherical(k: i64, n: &Ball, z: &Ball) -> Result<Ball> {
    // The series has `n` terms, which cancel by up to `2.6*n` bits.
    if k != 1 && n.least() > Bound::from(64.0) && (z.powi(2) - 1).shared_bits() > 40.0 {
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
    let value = hypergeometric(&[-n, n + k], &[z.fraction(k + 1, 2)], &(-z + 1).scale(-1))?;
    Ok(match n.to_i64() {
        Some(n @ 0..) if z.re.is_zero() => value.only((n & 1) as usize),
        _ => value,
    })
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
