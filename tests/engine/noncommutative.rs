//! Factors that keep their order.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use ginac::{Algebra, Algebraic, Ex, Output, ReturnType};
use proptest::collection::vec;

use crate::support::{for_all, variables};

const LEFT: Algebra = Algebra::new("left");
const RIGHT: Algebra = LEFT.with_label(1);
const MATRICES: Algebra = Algebra::new("matrices").like_matrices();

/// A generator of a free algebra, but that `s*s` is 1. The trait is implemented by hand.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Generator(&'static str, Algebra);

impl Algebraic for Generator {
    const NAME: &'static str = "Generator";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text(self.0)
    }

    fn return_type(&self) -> ReturnType {
        ReturnType::Noncommutative(self.1)
    }

    fn simplify_product(&self, factors: &[Ex]) -> ginac::Result<Option<Ex>> {
        let s = Ex::from(Generator("s", self.1));
        let square = factors.windows(2).position(|pair| pair[0] == s && pair[1] == s);
        square.map(|at| Ex::try_product(factors[..at].iter().chain(&factors[at + 2..]))).transpose()
    }
}

fn generators() -> [Ex; 4] {
    [("a", LEFT), ("b", LEFT), ("p", RIGHT), ("q", RIGHT)]
        .map(|(name, of)| Generator(name, of).into())
}

#[test]
fn order_is_kept_within_an_algebra_only() {
    let ([a, b, p, q], x) = (generators(), variables()[0]);
    assert_ne!(&a * &b, &b * &a);
    assert_eq!(&a * 2 * &p * x * &b * &q, 2 * x * (&p * &q) * (&a * &b));
    let mixed = &a + &p;
    assert_ne!(&mixed * &b, &b * &mixed);
    assert_eq!(&q * &b * &mixed, &b * &q * &mixed);
}

#[test]
fn return_types_follow_the_factors() {
    let ([a, b, p, _], x) = (generators(), variables()[0]);
    assert_eq!((2 * x).return_type(), ReturnType::Commutative);
    assert_eq!((2 * x * &a * &b + 1).return_type(), ReturnType::Noncommutative(LEFT));
    assert_eq!(ginac::functions::exp(&p).return_type(), ReturnType::Noncommutative(RIGHT));
    assert_eq!((a * p).return_type(), ReturnType::Composite);
}

#[test]
fn powers_are_written_out_unless_the_algebra_keeps_them() {
    let [a, b, ..] = generators();
    assert_eq!((&a * &b).pow(2), &a * &b * &a * &b);
    assert_eq!((&a * &b).pow(2).nops(), 4);
    assert_eq!(&a * &b / &b / &a, Ex::ONE);
    assert!(a.try_pow(1_u64 << 40).is_err());
    let m = Ex::from(Generator("m", MATRICES));
    assert_eq!(&m * m.pow(1_u128 << 100) * &m, m.pow((1_u128 << 100) + 2));
}

#[test]
fn products_are_associative() {
    let ([a, b, p, q], x) = (generators(), variables()[0]);
    let pool = [2 * &a, x * &b, &a + &b, &a - &p, 1 / &a, Generator("s", LEFT).into(), p, q];
    for_all(500, vec(0..pool.len(), 2..8), |choices| {
        let factors = || choices.iter().map(|&choice| &pool[choice]);
        let all: Ex = factors().product();
        assert_eq!(factors().fold(Ex::ONE, |product, factor| product * factor), all);
        assert_eq!(factors().rev().fold(Ex::ONE, |product, factor| factor * product), all);
    });
}

#[test]
fn expansion_and_derivatives_keep_the_order() {
    let ([a, b, ..], x) = (generators(), variables()[0]);
    assert_eq!((&a + &b).pow(2).expand(), Ok(&a * &a + &a * &b + &b * &a + &b * &b));
    let line = &a + x * &b;
    assert_eq!(line.pow(2).diff(x), Ok(&b * &line + &line * &b));
    assert_eq!((1 / &line).diff(x), Ok(-(1 / &line) * &b / &line));
    assert_eq!(line.pow(2).coeff(x, 1), Ok(&a * &b + &b * &a));
    assert_eq!((&a * &b).subs_all([(&a, &b), (&b, &a)]), Ok(&b * &a));
}

#[test]
fn a_class_simplifies_its_products() {
    let ([a, ..], s) = (generators(), Ex::from(Generator("s", LEFT)));
    assert_eq!(&a * s.pow(5), &a * &s);
    assert_eq!((&s + 1).pow(2).expand(), Ok(2 * s + 2));
}
