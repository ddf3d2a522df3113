//! Pieces that the hooks of many functions share.

use std::fmt;

use crate::{Ex, Function, Info, Number, Output, Result};

/// The `evalf` hook of a function that [`Number`] has.
pub(super) fn numerically(
    function: fn(&Number, u32) -> Result<Number>,
    x: &Ex,
    digits: u32,
) -> Result<Option<Number>> {
    x.as_number().map(|x| function(x, digits)).transpose()
}

/// The `t` of an `x` that is `function(t)`.
pub(super) fn argument_of(function: Function, x: &Ex) -> Option<&Ex> {
    x.as_call(function)?.first()
}

/// The real and the imaginary part of `x`, put into `formula`.
pub(super) fn from_parts(x: &Ex, formula: impl FnOnce(Ex, Ex) -> Result<Ex>) -> Result<Ex> {
    formula(x.real_part()?, x.imag_part()?)
}

/// The `conjugate` hook of a function that has no cut and is real on the real axis, by Schwarz's
/// reflection principle.
pub(super) fn reflected(function: Function, x: &Ex) -> Result<Ex> {
    function.call(&[x.conjugate()?])
}

/// Whether a positive value has the property `flag`.
pub(super) fn holds_if_positive(flag: Info) -> bool {
    flag == Info::Positive || holds_if_nonnegative(flag)
}

/// Whether a value that is not below zero has the property `flag`.
pub(super) fn holds_if_nonnegative(flag: Info) -> bool {
    matches!(flag, Info::Real | Info::Nonnegative)
}

/// The `info` hook of a function that is real for real `x`.
pub(super) fn keeps_reality(x: &Ex, flag: Info) -> bool {
    flag == Info::Real && x.info(flag)
}

/// The `info` hook of a function that has the sign of a real `x`.
pub(super) fn keeps_sign(x: &Ex, flag: Info) -> bool {
    flag != Info::Integer && x.info(flag)
}

/// The `info` hook of a function that is positive for real `x`.
pub(super) fn positive_on_reals(x: &Ex, flag: Info) -> bool {
    holds_if_positive(flag) && x.info(Info::Real)
}

pub(super) fn is_negative_number(x: &Ex) -> bool {
    x.as_number().is_some_and(Number::is_negative)
}

/// Writes `x` between two delimiters.
pub(super) fn enclose(open: &str, x: &Ex, close: &str, out: &mut Output<'_>) -> fmt::Result {
    out.text(open)?;
    out.expression(x)?;
    out.text(close)
}
