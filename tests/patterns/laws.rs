//! What holds for random expressions.

use std::collections::BTreeMap;

use ginac::{Ex, PatternOptions, Rule};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::{expression, for_all, variables};

const EXPONENTS: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (-2, 1), (1, 2)];

fn subject() -> impl Strategy<Value = Ex> + Clone {
    let part = expression(EXPONENTS, &["sin", "atan"]);
    (part.clone(), part.clone(), part).prop_map(|(a, b, c)| a * b + c)
}

/// Puts a wildcard for each part that `picks` chooses, the same one for equal parts.
fn abstracted(
    ex: &Ex,
    picks: &mut impl Iterator<Item = bool>,
    labels: &mut BTreeMap<Ex, u32>,
) -> Ex {
    let replace = |part: &Ex| {
        // Equal numbers would merge in ways that no operand shows, as in `$0*x + $0*x^$0`.
        if part.as_number().is_some() || picks.next() != Some(true) {
            return Ok(abstracted(part, picks, labels));
        }
        let unused = u32::try_from(labels.len()).unwrap();
        Ok(Ex::wildcard(*labels.entry(part.clone()).or_insert(unused)))
    };
    ex.map(replace).unwrap()
}

#[test]
fn an_expression_matches_its_abstractions_and_the_values_give_it_back() {
    for_all(1500, (subject(), vec(prop::bool::weighted(0.3), 40)), |(ex, picks)| {
        let pattern = abstracted(&ex, &mut picks.into_iter(), &mut BTreeMap::new());
        let found = ex.matches(&pattern).unwrap_or_else(|| panic!("{ex} is not {pattern}"));
        assert_eq!(found.substitute(&pattern).unwrap(), ex, "{pattern} with {found:?}");
    });
}

#[test]
fn every_way_to_match_gives_the_expression_back() {
    for_all(500, (subject(), vec(prop::bool::weighted(0.4), 12)), |(ex, picks)| {
        let pattern = abstracted(&ex, &mut picks.into_iter(), &mut BTreeMap::new());
        let mut ways = 0;
        ex.matches_if(&pattern, |found| {
            assert_eq!(found.substitute(&pattern).unwrap(), ex, "{pattern} with {found:?}");
            ways += 1;
            ways == 50
        });
    });
}

/// The sums with a minus sign among the factors of `ex`, as they may have been typed.
fn negated_sums(ex: &Ex) -> Vec<Ex> {
    let bases: Vec<Ex> = match ex.kind() {
        ginac::Kind::Product(_) => ex.operands().collect(),
        ginac::Kind::Power(power) if power.exponent().info(ginac::Info::Integer) => {
            vec![power.base().clone()]
        }
        _ => Vec::new(),
    };
    let is_signed = |base: &&Ex| match base.kind() {
        ginac::Kind::Sum(sum) => {
            sum.terms().map(|term| term.1).chain([sum.constant()]).any(|c| c.csgn() < 0)
        }
        _ => false,
    };
    bases.iter().filter(is_signed).map(|sum| -sum).collect()
}

#[test]
fn has_and_find_agree_with_matching_each_part() {
    let patterns = ["$0^2", "$0^$1", "x*$0", "sin($0) + $1", "atan($0)", "2*$0", "$0/($1 - y)"];
    for_all(200, subject(), |ex| {
        for pattern in patterns.map(crate::support::ex) {
            let typed = ex.preorder().flat_map(|part| negated_sums(&part));
            let parts = ex.preorder().chain(typed).filter(|part| part.matches(&pattern).is_some());
            let parts: Vec<_> = parts.collect();
            let found = ex.find(&pattern);
            assert_eq!((ex.has(&pattern), found.is_empty()), (!parts.is_empty(), parts.is_empty()));
            assert!(found.iter().all(|part| parts.contains(part)));
            assert_eq!(ex.subs(&pattern, &pattern).unwrap(), ex, "{pattern}");
        }
    });
}

#[test]
fn an_algebraic_substitution_can_be_undone() {
    let [x, y, _] = variables();
    let c = ginac::Symbol::named("c");
    for_all(300, (expression(&[(2, 1), (5, 1), (-1, 1)], &[]), -2..3, 1..3), |(ex, m, n)| {
        let (Ok(ex), from) = (ex.expand(), x.pow(m) * y.pow(n)) else { return };
        let there = ex.subs_with([Rule::new(&from, c)], PatternOptions::new().algebraic()).unwrap();
        assert_eq!(there.subs(c, from).unwrap(), ex);
    });
}
