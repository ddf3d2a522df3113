//! Indices, indexed objects and their simplification.

#[path = "../support/mod.rs"]
mod support;

mod archive;
mod canonical;
mod dummies;
mod errors;
mod objects;
mod predefined;
mod random;
mod schouten;
mod written_out;

use ginac::Ex;

#[track_caller]
fn assert_prints(ex: Ex, text: &str) {
    assert_eq!(ex.to_string(), text);
}

#[track_caller]
fn assert_simplifies(ex: Ex, expected: Ex) {
    assert_eq!(ex.simplify_indexed().unwrap(), expected, "for {ex}");
}
