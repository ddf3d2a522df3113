//! Linear conditions that the p-adic factors of a true factor satisfy.
//!
//! The map `g -> f g' / g` turns products into sums. For a true factor `g` of `f` its value is an
//! integer polynomial with small coefficients; for other p-adic factors they look random. Divided
//! by the modulus, the coefficients that belong to a true factor thus sum to nearly an integer.
//!
//! **Reference.** W. Hart, M. van Hoeij and A. Novocin, "Practical polynomial factoring in
//! polynomial time", ISSAC 2011.

use super::IntPoly;
use super::padic::PadicFactors;
use crate::compact::Gather;
use crate::kernel::number::Integer;

/// One coefficient of `f g' / g` for every p-adic factor `g`, as a fraction of the modulus.
pub(super) struct Trace {
    /// The fractions of a true factor sum to within `2^-bits` of an integer.
    pub bits: u64,
    /// The fractions times `2^(bits + 1)`, rounded down.
    scaled: Vec<Integer>,
}

impl Trace {
    /// Returns the fractions times `2^places`, rounded, modulo 2^63, for `places <= bits`.
    ///
    /// Those of a true factor with `w` members sum to within `1 + w / 2` of a multiple of
    /// `2^places`, the same for all `places`.
    pub(super) fn rounded(&self, places: u64) -> Vec<i64> {
        let round = |n: &Integer| ((n >> (self.bits - places)) + Integer::ONE) >> 1;
        self.scaled.iter().map(|n| round(n).rem_u64(1 << 63) as i64).gather()
    }
}

/// The coefficients of `f g' / g` from the top down, at one precision.
pub(super) struct Traces {
    /// For each factor, its coefficients so far.
    quotients: Vec<Vec<Integer>>,
}

impl Traces {
    pub(super) fn new(padic: &PadicFactors) -> Self {
        let top = |g: &IntPoly| vec![padic.polynomial().leading() * Integer::from(g.degree())];
        Self { quotients: padic.factors().iter().map(top).gather() }
    }

    /// Returns the next trace, unless there is none or it has fewer than `least_bits`.
    pub(super) fn next(&mut self, padic: &PadicFactors, least_bits: u64) -> Option<Trace> {
        let (f, k) = (padic.polynomial(), self.quotients[0].len());
        if k >= f.degree() {
            return None;
        }
        let bits = padic.precision().checked_sub(trace_bits(f, k)).filter(|&b| b >= least_bits)?;
        let mut scaled = Vec::new();
        for (g, quotient) in padic.factors().iter().zip(&mut self.quotients) {
            // One step of the long division of `f g'` by the monic `g`.
            let mut sum = Integer::ZERO;
            for (i, c) in g.0.iter().rev().enumerate().take(k + 1) {
                let mut weight = &f.0[f.degree() - k + i] * Integer::from(g.degree() - i);
                if i > 0 {
                    weight -= &quotient[k - i];
                }
                sum.add_mul(c, &weight);
            }
            let residue = sum.mod_floor(padic.modulus());
            scaled.push((&residue << (bits + 1)).div_rem(padic.modulus()).0);
            quotient.push(residue);
        }
        Some(Trace { bits, scaled })
    }
}

/// Bounds the bits of the coefficient of `x^(n - 1 - k)` in `f g' / g`, for any factor `g` of `f`.
///
/// That is a sum over roots `z` of coefficients of `f / (x - z)`, each of which equals both
/// `sum_{i >= n - k} f[i] z^(i - n + k)` and minus the same sum over the other `i`. For any
/// radius, the first form bounds it for the roots inside, the second for those outside.
pub(super) fn trace_bits(f: &IntPoly, k: usize) -> u64 {
    let pivot = f.degree() - k;
    let term = |(i, c): (usize, &Integer)| (i as f64 - pivot as f64, c.bits() as f64);
    let terms: Vec<_> = f.0.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(term).gather();
    let (outside, inside) = terms.split_at(terms.partition_point(|&(power, _)| power < 0.0));
    let largest = |terms: &[(f64, f64)], log_radius: f64| {
        terms.iter().map(|(power, bits)| bits + power * log_radius).fold(0.0, f64::max)
    };
    // Bisect for the radius at which both forms agree.
    let (mut log_radius, mut step) = (0.0, largest(&terms, 0.0));
    while step * f.degree() as f64 > 1.0 {
        step /= 2.0;
        let too_far = largest(inside, log_radius) > largest(outside, log_radius);
        log_radius += if too_far { -step } else { step };
    }
    let summands = f.degree() * terms.len();
    largest(&terms, log_radius).ceil() as u64 + u64::from(summands.ilog2() + 1)
}
