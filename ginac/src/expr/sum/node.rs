//! The node of a sum, whose terms may be made only when something first looks at them.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{iter, mem};

use super::add::Appended;
use super::packed::PackedSum;
use crate::expr::ex::{Ex, Repr, View};
use crate::expr::heap::{Shared, recycle, small_vec};
use crate::expr::meta::{Meta, mix};
use crate::expr::order::compare_terms;
use crate::number::Number;

/// A coefficient times a monomial.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub monomial: Ex,
    pub coefficient: Number,
}

impl Term {
    pub fn to_ex(&self) -> Ex {
        Ex::from_term(self.monomial.clone(), self.coefficient.clone())
    }

    /// Restores the canonical form after the coefficient changed, and tells if the term remains.
    #[inline]
    pub(super) fn tidy(&mut self) -> bool {
        if self.coefficient.is_one() {
            self.coefficient = Number::ONE;
        }
        !self.coefficient.is_zero()
    }
}

/// A sum with its terms written out.
pub(crate) struct SumTree {
    pub(in crate::expr) meta: Meta,
    pub(super) terms: Vec<Term>,
    pub(super) constant: Number,
}

impl Drop for SumTree {
    fn drop(&mut self) {
        recycle(mem::take(&mut self.terms));
    }
}

impl SumTree {
    #[inline]
    pub(super) fn new(terms: Vec<Term>, constant: Number) -> Self {
        let constant = if constant.is_zero() { Number::ZERO } else { constant };
        let mut meta = Meta::new(mix(5, constant.hash64()));
        for term in &terms {
            meta.absorb(&term.monomial);
            meta.hash = mix(meta.hash, term.coefficient.hash64());
        }
        meta.degree = meta.weight();
        let tree = Self { meta, terms, constant };
        debug_assert!(tree.is_canonical());
        tree
    }

    fn is_canonical(&self) -> bool {
        let is_proper = |term: &Term| {
            !term.coefficient.is_zero()
                && !matches!(
                    term.monomial.view(),
                    View::Number(_) | View::Sum(_) | View::Scaled(..)
                )
        };
        self.len() >= 2
            && self.terms.iter().all(is_proper)
            && self.terms.is_sorted_by(|a, b| compare_terms(&a.monomial, &b.monomial).is_lt())
    }

    /// The terms other than the constant.
    #[inline]
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    #[inline]
    pub fn constant(&self) -> &Number {
        &self.constant
    }

    /// The number of terms, with a constant other than zero.
    pub fn len(&self) -> usize {
        self.terms.len() + usize::from(!self.constant.is_zero())
    }
}

/// A cheaper description of a sum, from which its terms follow.
pub(super) enum Deferred {
    /// It came out of the polynomial kernel, and can go back without conversion.
    Packed(PackedSum),
    /// A few terms were added to a long sum. Writing out the result empties this.
    Appended(Mutex<Option<Appended>>),
}

/// At least one of the two fields is set.
pub(in crate::expr) struct SumNode {
    tree: OnceLock<SumTree>,
    deferred: Option<Box<Deferred>>,
}

impl SumNode {
    #[inline]
    pub fn tree(&self) -> &SumTree {
        self.tree.get().unwrap_or_else(|| self.write_out())
    }

    #[inline]
    pub fn is_deferred(&self) -> bool {
        self.tree.get().is_none()
    }

    #[cold]
    #[inline(never)]
    fn write_out(&self) -> &SumTree {
        self.tree.get_or_init(|| {
            match self.deferred.as_deref() {
                Some(Deferred::Packed(packed)) => Some(packed.to_tree()),
                _ => self.appended().and_then(|mut slot| slot.take()).map(Appended::into_tree),
            }
            .expect("a sum without terms has a description, which is used once")
        })
    }

    pub(super) fn appended(&self) -> Option<MutexGuard<'_, Option<Appended>>> {
        match self.deferred.as_deref()? {
            Deferred::Appended(slot) => Some(slot.lock().unwrap_or_else(PoisonError::into_inner)),
            Deferred::Packed(_) => None,
        }
    }
}

impl Ex {
    /// Makes the sum of `terms` that are sorted, distinct and tidy, however few they are.
    pub(super) fn from_sorted_terms(mut terms: Vec<Term>, constant: Number) -> Self {
        if terms.len() >= 2 || (terms.len() == 1 && !constant.is_zero()) {
            let tree = OnceLock::from(SumTree::new(terms, constant));
            return Self::of(Repr::Sum(Shared::new(SumNode { tree, deferred: None })));
        }
        let lone = terms.pop();
        recycle(terms);
        match lone {
            Some(term) => Self::from_term(term.monomial, term.coefficient),
            None => constant.into(),
        }
    }

    /// The description must be certain to yield two terms or more.
    pub(super) fn from_deferred(deferred: Deferred) -> Self {
        let node = SumNode { tree: OnceLock::new(), deferred: Some(Box::new(deferred)) };
        Self::of(Repr::Sum(Shared::new(node)))
    }

    /// The packed form of a sum that came out of the polynomial kernel.
    #[inline]
    pub(crate) fn as_packed(&self) -> Option<&PackedSum> {
        let Repr::Sum(sum) = self.repr() else { return None };
        match sum.deferred.as_deref()? {
            Deferred::Packed(packed) => Some(packed),
            Deferred::Appended(_) => None,
        }
    }

    /// The number of terms, as of a sum: 0 for zero, 1 for anything else that is not one.
    pub(crate) fn term_count(&self) -> usize {
        match (self.as_packed(), self.repr()) {
            (Some(packed), _) => packed.value().poly.len(),
            (None, Repr::Sum(sum)) => sum.tree().len(),
            _ => usize::from(!self.is_zero()),
        }
    }

    /// The terms as (monomial, coefficient), as of a sum. A constant comes last, with monomial 1.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (&Ex, &Number)> + Clone {
        static ONE: Ex = Ex::ONE;
        let (terms, last) = match self.view() {
            View::Sum(sum) => (sum.terms(), (&ONE, sum.constant())),
            View::Number(number) => (&[][..], (&ONE, number)),
            _ => (&[][..], self.split_coefficient()),
        };
        let mut last = Some(last).filter(|(_, coefficient)| !coefficient.is_zero());
        let mut terms = terms.iter().map(|term| (&term.monomial, &term.coefficient));
        iter::from_fn(move || terms.next().or_else(|| last.take()))
    }

    /// Takes apart into sorted terms and a constant, without copying a sum that has no other owner.
    pub(super) fn into_terms(mut self) -> (Vec<Term>, Number) {
        if let Repr::Sum(sum) = self.repr_mut() {
            sum.tree();
            if let Some(tree) = sum.get_mut().and_then(|sum| sum.tree.get_mut()) {
                return (mem::take(&mut tree.terms), mem::take(&mut tree.constant));
            }
        }
        // One place more spares the next addition a reallocation.
        let mut terms = small_vec(self.term_count() + 1);
        match self.view() {
            View::Number(number) => return (terms, number.clone()),
            View::Sum(sum) => {
                terms.extend_from_slice(sum.terms());
                return (terms, sum.constant().clone());
            }
            _ => {
                let (monomial, coefficient) = self.split_coefficient();
                terms.push(Term { monomial: monomial.clone(), coefficient: coefficient.clone() });
            }
        }
        (terms, Number::ZERO)
    }
}
