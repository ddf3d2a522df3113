//! The first term of a series on a cut or at a branch point, written so that it is right on every
//! side.

use crate::{Ex, Info, Number, Result, SeriesContext, try_expr};

/// Tells whether the limit `c` is known to be negative.
pub(crate) fn is_negative(c: &Ex) -> Result<bool> {
    c.lies_below_zero()
}

/// The value `here` if `w`, whose limit is negative, is on or above the real axis; else `beyond`.
#[rustfmt::skip::macros(try_expr)]
pub(crate) fn across_cut(at: SeriesContext<'_>, w: &Ex, here: Ex, beyond: &Ex) -> Result<Ex> {
    if at.options().has_suppress_branch_cut() || w.info(Info::Real) {
        return Ok(here);
    }
    try_expr!((here + beyond)/2 - #(at.side_of_cut(w)?)*(here - beyond)/2)
}

/// Splits `c` into a positive factor, which passes through logarithms and roots, and the rest.
fn split_positive(c: &Ex) -> Result<(Ex, Ex)> {
    let negated = c.scale(&Number::MINUS_ONE)?;
    if is_negative(&negated)? {
        return Ok((c.clone(), Ex::ONE));
    }
    if is_negative(c)? {
        return Ok((negated, (-1).into()));
    }
    let number = c.as_number().unwrap_or(c.split_coefficient().1);
    let size = number.exact_abs().unwrap_or(Number::ONE);
    Ok(((&size).into(), c.scale(&size.inverse()?)?))
}

/// Tells whether `rest * t^n` is to be taken as positive, with `t` the distance.
fn is_to_the_right(at: SeriesContext<'_>, rest: &Ex) -> bool {
    rest.is_one() && (at.options().has_suppress_branch_cut() || at.distance().info(Info::Positive))
}

/// The logarithm of `c*t^n`, the leading term of `z`.
#[rustfmt::skip::macros(try_expr)]
pub(crate) fn leading_log(at: SeriesContext<'_>, z: &Ex, (n, c): (i64, &Ex)) -> Result<Ex> {
    if n == 0 {
        let here = try_expr!(log(c))?;
        let beyond = try_expr!(here - 2*Pi*I)?;
        return if is_negative(c)? { across_cut(at, z, here, &beyond) } else { Ok(here) };
    }
    let ((size, rest), t) = (split_positive(c)?, at.distance());
    if is_to_the_right(at, &rest) {
        try_expr!(log(size) + n*log(t))
    } else {
        try_expr!(log(size) + log(rest*t^n))
    }
}

/// The coefficient of `t^(n*p)` in the power `p` of `c*t^n`, the leading term of `z`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn leading_power(
    at: SeriesContext<'_>,
    z: &Ex,
    (n, c): (i64, &Ex),
    p: &Ex,
) -> Result<Ex> {
    if n == 0 && is_negative(c)? {
        let turn = across_cut(at, z, Ex::ONE, &try_expr!(exp(-2*Pi*I*p))?)?;
        return try_expr!(c^p*turn);
    }
    if n == 0 || at.options().has_suppress_branch_cut() {
        return try_expr!(c^p);
    }
    let ((size, rest), t) = (split_positive(c)?, at.distance());
    if is_to_the_right(at, &rest) {
        try_expr!(size^p)
    } else {
        try_expr!(size^p*(rest*t^n)^p/t^(n*p))
    }
}
