//! The piecewise constant functions.

use super::series;
use crate::functions::common::hooks::holds_if_nonnegative;
use crate::{Ball, Error, Ex, Info, Number, Relation, Result, declare_function, try_expr};

declare_function! {
    #![builtin]

    /// The step function: 0, 1/2 or 1 as the real part of `x` is negative, zero or positive.
    ///
    /// Its derivative stays as `D[0](step)(x)`, which is zero wherever `x` is off the jump.
    pub fn step(x) {
        eval: evaluate_step,
        eval_derivative: derivative_beside_jump,
        evalf: |x, _| x.as_number().map(Number::step),
        enclosure: |x| x.select(&0.into(), &x.constant(Number::HALF), &1.into()),
        series: |x, at| series::of_sign(step::FUNCTION, x, at),
        levels: series::levels_of_step,
        info: |_, flag| holds_if_nonnegative(flag),
        latex: r"\theta",
    }

    /// The complex sign: that of the real part of `x` or, if that is zero, of the imaginary part.
    pub fn csgn(x) {
        eval: evaluate_csgn,
        eval_derivative: derivative_beside_jump,
        evalf: |x, _| x.as_number().map(|x| Number::from(x.csgn())),
        enclosure: |x| {
            let by_sign = |x: &Ball, zero: &Ball| x.select(&(-1).into(), zero, &1.into());
            by_sign(x, &by_sign(&x.imag_part(), &0.into()))
        },
        series: |x, at| series::of_sign(csgn::FUNCTION, x, at),
        levels: series::levels_of_sign,
        power: power_of_csgn,
        info: |x, flag| match flag {
            Info::Nonnegative => x.info(flag),
            _ => matches!(flag, Info::Real | Info::Integer),
        },
        latex: r"\operatorname{csgn}",
    }

    /// The defect `log(x*y) - log(x) - log(y)`, which is 0, `2*Pi*I` or `-2*Pi*I`.
    ///
    /// # Panics
    ///
    /// If one argument is zero, and the other a number that is not positive.
    pub fn eta(x, y) {
        eval: evaluate_eta,
        evalf: approximate_eta,
        enclosure: |x, y| {
            let turns = ((x * y).log() - x.log() - y.log()).imag_part() / x.pi() / 2;
            (turns + x.constant(Number::HALF)).floor() * x.pi().rotate(1) * 2
        },
        series: series::of_eta,
        levels: series::levels_of_eta,
        symmetry: symmetric,
        conjugate: |x, y| try_expr!(-eta(x, y)),
        real_part: |_, _| Ex::ZERO,
        imag_part: |x, y| try_expr!(-I*eta(x, y)),
        latex: r"\eta",
    }
}

/// A number with the complex sign and the step of `x`, if they are known.
fn representative(x: &Ex) -> Option<Number> {
    let known = || {
        let signs = [(Info::Positive, Number::ONE), (Info::Negative, Number::MINUS_ONE)];
        signs.into_iter().find(|sign| x.info(sign.0)).map(|sign| sign.1)
    };
    x.as_number().cloned().or_else(known)
}

/// Every derivative of `step` and `csgn` is zero where the real part of the argument is not.
fn derivative_beside_jump(arguments: &[Ex]) -> Result<Option<Ex>> {
    let x = &arguments[0];
    let real = if x.symbol_bits() == 0 { x.real_part()? } else { x.clone() };
    let is_beside =
        real.info(Info::Real) && Ex::relation(real, Relation::NotEqual, 0).truth()? == Some(true);
    Ok(is_beside.then_some(Ex::ZERO))
}

/// Splits `x` into a sign and `t` or `I*t`, dropping the size of a real or imaginary coefficient.
fn split_sign(x: &Ex) -> Result<(Number, Ex)> {
    let (monomial, coefficient) = x.split_coefficient();
    if coefficient.is_real() {
        Ok((coefficient.csgn().into(), monomial.clone()))
    } else if coefficient.real_part().is_zero() {
        Ok((coefficient.csgn().into(), monomial.scale(&Number::i())?))
    } else {
        Ok((Number::ONE, x.clone()))
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_step(x: &Ex) -> Result<Option<Ex>> {
    if let Some(number) = representative(x) {
        return Ok(Some(number.step().into()));
    }
    let (sign, rest) = split_sign(x)?;
    let reduced = rest.scale(&sign)?;
    (reduced != *x).then(|| try_expr!(step(reduced))).transpose()
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_csgn(x: &Ex) -> Result<Option<Ex>> {
    if let Some(number) = representative(x) {
        return Ok(Some(number.csgn().into()));
    }
    let (sign, rest) = split_sign(x)?;
    (rest != *x).then(|| try_expr!(sign*csgn(rest))).transpose()
}

/// The square is not 1, since `x` may be zero.
#[rustfmt::skip::macros(try_expr)]
fn power_of_csgn(x: &Ex, exponent: &Ex) -> Result<Option<Ex>> {
    match exponent.as_number().filter(|n| n.is_positive_integer() && **n != Number::TWO) {
        Some(n) if n.is_odd() => try_expr!(csgn(x)).map(Some),
        Some(_) => try_expr!(csgn(x)^2).map(Some),
        None => Ok(None),
    }
}

/// The multiple of `2*Pi*I` that `eta(x, y)` is.
fn winding(x: &Number, y: &Number) -> Result<i64> {
    if x.is_positive() || y.is_positive() {
        return Ok(0);
    }
    if x.is_zero() || y.is_zero() {
        return Err(Error::pole("eta", 0));
    }
    // The negative axis belongs to the upper half-plane, whose angles reach up to `Pi`.
    let is_upper = |z: &Number| z.imag_part().is_positive() || z.is_negative();
    Ok(match (is_upper(x), is_upper(y), is_upper(&x.try_mul(y)?)) {
        (true, true, false) => -1,
        (false, false, true) => 1,
        _ => 0,
    })
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_eta(x: &Ex, y: &Ex) -> Result<Option<Ex>> {
    if x.info(Info::Positive) || y.info(Info::Positive) {
        return Ok(Some(Ex::ZERO));
    }
    let Some((x, y)) = representative(x).zip(representative(y)) else { return Ok(None) };
    let turns = winding(&x, &y)?;
    try_expr!(2*Pi*I*turns).map(Some)
}

fn approximate_eta(x: &Ex, y: &Ex, digits: u32) -> Result<Option<Number>> {
    let Some((x, y)) = x.as_number().zip(y.as_number()) else { return Ok(None) };
    Number::pi(digits)?.try_mul(&Number::complex(0, 2 * winding(x, y)?)).map(Some)
}
