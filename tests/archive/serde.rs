//! The feature `serde`, with a text format and a binary one that does not describe itself.

use std::fmt::Debug;

use ginac::prelude::*;
use ginac::{Domain, Matrix};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::classes::everything;
use crate::file_of;
use crate::round_trip::{doubling, expression};
use crate::support::{ex, for_all};

fn copies<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    let (text, bytes) = (serde_json::to_vec(value).unwrap(), postcard::to_allocvec(value).unwrap());
    [serde_json::from_reader(&*text).unwrap(), postcard::from_bytes(&bytes).unwrap()]
}

#[track_caller]
fn assert_lossless<T: Serialize + DeserializeOwned + Debug + Clone + Into<Ex>>(value: T) {
    assert!(copies(&value).map(file_of) == [(); 2].map(|()| file_of(value.clone())));
}

#[test]
fn random_expressions_lose_nothing() {
    for_all(200, expression(), assert_lossless);
}

#[test]
fn numbers_symbols_matrices_and_classes_lose_nothing() -> ginac::Result<()> {
    assert_lossless(ex("Pi + I/3").to_number(60)?);
    assert_lossless(Symbol::named_in("a", Domain::Real).with_latex(r"\alpha"));
    assert_lossless(Matrix::symbolic(2, 3, "m"));
    assert_lossless(ex("sin(x)").series(Symbol::named("x"), 0, 5)?);
    assert_lossless(everything());
    let (early, late) = (Symbol::unique("t"), Symbol::unique("t"));
    assert_lossless(Ex::list([late, early, late]));
    Ok(())
}

#[test]
fn a_symbol_is_a_string_as_a_key_and_a_document_as_a_value() {
    use std::collections::BTreeMap;
    sym!(x, m: positive);
    let alpha = Symbol::named_in("a", Domain::Real).with_latex(r"\alpha:1");
    let odd = Symbol::named("100%3A:real");
    let map = BTreeMap::from([x, m, alpha, odd].map(|symbol| (symbol, ex("y + 1") * symbol)));
    assert_eq!(copies(&map), [map.clone(), map.clone()]);

    let value = serde_json::to_value(&map).unwrap();
    let keys: Vec<_> = value.as_object().unwrap().keys().collect();
    assert_eq!(keys, ["100%253A%3Areal", r"a:real:latex=\alpha:1", "m:positive", "x"]);
    assert_eq!(serde_json::from_value::<BTreeMap<Symbol, Ex>>(value).unwrap(), map);

    assert_eq!(json!(x), json!(ex("x")));
    let unique = serde_json::to_string(&BTreeMap::from([(Symbol::unique("t"), 1)]));
    assert!(unique.unwrap_err().to_string().contains("unique symbol t"));
}

#[test]
fn the_document_is_flat_and_as_large_as_the_graph() {
    assert!(serde_json::to_string(&doubling(3000)).unwrap().len() < 3000 * 400);
    assert_lossless(doubling(3000));
}

#[test]
fn the_document_is_that_of_the_manual() {
    let manual = include_str!("../../docs/archives.md");
    let document = manual.split("```json").nth(1).unwrap().split("```").next().unwrap();
    let expected: serde_json::Value = serde_json::from_str(document).unwrap();
    assert_eq!(serde_json::to_value(ex("x^2")).unwrap(), expected);
}

#[test]
fn what_a_later_release_adds_is_ignored_and_a_later_version_is_refused_first() {
    let properties = json!([["name", {"string": "x"}], ["colour", {"unsigned": 3}]]);
    let nodes = json!([{"class": "symbol", "properties": properties, "note": 1}]);
    let document = json!({"version": 1, "nodes": nodes, "root": 0, "writer": "later"});
    assert_eq!(serde_json::from_value::<Ex>(document).unwrap(), ex("x"));
    let reshaped = serde_json::from_str::<Ex>(r#"{"version": 2, "nodes": "x"}"#);
    assert!(reshaped.unwrap_err().to_string().contains("version 2"));
}

#[test]
fn a_faulty_document_says_what_is_wrong() {
    let list_of = |id| json!([{"class": "lst", "properties": [["seq", {"node": id}]]}]);
    let cases = [
        (json!({"version": 2, "nodes": [], "root": 0}), "version 2"),
        (json!({"version": 1, "nodes": [], "root": 0}), "node 0"),
        (json!({"version": 1, "nodes": list_of(0), "root": 0}), "cyclic"),
        (json!(ex("x + 1")), "x + 1, expected a number"),
        (json!("x + 1"), "expected an expression"),
    ];
    for (document, words) in cases {
        let message = serde_json::from_value::<Number>(document).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
