//! The node of a sum, whose terms may be made only when something first looks at them.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{iter, mem};

use super::add::Appended;
use super::packed::PackedSum;
use crate::budget;
use crate::expr::nodes::ex::{Ex, Repr, View};
use crate::expr::nodes::heap::{Shared, recycle, small_vec};
use crate::expr::nodes::meta::Meta;
use crate::expr::nodes::order::compare_terms;
use crate::kernel::number::Number;

/// A coefficient times a monomial.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Term {
    pub monomial: Ex,
    pub coefficient: Number,
}

impl Term {
    /// Appends a clone to `terms`. The usual kinds are written straight to their place, since copying
    /// a term that was just put together stalls the processor.
    #[inline(always)]
    pub(super) fn push_to(terms: &mut Vec<Self>, monomial: &Ex, coefficient: &Number) {
        fn fill<T>(blank: &mut T, value: T) {
            mem::forget(mem::replace(blank, value));
        }
        if terms.len() == terms.capacity() {
            terms.reserve(1);
        }
        terms.push(const { Self { monomial: Ex::ZERO, coefficient: Number::ZERO } });
        let Some(last) = terms.last_mut() else { return };
        match monomial.repr() {
            Repr::Symbol(symbol) => fill(last.monomial.repr_mut(), Repr::Symbol(*symbol)),
            Repr::Monomial(node) => fill(last.monomial.repr_mut(), Repr::Monomial(node.clone())),
            _ => fill(&mut last.monomial, monomial.clone()),
        }
        match coefficient.to_i64() {
            Some(word) => fill(&mut last.coefficient, word.into()),
            None => fill(&mut last.coefficient, coefficient.clone()),
        }
    }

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
    #[inline]
    fn drop(&mut self) {
        recycle(self.take_terms());
    }
}

impl SumTree {
    #[inline(always)]
    pub(super) fn new(terms: Vec<Term>, constant: Number) -> Self {
        let constant = if constant.is_zero() { Number::ZERO } else { constant };
        let mut meta = Meta::new(5);
        meta.hash ^= constant.hash64().rotate_left(32);
        for term in &terms {
            meta.hash = meta.hash.wrapping_add(term.coefficient.hash64());
            meta.absorb(&term.monomial);
        }
        meta.degree = meta.weight();
        budget::allocated(size_of_val(&*terms));
        let tree = Self { meta, terms, constant };
        debug_assert!(tree.is_canonical());
        tree
    }

    #[inline]
    fn take_terms(&mut self) -> Vec<Term> {
        budget::freed(size_of_val(&*self.terms));
        mem::take(&mut self.terms)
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

pub(in crate::expr) struct SumNode(State);

enum State {
    Written(SumTree),
    /// The tree is made when it is first asked for.
    Deferred(Box<(Deferred, OnceLock<SumTree>)>),
}

impl SumNode {
    #[inline]
    pub fn tree(&self) -> &SumTree {
        match &self.0 {
            State::Written(tree) => tree,
            State::Deferred(parts) => self.tree_in(&parts.1),
        }
    }

    #[inline(never)]
    fn tree_in<'a>(&'a self, cell: &'a OnceLock<SumTree>) -> &'a SumTree {
        cell.get().unwrap_or_else(|| self.write_out(cell))
    }

    #[inline]
    pub fn is_deferred(&self) -> bool {
        matches!(&self.0, State::Deferred(parts) if parts.1.get().is_none())
    }

    #[inline]
    fn description(&self) -> Option<&Deferred> {
        match &self.0 {
            State::Written(_) => None,
            State::Deferred(parts) => Some(&parts.0),
        }
    }

    fn tree_mut(&mut self) -> Option<&mut SumTree> {
        self.tree();
        match &mut self.0 {
            State::Written(tree) => Some(tree),
            State::Deferred(parts) => parts.1.get_mut(),
        }
    }

    #[cold]
    #[inline(never)]
    fn write_out<'a>(&self, tree: &'a OnceLock<SumTree>) -> &'a SumTree {
        let written = tree.get_or_init(|| {
            match self.description() {
                Some(Deferred::Packed(packed)) => Some(packed.to_tree()),
                // The notes stay until the tree is there, since a `compare` hook may panic.
                _ => self.appended().and_then(|slot| slot.clone()).map(Appended::into_tree),
            }
            .expect("a sum without terms has a description")
        });
        let _notes = self.appended().and_then(|mut slot| slot.take());
        written
    }

    pub(super) fn appended(&self) -> Option<MutexGuard<'_, Option<Appended>>> {
        match self.description()? {
            Deferred::Appended(slot) => Some(slot.lock().unwrap_or_else(PoisonError::into_inner)),
            Deferred::Packed(_) => None,
        }
    }
}

impl Ex {
    /// Makes the sum of `terms` that are sorted, distinct and tidy, however few they are.
    pub(super) fn from_sorted_terms(mut terms: Vec<Term>, constant: Number) -> Self {
        if terms.len() >= 2 || (terms.len() == 1 && !constant.is_zero()) {
            return Self::from_many_terms(terms, constant);
        }
        let lone = terms.pop();
        recycle(terms);
        match lone {
            Some(term) => Self::from_term(term.monomial, term.coefficient),
            None => constant.into(),
        }
    }

    /// As [`Ex::from_sorted_terms`], for two terms or more.
    #[inline(always)]
    pub(super) fn from_many_terms(terms: Vec<Term>, constant: Number) -> Self {
        let node = || SumNode(State::Written(SumTree::new(terms, constant)));
        Self::of(Repr::Sum(Shared::new(node)))
    }

    /// The description must be certain to yield two terms or more.
    pub(super) fn from_deferred(deferred: Deferred) -> Self {
        let node = || SumNode(State::Deferred(Box::new((deferred, OnceLock::new()))));
        Self::of(Repr::Sum(Shared::new(node)))
    }

    /// The packed form of a sum that came out of the polynomial kernel.
    #[inline]
    pub(crate) fn as_packed(&self) -> Option<&PackedSum> {
        let Repr::Sum(sum) = self.repr() else { return None };
        match sum.description()? {
            Deferred::Packed(packed) => Some(packed),
            Deferred::Appended(_) => None,
        }
    }

    /// Tells whether this is a sum whose terms nothing has looked at yet.
    #[inline]
    pub(crate) fn is_unwritten(&self) -> bool {
        matches!(self.repr(), Repr::Sum(sum) if sum.is_deferred())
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
        let (terms, mut last) = self.terms_and_last();
        let mut terms = terms.iter().map(|term| (&term.monomial, &term.coefficient));
        iter::from_fn(move || terms.next().or_else(|| last.take()))
    }

    /// The terms that are stored as such, and the constant or the only term.
    #[inline(never)]
    fn terms_and_last(&self) -> (&[Term], Option<(&Ex, &Number)>) {
        static ONE: Ex = Ex::ONE;
        let (terms, last) = match self.view() {
            View::Sum(sum) => (sum.terms(), (&ONE, sum.constant())),
            View::Number(number) => (&[][..], (&ONE, number)),
            _ => (&[][..], self.split_coefficient()),
        };
        (terms, Some(last).filter(|(_, coefficient)| !coefficient.is_zero()))
    }

    /// Takes apart into sorted terms and a constant, without copying a sum that has no other owner.
    pub(super) fn into_terms(mut self) -> (Vec<Term>, Number) {
        if let Repr::Sum(sum) = self.repr_mut()
            && let Some(tree) = sum.get_mut().and_then(SumNode::tree_mut)
        {
            return (tree.take_terms(), mem::take(&mut tree.constant));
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
