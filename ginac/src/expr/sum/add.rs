//! The sum of two expressions.
//!
//! **Cost.** Two sums merge in linear time, and one without another owner lends its storage. A
//! term added to a long sum is only noted, in constant time and whoever else holds that sum. The
//! notes are merged when the result is first looked at, or when they are half as many as the terms,
//! so `n` additions in a row cost `O(n log n)`.

use std::sync::Mutex;

use triomphe::Arc;

use super::builder::SumBuilder;
use super::node::{Deferred, SumTree, Term};
use crate::Result;
use crate::expr::ex::{Ex, Repr};
use crate::expr::order::compare_terms;
use crate::number::Number;

/// From this length on, noting a term is cheaper than inserting it.
const LONG_SUM: usize = 32;

/// A long sum, and fewer than half as many single terms to add: too few to cancel it.
#[derive(Clone)]
pub(super) struct Appended {
    sum: Ex,
    latest: Option<Arc<Note>>,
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
    /// The notes of `sum` so far, or none yet, if it is long enough to take one more.
    fn of(sum: &Ex) -> Option<Self> {
        let Repr::Sum(node) = &sum.0 else { return None };
        let noted = node.appended().and_then(|slot| slot.clone().filter(|notes| notes.room > 0));
        noted.or_else(|| {
            let length = sum.term_count();
            (length >= LONG_SUM).then(|| Self { sum: sum.clone(), latest: None, room: length / 2 })
        })
    }

    fn with(self, addend: Ex) -> Ex {
        let latest = Some(Arc::new(Note { addend, earlier: self.latest }));
        let notes = Self { sum: self.sum, latest, room: self.room - 1 };
        Ex::from_deferred(Deferred::Appended(Mutex::new(Some(notes))))
    }

    pub(super) fn into_tree(self) -> SumTree {
        let notes = std::iter::successors(self.latest.as_deref(), |note| note.earlier.as_deref());
        let mut added = SumBuilder::new();
        for note in notes.collect::<Vec<_>>().into_iter().rev() {
            added.add(&note.addend);
        }
        let (terms, constant) = merge(self.sum.into_terms(), added.finish());
        SumTree::new(terms, constant)
    }
}

/// Adds `addend` to sorted terms and their constant.
fn merge((mut terms, constant): (Vec<Term>, Number), addend: Ex) -> (Vec<Term>, Number) {
    if let Some(number) = addend.as_number() {
        return (terms, constant + number);
    }
    if !addend.is_sum() {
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
        return (terms, constant);
    }
    let (others, other_constant) = addend.into_terms();
    let mut merged = Vec::with_capacity(terms.len() + others.len());
    let mut terms = terms.into_iter().peekable();
    for mut other in others {
        while let Some(term) = terms.peek() {
            let order = compare_terms(&term.monomial, &other.monomial);
            if order.is_lt() {
                merged.extend(terms.next());
                continue;
            }
            if order.is_eq() {
                other.coefficient += &term.coefficient;
                terms.next();
            }
            break;
        }
        if other.tidy() {
            merged.push(other);
        }
    }
    merged.extend(terms);
    (merged, constant + other_constant)
}

impl Ex {
    /// Returns `self + addend`.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if the sum of two numbers is too large.
    #[inline]
    pub fn try_add(&self, addend: impl Into<Ex>) -> Result<Ex> {
        self.clone().plus(addend.into())
    }

    /// Returns `self - subtrahend`.
    ///
    /// # Errors
    ///
    /// As [`Ex::try_add`].
    #[inline]
    pub fn try_sub(&self, subtrahend: impl Into<Ex>) -> Result<Ex> {
        self.clone().minus(&subtrahend.into())
    }

    pub(crate) fn minus(self, subtrahend: &Ex) -> Result<Ex> {
        self.plus(subtrahend.scale(&Number::MINUS_ONE)?)
    }

    /// Takes its operands, so as to reuse a sum among them.
    pub(crate) fn plus(self, other: Ex) -> Result<Ex> {
        let (long, short) = match (&self.0, &other.0) {
            (Repr::Number(a), Repr::Number(b)) => return Ok(a.try_add(b)?.into()),
            (Repr::Number(_), _) | (_, Repr::Sum(_)) if !self.is_sum() => (other, self),
            _ => (self, other),
        };
        if short.is_zero() {
            return Ok(long);
        }
        if !short.is_sum()
            && let Some(notes) = Appended::of(&long)
        {
            return Ok(notes.with(short));
        }
        let (terms, constant) = merge(long.into_terms(), short);
        Ok(Ex::from_sorted_terms(terms, constant))
    }
}
