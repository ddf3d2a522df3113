//! Equality and the canonical order.
//!
//! The order is structural, so it is the same in every run, and it is the textbook order, so
//! printing never sorts. Equality is settled by the hash for nearly all unequal pairs; ordering
//! then follows a single path, through the first operands that differ.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::ex::{Ex, Repr, View};
use super::memo::Task;
use super::product::Factor;
use super::sum::Term;
use crate::number::Number;

/// Trees up to this size are compared again rather than looked up.
const SMALL_TREE: u16 = 256;
/// Above this height, the taller of two nodes of one kind comes later. That orders the links of a
/// long chain without walking down it, and leaves ordinary formulas sorted by name.
const ORDERED_BY_HEIGHT: u32 = 24;

impl PartialEq for Ex {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Symbol(a), Repr::Symbol(b)) => a == b,
            (Repr::Number(a), Repr::Number(b)) => a == b,
            _ => self.is_same(other) || nodes_equal(self, other),
        }
    }
}

impl Eq for Ex {}

fn nodes_equal(a: &Ex, b: &Ex) -> bool {
    if rank(a) != rank(b) {
        return false;
    }
    let (Some(meta), Some(address)) = (a.meta(), b.address()) else { return false };
    if meta.hash != b.hash64() {
        false
    } else if meta.size <= SMALL_TREE {
        a.descend(|| parts_equal(a, b))
    } else {
        // The entry holds `b`, which keeps the address in its key from being reused.
        let compare = || if parts_equal(a, b) { Ok(b.clone()) } else { Err(()) };
        Task::new("equal", address as u64).once(a, compare).is_ok()
    }
}

fn parts_equal(a: &Ex, b: &Ex) -> bool {
    match (a.view(), b.view()) {
        (View::Sum(a), View::Sum(b)) => a.constant() == b.constant() && a.terms() == b.terms(),
        (View::Scaled(a, c), View::Scaled(b, d)) => c == d && a == b,
        (View::Monomial(a), View::Monomial(b)) => a == b,
        (View::Compound(f, a), View::Compound(g, b)) => {
            f.compare(g).is_eq() && (f.compares_operands() || a == b)
        }
        _ => false,
    }
}

impl Hash for Ex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash64());
    }
}

/// The order of kinds, which is that of the factors in a printed product.
#[inline]
fn rank(ex: &Ex) -> u8 {
    match ex.0 {
        Repr::Constant(_) => 0,
        Repr::Symbol(_) => 1,
        Repr::Wildcard(_) => 2,
        Repr::Number(_) => 3,
        Repr::Monomial(_) => 4,
        Repr::Scaled(_) => 5,
        Repr::Sum(_) => 6,
        Repr::Compound(_) => 7,
    }
}

impl Ord for Ex {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Symbol(a), Repr::Symbol(b)) => a.cmp(b),
            _ => rank(self).cmp(&rank(other)).then_with(|| compare_same_kind(self, other)),
        }
    }
}

impl PartialOrd for Ex {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn compare_same_kind(a: &Ex, b: &Ex) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    let tallness = |ex: &Ex| ex.height().max(ORDERED_BY_HEIGHT);
    tallness(a).cmp(&tallness(b)).then_with(|| {
        let _equal_pairs = a.is_tall().then(Task::scope);
        a.descend(|| compare_parts(a, b))
    })
}

fn compare_parts(a: &Ex, b: &Ex) -> Ordering {
    match (a.view(), b.view()) {
        (View::Number(a), View::Number(b)) => a.cmp(b),
        (View::Constant(a), View::Constant(b)) => a.cmp(&b),
        (View::Wildcard(a), View::Wildcard(b)) => a.cmp(&b),
        (View::Sum(a), View::Sum(b)) => {
            let compare = |(s, t): (&Term, &Term)| {
                compare_terms(&s.monomial, &t.monomial)
                    .then_with(|| s.coefficient.cmp(&t.coefficient))
            };
            let difference = a.terms().iter().zip(b.terms()).map(compare).find(|o| o.is_ne());
            difference
                .unwrap_or_else(|| a.terms().len().cmp(&b.terms().len()))
                .then_with(|| a.constant().cmp(b.constant()))
        }
        (View::Scaled(a, c), View::Scaled(b, d)) => compare_terms(a, b).then_with(|| c.cmp(d)),
        (View::Compound(f, a), View::Compound(g, b)) => f.compare(g).then_with(|| a.cmp(b)),
        _ => compare_terms(a, b),
    }
}

/// The order of the terms in a sum: descending total degree, then lexicographic.
///
/// It is a monomial order, in which a missing base counts as having exponent 0.
#[inline]
pub(super) fn compare_terms(a: &Ex, b: &Ex) -> Ordering {
    b.order_degree().total_cmp(&a.order_degree()).then_with(|| match (&a.0, &b.0) {
        (Repr::Monomial(a), Repr::Monomial(b)) => {
            compare_factors(a.slice.iter().map(Factor::parts), b.slice.iter().map(Factor::parts))
        }
        _ => compare_factors(a.factors(), b.factors()),
    })
}

#[inline]
fn compare_factors<'a>(
    mut a: impl Iterator<Item = (&'a Ex, &'a Number)>,
    mut b: impl Iterator<Item = (&'a Ex, &'a Number)>,
) -> Ordering {
    let zero = &Number::ZERO;
    loop {
        let (e, f) = match (a.next(), b.next()) {
            (None, None) => return Ordering::Equal,
            (Some((_, e)), None) => (e, zero),
            (None, Some((_, f))) => (zero, f),
            (Some((x, e)), Some((y, f))) => match x.cmp(y) {
                Ordering::Equal if e == f => continue,
                Ordering::Equal => (e, f),
                Ordering::Less => (e, zero),
                Ordering::Greater => (zero, f),
            },
        };
        return f.cmp(e);
    }
}
