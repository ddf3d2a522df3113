//! The derivative of a random elementary function is integrated back.

use std::cell::Cell;

use ginac::{Error, Ex, Function, Result};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_all;
use crate::{assert_same_values, variable};

fn elementary(functions: &'static [&'static str]) -> impl Strategy<Value = Result<Ex>> {
    let leaf = (1..4, -2..3, 1..3).prop_map(|(a, b, n): (i32, i32, i32)| {
        Ex::from(variable()).try_pow(n)?.try_mul(a)?.try_add(b)
    });
    leaf.prop_recursive(3, 5, 2, move |inner| {
        prop_oneof![
            (select(functions), inner.clone())
                .prop_map(|(name, u)| Function::find(name, 1)?.try_call([u?])),
            (0..3u8, inner.clone(), inner).prop_map(
                |(operation, a, b): (u8, Result<Ex>, Result<Ex>)| match operation {
                    0 => a?.try_add(b?),
                    1 => a?.try_mul(b?),
                    _ => a?.try_div(b?),
                }
            ),
        ]
    })
}

/// Every answer must be right, and at least `percent` of the problems must have one.
fn check(cases: u32, functions: &'static [&'static str], percent: u32) {
    let (x, refused) = (variable(), Cell::new(0));
    for_all(cases, elementary(functions), |function| {
        let Ok(f) = function.and_then(|function| function.diff(x)) else { return };
        match f.integrate(x) {
            Ok(found) => assert_same_values(&found.diff(x).unwrap(), &f, &f.to_string()),
            Err(Error::NoClosedForm { .. }) => {
                println!("refused: {f}");
                refused.set(refused.get() + 1);
            }
            Err(error) => panic!("{f}: {error}"),
        }
    });
    assert!(100 * (cases - refused.get()) >= percent * cases, "{} were refused", refused.get());
}

#[test]
fn towers_of_exponentials_and_logarithms() {
    check(40, &["exp", "log"], 95);
}

#[test]
fn all_elementary_functions() {
    check(40, &["exp", "log", "sin", "cos", "tan", "atan", "sqrt", "asin", "cosh"], 90);
}
