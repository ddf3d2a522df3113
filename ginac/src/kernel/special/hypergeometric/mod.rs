//! The generalised hypergeometric function `pFq` of balls, with every remainder bounded.
//!
//! | Case | Method |
//! |---|---|
//! | a polynomial, `p <= q`, or `|z| < 0.9` | the [`series`] |
//! | `0F1` and `1F1` of a large `z` | the [`asymptotic`] series |
//! | `p = q + 1`, `z = 1` | a telescoped tail, [`at_one`] |
//! | `p = q + 1`, `|z| > 1.15` | the series in `1/z`, [`inversion`] |
//! | `p = q + 1`, elsewhere | steps along the differential [`equation`] |
//!
//! Pfaff's transformation moves the argument of `2F1` into a cheaper case where it can. On the cut
//! from 1 to infinity the value is the limit from below.
//!
//! Nothing here raises the precision: where terms cancel the ball is wide, and the caller tries again.
//!
//! **Reference.** F. Johansson, "Computing hypergeometric functions rigorously", ACM TOMS 45(3),
//! 2019; NIST Digital Library of Mathematical Functions (DLMF), chapters 13, 15 and 16.

mod asymptotic;
mod at_one;
mod equation;
mod inversion;
mod series;

pub(super) use asymptotic::{scaled_gamma, scaled_u};

use crate::error::{Error, Result};
use crate::kernel::ball::{Ball, Bound, Role};

/// Within this radius the series is the cheapest method.
const SERIES_RADIUS: f64 = 0.9;
/// Beyond this radius, so is the series in `1/z`.
const INVERSION_RADIUS: f64 = 1.15;

/// The `n` of the parameter `-n` that is closest to zero, if one is such an integer.
pub(super) fn degree(parameters: &[Ball]) -> Option<u64> {
    parameters.iter().filter_map(|a| u64::try_from(a.to_i64()?.checked_neg()?).ok()).min()
}

/// Encloses `pFq(upper; lower; z)`.
pub(super) fn hypergeometric(upper: &[Ball], lower: &[Ball], z: &Ball) -> Result<Ball> {
    let last = degree(upper);
    if degree(lower).is_some_and(|pole| last.is_none_or(|last| pole < last)) {
        return Err(Error::pole("hypergeometric", 1));
    }
    let has_cut = last.is_none() && upper.len() > lower.len();
    let value = match (upper, lower) {
        _ if last.is_some() || z.is_zero() => series::convergent(upper, lower, z),
        ([], [b]) => asymptotic::limit_function(b, z),
        ([a], [b]) => asymptotic::kummer(a, b, z),
        _ if !has_cut => series::convergent(upper, lower, z),
        _ if upper.len() == lower.len() + 1 => with_cut(upper, lower, z, true),
        _ => Err(Error::invalid_argument(format!(
            "the hypergeometric series with {} upper and {} lower parameters diverges",
            upper.len(),
            lower.len()
        ))),
    }?;
    let is_on_cut = has_cut && (-z + 1).re.ends().0.is_negative();
    Ok(value.real_if(z.im.is_zero() && !is_on_cut && are_real(upper) && are_real(lower)))
}

pub(super) fn are_real(balls: &[Ball]) -> bool {
    balls.iter().all(Ball::is_real)
}

/// The case `p = q + 1`.
fn with_cut(upper: &[Ball], lower: &[Ball], z: &Ball, may_transform: bool) -> Result<Ball> {
    let gap = -z + 1;
    if gap.is_zero() {
        return at_one::sum(upper, lower, z);
    }
    if gap.contains_zero() || gap.meets_negative_axis() && !z.im.is_zero() {
        return Ok(Ball::unknown());
    }
    if let ([a, b], [c], true) = (upper, lower, may_transform) {
        let w = -(z / &gap);
        let is_inside = w.most() < z.most().min(SERIES_RADIUS.into());
        if is_inside || w.least() > z.most().max(inversion::LOGARITHMIC_RADIUS.into()) {
            // The map exchanges the sides of the cut, and so does conjugation.
            let upper = [a.conjugate(), (c - b).conjugate()];
            let value = with_cut(&upper, &[c.conjugate()], &w.conjugate(), false)?;
            return Ok(gap.pow(&-a) * value.conjugate());
        }
    }
    if z.most() < SERIES_RADIUS.into() || degree(upper).is_some() {
        return series::convergent(upper, lower, z);
    }
    if z.least() > INVERSION_RADIUS.into()
        && let Some(value) = inversion::value(upper, lower, z)?
    {
        return Ok(value);
    }
    equation::Equation::new(upper, lower).continue_to(z)
}

/// The coefficients of the product of all `x + shift` in Newton's basis, whose element `j` is the
/// product of the first `j` of the `x + node`.
fn in_newton_basis(shifts: &[Ball], nodes: &[Ball]) -> Vec<Ball> {
    let mut coefficients = vec![Ball::from(1)];
    for shift in shifts {
        coefficients.push(Ball::from(1));
        for j in (0..coefficients.len() - 1).rev() {
            let carried = if j == 0 { Ball::from(0) } else { coefficients[j - 1].clone() };
            coefficients[j] = &coefficients[j] * (shift - &nodes[j]) + carried;
        }
    }
    coefficients
}

/// An upper bound of the moduli.
fn largest(balls: &[Ball]) -> Bound {
    balls.iter().fold(Bound::ZERO, |most, ball| most.max(ball.most()))
}

/// Pieces of the formulas of this family.
impl Ball {
    /// The fraction `numer/denom`, at the precision of `self`.
    pub(super) fn fraction(&self, numer: i64, denom: i64) -> Self {
        self.constant(numer) / denom
    }

    /// Drops the imaginary part of a value that `is_real`.
    pub(super) fn real_if(self, is_real: bool) -> Self {
        if is_real && self.role() != Role::Unknown { self.only(0) } else { self }
    }

    /// The leading bits that all members share, as a vector: at most the precision.
    pub(super) fn shared_bits(&self) -> f64 {
        let bits = f64::from(self.bits());
        match self.radius() {
            radius if radius.is_zero() => bits,
            _ if self.contains_zero() || !self.is_finite() => 0.0,
            radius => (self.least().log2() - radius.log2()).clamp(0.0, bits),
        }
    }

    /// The cosine and the sine of `pi*self`, which are exact at the multiples of 1/2.
    pub(super) fn cos_sin_pi(&self) -> (Self, Self) {
        if self.im.is_zero() {
            let turn = self.constant(-1).pow(self);
            return (turn.real_part(), turn.imag_part());
        }
        let angle = self * self.pi();
        (angle.cos(), angle.sin())
    }

    /// The reciprocal of the gamma function, which is entire.
    pub(super) fn reciprocal_gamma(&self) -> Result<Self> {
        match self.to_i64() {
            Some(..=0) => Ok(self.constant(0)),
            Some(n @ ..=19) => Ok(self.fraction(1, (1..n).product())),
            _ if self.re.rough() > 0.25.into() => Ok(self.tgamma()?.recip()),
            _ => Ok(self.cos_sin_pi().1 * (-self + 1).tgamma()? / self.pi()),
        }
    }
}
