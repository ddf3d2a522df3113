use ginac::{Ex, Function, Relation, Result};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{ex, for_all};

/// Exact expressions of every kind, symbolic and complex exponents included.
/// An operation that has no value leaves its first operand.
pub fn expression() -> impl Strategy<Value = Ex> {
    const LEAVES: &[&str] = &[
        "x", "y", "z", "x", "y", "Pi", "$1", "1", "-1", "2", "-3", "1/2", "-1/2", "2/3", "-3/2",
        "I", "-I/2", "1+2*I", "10^30/7",
    ];
    const EXPONENTS: &[&str] =
        &["-1", "-1", "2", "-2", "3", "1/2", "-1/2", "-3/2", "1/3", "I", "-x"];
    const FUNCTIONS: &[&str] = &["sin", "exp", "abs", "log", "conjugate", "csgn"];
    let or_first = |first: Ex, value: Result<Ex>| value.unwrap_or(first);
    select(LEAVES).prop_map(ex).prop_recursive(5, 40, 3, move |inner| {
        let pair = || (inner.clone(), inner.clone());
        prop_oneof![
            6 => pair().prop_map(|(a, b)| a + b),
            6 => pair().prop_map(|(a, b)| a * b),
            4 => pair().prop_map(move |(a, b)| or_first(a.clone(), a.try_div(b))),
            6 => (inner.clone(), select(EXPONENTS))
                .prop_map(move |(a, e)| or_first(a.clone(), a.try_pow(ex(e)))),
            2 => pair().prop_map(move |(a, b)| or_first(a.clone(), a.try_pow(b * ex("y")))),
            3 => (inner.clone(), select(FUNCTIONS)).prop_map(move |(a, name)| {
                or_first(a.clone(), Function::find(name, 1).and_then(|f| f.try_call([a])))
            }),
            1 => pair().prop_map(|(a, b)| Ex::relation(a, Relation::Less, b)),
            1 => pair().prop_map(|(a, b)| Ex::list([a, b])),
        ]
    })
}

fn token_soup() -> impl Strategy<Value = String> {
    const PIECES: &[&str] = &[
        "x", "D", "sin", "0", "2", ".", "e", "+", "-", "*", "/", "^", "!", "=", "<", "(", ")", "[",
        "]", "{", "}", ",", "'", "%", "$", "#", "r", ";", " ", "\n", "\r", "α", "−", "\u{feff}",
    ];
    prop::collection::vec(select(PIECES), 0..10).prop_map(|pieces| pieces.concat())
}

#[test]
fn an_exact_expression_parses_back() {
    for_all(5000, expression(), |original| {
        let parsed = ex(&original.to_string());
        assert!(parsed == original, "{} came back as {}", original.tree(), parsed.tree());
    });
}

#[test]
fn any_text_is_refused_or_read_for_good() {
    for_all(10_000, token_soup(), |text| {
        if let Ok(value) = text.parse::<Ex>() {
            assert_eq!(ex(&value.to_string()).to_string(), value.to_string());
        }
    });
}
