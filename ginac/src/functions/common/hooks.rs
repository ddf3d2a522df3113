//! Pieces that the hooks of many functions share.

use std::fmt;

use crate::{Error, Ex, Function, Info, Number, Output, Result, SeriesContext};

/// A new expression, or `None` to leave the call to the default treatment.
pub type Rewritten = Result<Option<Ex>>;

/// How a `chain_rule` hook gets the derivative of an argument.
pub type Differentiate<'a> = dyn FnMut(&Ex) -> Result<Ex> + 'a;

/// The `evalf` hook of a function that [`Number`] has.
pub fn numerically(
    function: fn(&Number, u32) -> Result<Number>,
    x: &Ex,
    digits: u32,
) -> Result<Option<Number>> {
    x.as_number().map(|x| function(x, digits)).transpose()
}

/// The `t` of an `x` that is `function(t)`.
pub fn argument_of(function: Function, x: &Ex) -> Option<&Ex> {
    x.as_call(function)?.first()
}

/// The real and the imaginary part of `x`, put into `formula`.
pub fn from_parts(x: &Ex, formula: fn(&Ex, &Ex) -> Result<Ex>) -> Result<Ex> {
    formula(&x.real_part()?, &x.imag_part()?)
}

/// The `conjugate` hook of a function that has no cut and is real on the real axis, by Schwarz's
/// reflection principle.
pub fn reflected(function: Function, x: &Ex) -> Result<Ex> {
    function.apply(&[x.conjugate()?])
}

/// Whether a positive value has the property `flag`.
pub fn holds_if_positive(flag: Info) -> bool {
    flag == Info::Positive || holds_if_nonnegative(flag)
}

/// Whether a value that is not below zero has the property `flag`.
pub fn holds_if_nonnegative(flag: Info) -> bool {
    matches!(flag, Info::Real | Info::Nonnegative)
}

/// The `info` hook of a function that is real for real `x`.
pub fn keeps_reality(x: &Ex, flag: Info) -> bool {
    flag == Info::Real && x.info(flag)
}

/// The `info` hook of a function that has the sign of a real `x`.
pub fn keeps_sign(x: &Ex, flag: Info) -> bool {
    flag != Info::Integer && x.info(flag)
}

/// The `info` hook of a function that is positive for real `x`.
pub fn positive_on_reals(x: &Ex, flag: Info) -> bool {
    holds_if_positive(flag) && x.info(Info::Real)
}

pub fn is_negative_number(x: &Ex) -> bool {
    x.as_number().is_some_and(Number::is_negative)
}

/// The limit of the argument `z` of a `function` that has no rule for large arguments.
pub fn finite_limit(function: &str, z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    at.limit(z)?.ok_or_else(|| {
        Error::invalid_argument(format!(
            "no expansion at infinity is known for {function}, whose argument {} is unbounded",
            z.brief()
        ))
    })
}

/// The `eval` hook of an odd function.
pub fn odd_value(function: Function, x: &Ex) -> Rewritten {
    if !is_negative_number(x) {
        return Ok(x.is_zero().then_some(Ex::ZERO));
    }
    function.apply(&[x.scale(&Number::MINUS_ONE)?])?.scale(&Number::MINUS_ONE).map(Some)
}

/// The `series` hook of an entire function: its value at the limit of `x`, plus the integral of its
/// derivative.
pub fn series_from_derivative(function: Function, x: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let value = function.apply(&[finite_limit(function.name(), x, at)?])?;
    let Some(rule) = function.definition().derivative else { return Ok(None) };
    let derivative = rule(std::slice::from_ref(x), 0)?;
    derivative.map(|slope| at.constant(value).try_add(at.integrate(slope, x)?)).transpose()
}

/// Writes `x` between two delimiters.
pub fn enclose(open: &str, x: &Ex, close: &str, out: &mut Output<'_>) -> fmt::Result {
    out.text(open)?;
    out.expression(x)?;
    out.text(close)
}
