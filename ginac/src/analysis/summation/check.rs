//! The check of an answer against the terms, at values of the parameters that are not special.
//!
//! A finite sum is added up for the first values of its limits. Where a method has noted that its
//! formula may fail, and it does, the answer gets a case of its own. A series is summed by Levin's
//! transformation; if that does not settle, the answer rests on its derivation alone.
//!
//! **Reference.** E. J. Weniger, "Nonlinear sequence transformations for the acceleration of
//! convergence and the summation of divergent series", Comput. Phys. Rep. 10, 1989.

use super::range::Range;
use super::single_terms::added_up;
use super::zeilberger::LATEST_START;
use crate::algebra::simplify::attempt;
use crate::analysis::integration::shared::Found;
use crate::expr::{Ex, Flow, Relation, Symbol};
use crate::math::piecewise;
use crate::{Number, Result, budget};

/// Values for the symbols of `ex`: fractions, or integers for what has a value only at those.
fn sample(ex: &Ex, is_whole: bool) -> Result<Vec<(Symbol, Number)>> {
    let mut point = Vec::new();
    for (place, symbol) in ex.symbols().into_iter().enumerate() {
        point.push((symbol, Number::ratio(47 + 22 * place, if is_whole { 1 } else { 73 })?));
    }
    Ok(point)
}

fn are_close(a: &Number, b: &Number, bits: f64) -> Result<bool> {
    let gap = a.try_sub(b)?;
    Ok(gap.is_zero() || gap.log2_abs() < b.log2_abs() - bits)
}

fn agree(a: &Ex, b: &Ex) -> Result<bool> {
    for is_whole in [false, true] {
        let point = sample(&Ex::list([a, b]), is_whole)?;
        let value = |ex: &Ex| attempt(ex.subs_all(point.clone()).and_then(|ex| ex.to_number(20)));
        if let Some((a, b)) = value(a)?.zip(value(b)?) {
            return are_close(&a, &b, 50.0);
        }
    }
    Ok(attempt(a.try_sub(b)?.expand().and_then(|gap| gap.seems_to_vanish()))? == Some(true))
}

/// The value of `n` at which a range of `count` terms is shortest, if that is linear in `n`.
pub fn first_value(n: Symbol, count: &Ex) -> Result<Option<i64>> {
    let (slope, constant) = (count.diff(n)?.as_i64(), count.subs(n, 0)?.as_i64());
    Ok(slope.zip(constant).filter(|line| line.0 != 0).map(|(m, c)| match c {
        0..=50 if m > 0 => 0,
        _ => -m.signum() * c.div_euclid(m.abs()),
    }))
}

/// Returns the answer, with cases for the first values of `n` where it needs them.
pub fn finite(value: &Ex, f: &Ex, range: &Range) -> Found {
    let (Some(upper), Some((&(n, _), others))) = (&range.upper, range.far.split_last()) else {
        return Ok(None);
    };
    let small = Vec::from_iter(others.iter().zip(0..).map(|(own, place)| (own.0, 5 + 2 * place)));
    let count = upper.try_sub(&range.lower)?.try_add(1)?.subs_all(small.clone())?.expand()?;
    let first = first_value(n, &count)?.unwrap_or(0);
    let step = if count.diff(n)?.as_i64().is_some_and(|slope| slope < 0) { -1 } else { 1 };
    let exceptions = range.last_exception.get().saturating_sub(first).max(1);
    if exceptions > LATEST_START + 1 {
        return Ok(None);
    }
    let (mut cases, mut agreements) = (Vec::new(), 0);
    for j in 0..=exceptions + 3 {
        let at = first + step * j;
        let here = |ex: &Ex| ex.subs_all(small.clone())?.subs(n, at);
        let (a, b) = (here(&range.lower)?, here(upper)?);
        let Some(sum) = attempt(here(f).and_then(|f| added_up(&f, range.k, &a, &b)))? else {
            continue;
        };
        let claimed = attempt(here(value))?;
        let is_empty = here(&count)?.as_i64().is_some_and(|count| count <= 0);
        match claimed.map(|claimed| agree(&claimed, &sum)).transpose()? {
            Some(true) => agreements += 1,
            None if is_empty => {}
            _ if j > exceptions || !others.is_empty() => return Ok(None),
            _ => cases.extend([Ex::relation(n, Relation::Equal, at), sum]),
        }
    }
    if agreements < 2 {
        return Ok(None);
    } else if cases.is_empty() {
        return Ok(Some(value.clone()));
    }
    cases.push(value.clone());
    piecewise::FUNCTION.apply(&cases).map(Some)
}

/// The sum of `f` from `k = 0` on, if two orders of Levin's transformation agree on it.
fn extrapolated(f: &Ex, k: Symbol) -> Result<Option<Number>> {
    const DIGITS: u32 = 60;
    const ORDERS: [usize; 2] = [12, 16];
    // The terms are regular once `k` has passed the numbers in them.
    let mut reach = 2.0_f64;
    f.search(|part| {
        let numbers = part.terms().filter(|_| part.is_sum() || part.as_number().is_some());
        numbers.for_each(|term| reach = reach.max(term.1.log2_abs()));
        Flow::Descend
    });
    if reach > 6.0 {
        return Ok(None);
    }
    let (skipped, mut sum, mut table) = (2 * reach.exp2() as usize, Number::ZERO, Vec::new());
    for j in 0..=skipped + ORDERS[1] {
        budget::poll()?;
        let term = added_up(f, k, &j.into(), &j.into())?.to_number(DIGITS)?;
        sum = sum.try_add(&term)?;
        table.push((sum.clone(), term));
    }
    let mut estimates = Vec::new();
    for order in ORDERS {
        let (mut above, mut below) = (Number::ZERO, Number::ZERO);
        for (j, (sum, term)) in table[skipped..=skipped + order].iter().enumerate() {
            let weight = Number::from(order).binomial(j)?
                * Number::from(skipped + j + 1).pow_integer(order - 2)?;
            let weight = (if j % 2 == 0 { weight } else { -weight }).try_div(term)?;
            (above, below) = (above.try_add(&weight.try_mul(sum)?)?, below.try_add(&weight)?);
        }
        estimates.push(above.try_div(&below)?);
    }
    Ok(are_close(&estimates[0], &estimates[1], 36.0)?.then_some(estimates.remove(1)))
}

/// Tells whether nothing speaks against `value` as the sum of the series of the `parts`.
pub fn infinite(value: &Ex, parts: &[Ex], range: &Range) -> Result<bool> {
    let (k, start) = (range.k, range.lower.try_add(range.k)?);
    let small = Vec::from_iter(range.far.iter().map(|own| (own.0, 5)));
    let mut point = sample(&Ex::list(parts.iter().chain([value])), false)?;
    point.retain(|own| own.0 != k);
    let here = |ex: &Ex| ex.subs(k, &start)?.subs_all(small.clone())?.subs_all(point.clone());
    let Some(claimed) = attempt(here(value).and_then(|ex| ex.to_number(20)))? else {
        return Ok(true);
    };
    let (mut total, mut largest) = (Number::ZERO, f64::NEG_INFINITY);
    for part in parts {
        let sum = attempt(here(part).and_then(|f| extrapolated(&f, k)))?.flatten();
        let Some(sum) = sum else { return Ok(true) };
        (total, largest) = (total.try_add(&sum)?, largest.max(sum.log2_abs()));
    }
    let gap = claimed.try_sub(&total)?;
    Ok(gap.is_zero() || gap.log2_abs() < largest - 24.0)
}
