//! Equality and the canonical order.
//!
//! The order is structural, so it is the same in every run, and it is the textbook order, so
//! printing never sorts. Equality is settled by the hash for nearly all unequal pairs; ordering
//! then follows a single path, through the first operands that differ.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::mem::discriminant;
use std::ptr;

use super::ex::{Ex, Repr, View};
use super::meta::Meta;
use crate::expr::Task;
use crate::expr::product::Factor;
use crate::expr::sum::{SumTree, Term};
use crate::kernel::number::Number;

/// Trees up to this size are compared again rather than looked up.
const SMALL_TREE: u16 = 256;
/// Above this height, the taller of two nodes of one kind comes later. That orders the links of a
/// long chain without walking down it, and leaves ordinary formulas sorted by name.
const ORDERED_BY_HEIGHT: u32 = 24;

impl PartialEq for Ex {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self.repr(), other.repr()) {
            (Repr::Symbol(a), Repr::Symbol(b)) => a == b,
            _ => equal(self, other),
        }
    }
}

impl Eq for Ex {}

#[inline(never)]
fn equal(a: &Ex, b: &Ex) -> bool {
    let (Repr::Sum(x), Repr::Sum(y)) = (a.repr(), b.repr()) else { return monomials_equal(a, b) };
    x.address() == y.address() || {
        let (x, y) = (x.tree(), y.tree());
        nodes_equal((a, &x.meta), (b, &y.meta), || sums_equal(x, y))
    }
}

/// Compares two expressions that are not both sums.
#[inline(always)]
fn monomials_equal(a: &Ex, b: &Ex) -> bool {
    match (a.repr(), b.repr()) {
        (Repr::Monomial(x), Repr::Monomial(y)) => {
            nodes_equal((a, x), (b, y), || factors_equal(x.items(), y.items()))
        }
        (Repr::Symbol(a), Repr::Symbol(b)) => a == b,
        _ => others_equal(a, b),
    }
}

#[inline(always)]
fn factors_equal(a: &[Factor], b: &[Factor]) -> bool {
    let alike =
        |(f, g): (&Factor, &Factor)| f.base == g.base && numbers_equal(&f.exponent, &g.exponent);
    a.len() == b.len() && a.iter().zip(b).all(alike)
}

fn sums_equal(a: &SumTree, b: &SumTree) -> bool {
    let alike = |(s, t): (&Term, &Term)| {
        numbers_equal(&s.coefficient, &t.coefficient) && monomials_equal(&s.monomial, &t.monomial)
    };
    a.terms().len() == b.terms().len()
        && a.constant() == b.constant()
        && a.terms().iter().zip(b.terms()).all(alike)
}

/// Words are by far the commonest, and are tried first.
#[inline(always)]
fn numbers_equal(a: &Number, b: &Number) -> bool {
    a.to_i64().zip(b.to_i64()).map_or_else(|| a == b, |(a, b)| a == b)
}

#[inline(never)]
fn others_equal(a: &Ex, b: &Ex) -> bool {
    match (a.repr(), b.repr()) {
        (Repr::Scaled(x), Repr::Scaled(y)) => nodes_equal((a, &x.meta), (b, &y.meta), || {
            x.coefficient == y.coefficient && x.term == y.term
        }),
        (Repr::Compound(x), Repr::Compound(y)) => nodes_equal((a, &x.meta), (b, &y.meta), || {
            x.head.compare(&y.head).is_eq()
                && (x.head.compares_operands() || x.items() == y.items())
        }),
        (Repr::Number(a), Repr::Number(b)) => a == b,
        (Repr::Constant(a), Repr::Constant(b)) => a == b,
        (Repr::Wildcard(a), Repr::Wildcard(b)) => a == b,
        _ => false,
    }
}

/// Compares two nodes of one kind, by their `parts` if their summaries do not tell.
#[inline(always)]
fn nodes_equal(
    (a, x): (&Ex, &Meta),
    (b, y): (&Ex, &Meta),
    parts: impl Fn() -> bool + Copy,
) -> bool {
    if ptr::eq(x, y) || x.hash != y.hash {
        ptr::eq(x, y)
    } else if x.size <= SMALL_TREE && !x.is_tall() {
        parts()
    } else {
        large_nodes_equal(a, b, x, &{ parts })
    }
}

#[cold]
fn large_nodes_equal(a: &Ex, b: &Ex, meta: &Meta, parts: &dyn Fn() -> bool) -> bool {
    if meta.size <= SMALL_TREE {
        return a.descend(parts);
    }
    // The entry holds `b`, which keeps the address in its key from being reused.
    let compare = || if parts() { Ok(b.clone()) } else { Err(()) };
    Task::new("equal", b.address().unwrap_or_default() as u64).once(a, compare).is_ok()
}

impl Hash for Ex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash64());
    }
}

/// The order of kinds, which is that of the factors in a printed product.
#[inline]
fn rank(ex: &Ex) -> u8 {
    match *ex.repr() {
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
        match (self.repr(), other.repr()) {
            (Repr::Symbol(a), Repr::Symbol(b)) => a.cmp(b),
            _ => compare(self, other),
        }
    }
}

impl PartialOrd for Ex {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn compare(a: &Ex, b: &Ex) -> Ordering {
    if discriminant(a.repr()) != discriminant(b.repr()) {
        return rank(a).cmp(&rank(b));
    }
    let are_unlike_and_low =
        |x: &Meta, y: &Meta| x.hash != y.hash && x.height.max(y.height) <= ORDERED_BY_HEIGHT;
    match (a.repr(), b.repr()) {
        (Repr::Sum(x), Repr::Sum(y)) if x.address() == y.address() => Ordering::Equal,
        (Repr::Sum(x), Repr::Sum(y)) if are_unlike_and_low(&x.tree().meta, &y.tree().meta) => {
            compare_sums(x.tree(), y.tree())
        }
        _ => match a.meta().zip(b.meta()) {
            Some((x, y)) if ptr::eq(x, y) => Ordering::Equal,
            Some((x, y)) if !are_unlike_and_low(x, y) => compare_alike_or_tall(a, b),
            _ => compare_parts(a, b),
        },
    }
}

#[inline]
fn compare_sums(a: &SumTree, b: &SumTree) -> Ordering {
    let compare = |(s, t): (&Term, &Term)| {
        compare_terms(&s.monomial, &t.monomial).then_with(|| s.coefficient.cmp(&t.coefficient))
    };
    let difference = a.terms().iter().zip(b.terms()).map(compare).find(|order| order.is_ne());
    difference
        .unwrap_or_else(|| a.terms().len().cmp(&b.terms().len()))
        .then_with(|| a.constant().cmp(b.constant()))
}

#[inline(never)]
fn compare_alike_or_tall(a: &Ex, b: &Ex) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    let tallness = |ex: &Ex| ex.height().max(ORDERED_BY_HEIGHT);
    tallness(a).cmp(&tallness(b)).then_with(|| {
        let _equal_pairs = a.is_tall().then(Task::scope);
        a.descend(|| compare_parts(a, b))
    })
}

#[inline(never)]
fn compare_parts(a: &Ex, b: &Ex) -> Ordering {
    match (a.view(), b.view()) {
        (View::Number(a), View::Number(b)) => a.cmp(b),
        (View::Constant(a), View::Constant(b)) => a.cmp(&b),
        (View::Wildcard(a), View::Wildcard(b)) => a.cmp(&b),
        (View::Sum(a), View::Sum(b)) => compare_sums(a, b),
        (View::Scaled(a, c), View::Scaled(b, d)) => compare_terms(a, b).then_with(|| c.cmp(d)),
        (View::Compound(f, a), View::Compound(g, b)) => f.compare(g).then_with(|| a.cmp(b)),
        _ => compare_terms(a, b),
    }
}

/// The order of the terms in a sum: descending total degree, then lexicographic.
///
/// It is a monomial order, in which a missing base counts as having exponent 0.
#[inline]
pub(in crate::expr) fn compare_terms(a: &Ex, b: &Ex) -> Ordering {
    match (a.repr(), b.repr()) {
        (Repr::Symbol(a), Repr::Symbol(b)) => a.cmp(b),
        (Repr::Monomial(a), Repr::Monomial(b)) => {
            b.degree.total_cmp(&a.degree).then_with(|| compare_monomials(a.items(), b.items()))
        }
        _ => compare_mixed_terms(a, b),
    }
}

fn compare_monomials(a: &[Factor], b: &[Factor]) -> Ordering {
    compare_factors(a.iter().map(Factor::parts), b.iter().map(Factor::parts))
}

#[inline(never)]
fn compare_mixed_terms(a: &Ex, b: &Ex) -> Ordering {
    let by_degree = b.order_degree().total_cmp(&a.order_degree());
    by_degree.then_with(|| compare_factors(a.factors(), b.factors()))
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
