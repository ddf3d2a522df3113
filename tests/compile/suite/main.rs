//! `compile!`: the values of its functions, its errors, and its routines for programs without `std`.

mod derivatives;
mod diagnostics;
/// The macro's own code, which a test can call only here: a procedural crate exports only macros.
#[path = "../../../ginac-compile/src/expansion/mod.rs"]
mod expansion;
mod formulas;
mod items;
#[cfg(feature = "nalgebra")]
mod nalgebra;
mod scalar;
mod without_std;

#[track_caller]
fn assert_close(values: &[f64], expected: &[f64]) {
    assert_eq!(values.len(), expected.len());
    for (value, expected) in values.iter().zip(expected) {
        assert!(
            (value - expected).abs() <= 1e-12 * (1.0 + expected.abs()),
            "{value} for {expected}"
        );
    }
}

/// The Rust that the macro makes of `input`, which must have no mistake.
fn expanded(input: &str) -> String {
    let (items, mistakes) = expansion::expand(input.parse().unwrap());
    assert_eq!(mistakes.first().map(|mistake| &mistake.message), None);
    items.to_string()
}
