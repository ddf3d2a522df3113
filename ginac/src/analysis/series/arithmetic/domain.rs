//! The arithmetic of coefficients. A recurrence converts its `n` inputs, does its `n^2` products
//! in the cheapest domain that holds them, and converts back.

use super::coefficient::distribute;
use crate::Result;
use crate::algebra::ring::Ring;
use crate::compact::Gather;
use crate::expr::{Ex, Laurent, SumBuilder};
use crate::kernel::number::Number;

/// What a term of an expression takes beside its number.
const TERM_BITS: u64 = 1024;

/// Coefficients with their indices, which ascend.
pub(super) type Sparse<T> = Vec<(usize, T)>;

pub(super) trait Domain {
    type Value: Clone;
    /// A sequence that is known from the start.
    type Weights;
    /// A sequence that grows.
    type Row: Default;

    fn read(&self, ex: &Ex) -> Result<Self::Value>;
    fn write(&self, value: Self::Value) -> Result<Ex>;
    fn weights(&self, entries: Sparse<Self::Value>) -> Self::Weights;
    /// Roughly the memory that a value takes.
    fn bits(&self, value: &Self::Value) -> u64;
    fn push(&self, row: &mut Self::Row, value: &Self::Value);
    /// The sum of `weights[k] * row[n - k]`, over the entries that both have.
    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Self::Value>;
    fn scale(&self, value: Self::Value, factor: &Number) -> Result<Self::Value>;
    fn subtract(&self, left: Self::Value, right: Self::Value) -> Result<Self::Value>;

    /// Brings the result of some arithmetic to the form in which it is pushed and written.
    fn reduce(&self, value: Self::Value) -> Self::Value {
        value
    }
}

/// The pairs `weights[k]` and `row[n - k]`, by ascending index in the row.
pub(super) fn pairs<'a, A, B>(
    weights: &'a [(usize, A)],
    row: &'a [B],
    n: usize,
) -> impl Iterator<Item = (&'a A, &'a B)> {
    let reached = &weights[..weights.partition_point(|(k, _)| *k <= n)];
    reached.iter().rev().map_while(move |(k, weight)| Some((weight, row.get(n - k)?)))
}

/// Packed polynomials. A sum in a denominator or under an exponent is one of their variables, so
/// nothing is multiplied out that was not, and no gcd is taken.
impl Domain for Ring {
    type Value = Laurent;
    type Weights = Sparse<Laurent>;
    type Row = Vec<Laurent>;

    fn read(&self, ex: &Ex) -> Result<Laurent> {
        self.pack(ex)
    }

    fn write(&self, value: Laurent) -> Result<Ex> {
        self.unpack(value)
    }

    fn weights(&self, entries: Sparse<Laurent>) -> Self::Weights {
        entries
    }

    fn bits(&self, value: &Laurent) -> u64 {
        value.poly.len() as u64
            * (TERM_BITS + value.poly.coefficient_bits() + value.scale.exact_bits())
    }

    fn push(&self, row: &mut Self::Row, value: &Laurent) {
        row.push(value.clone());
    }

    fn convolve(&self, weights: &Self::Weights, row: &Self::Row, n: usize) -> Result<Laurent> {
        let present = pairs(weights, row, n).filter(|(_, entry)| !entry.poly.is_zero());
        self.sum(present.map(|(weight, entry)| self.mul(weight, entry)).gather::<Result<_>>()?)
    }

    fn scale(&self, value: Laurent, factor: &Number) -> Result<Laurent> {
        Ok(Laurent { scale: value.scale.try_mul(factor)?, ..value })
    }

    fn subtract(&self, left: Laurent, right: Laurent) -> Result<Laurent> {
        self.sum(vec![left, self.scale(right, &Number::MINUS_ONE)?])
    }
}

/// Expressions as they are: for complex numbers, factors that do not commute, and all else.
pub(super) struct Trees;

impl Domain for Trees {
    type Value = Ex;
    type Weights = Sparse<Ex>;
    type Row = Vec<Ex>;

    fn read(&self, ex: &Ex) -> Result<Ex> {
        Ok(ex.clone())
    }

    fn write(&self, value: Ex) -> Result<Ex> {
        Ok(value)
    }

    fn weights(&self, entries: Sparse<Ex>) -> Self::Weights {
        entries
    }

    fn bits(&self, value: &Ex) -> u64 {
        value.terms().map(|(_, number)| TERM_BITS + number.exact_bits()).sum()
    }

    fn push(&self, row: &mut Vec<Ex>, value: &Ex) {
        row.push(value.clone());
    }

    fn convolve(&self, weights: &Self::Weights, row: &Vec<Ex>, n: usize) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        pairs(weights, row, n).try_for_each(|(a, b)| distribute(a, b, &mut sum))?;
        Ok(sum.finish())
    }

    fn scale(&self, value: Ex, factor: &Number) -> Result<Ex> {
        value.scale(factor)
    }

    fn subtract(&self, left: Ex, right: Ex) -> Result<Ex> {
        left.minus(&right)
    }
}
