//! The sign, as the direction of a complex number.

use super::{piecewise, series};
use crate::expr::{Factor, ProductBuilder};
use crate::functions::common::hooks::{Differentiate, Rewritten, reflected};
use crate::{Ball, Ex, Info, Number, Relation, Result, Symbol, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The sign `x/abs(x)`, and 0 at 0. For a real `x` it is -1, 0 or 1, and its derivative 0.
    pub fn sign(x) {
        eval: evaluate,
        evalf: |x, digits| x.as_number().map(|x| of_number(x, digits)).transpose(),
        enclosure: |x| match x.is_real() {
            true => x.select(&(-1).into(), &0.into(), &1.into()),
            false if x.contains_zero() => x.abs().select(x, x, &Ball::within(1.0.into(), x.bits())),
            false => x / x.abs(),
        },
        f64: |x: f64| if x == 0.0 { 0.0 } else { x.signum() },
        chain_rule: derivative,
        series: series::of_sign,
        levels: crate::functions::complex::series::levels_of_sign,
        power: power,
        conjugate: |x| reflected(sign::FUNCTION, x),
        info: |x, flag| x.info(if flag == Info::Integer { Info::Real } else { flag }),
        latex: r"\operatorname{sign}",
    }
}

fn of_number(x: &Number, digits: u32) -> Result<Number> {
    if x.is_real() { Ok(x.csgn().into()) } else { x.try_div(&x.norm(digits)?) }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate(x: &Ex) -> Rewritten {
    if let Some(number) = x.as_number() {
        return if number.is_real() {
            Ok(Some(number.csgn().into()))
        } else {
            try_expr!(x/abs(x)).map(Some)
        };
    }
    if x.is_container() || !x.commutes() {
        return Ok(None);
    }
    if x.as_call(sign::FUNCTION).is_some() {
        return Ok(Some(x.clone()));
    }
    if let Some(is_positive) = is_positive(x)? {
        return Ok(Some(if is_positive { 1 } else { -1 }.into()));
    }
    let (content, primitive) = x.split_content()?;
    let mut rest = ProductBuilder::new();
    for (base, exponent) in primitive.factors() {
        if !(base.info(Info::Positive) && exponent.is_real()) {
            rest.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?;
        }
    }
    let rest = rest.finish()?;
    (rest != *x).then(|| try_expr!(sign(content)*sign(rest))).transpose()
}

/// Whether `x` is positive or negative, if it is known to be one of them.
fn is_positive(x: &Ex) -> Result<Option<bool>> {
    if x.info(Info::Positive) || x.info(Info::Negative) {
        return Ok(Some(x.info(Info::Positive)));
    }
    if x.symbol_bits() == 0 {
        for (relation, answer) in [(Relation::Greater, true), (Relation::Less, false)] {
            if Ex::relation(x, relation, 0).truth()? == Some(true) {
                return Ok(Some(answer));
            }
        }
    }
    Ok(None)
}

/// Along the real axis, as that of `abs`: only the turning of `x` changes its sign.
#[rustfmt::skip::macros(try_expr)]
fn derivative(arguments: &[Ex], _: Symbol, diff: &mut Differentiate<'_>) -> Rewritten {
    let x = &arguments[0];
    if x.info(Info::Real) {
        return Ok(Some(Ex::ZERO));
    }
    let slope = diff(x)?;
    try_expr!(piecewise(x == 0, 0, sign(x)*(slope/x - conjugate(slope/x))/2)).map(Some)
}

/// For a real `x`, an odd power is the sign and an even one its square, which is 0 at 0.
#[rustfmt::skip::macros(try_expr)]
fn power(x: &Ex, exponent: &Ex) -> Rewritten {
    match exponent.as_number().filter(|n| n.is_positive_integer() && **n != Number::TWO) {
        Some(n) if x.info(Info::Real) => {
            try_expr!(sign(x)^#(if n.is_odd() { 1 } else { 2 })).map(Some)
        }
        _ => Ok(None),
    }
}
