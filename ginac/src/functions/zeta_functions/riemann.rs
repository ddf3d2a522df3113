//! Riemann's zeta function and its derivatives.

use super::multiple;
use crate::functions::common::cuts::compared_to_one;
use crate::functions::common::hooks::{Rewritten, holds_if_positive};
use crate::functions::common::orders::{by_order, derivative_numerically, is_natural, order_of};
use crate::{Error, Ex, Info, Number, Result, SeriesContext, Symbol, declare_function, try_expr};

/// The largest index of a Bernoulli number that an exact value may need. It has 61,000 digits.
const LARGEST_BERNOULLI: u64 = 20_000;

declare_function! {
    #![builtin]

    /// Riemann's zeta function or, for a list of indices, a multiple zeta value.
    ///
    /// It is exact at 0, the even integers and the negative ones, up to 20,000 in size. A sum that
    /// diverges, such as `zeta(1)`, stays as it is.
    pub fn zeta(m) {
        eval: |m| match m.as_list() {
            Some(indices) => multiple::evaluate(indices),
            None => m.as_number().map_or(Ok(None), exact_value),
        },
        is_special: true,
        evalf: |m, digits| match m.as_number() {
            Some(s) => (!s.is_one()).then(|| s.zeta(digits)).transpose(),
            None => multiple::approximate(m, None, digits),
        },
        enclosure: |s| s.zetaderiv(0),
        derivative: |m| m.as_list().is_none().then(|| try_expr!(zetaderiv(1, m))),
        explicit_derivative: |m, symbol| multiple::differentiate(&[m], symbol),
        series: |m, at| series_at_pole(&Ex::ZERO, m, at),
        conjugate: |m| try_expr!(zeta(conjugate(m))),
        info: |m, flag| match flag {
            Info::Real => m.entries().iter().all(|index| index.info(Info::Real)),
            _ => holds_if_positive(flag) && compared_to_one(m, Info::Positive),
        },
        print_latex: |m, out| multiple::write_latex(m, None, out),
    }

    /// An alternating Euler sum: a multiple zeta value in which the sum for an index of `m`
    /// alternates if its entry in `s` is negative.
    pub fn zeta(m, s) {
        eval: multiple::evaluate_alternating,
        evalf: |m, s, digits| multiple::approximate(m, Some(s), digits),
        explicit_derivative: |m, s, symbol| multiple::differentiate(&[m, s], symbol),
        print_latex: |m, s, out| multiple::write_latex(m, Some(s), out),
    }

    /// Derivative number `n` of Riemann's zeta function.
    ///
    /// # Panics
    ///
    /// At 1, for a positive `n`.
    pub fn zetaderiv(n, x) {
        eval: evaluate_derivative,
        is_special: true,
        evalf: |n, x, digits| derivative_numerically(Number::zetaderiv, n, x, digits),
        enclosure: |n, x| n.to_order().map(|n| x.zetaderiv(n)),
        derivative(n): |_, _| by_order("zetaderiv"),
        derivative(x): |n, x| try_expr!(zetaderiv(n + 1, x)),
        series: series_at_pole,
        conjugate: |n, x| is_natural(n).then(|| try_expr!(zetaderiv(n, conjugate(x)))),
        info: |n, x, flag| flag == Info::Real && is_natural(n) && x.info(flag),
        latex: r"\zeta^\prime",
    }
}

#[rustfmt::skip::macros(try_expr)]
fn exact_value(s: &Number) -> Result<Option<Ex>> {
    if s.is_even() && s.is_negative() {
        return Ok(Some(Ex::ZERO));
    }
    match s.to_i64().filter(|n| n.unsigned_abs() <= LARGEST_BERNOULLI) {
        Some(n @ ..0) => {
            let bernoulli = Number::from(1 - n).bernoulli()?;
            try_expr!(bernoulli/(n - 1)).map(Some)
        }
        Some(n) if n % 2 == 0 => {
            let bernoulli = s.bernoulli()?;
            try_expr!(-(-4)^(n/2)*bernoulli/(2*factorial(n))*Pi^n).map(Some)
        }
        _ => Ok(None),
    }
}

#[rustfmt::skip::macros(try_expr)]
fn evaluate_derivative(n: &Ex, x: &Ex) -> Result<Option<Ex>> {
    if n.as_number().is_some_and(Number::is_zero) {
        return try_expr!(zeta(x)).map(Some);
    }
    if *x == Ex::ONE
        && let Some(order) = order_of(n)?
    {
        return Err(Error::pole("zetaderiv", order.saturating_add(1)));
    }
    Ok(None)
}

/// Derivative number `m` of zeta at its pole. The functional equation gives the Stieltjes constants
/// in terms of the derivatives at 0.
#[rustfmt::skip::macros(try_expr)]
fn series_at_pole(m: &Ex, s: &Ex, at: SeriesContext<'_>) -> Rewritten {
    let order = m.as_number().and_then(Number::to_i64).filter(|m| *m >= 0 && s.as_list().is_none());
    let Some(m) = order else { return Ok(None) };
    if !at.limit(s)?.map_or(Ok(false), |c| c.try_sub(1)?.vanishes())? {
        return Ok(None);
    }
    let (u, slope) = (Symbol::unique("u"), try_expr!(zetaderiv(1, 0))?);
    let reflected = try_expr!(2*exp(-2*slope*u)*cos(Pi*u/2)*tgamma(-u)*zeta(-u))?;
    let laurent = reflected.series(u, 0, m.saturating_add(at.order()))?;
    let regular = at.compose(s, |k| {
        let coefficient = laurent.coeff(m + i64::from(k)).unwrap_or_default();
        let coefficient = coefficient.subs(&slope, try_expr!(-log(2*Pi)/2)?)?;
        try_expr!(coefficient*factorial(m + k)/factorial(k))
    })?;
    try_expr!(regular + (-1)^m*factorial(m)/(s - 1)^(m + 1)).map(Some)
}
