//! A polynomial seen as one in a single variable, over the ring of the others.
//!
//! Results keep the number of variables: a coefficient has degree 0 in the chosen one.

use super::accumulator::Accumulator;
use super::coefficients::Coefficient;
use super::exponents::checked_layout;
use super::polynomial::Poly;
use crate::Result;
use crate::budget::quick_checkpoint;
use crate::compact::Map;
use crate::sort::sorted_entries;

impl Poly {
    /// Returns each exponent of `variable` that occurs, descending, with its coefficient.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<(u64, Self)> {
        let field = self.layout.field(variable);
        let mut parts = Map::new();
        for (term, monomial) in self.packed_monomials().enumerate() {
            let part = parts.entry(field.get(monomial));
            let part = part.or_insert_with(|| Self::with_capacity(self.layout, 1));
            part.push_with_exponent(monomial, variable, 0, self.coefficients.get(term));
        }
        let mut parts = sorted_entries(parts);
        parts.reverse();
        parts
    }

    /// Returns the coefficients of the monomials in the `chosen` variables, as they first occur.
    pub(in crate::kernel::poly) fn coefficients_in_all(
        &self,
        chosen: &dyn Fn(usize) -> bool,
    ) -> Vec<Self> {
        let mask = self.layout.mask(chosen);
        let (mut outer, mut inner) = (self.clone(), self.clone());
        outer.shift(&mask, |word, mask| word & mask);
        inner.shift(&mask, |word, mask| word & !mask);
        let (mut places, mut parts) = (Map::default(), Vec::new());
        for (term, monomial) in outer.packed_monomials().enumerate() {
            let place = *places.entry(monomial).or_insert(parts.len());
            if place == parts.len() {
                parts.push(Self::with_capacity(self.layout, 1));
            }
            parts[place].push(inner.monomial(term), self.coefficients.get(term));
        }
        parts
    }

    /// Undoes [`Self::coefficients_in`]. The parts are free of `variable`, and come in any order.
    pub(crate) fn from_coefficients_in(
        variables: usize,
        variable: usize,
        parts: &[(u64, Self)],
    ) -> Result<Self> {
        let mut degrees = vec![0; variables];
        degrees[variable] = parts.iter().map(|part| part.0).max().unwrap_or(0);
        let layout = parts.iter().fold(checked_layout(&degrees)?, |l, part| l.wider(part.1.layout));
        let mut result = Self::with_capacity(layout, parts.iter().map(|part| part.1.len()).sum());
        for (exponent, part) in parts {
            quick_checkpoint();
            let part = part.in_layout(layout);
            for (monomial, coefficient) in part.packed_monomials().zip(part.coefficients.iter()) {
                result.push_with_exponent(monomial, variable, *exponent, coefficient);
            }
        }
        Ok(result.into_canonical())
    }

    /// Returns the coefficient of `variable^exponent`.
    pub(crate) fn coefficient_in(&self, variable: usize, exponent: u64) -> Self {
        let field = self.layout.field(variable);
        let mut result = Self::with_capacity(self.layout, 0);
        for (term, monomial) in self.packed_monomials().enumerate() {
            if field.get(monomial) == exponent {
                result.push_with_exponent(monomial, variable, 0, self.coefficients.get(term));
            }
        }
        result
    }

    pub(crate) fn leading_coefficient_in(&self, variable: usize) -> Self {
        self.coefficient_in(variable, self.degree(variable))
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let mut result = self.euler_derivative(variable, 0);
        let field = self.layout.field(variable);
        for monomial in result.monomials.chunks_exact_mut(self.layout.words()) {
            field.set(monomial, field.get(monomial) - 1);
        }
        result
    }

    /// Multiplies each term by the sum of `shift` and its exponent of `variable`.
    pub(crate) fn euler_derivative(&self, variable: usize, shift: i64) -> Self {
        let field = self.layout.field(variable);
        let mut result = Self::with_capacity(self.layout, self.len());
        let mut product = Accumulator::default();
        for (monomial, coefficient) in self.packed_monomials().zip(self.coefficients.iter()) {
            let weight = field.get(monomial) as i64 + shift;
            if weight != 0 {
                product.clear();
                product.add_product(coefficient, Coefficient::from_word(weight));
                result.push(monomial, product.value());
            }
        }
        result
    }

    fn push_with_exponent(
        &mut self,
        monomial: &[u64],
        variable: usize,
        exponent: u64,
        coefficient: Coefficient<'_>,
    ) {
        let start = self.monomials.len();
        self.push(monomial, coefficient);
        self.layout.field(variable).set(&mut self.monomials[start..], exponent);
    }
}
