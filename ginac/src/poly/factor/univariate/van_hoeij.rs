//! Recombination of many p-adic factors by lattice reduction.
//!
//! A true factor is a vector of zeros and ones over the `r` p-adic factors. Each window of bits
//! from a trace adds a coordinate in which true factors are small and other vectors are not, so
//! that reduction pushes the others out of the lattice.
//!
//! **Invariant.** The lattice holds every true factor. Two p-adic factors that all its vectors treat
//! alike therefore belong to the same one, and such a class is irreducible as soon as it is integral.
//!
//! **Reference.** M. van Hoeij, "Factoring polynomials and the knapsack problem", J. Number Theory
//! 95, 2002; the gradual feeding is from Hart, van Hoeij and Novocin, ISSAC 2011.

use std::collections::BTreeMap;

use super::padic::PadicFactors;
use super::traces::{Traces, trace_bits};
use super::{IntPoly, lattice};

/// The bits fed at a time, which must leave enough of a double's 53 for the reduction.
const WINDOW_BITS: u64 = 32;

/// The bits beyond the rounding errors that a window must have to be worth a reduction.
const USEFUL_BITS: u64 = 10;

/// Returns the irreducible integer factors.
pub(super) fn recombine(mut padic: PadicFactors) -> Vec<IntPoly> {
    let count = padic.factors().len();
    padic.lift_to_bits(trace_bits(padic.polynomial(), 1) + WINDOW_BITS + count as u64);
    let noise_bits = u64::from(count.ilog2());
    let least_bits = noise_bits + USEFUL_BITS;
    let mut knapsack = Knapsack::new(count);
    while !knapsack.remove_factors(&mut padic) {
        let mut traces = Traces::new(&padic);
        while let Some(trace) = traces.next(&padic, least_bits) {
            // Windows overlap by the bits that rounding spoils.
            for start in (0..=trace.bits - least_bits).step_by((WINDOW_BITS - noise_bits) as usize)
            {
                let width = WINDOW_BITS.min(trace.bits - start);
                if knapsack.feed(&trace.window(start + width, width), width)
                    && knapsack.remove_factors(&mut padic)
                {
                    return padic.finish();
                }
            }
        }
        padic.double_precision();
    }
    padic.finish()
}

struct Knapsack {
    /// The first `count` entries are `scale` times the multiplicities of the p-adic factors.
    basis: Vec<Vec<i64>>,
    count: usize,
    /// A weight that puts the multiplicities on a par with the rounding errors of the windows.
    scale: i64,
    /// A bound on the squared length of the vector of a true factor.
    bound: f64,
    /// The p-adic factors that no integer factor found accounts for.
    remaining: Vec<usize>,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let scale = count as i64 / 4 + 1;
        let unit = |i| (0..count).map(|j| if i == j { scale } else { 0 }).collect();
        let bound = count as f64 * (scale * scale) as f64;
        let basis = (0..count).map(unit).collect();
        Self { basis, count, scale, bound, remaining: (0..count).collect() }
    }

    /// Imposes that a true factor's `values` sum to little modulo `2^width`; tells if that was news.
    fn feed(&mut self, values: &[u64], width: u64) -> bool {
        let mut news = false;
        let mut entry = |vector: &Vec<i64>| {
            let (mut sum, mut weight) = (0_i64, 0);
            for (&scaled, &value) in vector.iter().zip(values) {
                let multiplicity = scaled / self.scale;
                sum = sum.wrapping_add(multiplicity.wrapping_mul(value as i64));
                weight += multiplicity.abs();
            }
            let symmetric = sum << (64 - width) >> (64 - width);
            news |= symmetric.abs() > 2 * weight;
            symmetric
        };
        let column: Vec<i64> = self.basis.iter().map(&mut entry).collect();
        if !news {
            return false;
        }
        let mut modulus = vec![0; self.basis[0].len()];
        modulus.push(1 << width);
        for (vector, entry) in self.basis.iter_mut().zip(column) {
            vector.push(entry);
        }
        self.basis.insert(0, modulus);
        let error = 1.0 + self.count as f64 / 2.0;
        self.bound += error * error;
        lattice::reduce(&mut self.basis);
        lattice::drop_long_vectors(&mut self.basis, self.bound);
        true
    }

    /// Removes the classes that are integral, and tells whether what is left is irreducible.
    fn remove_factors(&mut self, padic: &mut PadicFactors) -> bool {
        let mut by_column: BTreeMap<Vec<i64>, Vec<usize>> = BTreeMap::new();
        for &i in &self.remaining {
            by_column.entry(self.basis.iter().map(|v| v[i]).collect()).or_default().push(i);
        }
        if by_column.len() > self.basis.len() {
            return false;
        }
        let mut classes: Vec<_> = by_column.into_values().collect();
        classes.sort_by_key(|class| padic.degree_of(class));
        let mut left = classes.len();
        for class in classes {
            if left > 1 && padic.try_remove(&class) {
                self.remaining.retain(|i| !class.contains(i));
                left -= 1;
            }
        }
        left == 1
    }
}
