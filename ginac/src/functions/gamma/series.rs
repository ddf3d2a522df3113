//! The series of the gamma functions.
//!
//! All gamma functions come from one set of numbers: the derivatives of `psi`, less its pole.

use std::f64::consts::LOG10_2;

use crate::analysis::series::branches::{across_cut, is_negative};
use crate::functions::common::hooks::Rewritten;
use crate::{Ex, Number, Result, SeriesContext, try_expr};

/// The integer nearest to the real part of `c`, however large, unless `c` has no numerical value.
fn nearest_integer(c: &Ex) -> Option<Number> {
    const FRACTION_DIGITS: u32 = 5;
    let value = c.as_number().cloned().or_else(|| {
        let whole_digits = c.to_number(FRACTION_DIGITS).ok()?.log2_abs() * LOG10_2;
        c.to_number((whole_digits as u32).saturating_add(FRACTION_DIGITS)).ok()
    })?;
    Some((value.real_part() + Number::HALF).floor())
}

/// The number of poles to the right of a negative `c` that is none itself.
#[rustfmt::skip::macros(try_expr)]
fn poles_beyond(c: &Ex) -> Result<Ex> {
    match nearest_integer(c) {
        Some(n) => try_expr!(#(i64::from(is_negative(&c.try_sub(&n)?)?)) - n),
        None => try_expr!(-imag_part(lgamma(c))/Pi),
    }
}

/// An argument of a gamma function, with its limit.
struct Argument<'a> {
    z: &'a Ex,
    limit: Ex,
    /// The limit is minus this natural number.
    pole: Option<Number>,
}

#[rustfmt::skip::macros(try_expr)]
impl<'a> Argument<'a> {
    fn new(z: &'a Ex, at: SeriesContext<'_>) -> Result<Option<Self>> {
        let Some(limit) = at.limit(z)? else { return Ok(None) };
        let nearest = -nearest_integer(&limit).unwrap_or_default();
        let is_pole = !nearest.is_negative() && limit.try_add(&nearest)?.vanishes()?;
        Ok(Some(Self { z, limit, pole: is_pole.then_some(nearest) }))
    }

    /// Derivative number `j` of `psi` at the limit. At a pole it is that of
    /// `psi(u - n) + 1/u = psi(1 + u) + psi(1 + n - u) - psi(1 - u)`.
    fn regular_psi(&self, j: &Ex) -> Result<Ex> {
        match &self.pole {
            Some(n) => try_expr!(psi(j, 1) + (-1)^j*(psi(j, 1 + n) - psi(j, 1))),
            None => try_expr!(psi(j, self.limit)),
        }
    }

    /// The terms of `lgamma(z)` that vanish at the point.
    fn logarithmic_tail(&self, at: SeriesContext<'_>) -> Result<Ex> {
        at.compose(self.z, |k| match k.checked_sub(1) {
            Some(j) => try_expr!(#(self.regular_psi(&j.into())?)/factorial(k)),
            None => Ok(Ex::ZERO),
        })
    }
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_tgamma(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(argument) = Argument::new(z, at)? else { return Ok(None) };
    let (factor, at) = match &argument.pole {
        Some(n) => {
            let u = z.try_add(n)?;
            (
                try_expr!((-1)^n/(factorial(n)*u))?,
                at.with_order(at.order() + at.leading_term(&u)?.0),
            )
        }
        None => (at.constant(try_expr!(tgamma(argument.limit))?), at),
    };
    try_expr!(factor*exp(#(argument.logarithmic_tail(at)?))).map(Some)
}

/// Each pole to the right of the limit adds `2*Pi*I` to the jump across the cut.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_lgamma(z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let Some(argument) = Argument::new(z, at)? else { return Ok(None) };
    let c = &argument.limit;
    let (value, singular, poles) = match &argument.pole {
        Some(n) => (try_expr!(-lgamma(n + 1) - I*Pi*n)?, try_expr!(-log(z + n))?, n.into()),
        None if is_negative(c)? => (try_expr!(lgamma(c))?, Ex::ZERO, poles_beyond(c)?),
        None => (try_expr!(lgamma(c))?, Ex::ZERO, Ex::ZERO),
    };
    let beyond = try_expr!(value + 2*Pi*I*poles)?;
    let value = at.constant(across_cut(at, z, value, &beyond)?);
    try_expr!(value + singular + #(argument.logarithmic_tail(at)?)).map(Some)
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_psi(m: &Ex, z: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let is_natural = m.as_number().is_some_and(Number::is_nonnegative_integer);
    let Some(argument) = Argument::new(z, at)?.filter(|_| is_natural) else { return Ok(None) };
    let regular =
        at.compose(z, |k| try_expr!(#(argument.regular_psi(&m.try_add(k)?)?)/factorial(k)))?;
    match &argument.pole {
        Some(n) => try_expr!(regular - (-1)^m*factorial(m)/(z + n)^(m + 1)).map(Some),
        None => Ok(Some(regular)),
    }
}

#[rustfmt::skip::macros(try_expr)]
pub(super) fn of_beta(x: &Ex, y: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let sum = x.try_add(y)?;
    if sum.as_number().is_some_and(Number::is_gamma_pole) {
        return Ok(Some(Ex::ZERO));
    }
    let [a, b, c] = [x, y, &sum].map(|z| Argument::new(z, at));
    match (a?, b?, c?) {
        (Some(a), Some(b), Some(c)) if [&a, &b, &c].iter().all(|z| z.pole.is_none()) => {
            let value = at.constant(try_expr!(beta(a.limit, b.limit))?);
            let [a, b, c] = [a, b, c].map(|z| z.logarithmic_tail(at));
            try_expr!(value*exp(#(a?) + #(b?) - #(c?))).map(Some)
        }
        _ => try_expr!(tgamma(x)*tgamma(y)/tgamma(sum)).map(Some),
    }
}
