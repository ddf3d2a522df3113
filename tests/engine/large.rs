//! Expressions that are very deep, or very large as trees and small as graphs.

use ginac::functions::{cos, sin};
use ginac::{Algebraic, Ex, ExpandOptions, Info, Symbol};

use crate::support::variables;

#[derive(Clone, Debug, Algebraic)]
#[algebraic(multilinear)]
struct Pair(Ex, Ex);

fn nest(start: impl Into<Ex>, depth: usize, step: impl Fn(Ex) -> Ex) -> Ex {
    (0..depth).fold(start.into(), |inner, _| step(inner))
}

#[test]
fn a_million_nested_calls_are_compared_differentiated_substituted_and_dropped() {
    const DEPTH: usize = 1_000_000;
    let [x, y, _] = variables();
    let (in_x, in_y) = (nest(x, DEPTH, sin), nest(y, DEPTH, sin));
    assert!(in_x < in_y && in_x.has(x) && !in_x.has(y));
    assert!(in_x.subs(x, y).unwrap() == in_y);
    let derivative = in_x.diff(x).unwrap();
    assert_eq!(derivative.nops(), DEPTH);
    assert_eq!(derivative.subs(x, 0), Ok(Ex::ONE));
}

#[test]
fn every_algorithm_survives_deep_sums_and_products() {
    const DEPTH: usize = 50_000;
    let [x, y, _] = variables();
    let fraction = nest(x, DEPTH, |inner| 1 / (inner + 1));
    assert!(fraction == nest(x, DEPTH, |inner| 1 / (inner + 1)));
    assert!(fraction.info(Info::RationalFunction) && !fraction.info(Info::Real));
    assert!(fraction.expand().unwrap() == fraction);
    assert_eq!(fraction.diff(x).unwrap().nops(), DEPTH);
    assert_eq!(fraction.postorder().next(), Some(x.into()));
    let golden = fraction.subs(x, sin(1)).unwrap().evalf_digits(10).unwrap();
    assert_eq!(golden.to_string(), "0.6180339887");

    let horner = nest(x, DEPTH, |inner| y * inner + 1);
    assert_eq!(horner.diff(x), Ok(y.pow(DEPTH)));
    assert_eq!(horner.degree(y), Ok(DEPTH as i64));
    assert_eq!(horner.coeff(x, 1), Ok(y.pow(DEPTH)));
}

#[test]
fn shared_nodes_are_worked_on_once() {
    let [x, y, z] = variables();
    let build = |x: Symbol| nest(x + y, 60, |inner| sin(&inner) * x + cos(&inner) * y);
    let graph = build(x);
    assert!(graph == build(x) && graph < build(z));
    assert!(graph.subs(x, z).unwrap() == build(z));
    assert!(!graph.has(sin(x)) && !graph.has(7) && !graph.is_polynomial(x));
    assert_eq!(graph.symbols(), [x, y]);
    assert_eq!(graph.preorder().distinct().count(), 5 * 60 + 3);
    assert!(graph.expand_with(ExpandOptions::new().function_args()).unwrap() == graph);
    assert!(graph.evalf().unwrap() == graph);

    let value = |ex: &Ex, at: Ex| ex.subs_all([(x, at), (y, Ex::ONE / 4)]).unwrap();
    let (half, step) = (Ex::ONE / 2, Ex::from(10).pow(-20));
    let quotient = (value(&graph, &half + &step) - value(&graph, half.clone())) / step;
    assert_eq!(value(&graph.diff(x).unwrap(), half).to_f64(), quotient.to_f64());
}

#[test]
fn sharing_through_a_class_is_seen_too() {
    let [x, y, _] = variables();
    let build = |x: Symbol| nest(x, 60, |inner| Pair(inner.clone(), inner).into());
    assert!(build(x) == build(x) && build(x) < build(y));
    assert!(build(x).subs(x, y).unwrap() == build(y));
    assert!(build(x).expand().unwrap() == build(x) && build(x).evalf().unwrap() == build(x));
    assert_eq!(build(x).diff(x).unwrap().nops(), 2);
}

#[test]
fn a_long_running_sum_is_built_and_dropped() {
    let x = variables()[0];
    let mut sum = Ex::ZERO;
    (1..=200_000).for_each(|k| sum += x.pow(k));
    assert_eq!(sum.clone().subs(x, 1), Ok(Ex::from(200_000)));
    (1..=90_000).for_each(|k| sum += x.pow(-k));
}
