//! The series of the functions that are not analytic.
//!
//! Like its derivative, the series of `abs` holds along the real axis; the conjugate and the two
//! parts need a real variable. A piecewise constant function that jumps stays as a coefficient.

use crate::analysis::series::branches::is_negative;
use crate::compact::Gather;
use crate::expr::Outer;
use crate::functions::branching::near_point;
use crate::{Error, Ex, Function, Info, Number, Result, SeriesContext, try_expr};

pub(super) fn of_linear(map: fn(&Ex) -> Result<Ex>, z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if !at.distance().info(Info::Real) {
        let message = "a conjugate, real or imaginary part has a series only in a real variable";
        return Err(Error::invalid_argument(message));
    }
    at.apply(Outer::Linear(map), z)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_abs(z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if z.info(Info::Real) {
        return try_expr!(csgn(z)*z);
    }
    let (n, c) = at.leading_term(z)?;
    let (size, t) = (at.constant(try_expr!(abs(c))?), at.distance());
    let unit = try_expr!(z/(#(at.constant(c))*t^n))?;
    let sign = if n % 2 == 0 { Ex::ONE } else { try_expr!(csgn(t))? };
    let (plain, mirrored) = (at.expand(&unit)?, at.apply(Outer::Linear(Ex::conjugate), &unit)?);
    try_expr!(size*sign*t^n*sqrt(plain*mirrored))
}

/// `function` is `step` or `csgn`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_sign(function: Function, z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let is_one_sided = at.options().has_suppress_branch_cut();
    let deciding = match at.limit(z)? {
        Some(c) if !c.real_part()?.vanishes()? || (is_one_sided && !c.is_zero()) => c,
        _ if is_one_sided => at.leading_term(z)?.1,
        _ if z.info(Info::Real) => near_point(z, at)?,
        _ => z.clone(),
    };
    Ok(at.constant(function.apply(&[deciding])?))
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_eta(x: &Ex, y: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if let Some((a, b)) = at.limit(x)?.zip(at.limit(y)?) {
        let mut is_regular = true;
        for c in [&a, &b, &a.times(&b)?] {
            is_regular &=
                !c.vanishes()? && (at.options().has_suppress_branch_cut() || !is_negative(c)?);
        }
        if is_regular {
            return try_expr!(eta(a, b)).map(|value| at.constant(value));
        }
    }
    try_expr!(eta(x, y)).map(|value| at.constant(value))
}

/// A polynomial is zero only at isolated points, so near one its sign is not.
pub(in crate::functions) fn levels_of_sign(arguments: &[Ex]) -> Vec<Ex> {
    let count = if arguments[0].info(Info::Polynomial) { 2 } else { 3 };
    [1, -1, 0].into_iter().take(count).map(Ex::from).gather()
}

pub(super) fn levels_of_step(arguments: &[Ex]) -> Vec<Ex> {
    let is_plain = arguments[0].info(Info::Polynomial) && arguments[0].info(Info::Real);
    [Ex::ONE, Ex::ZERO].into_iter().chain((!is_plain).then(|| Number::HALF.into())).gather()
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn levels_of_eta(_: &[Ex]) -> Vec<Ex> {
    [0, 1, -1].into_iter().flat_map(|turns: i64| try_expr!(2*Pi*I*turns)).gather()
}
