//! The exponential, the logarithm and the square root.

use super::angles::{multiple_of_i_pi, whole_degrees};
use super::series;
use crate::expr::{Head, ProductBuilder, SumBuilder, View};
use crate::functions::common::cuts::{Cut, compared_to_one};
use crate::functions::common::hooks::{
    argument_of, from_parts, numerically, positive_on_reals, reflected,
};
use crate::{Error, Ex, Info, Number, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The exponential. It is exact at the multiples of `I*Pi/2`, and `exp(c*log(x))` is `x^c` for
    /// a number `c`.
    ///
    /// [Transcendental expansion](crate::ExpandOptions::transcendental) turns `exp(a + b)` into
    /// `exp(a)*exp(b)`.
    pub fn exp(x) {
        eval: evaluate_exp,
        evalf: |x, digits| numerically(Number::exp, x, digits),
        enclosure: |x| x.exp(),
        derivative: |x| try_expr!(exp(x)),
        series: series::of_exp,
        expand: |x, _| expand_exp(x),
        conjugate: |x| reflected(exp::FUNCTION, x),
        real_part: |x| from_parts(x, |a, b| try_expr!(exp(a)*cos(b))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(exp(a)*sin(b))),
        info: positive_on_reals,
        exponential: true,
        latex: r"\exp",
    }

    /// The natural logarithm, whose cut is the negative real axis.
    ///
    /// [Transcendental expansion](crate::ExpandOptions::transcendental) splits off each factor of
    /// known sign, and the real exponent of a positive base.
    ///
    /// # Panics
    ///
    /// At 0.
    pub fn log(x) {
        eval: evaluate_log,
        evalf: |x, digits| numerically(Number::log, x, digits),
        enclosure: |x| x.log(),
        derivative: |x| try_expr!(1/x),
        series: series::of_log,
        logarithmic: true,
        expand: |x, _| expand_log(x),
        conjugate: |x| Cut::BelowZero.reflect(log::FUNCTION, x),
        real_part: |x| try_expr!(log(abs(x))),
        imag_part: |x| from_parts(x, |a, b| try_expr!(atan2(b, a))),
        info: |x, flag| match flag {
            Info::Real => x.info(Info::Nonnegative),
            _ => flag != Info::Integer && x.info(Info::Nonnegative) && compared_to_one(x, flag),
        },
        latex: r"\ln",
    }

    /// The principal square root: another way to write `x^(1/2)`.
    pub fn sqrt(x) {
        eval: |x| x.power(&Number::HALF),
    }
}

fn evaluate_exp(x: &Ex) -> Result<Option<Ex>> {
    if let Some(degrees) = multiple_of_i_pi(x).as_ref().and_then(whole_degrees)
        && degrees % 90 == 0
    {
        return Ex::i().try_pow(degrees / 90).map(Some);
    }
    let (monomial, coefficient) = x.split_coefficient();
    argument_of(log::FUNCTION, monomial).map(|base| base.power(coefficient)).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn expand_exp(x: &Ex) -> Result<Option<Ex>> {
    if !x.is_sum() || !x.commutes() {
        return Ok(None);
    }
    let mut product = ProductBuilder::new();
    x.operands().try_for_each(|term| product.push(&try_expr!(exp(term))?))?;
    product.finish().map(Some)
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_log(x: &Ex) -> Result<Option<Ex>> {
    let Some(number) = x.as_number() else {
        return Ok(argument_of(exp::FUNCTION, x).filter(|t| t.info(Info::Real)).cloned());
    };
    if number.is_zero() {
        Err(Error::pole("log", 0))
    } else if number.is_one() {
        Ok(Some(Ex::ZERO))
    } else if number.is_negative() {
        try_expr!(log(-x) + I*Pi).map(Some)
    } else if number.real_part().is_zero() && number.norm_sqr().is_one() {
        try_expr!(x*Pi/2).map(Some)
    } else {
        Ok(None)
    }
}

/// A positive factor does not move the argument of a product, so its logarithm splits off.
#[rustfmt::skip::macros(try_expr)]
fn expand_log(x: &Ex) -> Result<Option<Ex>> {
    if let View::Compound(Head::Power, [base, exponent]) = x.view() {
        let splits = base.info(Info::Positive) && exponent.info(Info::Real);
        return splits.then(|| try_expr!(exponent*log(base))).transpose();
    }
    if !x.is_product() {
        return Ok(None);
    }
    let (monomial, coefficient) = x.split_coefficient();
    let (coefficient, one) = (Ex::from(coefficient), Number::ONE);
    let (mut logarithms, mut rest) = (SumBuilder::new(), ProductBuilder::new());
    for (base, exponent) in monomial.factors().chain([(&coefficient, &one)]) {
        if exponent.is_real() && base.info(Info::Positive) {
            logarithms.add(&try_expr!(exponent*log(base))?);
        } else if exponent.is_integer() && base.info(Info::Negative) {
            logarithms.add(&try_expr!(exponent*log(-base))?);
            rest.push_number(&Number::MINUS_ONE.pow_integer(exponent)?)?;
        } else {
            rest.push_power(base, exponent)?;
        }
    }
    let (logarithms, rest) = (logarithms.finish(), rest.finish()?);
    try_expr!(logarithms + log(rest)).map(Some)
}
