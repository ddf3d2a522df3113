//! The absolute value.

use super::conjugate;
use super::series;
use crate::expr::{ProductBuilder, View};
use crate::functions::common::hooks::{
    Differentiate, argument_of, enclose, holds_if_nonnegative, numerically,
};
use crate::functions::exp;
use crate::math::sign;
use crate::{Ex, Info, Kind, Number, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The absolute value. An even power of it is written with `x` and `conjugate(x)`.
    ///
    /// Its derivative is the one along the real axis: `x/abs(x)`, or `sign(x)` inside a formula
    /// that may be smooth at zero, as `x*abs(x)` is.
    /// [Transcendental expansion](crate::ExpandOptions::transcendental) turns `abs(a*b)` into
    /// `abs(a)*abs(b)`.
    pub fn abs(x) {
        eval: evaluate,
        evalf: |x, digits| numerically(Number::norm, x, digits),
        enclosure: |x| x.abs(),
        derivative: |x| try_expr!(x/abs(x)),
        chain_rule: derivative,
        series: series::of_abs,
        power: even_power,
        expand: |x, _| expand(x),
        info: |x, flag| match flag {
            Info::Positive => x.is_nonzero(),
            Info::Integer => x.info(flag),
            _ => holds_if_nonnegative(flag),
        },
        print_latex: |x, out| enclose(r"\left|", x, r"\right|", out),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(x: &Ex) -> Result<Option<Ex>> {
    if let Some(value) = by_sign(x)? {
        return Ok(Some(value));
    }
    if let Some(t) = argument_of(exp::FUNCTION, x) {
        return try_expr!(exp(real_part(t))).map(Some);
    }
    if let Some(t) = argument_of(conjugate::FUNCTION, x) {
        return try_expr!(abs(t)).map(Some);
    }
    match x.kind() {
        Kind::Number(number) => match number.exact_abs() {
            Some(value) => Ok(Some(value.into())),
            None => try_expr!(sqrt(x*conjugate(x))).map(Some),
        },
        Kind::Power(power) if x.commutes() => {
            x.descend(|| of_power(power.base(), &power.exponent()))
        }
        Kind::Product(product) => {
            let (monomial, coefficient) = (x.split_coefficient().0, product.coefficient());
            by_sign(monomial)?.map(|value| try_expr!(abs(coefficient)*value)).transpose()
        }
        _ => Ok(None),
    }
}

/// The absolute value of a real `x` whose sign is known.
fn by_sign(x: &Ex) -> Result<Option<Ex>> {
    if x.info(Info::Nonnegative) {
        return Ok(Some(x.clone()));
    }
    if !x.info(Info::Real) {
        return Ok(None);
    }
    Ok(Some(x.scale(&Number::MINUS_ONE)?).filter(|negated| negated.info(Info::Nonnegative)))
}

#[rustfmt::skip::macros(try_expr)]
fn of_power(base: &Ex, exponent: &Ex) -> Result<Option<Ex>> {
    let commutes_with_abs = base.info(Info::Positive) || exponent.info(Info::Real);
    commutes_with_abs.then(|| try_expr!(abs(base)^real_part(exponent))).transpose()
}

/// It has a value at zero, where a surrounding formula may be smooth; see `analysis::kinks`.
#[rustfmt::skip::macros(try_expr)]
fn derivative(arguments: &[Ex], _: Symbol, diff: &mut Differentiate<'_>) -> Result<Option<Ex>> {
    let x = &arguments[0];
    let slope = diff(x)?;
    if x.info(Info::Real) {
        return try_expr!(sign(x)*slope).map(Some);
    }
    try_expr!((slope*conjugate(sign(x)) + sign(x)*conjugate(slope))/2).map(Some)
}

#[rustfmt::skip::macros(try_expr)]
fn even_power(x: &Ex, exponent: &Ex) -> Result<Option<Ex>> {
    let applies = exponent.info(Info::Even) && x.commutes();
    applies.then(|| try_expr!(x^(exponent/2)*conjugate(x)^(exponent/2))).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn expand(x: &Ex) -> Result<Option<Ex>> {
    if matches!(x.view(), View::Monomial([_])) || !x.is_product() || !x.commutes() {
        return Ok(None);
    }
    let mut product = ProductBuilder::new();
    x.operands().try_for_each(|factor| product.push(&try_expr!(abs(factor))?))?;
    product.finish().map(Some)
}
