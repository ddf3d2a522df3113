//! The sum of many expressions.
//!
//! **Cost.** Like terms are combined as they arrive, so memory follows the result and not the
//! input. Terms that come in order cost one comparison each; the first that does not brings in a
//! hash table, and one sort at the end.

use std::cmp::Ordering;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use super::node::Term;
use crate::Result;
use crate::budget::quick_checkpoint;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::nodes::heap::small_vec;
use crate::expr::nodes::order::compare_terms;
use crate::kernel::number::Number;
use crate::sort::sort_in_own_copy;

/// Up to this many terms, a linear search beats the table.
const FEW_TERMS: usize = 8;

#[derive(Default)]
pub(crate) struct SumBuilder {
    terms: Vec<Term>,
    constant: Number,
    is_unsorted: bool,
    /// For each term, once they are many and unsorted, its index and half of its hash.
    table: HashTable<(u32, u32)>,
}

/// The table reads both ends of a hash.
fn widen(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl SumBuilder {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, addend: &Ex) {
        for (monomial, coefficient) in addend.terms() {
            self.add_term(monomial.clone(), coefficient.clone());
        }
        // A floating zero has no terms, but makes the constant a float.
        if let Some(zero) = addend.as_number().filter(|number| number.is_zero()) {
            self.constant += zero;
        }
    }

    /// Adds as the operator does, after which a float that has become 0 or 1 is exact.
    pub(super) fn add_and_tidy(&mut self, addend: &Ex) {
        for (monomial, coefficient) in addend.terms() {
            if monomial.as_number().is_some() {
                self.constant += coefficient;
                if self.constant.is_zero() {
                    self.constant = Number::ZERO;
                }
            } else if let Some(index) = self.find_or_reserve(monomial) {
                let term = &mut self.terms[index];
                term.coefficient += coefficient;
                if !term.tidy() {
                    term.coefficient = Number::ZERO;
                }
            } else {
                self.terms
                    .push(Term { monomial: monomial.clone(), coefficient: coefficient.clone() });
            }
        }
    }

    /// Adds `factor * addend`.
    pub fn add_scaled(&mut self, addend: Ex, factor: Number) -> Result<()> {
        match addend.view() {
            View::Number(number) => self.constant += number.try_mul(&factor)?,
            View::Sum(_) | View::Scaled(..) => {
                for (monomial, coefficient) in addend.terms() {
                    self.add_term(monomial.clone(), coefficient.try_mul(&factor)?);
                }
            }
            _ => self.add_term(addend, factor),
        }
        Ok(())
    }

    /// `monomial` is 1, or anything but a number, a sum or a scaled term.
    pub fn add_term(&mut self, monomial: Ex, coefficient: Number) {
        quick_checkpoint();
        if monomial.as_number().is_some() {
            self.constant += coefficient;
        } else if let Some(index) = self.find_or_reserve(&monomial) {
            self.terms[index].coefficient += coefficient;
        } else {
            if self.terms.capacity() == 0 {
                self.terms = small_vec(FEW_TERMS / 2);
            }
            self.terms.push(Term { monomial, coefficient });
        }
    }

    /// Finds the term with this monomial, or notes that it will be the next one pushed.
    fn find_or_reserve(&mut self, monomial: &Ex) -> Option<usize> {
        let terms = &self.terms;
        if !self.is_unsorted {
            match compare_terms(&terms.last()?.monomial, monomial) {
                Ordering::Less => return None,
                Ordering::Equal => return Some(terms.len() - 1),
                Ordering::Greater => self.is_unsorted = true,
            }
        }
        if terms.len() < FEW_TERMS {
            return terms.iter().position(|term| term.monomial == *monomial);
        }
        let rehash = |&(_, half): &(u32, u32)| widen(half);
        if self.table.is_empty() {
            self.table.reserve(terms.len(), rehash);
            for (index, term) in (0..).zip(terms) {
                let half = term.monomial.hash64() as u32;
                self.table.insert_unique(widen(half), (index, half), rehash);
            }
        }
        let half = monomial.hash64() as u32;
        let is_like = |&(index, known): &(u32, u32)| {
            known == half && terms[index as usize].monomial == *monomial
        };
        match self.table.entry(widen(half), is_like, rehash) {
            Entry::Occupied(entry) => Some(entry.get().0 as usize),
            Entry::Vacant(entry) => {
                entry.insert((terms.len() as u32, half));
                None
            }
        }
    }

    /// The number of distinct monomials so far.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// The terms so far, in any order and perhaps with a coefficient of zero, and last the constant.
    pub fn terms(&self) -> impl Iterator<Item = (&Ex, &Number)> {
        static ONE: Ex = Ex::ONE;
        let terms = self.terms.iter().map(|term| (&term.monomial, &term.coefficient));
        terms.chain([(&ONE, &self.constant)])
    }

    /// Tells whether nothing but the exact zero has been added.
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty() && self.constant == Number::ZERO
    }

    pub fn finish(self) -> Ex {
        let Self { mut terms, constant, is_unsorted, table } = self;
        drop(table);
        terms.retain_mut(Term::tidy);
        if is_unsorted {
            sort_in_own_copy(&mut terms, |a, b| compare_terms(&a.monomial, &b.monomial));
        }
        if terms.capacity() > 2 * terms.len() + FEW_TERMS {
            terms.shrink_to_fit();
        }
        Ex::from_sorted_terms(terms, constant)
    }
}
