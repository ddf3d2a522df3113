//! Polynomials from terms in any order.

use super::accumulator::Accumulator;
use super::layout::Layout;
use super::monomial::sort_descending;
use super::polynomial::Poly;
use crate::budget::quick_checkpoint;
use crate::kernel::number::Integer;

/// Collects terms, in any order and with repeats, into a [`Poly`].
#[derive(Clone, Debug)]
pub(crate) struct PolyBuilder {
    terms: Poly,
}

impl PolyBuilder {
    /// Starts a polynomial with one variable for each bound on its exponents.
    pub(crate) fn new(max_exponents: &[u64]) -> Self {
        Self { terms: Poly::with_capacity(Layout::for_degrees(max_exponents), 0) }
    }

    #[inline]
    pub(crate) fn push(&mut self, exponents: &[u64], coefficient: Integer) {
        if !coefficient.is_zero() {
            self.terms.layout.pack_onto(exponents, &mut self.terms.monomials);
            self.terms.coefficients.push_integer(&coefficient);
        }
    }

    /// Returns the sum of the terms, in linear time if they came in descending order.
    pub(crate) fn finish(self) -> Poly {
        self.terms.into_canonical()
    }
}

impl Poly {
    /// Sorts terms that were pushed in any order, none of them zero, and adds like ones.
    pub(in crate::kernel::poly) fn into_canonical(self) -> Self {
        quick_checkpoint();
        if self.packed_monomials().is_sorted_by(|a, b| a > b) {
            return self;
        }
        let mut order: Vec<_> = self.packed_monomials().map(|m| m[0]).zip(0..).collect();
        let monomial_of = |entry: &(u64, u32)| self.monomial(entry.1 as usize);
        if self.layout.words() == 1 {
            sort_descending(&mut order);
        } else {
            order.sort_unstable_by(|a, b| {
                b.0.cmp(&a.0).then_with(|| monomial_of(b).cmp(monomial_of(a)))
            });
        }
        let mut result = Self::with_capacity(self.layout, self.len());
        let mut sum = Accumulator::default();
        for like in order.chunk_by(|a, b| a.0 == b.0 && monomial_of(a) == monomial_of(b)) {
            quick_checkpoint();
            let monomial = monomial_of(&like[0]);
            if let [(_, term)] = *like {
                result.push(monomial, self.coefficients.get(term as usize));
                continue;
            }
            like.iter().for_each(|&(_, term)| sum.add(self.coefficients.get(term as usize)));
            if sum.take(&mut result.coefficients) {
                result.monomials.extend_from_slice(monomial);
            }
        }
        result
    }
}
