//! The confluent functions of a large argument, from the asymptotic series of Tricomi's `U`.
//!
//! **Reference.** The remainder is bounded as by F. W. J. Olver: DLMF 13.7(ii).

use std::f64::consts::{FRAC_PI_2, LOG2_E};

use super::series::{MOST_TERMS, convergent, first_terms, partial_sum};
use crate::budget;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound};
use crate::kernel::special::accuracy::afford;

/// Encloses `z^a*U(a, b, z)`, on both sides of its cut. `None` means that the series does not reach
/// the precision of `z`.
pub(in crate::kernel::special) fn scaled_u(a: &Ball, b: &Ball, z: &Ball) -> Result<Option<Ball>> {
    let (size, wanted) = (z.least(), f64::from(z.bits()).min(z.shared_bits() + 16.0));
    let sigma = ((b - a * 2).most() / size).to_f64();
    if size < Bound::from(4.0) || sigma > 0.49 {
        return Ok(None);
    }
    // The constants of Olver's third region, which are the largest, with `chi(n) <= n + 1`.
    let nu = (0.5 + 0.5 * (1.0 - 4.0 * sigma * sigma).sqrt()).powf(-0.5);
    let (tilt, alpha) = (sigma * nu * nu, 1.0 / (1.0 - nu * sigma));
    let rho = (a * (a - b) * 2 + b).most().scale(-1)
        + Bound::from(nu * sigma * (1.0 + nu * sigma / 4.0) * alpha * alpha);
    let growth = (rho / size).to_f64() * 2.0 * alpha * (FRAC_PI_2 + tilt) * nu * nu * LOG2_E;
    let log_factor =
        |n: f64| (2.0 * alpha * (n + 1.0 + tilt * n)).log2() + n * nu.log2() + growth * 1.001;

    // The terms are followed in doubles, to see whether they get small enough before they diverge.
    let upper = [a.clone(), a - b + 1];
    let rough = upper.each_ref().map(|a| (a.re.rough().to_f64(), a.im.rough().to_f64()));
    let last_dip = -rough[0].0.min(rough[1].0).min(0.0) + rough[0].1.abs().max(rough[1].1.abs());
    let highest = (0.75 * size.to_f64()).min(1e6);
    let (mut count, mut log_term) = (0, 0.0);
    while count < 3 || log_term + log_factor(count as f64) > -wanted {
        budget::tick()?;
        let k = count as f64;
        // The addend keeps a factor that only rounds to zero from ending the series.
        let [p, q] = rough.map(|(re, im)| (re + k).hypot(im) + 1e-9 * (k + 1.0));
        let log_ratio = (p * q / (k + 1.0)).log2() - size.log2();
        (count, log_term) = (count + 1, log_term + log_ratio);
        let diverges = log_ratio > 0.0 && k > last_dip && k * k > p * q / 4.0;
        if diverges || log_term > highest || growth > 1e7 || count > MOST_TERMS {
            return Ok(None);
        }
    }
    afford(count as f64, z.bits())?;
    let (sum, term) = first_terms(&upper, &[], &-z.recip(), count)?;
    Ok(Some(sum.widened(term.most().scale(log_factor(count as f64) as i64 + 2))))
}

/// As [`scaled_u`] for `b = a`, which is the incomplete gamma function. For `Re z >= 0` its integral
/// bounds the rest of the series by `1/(1 - |a + k|/|z|)` times term `k`, which serves up to `|a| = |z|`.
pub(in crate::kernel::special) fn scaled_gamma(a: &Ball, z: &Ball) -> Result<Option<Ball>> {
    let series = scaled_u(a, a, z)?;
    let wanted = z.shared_bits();
    let room = (z.least() - a.im.most() - a.re.ends().1).to_f64();
    if series.is_some()
        || z.re.ends().0.is_negative()
        || a.most() >= z.least()
        || room < 2.0 * wanted + 4.0
    {
        return Ok(series);
    }
    let tail = |k: u64| {
        let rest = (Bound::ONE - ((a + k as i64).most() / z.least()).up()).down();
        (Bound::ONE / rest.max(Bound::ZERO)).up()
    };
    let last = (room as u64 - 2).min(MOST_TERMS);
    let sum = partial_sum((&[a.clone(), z.constant(1)], &[]), &-z.recip(), last, &tail)?.0;
    Ok((sum.shared_bits() > (wanted - 64.0).max(wanted / 2.0)).then_some(sum))
}

/// Encloses `1F1(a; b; z)`.
pub(super) fn kummer(a: &Ball, b: &Ball, z: &Ball) -> Result<Ball> {
    let rest = b - a;
    if let Some(first) = scaled_u(a, b, z)?
        && let Some(second) = scaled_u(&rest, b, &-z)?
    {
        let algebraic = first * (-z).pow(&-a) * rest.reciprocal_gamma()?;
        let exponential = second * z.pow(&-rest) * z.checked_exp()? * a.reciprocal_gamma()?;
        return Ok((algebraic + exponential) / b.reciprocal_gamma()?);
    }
    // Kummer's transformation spares the cancellation of terms that alternate.
    let lower = std::slice::from_ref(b);
    if z.re.ends().1 < Bound::from(-1.0) {
        return Ok(z.exp() * convergent(&[rest], lower, &-z)?);
    }
    convergent(std::slice::from_ref(a), lower, z)
}

/// Encloses `0F1(; b; z)`, which is `exp(-x)*1F1(b - 1/2; 2*b - 1; 2*x)` for `x^2 = 4*z`.
pub(super) fn limit_function(b: &Ball, z: &Ball) -> Result<Ball> {
    if z.least() > Bound::from(4.0) {
        let root = if z.re.rough().is_negative() { (-z).sqrt().rotate(1) } else { z.sqrt() };
        let (a, x) = (b - b.fraction(1, 2), root.scale(1));
        let mut waves = Vec::new();
        for x in [-&x, x] {
            let Some(series) = scaled_u(&a, &(&a * 2), &(&x * -2))? else { break };
            waves.push(series * x.checked_exp()? * x.scale(-1).pow(&-&a));
        }
        if let [first, second] = &waves[..] {
            return Ok((first + second) / (z.pi().sqrt() * b.reciprocal_gamma()?).scale(1));
        }
    }
    convergent(&[], std::slice::from_ref(b), z)
}
