//! Formulas and points on which every back end is compared with `evalf`.

use std::cell::RefCell;

use ginac::{Complex64, Ex, Number};

use crate::support::{at, ex, expression, for_all};

pub const EXPONENTS: &[(i64, i64)] =
    &[(2, 1), (3, 1), (5, 1), (-1, 1), (-2, 1), (1, 2), (-1, 2), (3, 2), (1, 3)];

/// The functions of one argument that every real back end has.
pub const FUNCTIONS: &[&str] = &[
    "exp",
    "log",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "sinh",
    "cosh",
    "tanh",
    "asinh",
    "acosh",
    "atanh",
    "abs",
    "csgn",
    "step",
    "conjugate",
    "real_part",
    "imag_part",
];

/// Points that `f32` holds exactly.
pub const POINTS: [[f64; 3]; 3] =
    [[0.40625, 1.78125, 0.84375], [-0.71875, 0.28125, 2.59375], [1.34375, -1.15625, -0.21875]];

/// Formulas in `x`, `y` and `z` without complex constants: each operation, then random ones.
pub fn real_formulas() -> Vec<Ex> {
    let chosen = "0; 1; -Pi; x; -x; -x*y; y - x; -2*x*y*z; 1/x; -3/x^2; x/(y*z); x/y + z/y^2 - 1/y^3;
        x^y; 2^(-x); x^65; x^(-3/2); atan2(x - y, z); -atan2(x, -y)/z; x/csgn(y - z); sin(x)*cos(x);
        cos(y) - sin(y); x^5*y^2 - 3*x^3*y*z + x^3 - x*z/7 + 2; (x - y)^3*(y - x + z); sqrt(2)*x + x";
    let calls = FUNCTIONS.iter().map(|name| ex(&format!("{name}(x*y + z/8)")));
    let formulas = RefCell::new(chosen.split(';').map(ex).chain(calls).collect::<Vec<_>>());
    for_all(150, expression(EXPONENTS, FUNCTIONS), |formula| {
        if formula.compile(crate::support::variables()).is_ok() {
            formulas.borrow_mut().push(formula);
        }
    });
    formulas.into_inner()
}

/// The value by `evalf`, unless there is none or it is out of range.
pub fn reference(formula: &Ex, point: &[Ex; 3]) -> Option<Complex64> {
    let value = at(formula, point).ok()?.to_number(20).ok()?.to_complex_f64();
    (value.norm() < 1e30).then_some(value)
}

fn real_reference(formula: &Ex, point: [f64; 3]) -> Option<Complex64> {
    reference(formula, &point.map(|x| Number::ratio((x * 32.0) as i64, 32).unwrap().into()))
}

pub fn is_close(value: Complex64, expected: Complex64, tolerance: f64) -> bool {
    (value - expected).norm() <= tolerance * (1.0 + expected.norm())
}

/// Asserts that `value` is that of `evalf`, or NaN if some part of the formula is not real.
#[track_caller]
pub fn check_real(formula: &Ex, point: [f64; 3], value: f64, tolerance: f64) {
    let Some(expected) = real_reference(formula, point) else { return };
    let leaves_the_reals = |part: Ex| real_reference(&part, point).is_none_or(|z| z.im != 0.0);
    assert!(
        is_close(value.into(), expected, tolerance)
            || (value.is_nan() && formula.preorder().any(leaves_the_reals)),
        "{formula} at {point:?} is {expected:?}, not {value}"
    );
}
