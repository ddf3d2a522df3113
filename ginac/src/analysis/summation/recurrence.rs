//! Binomial sums `S(n)` with a recurrence of second or third order whose coefficients are constant,
//! such as that of `binomial(n - k, k)`.
//!
//! Gosper's algorithm gives the recurrence of the term. If the ends of the range add nothing, the sum
//! satisfies it too, and is a combination of the powers of the characteristic roots.

use super::gosper;
use super::range::Range;
use super::single_terms::added_up;
use super::term::Term;
use super::zeilberger::{LATEST_START, from_the_ends};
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
    let (y, weights, last) = loop {
        let last = next(&shifts[shifts.len() - 1])?;
        match gosper::solve(&by_k, &last, &shifts, k)? {
            Some((y, weights)) if weights.iter().all(|weight| !depends(weight, n)) => {
                break (y, weights, last);
            }
            None if shifts.len() < 3 => shifts.push(last),
            _ => return Ok(None),
        }
    };
    let mut later = Vec::new();
    for (weight, r) in weights.iter().zip(&shifts).skip(1) {
        later.push(try_expr!(-weight*r)?);
    }
    later.push(last);
    if from_the_ends(term, &y, &later, range)?.is_none_or(|g| !g.is_zero()) {
        return Ok(None);
    }
    let (order, f) = (weights.len(), term.to_ex()?);
    let characteristic = Dense::monomial(order).sub(&Dense::new(weights)?)?;
    let Some(zeros) = roots(&characteristic, k)? else { return Ok(None) };
    let length = upper.try_sub(&range.lower)?.try_add(1)?;
    let least = super::check::first_value(n, &length)?.unwrap_or(0).max(0);
    let start = least.max(range.last_exception.get());
    if start > LATEST_START {
        return Ok(None);
    }
    let start = start + 1;
    let mut first = Vec::new();
    for at in start..start + order as i64 {
        first.push(added_up(&f.subs(n, at)?, k, &range.lower.subs(n, at)?, &upper.subs(n, at)?)?);
    }
    range.note_exception(start + order as i64 - 1);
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
