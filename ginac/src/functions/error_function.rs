//! The error function, its complement and its imaginary form.

use crate::functions::common::hooks::{
    is_negative_number, keeps_sign, numerically, odd_value, positive_on_reals, reflected,
    series_from_derivative,
};
use crate::kernel::special::portable;
use crate::{Ex, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The error function: the integral of `2*exp(-t^2)/sqrt(Pi)` from 0 to `x`.
    pub fn erf(x) {
        eval: |x| odd_value(erf::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| numerically(Number::erf, x, digits),
        enclosure: |x| x.erf(),
        f64: libm::erf,
        derivative: slope,
        series: |x, at| series_from_derivative(erf::FUNCTION, x, at),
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
        series: |x, at| series_from_derivative(erfc::FUNCTION, x, at),
        conjugate: |x| reflected(erfc::FUNCTION, x),
        info: positive_on_reals,
        latex: r"\operatorname{erfc}",
    }

    /// The imaginary error function `-I*erf(I*x)`: the integral of `2*exp(t^2)/sqrt(Pi)` from 0 to `x`.
    pub fn erfi(x) {
        eval: |x| odd_value(erfi::FUNCTION, x),
        is_special: true,
        evalf: |x, digits| numerically(Number::erfi, x, digits),
        enclosure: |x| x.erfi(),
        f64: portable::erfi,
        derivative: |x| try_expr!(2*exp(x^2)/sqrt(Pi)),
        series: |x, at| series_from_derivative(erfi::FUNCTION, x, at),
        conjugate: |x| reflected(erfi::FUNCTION, x),
        info: keeps_sign,
        latex: r"\operatorname{erfi}",
    }
}

/// The derivative of `erf`.
#[rustfmt::skip::macros(try_expr)]
fn slope(x: &Ex) -> Result<Ex> {
    try_expr!(2*exp(-x^2)/sqrt(Pi))
}
