//! The series of the functions that choose.
//!
//! They hold along the real axis, on both sides of the point but not at it. Near the point, a
//! condition depends only on the leading term of the difference of its sides. That decides most
//! conditions, and a branch that is ruled out is never expanded. What is left, such as `x > 0` at
//! 0, stays in the coefficients.

use super::piecewise_function::{cases, with_values};
use super::{is_connective, piecewise, sign};
use crate::compact::Gather;
use crate::expr::{Memo, Outer};
use crate::functions::common::hooks::finite_limit;
use crate::{
    Domain, Error, Ex, Function, Info, Number, Relation, Result, SeriesContext, Symbol, try_expr,
};

/// Something with the sign that a real `z` has near the point: a constant, one times the distance,
/// or a choice by the side.
#[rustfmt::skip::macros(try_expr)]
pub(in crate::functions) fn near_point(z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let (x, t) = (Ex::from(at.variable()), at.distance());
    if !z.contains(&x) {
        return Ok(z.clone());
    }
    let is_one_sided = at.options().has_suppress_branch_cut() || t.info(Info::Positive);
    match at.leading_term(z) {
        // A coefficient that depends on the side, as `1 + csgn(x)` does, may be zero on one.
        Ok((_, c)) if c.contains(&x) && !is_one_sided => {
            try_expr!(piecewise(t > 0, #(sign_on_side(z, 1, at)?), #(sign_on_side(z, -1, at)?)))
        }
        Ok((n, c)) if n % 2 == 0 || is_one_sided => Ok(c),
        Ok((_, c)) => c.times(t),
        // This is how the search for a leading term says that `z` is zero near the point.
        Err(Error::DivisionByZero) => Ok(Ex::ZERO),
        Err(error) => Err(error),
    }
}

/// The sign of `z` just above the point, for `side` 1, or just below it, for -1.
#[rustfmt::skip::macros(try_expr)]
fn sign_on_side(z: &Ex, side: i64, at: SeriesContext<'_>) -> Result<Ex> {
    let p = Symbol::unique_in("p", Domain::Positive);
    let z = z.subs(at.variable(), try_expr!(at.point() + side*p)?)?;
    let sign = try_expr!(piecewise(z > 0, 1, z < 0, -1, 0))?.series(p, 0, 1)?.to_poly();
    sign.subs(p, at.distance().scale(&side.into())?)
}

/// The condition that agrees with `condition` near the point.
fn localise(condition: &Ex, at: SeriesContext<'_>, memo: &mut Memo<Ex>) -> Result<Ex> {
    if is_connective(condition) {
        return memo
            .once(condition, |memo| condition.map_children(|member| localise(member, at, memo)));
    }
    let x = Ex::from(at.variable());
    let Some((lhs, relation, rhs)) = condition.as_relation().filter(|_| condition.contains(&x))
    else {
        return Ok(condition.clone());
    };
    let mut local = near_point(&lhs.try_sub(rhs)?, at)?;
    let is_equation = matches!(relation, Relation::Equal | Relation::NotEqual);
    if is_equation && !local.is_zero() && local.as_call(piecewise::FUNCTION).is_none() {
        // The distance is not zero, and a coefficient is taken for generic.
        local = Ex::ONE;
    }
    Ok(Ex::relation(local, relation, 0))
}

/// The last branch that can be taken, plus for each other one its excess over that, times 1 or 0.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_piecewise(arguments: &[Ex], at: SeriesContext<'_>) -> Result<Ex> {
    let (last, mut memo) = (arguments.len() - 1, Memo::default());
    // The values are replaced by their indices, to see which of them remain.
    let local = piecewise::FUNCTION.apply_lazily(arguments.len(), &mut |index| {
        if index % 2 == 1 || index == last {
            Ok(index.into())
        } else {
            localise(&arguments[index], at, &mut memo)
        }
    })?;
    let local = local.as_call(piecewise::FUNCTION).unwrap_or(std::slice::from_ref(&local));
    let value_at = |index: &Ex| {
        let index = index.as_number().and_then(Number::to_i64);
        &arguments[index.map_or(last, |index| index as usize)]
    };
    let otherwise = value_at(&local[local.len() - 1]);
    let mut formula = otherwise.clone();
    for (_, taken) in cases(local).filter(|(condition, _)| condition.is_some()) {
        let marks = with_values(local, &mut |index| Ok(u8::from(index == taken).into()))?;
        let (weight, value) = (at.constant(piecewise::FUNCTION.apply(&marks)?), value_at(taken));
        formula = try_expr!(formula + weight*(value - otherwise))?;
    }
    Ok(formula)
}

/// The values of a choice between numbers.
pub(super) fn levels_of_piecewise(arguments: &[Ex]) -> Vec<Ex> {
    let mut values: Vec<Ex> = cases(arguments).map(|(_, value)| value.clone()).gather();
    crate::sort::sort(&mut values);
    values.dedup();
    if values.iter().all(|value| value.as_number().is_some()) { values } else { Vec::new() }
}

/// `max` or `min` as the choice between those of two halves, the first by the relation `wins`.
pub(super) fn of_extremum((function, wins): (Function, Relation), values: &[Ex]) -> Result<Ex> {
    let (first, second) = values.split_at(values.len() / 2);
    let (a, b) = (function.apply(first)?, function.apply(second)?);
    piecewise::FUNCTION.apply(&[Ex::relation(&a, wins, &b), a, b])
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_sign(z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    if z.info(Info::Real) {
        return Ok(at.constant(try_expr!(sign(#(near_point(z, at)?)))?));
    }
    let ((n, c), t) = (at.leading_term(z)?, at.distance());
    let direction = at.constant(try_expr!(sign(c)*sign(t)^#(n.rem_euclid(2)))?);
    let unit = try_expr!(z/(#(at.constant(c))*t^n))?;
    let (plain, mirrored) = (at.expand(&unit)?, at.apply(Outer::Linear(Ex::conjugate), &unit)?);
    try_expr!(direction*sqrt(plain/mirrored))
}

/// `function` is `floor` or `ceil`. Where it jumps at the point, it is its value at the limit of `z`
/// moved by a half to the side that `z` is on.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_rounding(function: Function, z: &Ex, at: SeriesContext<'_>) -> Result<Ex> {
    let c = finite_limit(function.name(), z, at)?;
    let offset = near_point(&z.try_sub(&c)?, at)?;
    let leaves_real_axis =
        [&c, &offset].into_iter().any(|part| part.terms().any(|(_, k)| !k.is_real()));
    let rounded = function.apply(std::slice::from_ref(&c))?;
    let argument = if leaves_real_axis {
        z.clone()
    } else if c.try_sub(&rounded)?.vanishes()? {
        try_expr!(c + sign(offset)/2)?
    } else {
        c
    };
    Ok(at.constant(function.apply(&[argument])?))
}
