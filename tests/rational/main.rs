//! Polynomials and rational functions: recorded answers, and laws on random inputs.

mod division;
mod factor;
mod gcd;
mod normal;
mod rewriting;
#[path = "../support/mod.rs"]
mod support;
mod zeros;

use ginac::{Error, Ex, Result, Symbol};
use proptest::prelude::*;
use support::{ex, rational, variables};

fn x() -> Symbol {
    variables()[0]
}

/// Expanded polynomials in three variables, of at most `terms` terms; some are zero.
fn polynomial(terms: usize) -> impl Strategy<Value = Ex> + Clone {
    let term = (rational(), [0..4, 0..3, 0..2]).prop_map(|(coefficient, exponents)| {
        variables().iter().zip(exponents).map(|(v, n)| v.pow(n)).product::<Ex>()
            * Ex::from(coefficient)
    });
    proptest::collection::vec(term, 1..=terms).prop_map(|terms| terms.into_iter().sum())
}

fn nonzero_polynomial(terms: usize) -> impl Strategy<Value = Ex> + Clone {
    polynomial(terms).prop_filter("zero", |p| !p.is_zero())
}

fn expanded(ex: Ex) -> Ex {
    ex.expand().unwrap()
}

/// Asserts that two polynomials are equal, without the algorithms under test.
#[track_caller]
fn assert_same_polynomial(a: &Ex, b: &Ex) {
    assert_eq!(a.expand().unwrap(), b.expand().unwrap());
}

/// Checks `operation` on each (input, answer).
#[track_caller]
fn check(operation: impl Fn(&Ex) -> Result<Ex>, cases: &[(&str, &str)]) {
    for (input, answer) in cases {
        assert_eq!(operation(&ex(input)), Ok(ex(answer)), "for {input}");
    }
}

/// Checks `operation` on each (input, input, answer).
#[track_caller]
fn check_pairs(operation: impl Fn(&Ex, Ex) -> Result<Ex>, cases: &[(&str, &str, &str)]) {
    for (a, b, answer) in cases {
        assert_eq!(operation(&ex(a), ex(b)), Ok(ex(answer)), "for {a} and {b}");
    }
}

#[track_caller]
fn assert_blames<T: std::fmt::Debug>(result: Result<T>, culprit: &str) {
    match result {
        Err(Error::NotPolynomial { term, .. }) => assert_eq!(&*term, culprit),
        other => panic!("{other:?} does not blame {culprit}"),
    }
}
