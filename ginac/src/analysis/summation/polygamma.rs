//! Relating the polygamma functions in a sum to one another, so that they cancel, and giving those
//! of fractions their values.

use super::shape::shift_between;
use crate::analysis::integration::shared::{builtin, has_imaginary_unit};
use crate::expr::{Ex, Symbol};
use crate::math::{cot, coth};
use crate::{Number, Result, try_expr};

struct Relations {
    /// The orders and the arguments of the calls that stay.
    kept: Vec<(i64, Ex)>,
    reflects: bool,
}

/// Writes each call of `psi` or `lgamma` by an earlier one whose argument differs by an integer, or,
/// if it `reflects`, adds up with its own to an integer.
pub fn related(ex: &Ex, reflects: bool) -> Result<Ex> {
    Relations { kept: Vec::new(), reflects }.apply(ex)
}

/// The function of order `m` at `x + steps` less that at `x`. Order -1 is `lgamma`.
#[rustfmt::skip::macros(try_expr)]
fn increase(m: i64, x: &Ex, steps: i64) -> Result<Ex> {
    let mut sum = Ex::ZERO;
    for j in steps.min(0)..steps.max(0) {
        let step =
            if m < 0 { try_expr!(log(x + j))? } else { try_expr!((-1)^m*m!/(x + j)^(m + 1))? };
        sum = sum.try_add(step)?;
    }
    sum.try_mul(steps.signum())
}

/// The derivative of order `m` of `Pi*cot(Pi*x)`, by hyperbolic functions for an imaginary `x`.
#[rustfmt::skip::macros(try_expr)]
fn cotangent(m: i64, x: &Ex) -> Result<Ex> {
    let real =
        x.terms().find(|term| term.0.is_one()).map_or(Number::ZERO, |term| term.1.real_part());
    let (t, y) = (Symbol::named("_step"), try_expr!(-I*(x - real))?.expand()?);
    let mut value = match (&real + &real).is_integer() && !y.is_zero() && !has_imaginary_unit(&y) {
        true if real.is_integer() => try_expr!(-I*Pi*coth(Pi*(y - I*t)))?,
        true => try_expr!(-I*Pi*tanh(Pi*(y - I*t)))?,
        false => try_expr!(Pi*cot(Pi*(x - #(real.floor()) + t)))?,
    };
    for _ in 0..m {
        value = value.diff(t)?;
    }
    value.subs(t, 0)
}

/// The known values at a fraction between 0 and 1: Gauss's theorem, and Catalan's constant.
#[rustfmt::skip::macros(try_expr)]
fn at_fraction(m: i64, x: &Number) -> Result<Option<Ex>> {
    match (m, x.denom().to_i64()) {
        (0, Some(q @ (3..=6 | 8 | 10 | 12))) => {
            let mut value = try_expr!(-Euler - log(2*q) - Pi*cos(Pi*x)/(2*sin(Pi*x)))?;
            for j in 1..=(q - 1) / 2 {
                value = try_expr!(value + 2*cos(2*Pi*j*x)*log(sin(Pi*j/q)))?;
            }
            Ok(Some(value))
        }
        (1, Some(4)) => try_expr!(Pi^2 + (16 - 32*x)*Catalan).map(Some),
        _ => Ok(None),
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Relations {
    fn apply(&mut self, ex: &Ex) -> Result<Ex> {
        let (order, x) = match builtin(ex) {
            Some(("psi", [x])) => (Some(0), x),
            Some(("psi", [m, x])) => (m.as_i64().filter(|m| (0..=20).contains(m)), x),
            Some(("lgamma", [x])) => (Some(-1), x),
            _ => return ex.descend(|| ex.map_children(|child| self.apply(child))),
        };
        let Some(m) = order else { return Ok(ex.clone()) };
        if let Some(number) = x.as_number().filter(|x| x.is_rational() && m >= 0) {
            let least = number - number.floor();
            if let Some(steps) = shift_between(x, &least.clone().into())?
                && let Some(value) = at_fraction(m, &least)?
            {
                return value.try_add(increase(m, &least.into(), steps)?);
            }
        }
        for (_, y) in self.kept.iter().filter(|kept| kept.0 == m) {
            let call = if m < 0 { try_expr!(lgamma(y))? } else { try_expr!(psi(m, y))? };
            let mirror = try_expr!(1 - y)?;
            if let Some(steps) = shift_between(x, y)? {
                return call.try_add(increase(m, y, steps)?);
            } else if let Some(steps) =
                shift_between(x, &mirror)?.filter(|_| self.reflects && m >= 0)
            {
                let (wave, rest) = (cotangent(m, y)?, increase(m, &mirror, steps)?);
                return try_expr!((-1)^m*(call + wave) + rest);
            }
        }
        self.kept.push((m, x.clone()));
        Ok(ex.clone())
    }
}
