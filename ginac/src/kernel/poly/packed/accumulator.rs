//! A sum of integers and of their products that allocates only while it grows.
//!
//! Positive and negative summands are added up apart, so a carry never runs far, and meet in one
//! subtraction at the end.

use super::coefficients::{Coefficient, Coefficients};
use crate::kernel::number::{Integer, limbs, long_product, to_biguint};

/// From this many limbs in both factors, Karatsuba's product repays converting them.
const KARATSUBA_LIMBS: usize = 32;

/// A running sum, zero at first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Accumulator {
    /// The positive summands, then the magnitudes of the negative ones.
    parts: [Vec<u64>; 2],
}

impl Accumulator {
    pub(crate) fn add(&mut self, value: Coefficient<'_>) {
        add_product(&mut self.parts[usize::from(value.negative)], &[1], value.magnitude());
    }

    pub(crate) fn add_product(&mut self, a: Coefficient<'_>, b: Coefficient<'_>) {
        let part = &mut self.parts[usize::from(a.negative != b.negative)];
        let (mut short, mut long) = (a.magnitude(), b.magnitude());
        if short.len() > long.len() {
            (short, long) = (long, short);
        }
        if short.len() >= KARATSUBA_LIMBS {
            let product = long_product(&to_biguint(short), &to_biguint(long));
            return add_product(part, &[1], &product.to_u64_digits());
        }
        add_product(part, short, long);
    }

    /// Multiplies the sum so far by a positive integer.
    pub(crate) fn scale(&mut self, factor: &Integer) {
        let Some(word) = factor.as_i64() else {
            let mut old = std::mem::take(self);
            return Coefficient::with(factor, |factor| self.add_product(old.value(), factor));
        };
        for part in &mut self.parts {
            let Some(&top) = part.last() else { continue };
            if top != 0 {
                part.push(0);
            }
            limbs::multiply_by_word(part, word as u64);
        }
    }

    /// Returns the sum so far.
    pub(crate) fn value(&mut self) -> Coefficient<'_> {
        let [positive, negative] = &mut self.parts;
        if negative.is_empty() {
            return Coefficient::new(false, positive);
        }
        let length = positive.len().max(negative.len());
        positive.resize(length, 0);
        negative.resize(length, 0);
        let is_negative = positive.iter().rev().lt(negative.iter().rev());
        let (large, small) = if is_negative { (negative, positive) } else { (positive, negative) };
        limbs::subtract_from(small, large, false);
        std::mem::swap(small, large);
        small.clear();
        Coefficient::new(is_negative, large)
    }

    pub(crate) fn clear(&mut self) {
        self.parts.iter_mut().for_each(Vec::clear);
    }

    /// Resets the sum, after appending it to `out` unless it is zero. Tells whether it did.
    pub(crate) fn take(&mut self, out: &mut Coefficients) -> bool {
        let value = self.value();
        let nonzero = !value.is_zero();
        if nonzero {
            out.push(value);
        }
        self.clear();
        nonzero
    }
}

/// Adds `short * long` to `sum`.
fn add_product(sum: &mut Vec<u64>, short: &[u64], long: &[u64]) {
    if sum.len() < short.len() + long.len() {
        sum.resize(short.len() + long.len(), 0);
    }
    // Both the sum and the product fit the limbs now, so at most one carry leaves the top.
    let mut overflows = false;
    for (offset, &limb) in short.iter().enumerate() {
        let (low, high) = sum[offset..].split_at_mut(long.len());
        overflows |= limbs::add_word(high, limbs::add_multiple(low, long, limb));
    }
    if overflows {
        sum.push(1);
    }
}
