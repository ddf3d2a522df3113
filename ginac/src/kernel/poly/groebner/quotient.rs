//! The polynomials modulo an ideal with finitely many zeros, as a vector space over a prime field.
//!
//! **Cost.** A minimal polynomial or a change of order takes `O(d^3)` operations in dimension `d`.
//!
//! **Reference.** J.-C. Faugère, P. Gianni, D. Lazard and T. Mora, "Efficient computation of
//! zero-dimensional Gröbner bases by change of ordering", J. Symbolic Comput. 16, 1993.

use std::collections::BTreeMap;

use super::f4::{Basis, Row};
use super::monomials::{Monomial, Monomials};
use crate::compact::{Gather, Map};
use crate::kernel::poly::modular::{ModPoly, PrimeField};
use crate::{Limit, Result, budget};

/// Finds the first linear dependence in a sequence of vectors.
pub(super) struct Span {
    field: PrimeField,
    /// For each independent vector so far: a pivot, and a row that is 1 there. Past the length of a
    /// vector, the row goes on with the multiples of the vectors that it is the sum of.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Span {
    fn new(field: PrimeField) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Returns the multiples of the earlier vectors that cancel `vector`, or else takes it in.
    pub fn cancel(&mut self, vector: &[u64]) -> Result<Option<Vec<u64>>> {
        budget::poll()?;
        let mut row = vector.to_vec();
        row.resize(vector.len() + self.rows.len(), 0);
        for (pivot, known) in &self.rows {
            let factor = self.field.neg(row[*pivot]);
            if factor != 0 {
                self.field.add_scaled(&mut row[*pivot..known.len()], &known[*pivot..], factor);
            }
        }
        let Some(pivot) = row[..vector.len()].iter().position(|&entry| entry != 0) else {
            return Ok(Some(row.split_off(vector.len())));
        };
        row.push(1);
        let inverse = self.field.inv(row[pivot]);
        self.field.scale(&mut row, inverse);
        self.rows.push((pivot, row));
        Ok(None)
    }
}

/// The space spanned by the monomials that no leading monomial divides. The first of them is 1.
pub(super) struct Quotient {
    field: PrimeField,
    pub dimension: usize,
    /// For each of those monomials, its product with each variable, by places in the space.
    products: Vec<Row>,
    variables: usize,
}

impl Quotient {
    /// Returns `None` if the ideal has infinitely many zeros.
    pub fn of(basis: &mut Basis<'_>) -> Result<Option<Self>> {
        let (field, variables) = (basis.field, basis.table.variables);
        let leads = || basis.pairs.active.iter().map(|&m| basis.table.get(basis.pairs.leads[m]));
        let is_power_of = |lead: &[u32], v: usize| (0..variables).all(|w| w == v || lead[w] == 0);
        if !(0..variables).all(|v| leads().any(|lead| is_power_of(lead, v))) {
            return Ok(None);
        }
        let units: Vec<_> = (0..variables).map(|v| basis.table.variable(v)).gather();
        let (mut places, mut products) = (Map::default(), Vec::new());
        let (mut candidates, mut next) = (vec![Monomials::ONE], 0);
        while let Some(&monomial) = candidates.get(next) {
            next += 1;
            if !places.contains_key(&monomial)
                && basis.pairs.reducer(monomial, basis.table).is_none()
            {
                places.insert(monomial, places.len() as u32);
                Limit::FactorDegree.check(places.len() as u64)?;
                for &unit in &units {
                    let product = basis.table.product(monomial, unit);
                    candidates.push(product);
                    products.push(Row::from_terms([(product, 1)]));
                }
            }
        }
        budget::charge(16 * places.len() * places.len())?;
        let mut products = basis.reduce(products, false)?;
        products.iter_mut().flat_map(|row| &mut row.monomials).for_each(|m| *m = places[m]);
        Ok(Some(Self { field, dimension: places.len(), products, variables }))
    }

    pub fn one(&self) -> Vec<u64> {
        (0..self.dimension).map(|place| u64::from(place == 0)).gather()
    }

    /// Multiplies `vector` by a linear form, given as pairs of a variable and its weight.
    pub fn times(&self, vector: &[u64], form: &[(usize, u64)]) -> Vec<u64> {
        let (field, mut result) = (self.field, vec![0; self.dimension]);
        for (place, &entry) in vector.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            for &(variable, weight) in form {
                let factor = field.multiplier(field.mul(entry, weight));
                for (target, value) in self.products[place * self.variables + variable].terms() {
                    let sum = &mut result[target as usize];
                    *sum = field.add(*sum, field.mul_by(value, factor));
                }
            }
        }
        result
    }

    /// Returns the minimal polynomial of a linear form, and the span of its powers.
    pub fn minimal_polynomial(&self, form: &[(usize, u64)]) -> Result<(ModPoly, Span)> {
        let (mut span, mut power) = (Span::new(self.field), self.one());
        loop {
            if let Some(mut coefficients) = span.cancel(&power)? {
                coefficients.push(1);
                return Ok((ModPoly::new(coefficients), span));
            }
            power = self.times(&power, form);
        }
    }

    /// Returns the reduced basis in the lexicographic order, ascending by leading monomial.
    pub fn lexicographic_basis(&self, table: &mut Monomials) -> Result<Vec<Row>> {
        let (mut span, mut independent) = (Span::new(self.field), Vec::<Monomial>::new());
        let mut members = Vec::<Row>::new();
        let mut pending = BTreeMap::from([(vec![0; self.variables], self.one())]);
        while let Some((exponents, vector)) = pending.pop_first() {
            let monomial = table.intern(&exponents);
            if members.iter().any(|member| table.divides(member.monomials[0], monomial)) {
                continue;
            }
            if let Some(multiples) = span.cancel(&vector)? {
                let rest = independent.iter().copied().zip(multiples).rev();
                members.push(Row::from_terms([(monomial, 1)].into_iter().chain(rest)));
                continue;
            }
            independent.push(monomial);
            for variable in 0..self.variables {
                let mut next = exponents.clone();
                next[variable] += 1;
                pending.entry(next).or_insert_with(|| self.times(&vector, &[(variable, 1)]));
            }
        }
        Ok(members)
    }
}
