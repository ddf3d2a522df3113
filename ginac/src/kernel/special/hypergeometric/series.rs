//! Summing a hypergeometric series term by term.

use super::degree;
use crate::budget;
use crate::error::{Error, Limit, Result};
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::special::accuracy::afford;

/// The most terms of a series.
pub(super) const MOST_TERMS: u64 = 1 << 23;

/// Returns the sum of the terms before the one at `last`, and that term. It stops sooner where the
/// rest is negligible: `tail(k)` times term `k` must bound the sum from there on.
///
/// A term is kept as a midpoint and the radius of a disc. A rectangle would grow by half a bit with
/// each complex product.
pub(super) fn partial_sum(
    (upper, lower): (&[Ball], &[Ball]),
    z: &Ball,
    last: u64,
    tail: &dyn Fn(u64) -> Bound,
) -> Result<(Ball, Ball)> {
    let (mut term, mut sum, mut is_real) = (z.constant(1), z.constant(0), true);
    let (mut error, mut lost, mut peak) = (Bound::ZERO, Bound::ZERO, Bound::ONE);
    for k in 0..=last {
        budget::poll()?;
        let size = (term.most() + error).up();
        if !size.is_finite() {
            return Ok((Ball::unknown(), Ball::unknown()));
        }
        peak = peak.max(size);
        // The first terms count however small they are: they may make the whole imaginary part.
        let negligible = peak.scale(-i64::from(z.bits()));
        if k == last || k > 2 && size <= negligible && size * tail(k) <= negligible {
            lost = (lost + size * tail(k)).up();
            break;
        }
        sum += &term;
        lost = (lost + error).up();
        let (mut numer, mut denom) = (z.clone(), Ball::from(k as i64 + 1));
        for a in upper {
            numer *= a + k as i64;
        }
        if numer.is_zero() {
            (term, error) = (numer, Bound::ZERO);
            break;
        }
        for b in lower {
            denom *= b + k as i64;
        }
        let next = term * &numer / &denom;
        is_real &= next.im.is_zero() && numer.im.is_zero() && denom.im.is_zero();
        error = (error * numer.most() / denom.least() + next.radius()).up();
        if !next.is_finite() {
            error = Bound::INFINITY;
        }
        term = next.centre();
    }
    let widened = |x: Ball, error: Bound| match is_real {
        true => Ball::new(x.re.widened(error), Real::ZERO),
        false => x.widened(error),
    };
    Ok((widened(sum, lost), widened(term, error)))
}

/// Returns the sum of the first `count` terms, and the next term.
pub(super) fn first_terms(
    upper: &[Ball],
    lower: &[Ball],
    z: &Ball,
    count: u64,
) -> Result<(Ball, Ball)> {
    partial_sum((upper, lower), z, count, &|k| {
        if k == count { Bound::ZERO } else { Bound::INFINITY }
    })
}

/// Encloses the sum of a series that ends or converges.
pub(super) fn convergent(upper: &[Ball], lower: &[Ball], z: &Ball) -> Result<Ball> {
    let (mut above, mut below) = (Vec::new(), vec![1.0]);
    above.extend(upper.iter().map(|a| a.most().to_f64()));
    below.extend(lower.iter().map(|b| b.re.ends().0.to_f64()));
    for sizes in [&mut above, &mut below] {
        sizes.sort_unstable_by(f64::total_cmp);
    }
    // From `k` on, the ratio of two terms is below a constant, since each `(j + |a|)/(j + Re b)` is
    // monotonic in `j` and tends to 1. So a geometric series bounds the tail.
    let tail = |k: u64| {
        let (k, mut ratio) = (k as f64, z.most());
        if above.len() > below.len() || k + below[0] < 1.0 {
            return Bound::INFINITY;
        }
        for (place, b) in below.iter().enumerate() {
            let factor = above.get(place).map_or(1.0 / (k + b), |a| ((k + a) / (k + b)).max(1.0));
            ratio = (ratio * factor.max(f64::MIN_POSITIVE)).up();
        }
        if ratio < Bound::from(0.9999) {
            Bound::from(1.001) / (Bound::ONE - ratio)
        } else {
            Bound::INFINITY
        }
    };
    let mut count = 1;
    let last = if z.is_zero() { 0 } else { degree(upper).unwrap_or(u64::MAX) };
    while count < last && !tail(count).is_finite() {
        count *= 2;
        if count > MOST_TERMS {
            return Err(Error::Limit(Limit::Effort));
        }
    }
    afford((count + u64::from(z.bits() / 8)).min(last) as f64, z.bits())?;
    Ok(partial_sum((upper, lower), z, u64::MAX, &tail)?.0)
}
