//! Series: against numbers, against Taylor's formula, and against closed forms.

#[path = "../support/mod.rs"]
mod support;

mod approximation;
mod asymptotic;
mod closed_forms;
mod cuts;
mod floats;
mod hooks;
mod limits;
mod objects;

use ginac::{Ex, Series, Symbol};
use support::ex;

fn x() -> Symbol {
    Symbol::named("x")
}

fn try_series(function: &str, point: &str, order: i64) -> ginac::Result<Series> {
    ex(function).series(x(), ex(point), order)
}

#[track_caller]
fn series(function: &str, point: &str, order: i64) -> Series {
    try_series(function, point, order).unwrap_or_else(|error| panic!("{function}: {error}"))
}

/// Asserts the printed form of a series.
#[track_caller]
fn check(function: &str, point: &str, order: i64, expected: &str) {
    assert_eq!(series(function, point, order).to_string(), expected, "{function} at {point}");
}

#[track_caller]
fn coefficient(series: &Series, exponent: i64) -> Ex {
    series.coeff(exponent).unwrap_or_else(|| panic!("{series} lacks the exponent {exponent}"))
}
