//! The sum of two expressions.
//!
//! **Cost.** Two sums merge in linear time, and one without another owner lends its storage to a
//! further term. What is added to a much longer sum is only noted, in constant time and whoever else
//! holds that sum. The notes are merged when the result is first looked at, or when they have half as
//! many terms as the sum, so additions of `n` terms in all cost `O(n log n)`.

use std::cmp::Ordering;
use std::sync::Mutex;

use triomphe::Arc;

use super::builder::SumBuilder;
use super::node::{Deferred, SumNode, SumTree, Term};
use crate::Result;
use crate::expr::Task;
use crate::expr::nodes::ex::{Ex, Repr};
use crate::expr::nodes::heap::small_vec;
use crate::expr::nodes::order::compare_terms;
use crate::kernel::number::Number;

/// From this length on, noting a term is cheaper than inserting it.
const LONG_SUM: usize = 32;

/// Packed sums are added in the kernel unless one is this many times longer, and so better noted.
const UNEQUAL_PACKED: usize = 16;

/// A long sum, and at most half as many terms to add: too few to cancel it.
#[derive(Clone)]
pub(super) struct Appended {
    sum: Ex,
    /// The terms of `sum`.
    length: usize,
    latest: Option<Arc<Note>>,
    /// How many more terms may be noted.
    room: usize,
}

struct Note {
    addend: Ex,
    earlier: Option<Arc<Note>>,
}

impl Drop for Note {
    /// Unlinks the list in a loop, since it can be longer than the stack is deep.
    fn drop(&mut self) {
        let mut next = self.earlier.take();
        while let Some(mut note) = next.and_then(Arc::into_unique) {
            next = note.earlier.take();
        }
    }
}

impl Appended {
    /// The notes of `sum` so far, or none yet, if it is long enough to take `count` more terms.
    fn of(sum: &Ex, count: usize) -> Option<Self> {
        let Repr::Sum(node) = sum.repr() else { return None };
        let noted = node.appended().and_then(|slot| slot.clone());
        noted.filter(|notes| notes.room >= count).or_else(|| {
            let length = sum.term_count();
            let fits = length >= LONG_SUM && length / 2 >= count;
            fits.then(|| Self { sum: sum.clone(), length, latest: None, room: length / 2 })
        })
    }

    fn with(mut self, addend: Ex) -> Ex {
        let room = self.room - addend.term_count();
        let latest = Some(Arc::new(Note { addend, earlier: self.latest.take() }));
        let notes = Self { latest, room, ..self };
        Ex::from_deferred(Deferred::Appended(Mutex::new(Some(notes))))
    }

    pub(super) fn into_tree(self) -> SumTree {
        let notes = std::iter::successors(self.latest.as_deref(), |note| note.earlier.as_deref());
        let addends: Vec<_> = notes.map(|note| &note.addend).collect();
        let is_exact = |ex: &Ex| ex.terms().all(|(_, coefficient)| coefficient.is_exact());
        let mut added = SumBuilder::new();
        let (terms, constant) = if is_exact(&self.sum) && addends.iter().copied().all(is_exact) {
            addends.iter().rev().for_each(|addend| added.add(addend));
            merge(self.sum, &added.finish())
        } else {
            // Floats must round as they do if each partial sum is looked at.
            added.add(&self.sum);
            addends.iter().rev().for_each(|addend| added.add_and_tidy(addend));
            added.finish().into_terms()
        };
        SumTree::new(terms, constant)
    }
}

/// The sorted terms and the constant of `sum + addend`. If `addend` is a sum, so is `sum`.
fn merge(sum: Ex, addend: &Ex) -> (Vec<Term>, Number) {
    if let (Repr::Sum(a), Repr::Sum(b)) = (sum.repr(), addend.repr()) {
        let (a, b) = (a.tree(), b.tree());
        // Equal graphs that were built apart are compared once, and not once for each term.
        let _equal_pairs = (a.meta.is_tall() && b.meta.is_tall()).then(Task::scope);
        return (merge_terms(a.terms(), b.terms()), a.constant() + b.constant());
    }
    let (mut terms, constant) = sum.into_terms();
    if let Some(number) = addend.as_number() {
        return (terms, constant + number);
    }
    let (monomial, coefficient) = addend.split_coefficient();
    match terms.binary_search_by(|term| compare_terms(&term.monomial, monomial)) {
        Ok(index) => {
            terms[index].coefficient += coefficient;
            if !terms[index].tidy() {
                terms.remove(index);
            }
        }
        Err(index) => {
            let term = Term { monomial: monomial.clone(), coefficient: coefficient.clone() };
            terms.insert(index, term);
        }
    }
    (terms, constant)
}

fn merge_terms(mut left: &[Term], mut right: &[Term]) -> Vec<Term> {
    let mut merged = small_vec(left.len() + right.len());
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
        match compare_terms(&a.monomial, &b.monomial) {
            Ordering::Less => {
                Term::push_to(&mut merged, &a.monomial, &a.coefficient);
                left = after_a;
            }
            Ordering::Greater => {
                Term::push_to(&mut merged, &b.monomial, &b.coefficient);
                right = after_b;
            }
            Ordering::Equal => {
                match &a.coefficient + &b.coefficient {
                    ref total if total.is_zero() => {}
                    ref total if total.is_one() => {
                        Term::push_to(&mut merged, &a.monomial, &Number::ONE)
                    }
                    ref total => Term::push_to(&mut merged, &a.monomial, total),
                }
                (left, right) = (after_a, after_b);
            }
        }
    }
    for term in if left.is_empty() { right } else { left } {
        Term::push_to(&mut merged, &term.monomial, &term.coefficient);
    }
    merged
}

/// The sum of two expressions that are neither numbers nor sums.
fn add_terms(a: &Ex, b: &Ex) -> Ex {
    let (a, b) = (a.split_coefficient(), b.split_coefficient());
    let pair = match compare_terms(a.0, b.0) {
        Ordering::Less => [a, b],
        Ordering::Greater => [b, a],
        Ordering::Equal => match a.1 + b.1 {
            total if total.is_zero() => return Ex::ZERO,
            total => return Ex::from_term(a.0.clone(), total),
        },
    };
    // With room for the next term.
    let mut terms = small_vec(4);
    for (monomial, coefficient) in pair {
        Term::push_to(&mut terms, monomial, coefficient);
    }
    Ex::from_many_terms(terms, Number::ZERO)
}

/// 0 for a number, 1 for a term, and for a sum its length, roughly and without writing out a deferred sum.
#[inline(always)]
fn bulk(ex: &Ex) -> usize {
    match ex.repr() {
        Repr::Number(_) => 0,
        Repr::Sum(sum) if !sum.is_deferred() => sum.tree().len(),
        Repr::Sum(sum) => deferred_bulk(ex, sum),
        _ => 1,
    }
}

#[cold]
fn deferred_bulk(ex: &Ex, sum: &SumNode) -> usize {
    let length = sum.appended().and_then(|slot| slot.as_ref().map(|notes| notes.length));
    length.unwrap_or_else(|| ex.term_count())
}

impl Ex {
    /// Returns `self + addend`.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if the sum of two numbers is too large.
    #[inline]
    pub fn try_add(&self, addend: impl Into<Ex>) -> Result<Ex> {
        self.plus_borrowed(&Ex::from_argument(addend)?)
    }

    /// Returns `self - subtrahend`.
    ///
    /// # Errors
    ///
    /// As [`Ex::try_add`].
    #[inline]
    pub fn try_sub(&self, subtrahend: impl Into<Ex>) -> Result<Ex> {
        self.plus_borrowed(&Ex::from_argument(subtrahend)?.scale(&Number::MINUS_ONE)?)
    }

    /// Splits a sum that is not written out into a packed one and a few exact terms added to that.
    pub(crate) fn as_packed_plus_few(&self) -> Option<(Ex, Ex)> {
        const FEW_TERMS: usize = 8;
        let Repr::Sum(node) = self.repr() else { return None };
        let Appended { sum, length, latest, room } = node.appended()?.clone()?;
        if sum.as_packed().is_none() || length / 2 - room > FEW_TERMS {
            return None;
        }
        let mut added = SumBuilder::new();
        for note in std::iter::successors(latest.as_deref(), |note| note.earlier.as_deref()) {
            if !note.addend.terms().all(|(_, coefficient)| coefficient.is_exact()) {
                return None;
            }
            added.add(&note.addend);
        }
        Some((sum, added.finish()))
    }

    pub(crate) fn minus(self, subtrahend: &Ex) -> Result<Ex> {
        self.plus(subtrahend.scale(&Number::MINUS_ONE)?)
    }

    /// As [`Ex::plus`], without a clone where nothing could be reused.
    fn plus_borrowed(&self, other: &Ex) -> Result<Ex> {
        let (own, others) = (bulk(self), bulk(other));
        match (self.repr(), other.repr()) {
            (Repr::Sum(a), Repr::Sum(b)) if own.max(others) < LONG_SUM => {
                let (a, b) = (a.tree(), b.tree());
                let terms = merge_terms(a.terms(), b.terms());
                Ok(Ex::from_sorted_terms(terms, a.constant() + b.constant()))
            }
            _ if (own, others) == (1, 1) => Ok(add_terms(self, other)),
            _ => self.clone().plus(other.clone()),
        }
    }

    /// Takes its operands, so as to reuse a sum among them.
    pub(crate) fn plus(self, other: Ex) -> Result<Ex> {
        if let (Some(a), Some(b)) = (self.as_number(), other.as_number()) {
            return Ok(a.try_add(b)?.into());
        }
        let (own, others) = (bulk(&self), bulk(&other));
        if (own, others) == (1, 1) {
            return Ok(add_terms(&self, &other));
        }
        let (long, short) = if own < others { (other, self) } else { (self, other) };
        if short.is_zero() {
            return Ok(long);
        }
        if own.max(others) <= UNEQUAL_PACKED * own.min(others)
            && long.is_unwritten()
            && let Some((a, b)) = long.as_packed().zip(short.as_packed())
            && let Some(total) = a.plus(b)?
        {
            return Ok(total);
        }
        if own.max(others) >= LONG_SUM
            && let Some(notes) = Appended::of(&long, short.term_count())
        {
            return Ok(notes.with(short));
        }
        let (terms, constant) = merge(long, &short);
        Ok(Ex::from_sorted_terms(terms, constant))
    }
}
