//! The logarithm of a rational function whose linear factors are positive on the range: the sum of
//! `log(k + a)` is a difference of values of `lgamma`.

use super::range::Range;
use super::term::Term;
use crate::analysis::integration::shared::{
    Found, argument_of, depends, factors_of, is_rational, sign_of,
};
use crate::expr::Ex;
use crate::try_expr;

#[rustfmt::skip::macros(try_expr)]
pub fn sum(term: &Term, range: &Range) -> Found {
    let k = range.k;
    let is_plain = term.kernel.is_one() && !depends(&term.rational, k);
    let Some(u) = argument_of("log", &term.other).filter(|u| is_plain && is_rational(u, k)) else {
        return Ok(None);
    };
    let ((mut lead, factors), mut antidifference) = (factors_of(u, k)?, Ex::ZERO);
    for (p, n) in factors {
        let distance = Ex::from(k).try_sub(p.centre()?)?;
        let least = distance.subs(k, &range.lower)?.subs_all(range.far.clone())?;
        if p.degree() > 1 || sign_of(&least)? != Some(1) {
            return Ok(None);
        }
        lead = lead.times(&p.leading().try_pow(n)?)?;
        antidifference = try_expr!(antidifference + n*lgamma(distance))?;
    }
    range.across(&try_expr!(antidifference + k*log(lead))?)?.times(&term.rational).map(Some)
}
