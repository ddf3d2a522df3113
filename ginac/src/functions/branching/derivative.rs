//! The derivatives of the functions that choose.
//!
//! On a region, the derivative is that of the branch. A condition `u == c` is no region: in
//! `piecewise(x == 0, 1, (exp(x) - 1)/x)` the slope at 0 is not that of the constant 1. If the other
//! branch `g` tends to the value `v` given there, the slope is `v' + u' * dg/du`, with `dg/du` read
//! from the series of `g` in `u`.

use super::piecewise;
use super::piecewise_function::with_values;
use crate::expr::Memo;
use crate::functions::common::hooks::{Differentiate, Rewritten};
use crate::{Error, Ex, Function, Relation, Result, Symbol, try_expr};

/// A branch that may expand to more terms is not searched for the slope in a gap.
const MOST_TERMS: f64 = 1e4;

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
        // `subs` would not find `k*x` in `1/(k*x)`, so go by the one factor that varies.
        let factors = self.lhs.split_coefficient().0.factors();
        let mut varying = factors.filter(|(base, _)| base.contains(&x.into()));
        if self.rhs.is_zero()
            && let (Some((base, exponent)), None) = (varying.next(), varying.next())
            && exponent.is_positive()
            && base != self.lhs
        {
            let gap = Gap { lhs: base, ..*self };
            let Some(slope) = gap.slope(x, diff)? else { return Ok(None) };
            let vanishes = Ex::relation(base, Relation::Equal, 0);
            return piecewise::FUNCTION.apply(&[vanishes, slope, diff(self.value)?]).map(Some);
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
    if around.is_tall() || expanded_terms(around, &mut Memo::default())? > MOST_TERMS {
        return Ok(None);
    }
    let excess = around.try_sub(value.subs(t, point)?)?.series(t, point, 2)?;
    let mut slope = Ex::ZERO;
    for (power, coefficient) in excess.terms() {
        let coefficient = coefficient.normal()?;
        if power == 1 {
            slope = coefficient;
        } else if !coefficient.is_zero() {
            return Ok(None);
        }
    }
    Ok((!slope.contains(&t.into())).then_some(slope))
}

/// Estimates the terms of `ex` with all its sums and powers multiplied out.
fn expanded_terms(ex: &Ex, memo: &mut Memo<f64>) -> Result<f64> {
    memo.once(ex, |memo| {
        let mut total = 0.0;
        for (monomial, _) in ex.terms() {
            let mut product = 1.0;
            for (base, exponent) in monomial.factors() {
                let inner: Result<f64> = match base.is_sum() {
                    true => expanded_terms(base, memo),
                    false => base.children().map(|own| expanded_terms(own, memo)).sum(),
                };
                let (k, n) = (inner?.max(1.0), exponent.to_complex_f64().norm().ceil());
                // This is `binomial(n + k, k)`, or enough of it to pass the bound.
                let steps = 1..=k.min(n).min(16.0) as u8;
                let monomials: f64 = steps.map(|i| k.max(n) / f64::from(i) + 1.0).product();
                product *= if n > 1.0 { monomials } else { k };
            }
            total += product;
        }
        Ok(total)
    })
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
