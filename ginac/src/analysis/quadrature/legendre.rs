//! The nodes and weights of Gauss-Legendre rules, by Newton's method on Legendre's polynomial.
//!
//! **Cost.** For `n` nodes, about `n^2` products at the full precision, once for each process.

use std::f64::consts::PI;
use std::sync::{Arc, Mutex, PoisonError};

use crate::compact::Gather;
use crate::kernel::ball::Real;
use crate::kernel::number::Float;
use crate::{Result, budget};

/// The most bits of nodes that are kept for later integrals: 16 MB.
const MOST_KEPT_BITS: u64 = 1 << 27;

/// The positive nodes on `[-1, 1]` and their weights. The others are their mirror images.
pub(super) type Rule = Arc<[(Real, Real)]>;

/// The least degree from `wanted` on that is used. Degrees are even, and four to an octave.
pub(super) fn degree_for(wanted: u32) -> u32 {
    wanted.max(2).next_multiple_of(1 << (wanted.max(8).ilog2() - 2))
}

/// The rule with an even number `degree` of nodes.
pub(super) fn rule(degree: u32, bits: u32) -> Result<Rule> {
    static KEPT: Mutex<Vec<(u32, u32, Rule)>> = Mutex::new(Vec::new());
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((.., rule)) = kept().iter().find(|entry| (entry.0, entry.1) == (degree, bits)) {
        return Ok(rule.clone());
    }
    let rule: Rule = (0..degree / 2).map(|k| node(degree, k, bits)).gather::<Result<_>>()?;
    let mut kept = kept();
    if kept.iter().map(|entry| u64::from(entry.0) * u64::from(entry.1)).sum::<u64>()
        > MOST_KEPT_BITS
    {
        kept.clear();
    }
    kept.push((degree, bits, rule.clone()));
    Ok(rule)
}

/// The root number `k` from above, to the precision of a double.
fn rough_root(n: u32, k: u32) -> f64 {
    let n = f64::from(n);
    let start = (PI * (f64::from(k) + 0.75) / (n + 0.5)).cos() * (1.0 - 0.125 / (n * n));
    (0..4).fold(start, |x, _| {
        let (before, value) = (1..n as u32).map(f64::from).fold((1.0, x), |(before, value), j| {
            (value, ((2.0 * j + 1.0) * x * value - j * before) / (j + 1.0))
        });
        x - value * (1.0 - x * x) / (n * (before - x * value))
    })
}

fn node(degree: u32, k: u32, bits: u32) -> Result<(Real, Real)> {
    /// The bits of the rough root that every platform gets alike.
    const ROUGH_BITS: u32 = 44;
    // Near 1, a step of Newton's method and the weight each lose twice the bits of the degree.
    let lost = 2 * degree.ilog2() + 4;
    let mut precisions = vec![bits + 2 * lost];
    while let Some(&last) = precisions.last().filter(|&&last| last + lost > 2 * ROUGH_BITS) {
        let lower = (last + lost) / 2 + 1;
        if lower <= ROUGH_BITS || lower + 2 >= last {
            break;
        }
        precisions.push(lower);
    }
    let (n, mut weight) = (i64::from(degree), Float::ZERO);
    let mut x = Float::from_f64(rough_root(degree, k)).round(ROUGH_BITS);
    for work in precisions.into_iter().rev() {
        x = x.round(work + lost);
        // With q(j) = j! P(j), the recurrence needs no division.
        let (mut before, mut value) = (Float::from(1), x.clone());
        let mut factorial = Float::from(1).round(work + lost);
        for j in 1..n {
            budget::tick()?;
            (before, value) = (value.clone(), &x * value * (2 * j + 1) - before * (j * j));
            factorial *= j + 1;
        }
        let (before, value) = (before * n / &factorial, value / factorial);
        let gap = -x.square() + 1;
        let slope = (before - &x * &value) * n / &gap;
        let step = &value / &slope;
        let bend = (&x * &slope * 2 - value * (n * (n + 1))) / gap;
        x -= &step;
        weight = Float::from(2) / ((-x.square() + 1) * (slope - bend * step).square());
    }
    Ok((Real::approximate(&x, bits), Real::approximate(&weight, bits)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_holds_the_integrals_of_the_powers_up_to_twice_its_degree() {
        for (degree, bits) in [(2, 100), (6, 100), (40, 100), (14, 700), (160, 180)] {
            let rule = rule(degree, bits).unwrap();
            for power in [0, degree.into(), 2 * u64::from(degree) - 2] {
                let terms = rule.iter().map(|(x, weight)| x.powi(power) * weight);
                let sum = terms.fold(Real::ZERO, |sum, term| sum + term) * (power as i64 + 1);
                assert!(sum.accuracy() > f64::from(bits - 16));
                assert!((sum - 1).contains_zero(), "degree {degree}, power {power}");
            }
        }
    }
}
