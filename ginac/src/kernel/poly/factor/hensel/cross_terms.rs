//! The cross terms `g[1] h[k - 1] + ... + g[k - 1] h[1]` of a product of growing series, by
//! evaluation and interpolation.
//!
//! **Cost.** `O(n^2 + nk)` operations for digit `k` of a product of degree `n`, against `O(n^2 k)`
//! for multiplying the digits out.

use crate::compact::Gather;
use crate::kernel::poly::modular::{ModPoly, PrimeField};

/// The digits so far of two series, by their values at `x = 0, ..., n - 1`.
pub(super) struct CrossTerms {
    field: PrimeField,
    /// For each point, the values of digits 1, 2, ... of both series.
    values: Vec<[Vec<u64>; 2]>,
    /// For each point, its powers.
    powers: Vec<Vec<u64>>,
    /// Row `k` holds the coefficients of `x^k` in Lagrange's basis.
    basis: Vec<Vec<u64>>,
}

impl CrossTerms {
    /// Prepares for series of these degrees, whose sum is below the characteristic.
    pub(super) fn new(degrees: [usize; 2], field: PrimeField) -> Self {
        let points: Vec<u64> = (0..(degrees[0] + degrees[1]) as u64).gather();
        let master = ModPoly::from_roots(&points, field);
        let mut basis = vec![Vec::new(); points.len()];
        for &point in &points {
            let others = master.quotient(&ModPoly::from_roots(&[point], field), field);
            let weight = field.inv(others.evaluate(point, field));
            for (row, c) in basis.iter_mut().zip(others.scale(weight, field).into_coefficients()) {
                row.push(c);
            }
        }
        let powers = points.iter().map(|&x| field.powers(x, degrees[0].max(degrees[1]))).gather();
        Self { field, values: vec![Default::default(); points.len()], powers, basis }
    }

    /// Appends a digit to both series.
    pub(super) fn push(&mut self, digits: [&ModPoly; 2]) {
        for (values, powers) in self.values.iter_mut().zip(&self.powers) {
            for (values, digit) in values.iter_mut().zip(digits) {
                values.push(self.field.dot(digit.coefficients(), powers));
            }
        }
    }

    /// Returns the cross terms of the next digit of the product.
    pub(super) fn sum(&self) -> ModPoly {
        let sums: Vec<_> = self.values.iter().map(|[g, h]| self.field.dot_reversed(g, h)).gather();
        ModPoly::new(self.basis.iter().map(|row| self.field.dot(row, &sums)).gather())
    }
}
