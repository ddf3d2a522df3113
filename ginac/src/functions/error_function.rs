//! The error function and its complement.

use crate::functions::common::hooks::{
    finite_limit, is_negative_number, keeps_sign, numerically, positive_on_reals, reflected,
};
use crate::{Ex, Function, Number, Result, SeriesContext, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The error function: the integral of `2*exp(-t^2)/sqrt(Pi)` from 0 to `x`.
    pub fn erf(x) {
        eval: |x| match x.is_zero() {
            true => Ok(Some(Ex::ZERO)),
            false => is_negative_number(x).then(|| try_expr!(-erf(-x))).transpose(),
        },
        is_special: true,
        evalf: |x, digits| numerically(Number::erf, x, digits),
        enclosure: |x| x.erf(),
        f64: libm::erf,
        derivative: slope,
        series: |x, at| series(erf::FUNCTION, &slope(x)?, x, at),
        conjugate: |x| reflected(erf::FUNCTION, x),
        info: keeps_sign,
        latex: r"\operatorname{erf}",
    }

    /// The complementary error function `1 - erf(x)`, which keeps its digits where it is tiny.
    pub fn erfc(x) {
        eval: |x| match x.is_zero() {
            true => Ok(Some(Ex::ONE)),
            false => is_negative_number(x).then(|| try_expr!(2 - erfc(-x))).transpose(),
        },
        is_special: true,
        evalf: |x, digits| numerically(Number::erfc, x, digits),
        enclosure: |x| x.erfc(),
        f64: libm::erfc,
        derivative: |x| slope(x)?.scale(&Number::MINUS_ONE),
        series: |x, at| series(erfc::FUNCTION, &slope(x)?.scale(&Number::MINUS_ONE)?, x, at),
        conjugate: |x| reflected(erfc::FUNCTION, x),
        info: positive_on_reals,
        latex: r"\operatorname{erfc}",
    }
}

/// The derivative of `erf`.
#[rustfmt::skip::macros(try_expr)]
fn slope(x: &Ex) -> Result<Ex> {
    try_expr!(2*exp(-x^2)/sqrt(Pi))
}

/// The value at the limit of `x`, plus the integral of the `derivative`.
fn series(function: Function, derivative: &Ex, x: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let value = function.apply(&[finite_limit(function.name(), x, at)?])?;
    at.constant(value).try_add(at.integrate(derivative, x)?)
}
