//! The product of dense polynomials over a prime field.
//!
//! Short operands take one lazily reduced dot product for each coefficient; long ones are halved
//! by Karatsuba's method, in `O(n^1.59)` operations.

use super::{Accumulator, PrimeField};

/// The length below which the additions that Karatsuba's method brings cost more than it saves.
const KARATSUBA_LENGTH: usize = 96;

/// Returns the coefficient of `x^k` in `a * b`.
#[inline]
pub(super) fn product_coefficient(a: &[u64], b: &[u64], k: usize, field: PrimeField) -> u64 {
    let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    if start >= end {
        return 0;
    }
    field.dot_reversed(&a[start..end], &b[k + 1 - end..=k - start])
}

/// Adds the coefficients of `a * b` to `sums`, as far as it reaches, without reducing them.
pub(crate) fn accumulate_product(sums: &mut [Accumulator], a: &[u64], b: &[u64]) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    for (k, slot) in sums.iter_mut().enumerate().take(a.len() + b.len() - 1) {
        let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        let mut sum = *slot;
        for (&x, &y) in a[start..end].iter().zip(b[k + 1 - end..=k - start].iter().rev()) {
            sum.add_mul(x, y);
        }
        *slot = sum;
    }
}

/// Returns the `a.len() + b.len() - 1` coefficients of `a * b`, or none if either has none.
pub(super) fn product(a: &[u64], b: &[u64], field: PrimeField) -> Vec<u64> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.is_empty() {
        return Vec::new();
    }
    let length = long.len() + short.len() - 1;
    if short.len() < KARATSUBA_LENGTH {
        return (0..length).map(|k| product_coefficient(a, b, k, field)).collect();
    }
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    let mut result;
    let middle;
    if short.len() <= half {
        result = product(long_low, short, field);
        result.resize(length, 0);
        middle = product(long_high, short, field);
    } else {
        let (short_low, short_high) = short.split_at(half);
        result = product(long_low, short_low, field);
        let high = product(long_high, short_high, field);
        let mut cross =
            product(&sum(long_low, long_high, field), &sum(short_low, short_high, field), field);
        combine(&mut cross, &result, |x, y| field.sub(x, y));
        combine(&mut cross, &high, |x, y| field.sub(x, y));
        result.push(0);
        result.extend(high);
        middle = cross;
    }
    combine(&mut result[half..], &middle, |x, y| field.add(x, y));
    result
}

fn sum(long: &[u64], short: &[u64], field: PrimeField) -> Vec<u64> {
    let mut sum = long.to_vec();
    combine(&mut sum, short, |x, y| field.add(x, y));
    sum
}

/// Replaces `target[i]` by `operation(target[i], source[i])`, as far as both reach.
#[inline]
pub(super) fn combine(target: &mut [u64], source: &[u64], operation: impl Fn(u64, u64) -> u64) {
    for (t, &s) in target.iter_mut().zip(source) {
        *t = operation(*t, s);
    }
}
