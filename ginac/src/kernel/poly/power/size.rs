//! What can be told about the size of a power before computing it.

use crate::compact::Gather;
use crate::kernel::poly::modular::PrimeField;
use crate::kernel::poly::packed::Poly;
use crate::sort::sort_by;
use crate::{Limit, Result};

const FIELD: PrimeField = PrimeField::new((1 << 61) - 1);

/// Returns `binomial(n + k, k)`, the number of monomials of degree at most `n` in `k` variables.
pub(super) fn simplex_points(n: u64, k: u64) -> f64 {
    let (small, large) = (n.min(k), n.max(k) as f64);
    // With 1024 factors, none below 2, the product is infinite already.
    (1..=small.min(1024)).fold(1.0, |count, i| count * (large + i as f64) / i as f64).round()
}

/// Returns the dimension of the affine hull of the exponent vectors, by elimination modulo a
/// prime. That can only make it too small.
pub(super) fn affine_rank(poly: &Poly) -> u64 {
    let variables = poly.variables();
    let (mut origin, mut row) = (vec![0; variables], vec![0; variables]);
    poly.exponents(poly.len() - 1, &mut origin);
    let mut pivots: Vec<Option<Vec<u64>>> = vec![None; variables];
    let mut rank = 0;
    for term in 0..poly.len() - 1 {
        poly.exponents(term, &mut row);
        for (exponent, &start) in row.iter_mut().zip(&origin) {
            *exponent = FIELD.reduce_signed(*exponent as i64 - start as i64);
        }
        while let Some(column) = row.iter().position(|&entry| entry != 0) {
            let Some(pivot) = &pivots[column] else {
                pivots[column] = Some(row.clone());
                rank += 1;
                break;
            };
            let factor = FIELD.neg(row[column]);
            FIELD.scale(&mut row[column..], pivot[column]);
            FIELD.add_scaled(&mut row[column..], &pivot[column..], factor);
        }
        if rank == variables {
            break;
        }
    }
    rank as u64
}

/// Refuses a power that is too large even if its terms combine as much as their exponents allow.
pub(super) fn check_limits(base: &Poly, exponent: u64, rank: u64) -> Result<()> {
    let n = exponent as f64;
    let terms = simplex_points(exponent, rank).max(n * (base.len() - 1) as f64 + 1.0);
    Limit::Terms.check(terms as u64)?;

    // The 2-norm of a power is at least the power of the 2-norm, and the ends are plain powers.
    let logarithms = base.coefficients.iter().map(|c| c.log2());
    let (least, most) = logarithms.fold((f64::MAX, 0.0), |(l, m), x| (x.min(l), x.max(m)));
    Limit::NumberBits.check((n * most) as u64)?;

    // Binomial coefficients have n / (2 ln 2) bits on average, and multinomial ones have more.
    let ends = base.coefficients.get(0).log2() + base.coefficients.get(base.len() - 1).log2();
    let growth = if base.len() > 1 { 0.7 } else { 0.0 };
    let mean = n * (growth + least.max(ends.max(most) / (rank + 1).max(2) as f64));
    Limit::ExpansionBits.check((terms * mean) as u64)
}

/// Bounds the terms of a power by the monomials within its degrees and total degrees.
pub(super) fn max_terms(base: &Poly, exponent: u64, rank: u64) -> f64 {
    let (low, high) = (base.low_degrees(), base.degrees());
    let strides = base.strides();
    let span = |v: usize| (high[v] - low[v]) / strides[v].max(1);
    let mut sides: Vec<f64> = (0..low.len()).map(|v| (span(v) * exponent) as f64 + 1.0).gather();
    sort_by(&mut sides, |a, b| b.total_cmp(a));
    let mut exponents = vec![0; low.len()];
    let total_degree = |term| {
        base.exponents(term, &mut exponents);
        let steps = (0..low.len()).map(|v| (exponents[v] - low[v]) / strides[v].max(1));
        steps.fold(0, u64::saturating_add)
    };
    let total = (0..base.len()).map(total_degree).max().unwrap_or(0);
    let simplex = simplex_points(total.saturating_mul(exponent), rank);
    sides[..rank as usize].iter().product::<f64>().min(simplex)
}
