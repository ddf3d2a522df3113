//! Conditions, as numbers: 1 is true, -1 is false, and 0 is undecided.
//!
//! A comparison is undecided if a side is NaN, or if it orders a number that is not real. With this
//! encoding Kleene's three-valued logic is plain arithmetic: "and" is the minimum, "or" the maximum
//! and "not" the negative. So `x > 0` and `log(x) > 1` is false at -1, where the second is undecided.

use num_complex::Complex64;

use super::complex::{self, is_real};
use crate::Relation;

pub(super) fn compare(relation: Relation, a: f64, b: f64) -> f64 {
    let holds = match relation {
        Relation::Equal => a == b,
        Relation::NotEqual => a != b,
        Relation::Less => a < b,
        Relation::LessOrEqual => a <= b,
        Relation::Greater => a > b,
        Relation::GreaterOrEqual => a >= b,
    };
    if a.is_nan() || b.is_nan() { 0.0 } else { truth(holds) }
}

pub(super) fn compare_complex(relation: Relation, a: Complex64, b: Complex64) -> f64 {
    match relation {
        _ if is_real(a) && is_real(b) => compare(relation, a.re, b.re),
        _ if a.is_nan() || b.is_nan() => 0.0,
        Relation::Equal => truth(a == b),
        Relation::NotEqual => truth(a != b),
        _ => 0.0,
    }
}

fn truth(holds: bool) -> f64 {
    if holds { 1.0 } else { -1.0 }
}

/// `then` or `otherwise`, or NaN if the condition is undecided.
#[inline]
pub(crate) fn select(condition: f64, then: f64, otherwise: f64) -> f64 {
    let unless_true = if condition < 0.0 { otherwise } else { f64::NAN };
    if condition > 0.0 { then } else { unless_true }
}

/// As [`select`].
pub(crate) fn select_complex(
    condition: Complex64,
    then: Complex64,
    otherwise: Complex64,
) -> Complex64 {
    let unless_true = if condition.re < 0.0 { otherwise } else { complex::NAN };
    if condition.re > 0.0 { then } else { unless_true }
}
