//! The inverses of the hyperbolic sine, cosine and tangent.

use super::angles::{SINES, TANGENTS, Table, radians};
use super::series;
use crate::functions::common::cuts::{Cut, compared_to_one, is_in_unit_interval};
use crate::functions::common::hooks::{
    holds_if_nonnegative, is_negative_number, keeps_sign, numerically,
};
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The inverse hyperbolic sine, whose cuts run outwards from `-I` and `I`.
    pub fn asinh(x) {
        eval: evaluate_asinh,
        evalf: |x, digits| numerically(Number::asinh, x, digits),
        enclosure: |x| x.asinh(),
        derivative: |x| try_expr!((1 + x^2)^(-1/2)),
        series: series::of_asinh,
        conjugate: |x| Cut::OuterImaginary.reflect(asinh::FUNCTION, x),
        info: keeps_sign,
        latex: r"\operatorname{arsinh}",
    }

    /// The inverse hyperbolic cosine, whose cut is the real axis below 1.
    pub fn acosh(x) {
        eval: evaluate_acosh,
        evalf: |x, digits| numerically(Number::acosh, x, digits),
        enclosure: |x| x.acosh(),
        derivative: |x| try_expr!((x - 1)^(-1/2)*(x + 1)^(-1/2)),
        series: series::of_acosh,
        conjugate: |x| Cut::BelowOne.reflect(acosh::FUNCTION, x),
        info: |x, flag| match flag {
            Info::Positive => compared_to_one(x, flag),
            _ => holds_if_nonnegative(flag) && compared_to_one(x, Info::Nonnegative),
        },
        latex: r"\operatorname{arcosh}",
    }

    /// The inverse hyperbolic tangent, whose cuts run outwards from -1 and 1.
    ///
    /// # Panics
    ///
    /// At -1 and 1, which are logarithmic singularities.
    pub fn atanh(x) {
        eval: evaluate_atanh,
        evalf: |x, digits| numerically(Number::atanh, x, digits),
        enclosure: |x| x.atanh(),
        derivative: |x| try_expr!(1/(1 - x^2)),
        series: series::of_atanh,
        conjugate: |x| Cut::OuterReal.reflect(atanh::FUNCTION, x),
        info: |x, flag| is_in_unit_interval(x) && keeps_sign(x, flag),
        latex: r"\operatorname{artanh}",
    }
}

fn imaginary_radians(degrees: i64) -> Result<Ex> {
    radians(degrees)?.scale(&Number::i())
}

/// `I*angle`, for an `x` that is `I` times the entry of `table` at `angle`.
fn imaginary_angle(table: &Table, x: &Ex) -> Result<Option<Ex>> {
    if x.symbol_bits() != 0 {
        return Ok(None);
    }
    table.angle_of(&x.scale(&-Number::i())?).map(imaginary_radians).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_asinh(x: &Ex) -> Result<Option<Ex>> {
    if is_negative_number(x) { try_expr!(-asinh(-x)).map(Some) } else { imaginary_angle(&SINES, x) }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_acosh(x: &Ex) -> Result<Option<Ex>> {
    match SINES.angle_of(x) {
        Some(degrees) => imaginary_radians(90 - degrees).map(Some),
        None if !is_negative_number(x) => Ok(None),
        None if is_in_unit_interval(x) => try_expr!(I*Pi - acosh(-x)).map(Some),
        None => try_expr!(I*Pi + acosh(-x)).map(Some),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_atanh(x: &Ex) -> Result<Option<Ex>> {
    if x.is_one() {
        Err(Error::pole("atanh", 0))
    } else if is_negative_number(x) {
        try_expr!(-atanh(-x)).map(Some)
    } else {
        imaginary_angle(&TANGENTS, x)
    }
}
