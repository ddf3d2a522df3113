//! The automatic simplifications that an answer has skipped.

use std::collections::BTreeSet;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::tree::{Kind, Node};

pub fn undone_work(node: &Node) -> BTreeSet<&'static str> {
    let own = match node.kind {
        Kind::Sum => [in_sum(node), None],
        Kind::Product => [in_coefficient(node), in_product(node)],
        Kind::Power => [in_power(&node.parts[0], &node.parts[1]), None],
        _ => [None, None],
    };
    own.into_iter().flatten().chain(node.parts.iter().flat_map(undone_work)).collect()
}

fn has_twins<T: Ord>(items: impl Iterator<Item = T>) -> bool {
    let mut seen = BTreeSet::new();
    !items.into_iter().all(|item| seen.insert(item))
}

fn in_sum(sum: &Node) -> Option<&'static str> {
    let unit = Node::leaf(Kind::Name, "I");
    let mut terms = sum.parts.iter().filter(|term| term.kind != Kind::Sum);
    let shapes = terms.clone().map(|term| (term.monomial(), term.factors().contains(&unit)));
    (has_twins(shapes) || terms.any(Node::is_zero)).then_some("terms left uncombined")
}

fn in_coefficient(product: &Node) -> Option<&'static str> {
    let numbers = product.parts.iter().filter(|factor| factor.is_number() && !factor.is_sign());
    let (mut above, mut below, mut complex) = (Vec::new(), Vec::new(), 0);
    for number in numbers {
        match number.kind {
            Kind::Integer | Kind::Float => above.push(number.rational()),
            Kind::Power => below.push(number.parts[0].rational()),
            _ => complex += 1,
        }
    }
    match (&above[..], &below[..]) {
        _ if above.len().max(below.len()).max(complex) > 1 => Some("numbers left unmultiplied"),
        ([Some(above)], [Some(below)]) if above.numer().gcd(below.numer()).is_one() => None,
        ([_], [_]) => Some("a quotient of numbers left unreduced"),
        _ => None,
    }
}

fn in_product(product: &Node) -> Option<&'static str> {
    let bases = product.monomial().into_iter().map(|(base, _)| base);
    (has_twins(bases) || product.parts.iter().any(Node::is_zero))
        .then_some("factors left uncombined")
}

fn in_power(base: &Node, exponent: &Node) -> Option<&'static str> {
    let value = exponent.rational();
    let is = |test: fn(&BigRational) -> bool| value.as_ref().is_some_and(test);
    let is_whole = is(BigRational::is_integer);
    match base.kind {
        _ if is(Zero::is_zero) || is(One::is_one) || *base == Node::integer(1) => {
            Some("a trivial power left in place")
        }
        _ if !exponent.is_number() => None,
        Kind::Integer if is(|value| (-value).is_one()) => None,
        _ if base.is_number() => {
            let is_improper = is(|value| value.abs() > One::one()) && base.rational().is_some();
            (is_whole || is_improper || base.has(Kind::Float) || exponent.has(Kind::Float))
                .then_some("a power of a number left unevaluated")
        }
        // On the cut, `sqrt(1/x)` is not `1/sqrt(x)`.
        Kind::Power => {
            (is_whole || !base.is_reciprocal()).then_some("a power of a power left in place")
        }
        Kind::Product => {
            let is_scale = |n: &Node| n.is_number() && !n.has(Kind::Name) && !n.is_sign();
            (is_whole || base.parts.iter().any(is_scale))
                .then_some("a power of a product left undistributed")
        }
        _ => None,
    }
}
