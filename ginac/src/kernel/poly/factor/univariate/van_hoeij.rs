//! Recombination of many p-adic factors by lattice reduction.
//!
//! A true factor is a vector of zeros and ones over the `r` p-adic factors. Each trace adds a
//! coordinate in which true factors are small and other vectors are not, so that reduction pushes
//! the others out of the lattice. That coordinate is magnified a few bits at a time, so all entries
//! fit a word.
//!
//! **Invariant.** The lattice holds every true factor. Two p-adic factors that all its vectors treat
//! alike therefore belong to the same one, and such a class is irreducible as soon as it is integral.
//!
//! **Reference.** M. van Hoeij, "Factoring polynomials and the knapsack problem", J. Number Theory
//! 95, 2002; the gradual feeding is from Hart, van Hoeij and Novocin, ISSAC 2011.

use super::padic::PadicFactors;
use super::traces::{Trace, Traces, trace_bits};
use super::{IntPoly, lattice};
use crate::compact::Gather;
use crate::sort::{sort_by, sort_by_key};

/// The bits of the entries before a reduction, which must leave it enough of a double's 53.
const ENTRY_BITS: u64 = 36;

/// The bits beyond the rounding errors that a trace must have to be worth a reduction.
const USEFUL_BITS: u64 = 10;

/// Returns the irreducible integer factors.
pub(super) fn recombine(mut padic: PadicFactors) -> Vec<IntPoly> {
    let count = padic.factors().len();
    padic.lift_to_bits(trace_bits(padic.polynomial(), 1) + ENTRY_BITS + count as u64);
    let mut knapsack = Knapsack::new(count);
    while !knapsack.remove_factors(&mut padic) {
        let mut traces = Traces::new(&padic);
        while let Some(trace) = traces.next(&padic, u64::from(count.ilog2()) + USEFUL_BITS) {
            if knapsack.impose(&trace) && knapsack.remove_factors(&mut padic) {
                return padic.finish();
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
    /// A weight that puts the multiplicities on a par with the rounding errors of the traces.
    scale: i64,
    /// A bound on the squared length of the vector of a true factor.
    bound: f64,
    /// The p-adic factors that no integer factor found accounts for.
    remaining: Vec<usize>,
}

impl Knapsack {
    fn new(count: usize) -> Self {
        let scale = count as i64 / 4 + 1;
        let unit = |i| (0..count).map(|j| if i == j { scale } else { 0 }).gather();
        let bound = count as f64 * (scale * scale) as f64;
        let basis = (0..count).map(unit).gather();
        Self { basis, count, scale, bound, remaining: (0..count).gather() }
    }

    /// Adds a coordinate for `trace`, unless it is small on the whole lattice; tells if it did.
    fn impose(&mut self, trace: &Trace) -> bool {
        let mut places = ENTRY_BITS.min(trace.bits);
        let mut values = trace.rounded(places);
        let entry = |vector: &Vec<i64>| signed(self.combine(vector, &values), places);
        let column: Vec<i64> = self.basis.iter().map(entry).gather();
        if self.basis.iter().zip(&column).all(|(vector, entry)| entry.abs() <= self.noise(vector)) {
            return false;
        }
        let last = self.basis[0].len();
        self.basis.iter_mut().zip(column).for_each(|(vector, entry)| vector.push(entry));
        self.basis.insert(0, [vec![0; last], vec![1 << places]].concat());
        let error = 1.0 + self.count as f64 / 2.0;
        self.bound += error * error;
        loop {
            lattice::reduce(&mut self.basis);
            lattice::drop_long_vectors(&mut self.basis, self.bound);
            let largest =
                self.basis.iter().map(|v| v[last].abs() + self.noise(v)).fold(1, i64::max);
            let room = ENTRY_BITS.saturating_sub(largest.ilog2().into()).max(1);
            let step = room.min(trace.bits - places);
            if step == 0 {
                return true;
            }
            places += step;
            let finer = trace.rounded(places);
            let detail = |(new, old): (&i64, &i64)| signed(new.wrapping_sub(old << step), 63);
            let details: Vec<i64> = finer.iter().zip(&values).map(detail).gather();
            for k in 0..self.basis.len() {
                let vector = &self.basis[k];
                self.basis[k][last] = (vector[last] << step) + self.combine(vector, &details);
            }
            if self.basis.iter().all(|vector| vector[last].abs() <= self.noise(vector)) {
                return true;
            }
            values = finer;
        }
    }

    /// Returns the sum of `values` with the multiplicities of `vector`, modulo 2^64.
    fn combine(&self, vector: &[i64], values: &[i64]) -> i64 {
        let terms = vector.iter().zip(values).map(|(m, &value)| value.wrapping_mul(m / self.scale));
        terms.fold(0, i64::wrapping_add)
    }

    /// Bounds the entry that a trace gives `vector` if that is a combination of true factors.
    fn noise(&self, vector: &[i64]) -> i64 {
        2 * vector[..self.count].iter().map(|m| m.abs()).sum::<i64>() / self.scale
    }

    /// Removes the classes that are integral, and tells whether what is left is irreducible.
    fn remove_factors(&mut self, padic: &mut PadicFactors) -> bool {
        let column = |i: usize| self.basis.iter().map(move |vector| vector[i]);
        let mut members = self.remaining.clone();
        sort_by(&mut members, |&i, &j| column(i).cmp(column(j)));
        let mut classes: Vec<_> = members.chunk_by(|&i, &j| column(i).eq(column(j))).gather();
        if classes.len() > self.basis.len() {
            return false;
        }
        sort_by_key(&mut classes, |class| padic.degree_of(class));
        let mut left = classes.len();
        for class in classes {
            if left > 1 && padic.try_remove(class) {
                self.remaining.retain(|i| !class.contains(i));
                left -= 1;
            }
        }
        left == 1
    }
}

/// Returns the residue of `n` modulo `2^bits` that is least in magnitude.
fn signed(n: i64, bits: u64) -> i64 {
    n << (64 - bits) >> (64 - bits)
}
