//! The inverses of sine, cosine and tangent.

use super::angles::{SINES, TANGENTS, radians};
use super::series;
use crate::functions::common::cuts::{Cut, is_in_unit_interval};
use crate::functions::common::hooks::{
    holds_if_positive, is_negative_number, keeps_sign, numerically,
};
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The inverse sine, whose cuts run outwards from -1 and 1.
    pub fn asin(x) {
        eval: evaluate_asin,
        evalf: |x, digits| numerically(Number::asin, x, digits),
        enclosure: |x| x.asin(),
        derivative: |x| try_expr!((1 - x^2)^(-1/2)),
        series: series::of_asin,
        conjugate: |x| Cut::OuterReal.reflect(asin::FUNCTION, x),
        info: |x, flag| is_in_unit_interval(x) && keeps_sign(x, flag),
        latex: r"\arcsin",
    }

    /// The inverse cosine, whose cuts run outwards from -1 and 1.
    pub fn acos(x) {
        eval: evaluate_acos,
        evalf: |x, digits| numerically(Number::acos, x, digits),
        enclosure: |x| x.acos(),
        derivative: |x| try_expr!(-(1 - x^2)^(-1/2)),
        series: series::of_acos,
        conjugate: |x| Cut::OuterReal.reflect(acos::FUNCTION, x),
        // The only zero, `acos(1)`, never stays a call.
        info: |x, flag| is_in_unit_interval(x) && holds_if_positive(flag),
        latex: r"\arccos",
    }

    /// The inverse tangent, whose cuts run outwards from `-I` and `I`.
    ///
    /// # Panics
    ///
    /// At `-I` and `I`, which are logarithmic singularities.
    pub fn atan(x) {
        eval: evaluate_atan,
        evalf: |x, digits| numerically(Number::atan, x, digits),
        enclosure: |x| x.atan(),
        derivative: |x| try_expr!(1/(1 + x^2)),
        series: series::of_atan,
        conjugate: |x| Cut::OuterImaginary.reflect(atan::FUNCTION, x),
        info: keeps_sign,
        latex: r"\arctan",
    }

    /// The angle of the point `(x, y)`, above `-Pi` and up to `Pi`; 0 at the origin.
    ///
    /// For complex arguments it is `-I*log((x + I*y)/sqrt(x^2 + y^2))`.
    ///
    /// # Panics
    ///
    /// Where `x^2 + y^2` is zero away from the origin.
    pub fn atan2(y, x) {
        eval: evaluate_atan2,
        evalf: |y, x, digits| {
            y.as_number().zip(x.as_number()).map(|(y, x)| y.atan2(x, digits)).transpose()
        },
        enclosure: |y, x| y.atan2(x),
        derivative(y): |y, x| try_expr!(x/(x^2 + y^2)),
        derivative(x): |y, x| try_expr!(-y/(x^2 + y^2)),
        series: series::of_atan2,
        info: |y, x, flag| x.info(Info::Real) && keeps_sign(y, flag),
        latex: r"\operatorname{atan2}",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_asin(x: &Ex) -> Result<Option<Ex>> {
    match SINES.angle_of(x) {
        Some(degrees) => radians(degrees).map(Some),
        None => is_negative_number(x).then(|| try_expr!(-asin(-x))).transpose(),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_acos(x: &Ex) -> Result<Option<Ex>> {
    match SINES.angle_of(x) {
        Some(degrees) => radians(90 - degrees).map(Some),
        None => is_negative_number(x).then(|| try_expr!(Pi - acos(-x))).transpose(),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_atan(x: &Ex) -> Result<Option<Ex>> {
    if x.as_number().is_some_and(|x| x.real_part().is_zero() && x.norm_sqr().is_one()) {
        return Err(Error::pole("atan", 0));
    }
    match TANGENTS.angle_of(x) {
        Some(degrees) => radians(degrees).map(Some),
        None => is_negative_number(x).then(|| try_expr!(-atan(-x))).transpose(),
    }
}

/// Reduces to `atan` once the signs tell the quadrant.
#[rustfmt::skip::macros(try_expr)]
fn evaluate_atan2(y: &Ex, x: &Ex) -> Result<Option<Ex>> {
    if !(y.info(Info::Real) && x.info(Info::Real)) {
        let are_numbers = y.as_number().is_some() && x.as_number().is_some();
        let is_singular = are_numbers && try_expr!(x^2 + y^2)?.is_zero();
        return if is_singular { Err(Error::pole("atan2", 0)) } else { Ok(None) };
    }
    let angle = if y.is_zero() && x.info(Info::Nonnegative) {
        Ok(Ex::ZERO)
    } else if x.info(Info::Positive) {
        try_expr!(atan(y/x))
    } else if x.info(Info::Negative) && y.info(Info::Nonnegative) {
        try_expr!(atan(y/x) + Pi)
    } else if x.info(Info::Negative) && y.info(Info::Negative) {
        try_expr!(atan(y/x) - Pi)
    } else if x.is_zero() && y.info(Info::Positive) {
        radians(90)
    } else if x.is_zero() && y.info(Info::Negative) {
        radians(-90)
    } else {
        return Ok(None);
    };
    angle.map(Some)
}
