//! Derivatives and integrals of a series.
//!
//! A coefficient varies only through logarithms; signs and the like are constant along each ray
//! from the point. With `D = t*d/dt`, the derivative of `c*t^k` is `(k*c + D(c))*t^(k - 1)`, and
//! `D` lowers the degree of a polynomial in logarithms, so integration by parts comes to an end.

use super::arithmetic::{Truncated, times};
use super::jumps::is_stepwise;
use crate::compact::Gather;
use crate::expr::{Center, Ex, Flow, Head, SumBuilder, Symbol, View};
use crate::kernel::number::Number;
use crate::sort::sort_by_key;
use crate::{Error, Result, try_expr};

/// The argument of a call of a function that is declared `logarithmic`.
pub(super) fn argument_of_logarithm(ex: &Ex) -> Option<&Ex> {
    match ex.view() {
        View::Compound(Head::Call(function), [z]) if function.definition().logarithmic => Some(z),
        _ => None,
    }
}

/// The outermost logarithms in `coefficient` that hold `x`, with their arguments. One in the argument
/// of a sign does not count.
pub(super) fn logarithms(coefficient: &Ex, x: Symbol) -> Vec<(&Ex, &Ex)> {
    let mut found = Vec::new();
    coefficient.search(|ex| {
        if !ex.may_contain(x) || is_stepwise(ex) {
            return Flow::Skip;
        }
        let Some(argument) = argument_of_logarithm(ex) else { return Flow::Descend };
        if argument.contains(&x.into()) {
            found.push((ex, argument));
        }
        Flow::Skip
    });
    sort_by_key(&mut found, |call| call.0);
    found.dedup();
    found
}

/// Applies `work` to `coefficient` with a symbol in place of each sign, which is a constant to it.
fn with_signs_hidden(coefficient: &Ex, x: Symbol, work: &dyn Fn(&Ex) -> Result<Ex>) -> Result<Ex> {
    let mut signs = Vec::new();
    if !logarithms(coefficient, x).is_empty() {
        coefficient.search(|ex| {
            signs.extend(is_stepwise(ex).then_some(ex));
            if is_stepwise(ex) || !ex.may_contain(x) { Flow::Skip } else { Flow::Descend }
        });
    }
    if signs.is_empty() {
        return work(coefficient);
    }
    sort_by_key(&mut signs, |sign| *sign);
    signs.dedup();
    let pairs: Vec<_> = signs.into_iter().map(|sign| (sign, Symbol::unique("s"))).gather();
    work(&coefficient.subs_all(&pairs)?)?
        .subs_all(pairs.iter().map(|&(sign, symbol)| (symbol, sign)))
}

/// Tells whether `coefficient` is constant along each ray, although it has several logarithms.
pub(super) fn has_cancelling_logarithms(coefficient: &Ex, center: &Center) -> Result<bool> {
    Ok(logarithms(coefficient, center.variable).len() > 1
        && with_signs_hidden(coefficient, center.variable, &|c| drift(c, center))?
            .expand()?
            .is_zero())
}

/// `D(coefficient)`.
#[rustfmt::skip::macros(try_expr)]
fn drift(coefficient: &Ex, center: &Center) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (logarithm, argument) in logarithms(coefficient, center.variable) {
        let slope = argument.diff(center.variable)?;
        let rate = try_expr!(center.distance*slope/argument)?.normal()?;
        let stand_in = Symbol::unique("log");
        let partial = coefficient.subs(logarithm, stand_in)?.diff(stand_in)?;
        sum.add(&times(&rate, &partial.subs(stand_in, logarithm)?)?);
    }
    Ok(sum.finish())
}

impl Truncated {
    pub fn derivative(&self, center: &Center) -> Result<Self> {
        let drift = |c: &Ex| with_signs_hidden(c, center.variable, &|c| drift(c, center));
        Ok(self.map(|k, c| c.scale(&k.into())?.plus(drift(c)?))?.shifted(-1))
    }

    pub fn integral(self, center: &Center) -> Result<Self> {
        self.shifted(1)
            .map(|k, c| with_signs_hidden(c, center.variable, &|c| by_parts(k, c, center)))
    }
}

/// The coefficient of `t^k` in the integral of `coefficient * t^(k - 1)`.
#[rustfmt::skip::macros(try_expr)]
fn by_parts(k: i64, coefficient: &Ex, center: &Center) -> Result<Ex> {
    let logarithms = logarithms(coefficient, center.variable);
    let is_plain = |(logarithm, argument): &(&Ex, &Ex)| {
        coefficient.is_polynomial(*logarithm)
            && self::logarithms(argument, center.variable).is_empty()
    };
    if !logarithms.iter().all(is_plain) {
        let message = format!("cannot integrate the coefficient {}", coefficient.brief());
        return Err(Error::invalid_argument(message));
    }
    if k != 0 && logarithms.is_empty() {
        return coefficient.scale(&Number::ratio(1, k)?);
    }
    let (mut sum, mut factor, mut rest) = (SumBuilder::new(), Ex::ONE, coefficient.clone());
    for j in 1_i64.. {
        factor =
            if k == 0 { try_expr!(factor*log(center.distance)/j) } else { try_expr!(factor/k) }?;
        sum.add(&times(&factor, &rest)?);
        rest = drift(&rest, center)?.scale(&Number::MINUS_ONE)?;
        if rest.is_zero() {
            break;
        }
    }
    Ok(sum.finish())
}
