//! The sum of a series with `p = q + 1` at 1, whose terms fall only like a power.
//!
//! Let `t(k + 1)/t(k) = P(k)/Q(k)`, and `e_j(k) = 1/(k (k + 1)...(k + j - 1))`. The difference of
//! `t(k) Q(k - 1) e_j(k)` between `k` and `k + 1` is `t(k)` times a combination of `e_(j + 1 - p)` to
//! `e_(j + 1)`. So multiples of these telescope the tail, but for a *residue* of `e_m` and higher,
//! which falls like `k^-m` and is bounded.

use super::series::first_terms;
use super::{in_newton_basis, largest};
use crate::budget;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound};
use crate::kernel::special::accuracy::afford;

/// The ball is unbounded unless the series is sure to converge.
pub(super) fn sum(upper: &[Ball], lower: &[Ball], one: &Ball) -> Result<Ball> {
    let (p, bits) = (upper.len(), one.bits());
    // From `start` on, `|P(k)/Q(k)|` is at most `1 + growth/k`.
    let growth = 4.0 * p as f64 * largest(upper).max(largest(lower)).to_f64().max(1.0);
    let start = 4.0 * growth + p as f64 * f64::from(bits);
    afford(start * (p * p) as f64, bits)?;
    let start = start as i64;
    let (head, term) = first_terms(upper, lower, one, start as u64)?;

    let (mut factor, mut before, mut after) =
        (term.clone(), vec![one.constant(0)], vec![one.constant(0)]);
    before.extend(lower.iter().map(|b| b - 1));
    after.extend_from_slice(upper);
    for shift in &before {
        factor *= shift + start;
    }
    before.push(one.constant(0));
    let mut residue = vec![one.constant(0); p + 1];
    residue[0] = one.clone();
    // The values of `e_m` to `e_(m + p)` at the start.
    let mut basis = vec![one.clone()];
    for j in 0..p {
        basis.push(&basis[j] / (start + j as i64));
    }
    let mut tail = one.constant(0);
    for m in 0..start {
        budget::poll()?;
        let j = m + p as i64 - 1;
        before[p] = one * j;
        let nodes: Vec<_> = (0..=p as i64).map(|drop| one * (j - drop)).gather();
        let (gain, loss) = (in_newton_basis(&before, &nodes), in_newton_basis(&after, &nodes));
        let pivot = &gain[p] - &loss[p];
        if !pivot.re.is_positive() {
            break;
        }
        let multiple = residue.remove(0) / pivot;
        tail += &multiple * &basis[p - 1];
        basis.push(&basis[p] / (start + j + 1));
        basis.remove(0);
        let mut rest = Bound::ZERO;
        for (place, part) in residue.iter_mut().enumerate() {
            *part -= &multiple * (&gain[p - 1 - place] - &loss[p - 1 - place]);
            rest = (rest + part.most() * basis[place].most()).up();
        }
        residue.push(one.constant(0));
        // The sum of `|t(k)| e_i(k)` is at most its first term times `(start + i)/(i - growth - 1)`.
        let rest = rest * (start + m + 1) as f64;
        if m as f64 > growth + 1.0 && rest.scale(bits.into()) < Bound::ONE {
            return Ok((head + factor * tail).widened((term.most() * rest).up()));
        }
    }
    Ok(Ball::unknown())
}
