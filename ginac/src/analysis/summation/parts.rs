//! Summation by parts, for products of polygamma functions such as the harmonic numbers.
//!
//! If `G` is an antidifference of `g`, then `g*u` is the difference of `G*u` minus `G(k + 1)` times
//! the difference of `u`, which has fewer polygamma functions.

use super::convergence::sign_of_logarithm;
use super::gosper;
use super::range::Range;
use super::term::Term;
use crate::analysis::integration::shared::{Found, builtin, depends};
use crate::expr::Ex;
use crate::try_expr;

#[rustfmt::skip::macros(try_expr)]
pub fn sum(term: &Term, range: &Range) -> Found {
    const HIGHEST_POWER: i64 = 4;
    let (k, mut next) = (range.k, Ex::ONE);
    for (call, n) in term.other.factors() {
        let (Some(("psi", [order @ .., u])), Some(n @ 1..=HIGHEST_POWER)) =
            (builtin(call), n.to_i64())
        else {
            return Ok(None);
        };
        let m = order.first().cloned().unwrap_or_default();
        if !u.diff(k)?.is_one() || m.as_number().is_none() || depends(&u.try_sub(k)?, k) {
            return Ok(None);
        }
        next = try_expr!(next*(call + (-1)^m*m!/u^(m + 1))^n)?;
    }
    // In a series, `G*u` must tend to zero.
    let decays = || Ok::<_, crate::Error>(sign_of_logarithm(&term.shape.base(k)?)? == Some(-1));
    if term.other.is_one()
        || (range.upper.is_none() && !(term.shape.gammas.is_empty() && decays()?))
    {
        return Ok(None);
    }
    let Some(y) = gosper::antidifference(term, &term.rational, range)? else { return Ok(None) };
    let later = y.try_add(&term.rational)?.normal()?.times(&term.kernel)?;
    let (whole, rest) =
        (y.times(&term.kernel)?.times(&term.other)?, later.times(&next.try_sub(&term.other)?)?);
    let (ends, rest) = match range.upper {
        Some(_) => (range.across(&whole)?, super::finite(&rest, range)?),
        None => (
            whole.subs(k, &range.lower)?.try_mul(-1)?,
            super::infinite(&rest, range)?.map(|sum| sum.0),
        ),
    };
    rest.map(|rest| ends.try_sub(rest)).transpose()
}
