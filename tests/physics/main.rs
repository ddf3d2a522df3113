//! Dirac matrices, general Clifford algebras and colour.

#[path = "../support/mod.rs"]
mod support;

mod archive;
mod clifford;
mod color;
mod color_flow;
mod diagrams;
mod dirac;
mod errors;
mod gamma_matrices;
mod gell_mann;
mod traces;

use ginac::Ex;

/// Asserts that the difference simplifies to zero.
#[track_caller]
fn assert_equivalent(a: Ex, b: Ex) {
    let difference = (&a - &b).simplify_indexed().unwrap();
    assert!(difference.is_zero(), "{a} and {b} differ by {difference}");
}
