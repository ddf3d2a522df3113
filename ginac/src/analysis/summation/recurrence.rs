//! Binomial sums `S(n)` with a recurrence of second or third order whose coefficients are constant,
//! such as that of `binomial(n - k, k)`.
//!
//! Gosper's algorithm gives the recurrence of the term. The sum is taken to satisfy it too, which
//! makes it a combination of the powers of the characteristic roots. Whether the ends of the range
//! spoil that is left to the check, which goes three values beyond those that are fitted.

use super::gosper;
use super::range::{Range, added_up};
use super::term::Term;
use crate::analysis::integration::shared::{Dense, Found, depends, is_rational, reduced, roots};
use crate::expr::Ex;
use crate::try_expr;

#[rustfmt::skip::macros(try_expr)]
pub fn sum(term: &Term, range: &Range) -> Found {
    let (k, Some(upper), &[(n, _)]) = (range.k, &range.upper, &range.far[..]) else {
        return Ok(None);
    };
    if !term.other.is_one() || !depends(&term.kernel, n) || !is_rational(&term.rational, n) {
        return Ok(None);
    }
    let Some((by_k, by_n)) = term.ratio(k)?.zip(term.ratio(n)?) else { return Ok(None) };
    let next = |r: &Ex| r.subs(n, try_expr!(n + 1)?)?.times(&by_n)?.normal();
    let mut shifts = vec![term.rational.clone(), next(&term.rational)?];
    let weights = loop {
        let last = next(&shifts[shifts.len() - 1])?;
        match gosper::solve(&by_k, &last, &shifts, k)? {
            Some((_, weights)) if weights.iter().all(|weight| !depends(weight, n)) => {
                break weights;
            }
            None if shifts.len() < 3 => shifts.push(last),
            _ => return Ok(None),
        }
    };
    let (order, f) = (weights.len(), term.to_ex()?);
    let characteristic = Dense::monomial(order).sub(&Dense::new(weights)?)?;
    let Some(zeros) = roots(&characteristic, k)? else { return Ok(None) };
    let length = upper.try_sub(&range.lower)?.try_add(1)?;
    let start = super::check::first_value(n, &length)?.unwrap_or(0).max(0) + 1;
    let mut first = Vec::new();
    for at in start..start + order as i64 {
        first.push(added_up(&f.subs(n, at)?, k, &range.lower.subs(n, at)?, &upper.subs(n, at)?)?);
    }
    range.note_exception(start + order as i64);
    let mut total = Ex::ZERO;
    for zero in zeros {
        // The other factors of the characteristic polynomial annihilate the powers of the other roots.
        let (others, mut weight) =
            (characteristic.quo(&Dense::new(vec![try_expr!(-zero)?, Ex::ONE])?)?, Ex::ZERO);
        for (j, coefficient) in others.terms() {
            weight = weight.try_add(coefficient.times(&first[j])?)?;
        }
        let weight = reduced(weight.over(&others.at(&zero)?.times(&zero.try_pow(start)?)?)?)?;
        total = try_expr!(total + weight*zero^n)?;
    }
    Ok(Some(total))
}
