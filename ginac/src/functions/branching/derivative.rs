//! The derivatives of the functions that choose.
//!
//! On a region, the derivative is that of the branch. A condition `u == c` is no region: in
//! `piecewise(x == 0, 1, (exp(x) - 1)/x)` the slope at 0 is not that of the constant 1. If the other
//! branch `g` tends to the value `v` given there, the slope is `v' + u' * dg/du`, with `dg/du` read
//! from the series of `g` in `u`.

use super::piecewise;
use super::piecewise_function::with_values;
use crate::functions::common::hooks::{Differentiate, Rewritten};
use crate::{Error, Ex, Function, Relation, Result, Symbol, try_expr};

pub(super) fn of_piecewise(arguments: &[Ex], x: Symbol, diff: &mut Differentiate<'_>) -> Rewritten {
    let mut slopes = with_values(arguments, diff)?;
    let last = arguments.len() - 1;
    for index in (0..last).step_by(2) {
        let Some((lhs, relation, rhs)) = arguments[index].as_relation() else { continue };
        let (at_point, around) = match relation {
            Relation::Equal => (index + 1, piecewise::FUNCTION.apply(&arguments[index + 2..])?),
            Relation::NotEqual if index + 2 == last => (last, arguments[index + 1].clone()),
            _ => continue,
        };
        let gap = Gap { lhs, rhs, value: &arguments[at_point], around: &around };
        match gap.slope(x, diff) {
            Ok(Some(slope)) => slopes[at_point] = slope,
            Err(error) if error.is_interruption() || matches!(error, Error::Limit(_)) => {
                return Err(error);
            }
            // The function has no series there, so the branch keeps its own derivative.
            _ => {}
        }
    }
    piecewise::FUNCTION.apply(&slopes).map(Some)
}

/// A function that is `value` where `lhs == rhs`, and `around` nearby.
struct Gap<'a> {
    lhs: &'a Ex,
    rhs: &'a Ex,
    value: &'a Ex,
    around: &'a Ex,
}

#[rustfmt::skip::macros(try_expr)]
impl Gap<'_> {
    /// The derivative in the gap, if the function is continuous there.
    fn slope(&self, x: Symbol, diff: &mut Differentiate<'_>) -> Result<Option<Ex>> {
        let (left, right) = (diff(self.lhs)?, diff(self.rhs)?);
        let rate = left.try_sub(&right)?;
        if rate.is_zero() {
            return Ok(None);
        }
        let (u, c, inner) = match right.is_zero() {
            true => (self.lhs, self.rhs, left),
            false => (self.rhs, self.lhs, right),
        };
        if rate.as_number().is_some() {
            let point = try_expr!(x - (self.lhs - self.rhs)/rate)?;
            if !point.contains(&x.into()) {
                return slope_at(self.around, self.value, x, &point);
            }
        }
        let t = Symbol::unique("t");
        let (around, value) = (self.around.subs(u, t)?, self.value.subs(u, t)?);
        let Some(by_u) = slope_at(&around, &value, t, c)? else { return Ok(None) };
        let along = value.subs(t, c)?.diff(x)?;
        let inner = inner.try_sub(diff(c)?)?;
        try_expr!(along + by_u*inner).map(Some)
    }
}

/// The derivative of `around` as `t` tends to `point`, if it tends to `value` itself.
fn slope_at(around: &Ex, value: &Ex, t: Symbol, point: &Ex) -> Result<Option<Ex>> {
    // The series of a deep graph has coefficients that are too large to test for zero.
    if around.is_tall() {
        return Ok(None);
    }
    let excess = around.series(t, point, 2)?.to_poly().try_sub(value.subs(t, point)?)?;
    let slope = excess.over(&Ex::from(t).minus(point)?)?.normal()?;
    Ok((!slope.contains(&t.into())).then_some(slope))
}

/// The derivative of `max` or `min`, whose first half of the `values` wins by the relation `wins`.
///
/// At a tie it is the mean of both sides, so `max(x, 0) + min(x, 0)` has the slope 1 at 0 too.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_extremum(
    (function, wins): (Function, Relation),
    values: &[Ex],
    diff: &mut Differentiate<'_>,
) -> Result<Ex> {
    if let [only] = values {
        return diff(only);
    }
    let (first, second) = values.split_at(values.len() / 2);
    let da = of_extremum((function, wins), first, diff)?;
    let db = of_extremum((function, wins), second, diff)?;
    let (a, b) = (function.apply(first)?, function.apply(second)?);
    let (a_wins, b_wins) = (Ex::relation(&a, wins, &b), Ex::relation(&b, wins, &a));
    try_expr!(piecewise(a_wins, da, b_wins, db, (da + db)/2))
}
