//! The fields of numbers that elimination works in: residues, exact numbers and `f64`.

use std::cell::Cell;

use super::elimination::{Arithmetic, Factors};
use crate::Result;
use crate::kernel::number::{Accumulator, Number, PrimeField};

impl Arithmetic for PrimeField {
    type Value = u64;

    const KEEPS_LOWER: bool = true;

    fn inverse(&self, value: &u64) -> Result<u64> {
        Ok(self.inv(*value))
    }

    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(Self::mul(*self, *a, *b))
    }

    #[inline]
    fn sub_mul(&self, minuend: Option<&u64>, a: &u64, b: &u64) -> Result<Option<u64>> {
        let difference = self.sub(minuend.copied().unwrap_or(0), Self::mul(*self, *a, *b));
        Ok((difference != 0).then_some(difference))
    }
}

impl Factors<u64> {
    /// Solves a regular system in place. The right side of each row is in the column of its pivot.
    pub(super) fn solve(&self, x: &mut [u64], field: PrimeField) {
        let rest = |x: &[u64], column: usize, row: &[(usize, u64)]| {
            let mut sum = Accumulator::default();
            row.iter().for_each(|&(j, value)| sum.add_mul(value, x[j]));
            if row.is_empty() { x[column] } else { field.sub(x[column], sum.reduce(field)) }
        };
        for step in &self.steps {
            x[step.column] = field.mul(rest(x, step.column, &step.lower), step.inverse);
        }
        for step in self.steps.iter().rev() {
            x[step.column] = rest(x, step.column, &step.upper);
        }
    }
}

/// Exact numbers, with an allowance of work in units of one operation on words.
pub(super) struct Exact {
    allowance: Cell<u64>,
}

impl Exact {
    pub fn with_allowance(allowance: u64) -> Self {
        Self { allowance: allowance.into() }
    }
}

impl Arithmetic for Exact {
    type Value = Number;

    fn inverse(&self, value: &Number) -> Result<Number> {
        value.inverse()
    }

    fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        a.try_mul(b)
    }

    fn sub_mul(&self, minuend: Option<&Number>, a: &Number, b: &Number) -> Result<Option<Number>> {
        let difference = minuend.unwrap_or(&Number::ZERO).try_sub(&a.try_mul(b)?)?;
        // Euclid's algorithm, which dominates, takes steps in proportion to the length.
        self.allowance.set(self.allowance.get().saturating_sub(1 + difference.exact_bits() / 8));
        Ok((!difference.is_zero()).then_some(difference))
    }

    fn penalty(&self, value: &Number, _: f64) -> f64 {
        1.0 + value.exact_bits() as f64 / 32.0
    }

    fn gives_up(&self) -> bool {
        self.allowance.get() == 0
    }
}

/// Machine floats. An entry that cancels stays, and is never a pivot.
pub(super) struct Machine;

impl Arithmetic for Machine {
    type Value = f64;

    const KEEPS_LOWER: bool = true;

    fn inverse(&self, value: &f64) -> Result<f64> {
        Ok(value.recip())
    }

    fn mul(&self, a: &f64, b: &f64) -> Result<f64> {
        Ok(a * b)
    }

    #[inline]
    fn sub_mul(&self, minuend: Option<&f64>, a: &f64, b: &f64) -> Result<Option<f64>> {
        Ok(Some(minuend.unwrap_or(&0.0) - a * b))
    }

    fn row_scale(&self, row: &[(usize, f64)]) -> f64 {
        row.iter().fold(0.0, |most, entry| if entry.1.abs() > most { entry.1.abs() } else { most })
    }

    /// A pivot much smaller than the others in its row would make the entries, and their errors, grow.
    fn penalty(&self, value: &f64, row_scale: f64) -> f64 {
        const MOST_GROWTH: f64 = 10.0;
        let growth = row_scale / value.abs();
        if growth <= MOST_GROWTH { growth.sqrt() } else { f64::INFINITY }
    }
}

impl Factors<f64> {
    /// Solves a regular system in place. The right side of each row is in the column of its pivot.
    pub(super) fn solve(&self, x: &mut [f64]) {
        // Four sums side by side do not wait for one another.
        let rest = |x: &[f64], column: usize, row: &[(usize, f64)]| {
            let ((quads, last), mut sums) = (row.as_chunks::<4>(), [0.0; 4]);
            for quad in quads {
                sums.iter_mut().zip(quad).for_each(|(sum, &(j, value))| *sum += value * x[j]);
            }
            let first = x[column] - ((sums[0] + sums[1]) + (sums[2] + sums[3]));
            last.iter().fold(first, |rest, &(j, value)| rest - value * x[j])
        };
        for step in &self.steps {
            x[step.column] = rest(x, step.column, &step.lower) * step.inverse;
        }
        for step in self.steps.iter().rev() {
            x[step.column] = rest(x, step.column, &step.upper);
        }
    }
}
