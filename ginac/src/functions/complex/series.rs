//! The series of the functions that are not analytic.
//!
//! Like its derivative, the series of `abs` holds along the real axis; the conjugate and the two
//! parts need a real variable. A piecewise constant function that jumps stays as a coefficient.

use crate::analysis::series::branches::is_negative;
use crate::expr::Outer;
use crate::functions::branching::near_point;
use crate::{Error, Ex, Function, Info, Result, SeriesContext, try_expr};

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
        Some(c) if !c.real_part()?.vanishes() || (is_one_sided && !c.is_zero()) => c,
        _ if is_one_sided => at.leading_term(z)?.1,
        _ if z.info(Info::Real) => near_point(z, at)?,
        _ => z.clone(),
    };
    Ok(at.constant(function.apply(&[deciding])?))
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_eta(x: &Ex, y: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if let Some((a, b)) = at.limit(x)?.zip(at.limit(y)?) {
        let is_on_cut = |c: &Ex| is_negative(c) && !at.options().has_suppress_branch_cut();
        if ![&a, &b, &a.times(&b)?].into_iter().any(|c| c.vanishes() || is_on_cut(c)) {
            return try_expr!(eta(a, b)).map(|value| at.constant(value));
        }
    }
    try_expr!(eta(x, y)).map(|value| at.constant(value))
}
