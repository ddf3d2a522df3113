//! Integrals that follow from simpler ones: by the sign of a parameter, or from one period.

use super::range::{Range, sign_of};
use super::values::shortened;
use super::{divergence, over};
use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::search::{Found, attempt};
use crate::analysis::integration::tools::kernels::{
    builtin, depends, nested_kernels, rewrite_kernels, slope,
};
use crate::analysis::integration::transcendental::common_angle;
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::math::sign;
use crate::{Extended, try_expr};

/// Joins the integrals for a positive and for a negative value of the real parameter `r`.
#[rustfmt::skip::macros(try_expr)]
pub fn by_sign(r: Symbol, f: &Ex, x: Symbol, range: &Range) -> Found {
    let (size, mut values) = (Symbol::named_in("_size", Domain::Positive), Vec::new());
    for image in [try_expr!(size)?, try_expr!(-size)?] {
        let moved = |end: &Extended| match end {
            Extended::Finite(value) => value.subs(r, &image).map(Extended::Finite),
            _ => Ok(end.clone()),
        };
        let range = Range { lower: moved(&range.lower)?, upper: moved(&range.upper)? };
        let Some(value) = over(&f.subs(r, &image)?, x, &range)? else { return Ok(None) };
        values.push(shortened(&value)?);
    }
    let (above, below) = (&values[0], &values[1]);
    try_expr!((above + below)/2 + sign(r)*(above - below)/2)?
        .subs(size, try_expr!(abs(r))?)
        .map(Some)
}

/// An infinite range as a geometric series, if each period scales `f` by the same real factor.
#[rustfmt::skip::macros(try_expr)]
pub fn by_periods(f: &Ex, x: Symbol, range: &Range) -> Found {
    let (Some(start), Extended::Infinity) = (range.lower.as_finite(), &range.upper) else {
        return Ok(None);
    };
    let mut angles = Vec::new();
    for ratio in nested_kernels(f, x).iter().filter_map(Trig::of) {
        angles.extend((ratio.family == Family::Circular).then(|| ratio.angle.clone()));
    }
    let angle = if angles.is_empty() { None } else { common_angle(&angles, x)? };
    let speed = angle.map(|angle| slope(&angle, x)).transpose()?.flatten();
    let Some(speed) = speed.filter(|speed| speed.info(Info::Real)) else { return Ok(None) };
    let period = try_expr!(2*Pi/abs(speed))?;
    let later = rewrite_kernels(f, x, &mut |kernel| match builtin(kernel) {
        Some(("exp", [u])) => {
            slope(u, x)?.map(|rate| try_expr!(exp(rate*period)*kernel)).transpose()
        }
        _ => Ok(None),
    })?;
    // `later` is `f(x + period)` if `x` occurs in these exponentials and the waves alone.
    let rest = rewrite_kernels(f, x, &mut |kernel| {
        let u = match (Trig::of(kernel), builtin(kernel)) {
            (Some(ratio), _) if ratio.family == Family::Circular => ratio.angle,
            (_, Some(("exp", [u]))) => u,
            _ => return Ok(None),
        };
        Ok(slope(u, x)?.map(|_| Symbol::unique_in("wave", Domain::Real).into()))
    })?;
    let factor = later.over(f)?.normal()?;
    if depends(&rest, x) || depends(&factor, x) || !factor.info(Info::Positive) {
        return Ok(None);
    }
    let first = Range { lower: range.lower.clone(), upper: start.try_add(&period)?.into() };
    let Some(value) = over(f, x, &first)? else { return Ok(None) };
    let growth = attempt(try_expr!(log(factor)).and_then(|growth| sign_of(&growth)))?;
    match growth {
        Some(-1) => try_expr!(value/(1 - factor)).map(Some),
        Some(_) if value.is_nonzero() => Err(divergence(&range.upper)),
        _ => Ok(None),
    }
}
