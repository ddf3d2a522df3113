//! Sums in closed form.
//!
//! A short range is added up. Otherwise it is cut at the `branches` of the summand, which is read as
//! a sum of `term`s, each a rational function times a kernel. The first method that applies to a term gives its sum:
//!
//! | Order | Finite range | Infinite range |
//! |---|---|---|
//! | 1 | `telescoping` of shifted terms | `convergence` of each term |
//! | 2 | `polynomial` | `lerch`: zeta, psi and polylogarithms; `parts` |
//! | 3 | `gosper` | `series`: Gosper's algorithm modulo the `known_series` |
//! | 4 | `lerch`, `logarithms`, `parts` | `series`: the hypergeometric function |
//! | 5 | `zeilberger`, `recurrence` | the limit of the partial sums of all terms together |
//! | 6 | `series` that end, or converge everywhere | |
//!
//! `presentation` shortens the answer, and `check` compares it with the terms.

mod branches;
mod check;
mod convergence;
mod gosper;
mod known_series;
mod lerch;
mod logarithms;
mod parts;
mod polygamma;
mod polynomial;
mod presentation;
mod range;
mod recurrence;
mod series;
mod shape;
mod single_terms;
mod telescoping;
mod term;
mod waves;
mod zeilberger;

use presentation::{shortened, without_poles};
use range::Range;
use term::Term;

use super::integration::shared::{
    Found, LARGEST_TERM, argument_of, attempt, builtin, entrywise, is_modest, is_trigonometric,
    nested_kernels, size,
};
use crate::algebra::floats::Floats;
use crate::budget::stoppable;
use crate::expr::{Domain, Ex, Info, Symbol};
use crate::{Error, Extended, Number, Result, try_expr};

/// Up to so many terms are added up, which holds for all values of the parameters.
const FEW_TERMS: u64 = 1000;
/// Up to so many are added up if there is no closed form.
const MOST_TERMS: u64 = 100_000;

impl Ex {
    /// Returns the sum over the integers `k` from `lower` to `upper`, both included. A limit is an
    /// integer, a formula that stands for one, or [infinite](Extended).
    ///
    /// The sum from `a` to `a - 1` is zero, and that from `b + 1` to `a - 1` is minus that from `a`
    /// to `b`. Parameters are generic: the sum of `x^k` has no case for `x = 1`. Lists, relations and
    /// matrices go entry by entry.
    ///
    /// # Errors
    ///
    /// - [`Error::Divergent`] if a term in the range has a pole, or an infinite sum diverges.
    /// - [`Error::UnknownConvergence`] if that depends on a parameter; it states the condition.
    /// - [`Error::NoClosedForm`] if no method applies. That does not prove that there is none.
    /// - [`Error::InvalidArgument`] if a limit cannot be an integer.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    /// use ginac::{Error, Extended};
    ///
    /// sym!(k, n, x);
    /// assert_eq!(expr!(k).sum_over(k, 1, n)?, expr!(n*(n + 1)/2));
    /// assert_eq!(expr!(binomial(n, k)^2).sum_over(k, 0, n)?, expr!(binomial(2*n, n)));
    /// assert_eq!(expr!(x^k/k!).sum_over(k, 0, Extended::Infinity)?, expr!(exp(x)));
    /// assert!(matches!(expr!(1/k).sum_over(k, 1, Extended::Infinity), Err(Error::Divergent { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sum_over(
        &self,
        k: Symbol,
        lower: impl Into<Extended>,
        upper: impl Into<Extended>,
    ) -> Result<Ex> {
        sum(self, k, crate::expr::checked(|| [lower.into(), upper.into()])?)
    }
}

fn sum(f: &Ex, k: Symbol, mut ends: [Extended; 2]) -> Result<Ex> {
    let mut floats = Floats::default();
    for end in &mut ends {
        let Extended::Finite(given) = end else { continue };
        let value = Floats::default().exact(given)?;
        let is_fraction =
            value.symbols().is_empty() && !value.as_number().is_some_and(Number::is_integer);
        if is_fraction || value.is_container() || !value.commutes() {
            let message = format!("a limit of a sum must be an integer, not {}", given.brief());
            return Err(Error::invalid_argument(message));
        }
        *end = Extended::of_limit(&value)?;
    }
    stoppable(|| entrywise(f, "sum", &mut floats, &|f| between(f, k, &ends[0], &ends[1])))
}

#[rustfmt::skip::macros(try_expr)]
fn between(f: &Ex, k: Symbol, lower: &Extended, upper: &Extended) -> Found {
    use Extended::{Finite, Infinity, NegativeInfinity};
    let moved = |end: &Extended, step: i64| match end {
        Finite(value) => value.try_add(step).map(Finite),
        _ => Ok(end.clone()),
    };
    match (lower, upper) {
        (Finite(a), Finite(b)) => {
            if let Some(later) = without_floor(f, k, b)?
                && let Some(value) = attempt(between(f, k, lower, &later.into()))?
            {
                return Ok(Some(value));
            }
            let count = try_expr!(b - a + 1)?.expand()?.as_i64().map(i64::unsigned_abs);
            if count.is_none_or(|count| count > FEW_TERMS) {
                let mut found = in_closed_form(f, &mut Range::new(k, a, Some(b))?)?;
                if found.is_none() && !b.try_sub(a)?.expand()?.info(Info::Negative) {
                    found = branches::sum(f, k, lower, upper)?;
                }
                if found.is_some() || count.is_none_or(|count| count > MOST_TERMS) {
                    return Ok(found);
                }
            }
            single_terms::added_up(f, k, a, b).map(Some)
        }
        (Finite(end), Infinity) | (NegativeInfinity, Finite(end)) => {
            let mut range = match upper {
                Infinity => Range::new(k, end, None)?,
                _ => Range::new(k, &try_expr!(-end)?, None)?.mirrored(),
            };
            match branches::sum(f, k, lower, upper)? {
                None => in_closed_form(f, &mut range),
                found => Ok(found),
            }
        }
        (NegativeInfinity, Infinity) => {
            let right = between(f, k, &0.into(), upper)?;
            let Some((left, right)) = between(f, k, lower, &(-1).into())?.zip(right) else {
                return Ok(None);
            };
            shortened(&left.try_add(right)?, &Range::new(k, &Ex::ZERO, None)?, false).map(Some)
        }
        _ if lower == upper => {
            Err(Error::invalid_argument(format!("there is no range from {lower} to {upper}")))
        }
        _ => between(f, k, &moved(upper, 1)?, &moved(lower, -1)?)?
            .map(|value| value.try_mul(-1))
            .transpose(),
    }
}

/// The upper limit `n` for `floor(n/2)`, if a factor such as `binomial(n, 2*k)` is zero in between.
#[rustfmt::skip::macros(try_expr)]
fn without_floor(f: &Ex, k: Symbol, upper: &Ex) -> Found {
    let Some(u) = argument_of("floor", upper) else { return Ok(None) };
    for (factor, n) in f.split_coefficient().0.factors() {
        if let Some(("binomial", [a, b])) = builtin(factor).filter(|_| n.is_positive())
            && try_expr!(a - b - 2*(u - k))?.expand()?.is_zero()
            && matches!(b.diff(k)?.as_i64(), Some(1 | 2))
            && b.subs(k, 0)?.as_i64().is_some_and(|start| start >= 0)
        {
            return u.try_mul(2).map(Some);
        }
    }
    Ok(None)
}

fn in_closed_form(f: &Ex, range: &mut Range) -> Found {
    let (f, k) = (range.summand(f)?, range.k);
    if let Some(upper) = range.upper.as_ref().filter(|_| f.commutes() && f.is_polynomial(k)) {
        let value = polynomial::sum(&f, k, &range.lower, upper)?;
        let value = if is_modest(&value) { value.factor_over_atoms()? } else { value };
        return range.restored(&value).map(Some);
    } else if !f.commutes() || f.terms().any(|term| size(term.0) > LARGEST_TERM) {
        return Ok(None);
    }
    range.require_no_pole(&f)?;
    let has_waves = nested_kernels(&f, k).iter().any(is_trigonometric);
    let checked = if range.upper.is_some() {
        let Some(value) = attempt(finite(&f, range))? else { return Ok(None) };
        let value = without_poles(&shortened(&value, range, has_waves)?, range)?;
        check::finite(&value, &f, range)?
    } else {
        let Some((value, parts)) = infinite(&f, range)? else { return Ok(None) };
        let value = shortened(&value, range, has_waves)?;
        check::infinite(&value, &parts, range)?.then_some(value)
    };
    match checked.map(|value| range.restored(&value)).transpose() {
        Err(Error::DivisionByZero | Error::Pole { .. }) => Ok(None),
        outcome => outcome,
    }
}

type Method = fn(&Term, &Range) -> Found;

const FINITE_METHODS: [Method; 8] = [
    polynomial::of_term,
    gosper::sum,
    lerch::sum,
    logarithms::sum,
    parts::sum,
    zeilberger::sum,
    recurrence::sum,
    series::finite,
];

/// The unchecked sum over a finite range without poles.
fn finite(f: &Ex, range: &Range) -> Found {
    let (terms, mut total) = telescoping::aligned(f, range)?;
    'terms: for term in &terms {
        let (first, rest) = term.first_terms(range, false)?;
        for method in FINITE_METHODS {
            if let Some(value) = attempt(method(term, &rest))? {
                total = total.try_add(first)?.try_add(value)?;
                continue 'terms;
            }
        }
        return Ok(None);
    }
    Ok(Some(total))
}

/// The unchecked sum of a series without poles, and the parts of `f` that converge on their own.
fn infinite(f: &Ex, range: &Range) -> Result<Option<(Ex, Vec<Ex>)>> {
    let (mut total, mut summands, mut is_open) = (Ex::ZERO, Vec::new(), false);
    // The ratios of the terms that diverge. Only those with the same ratio can cancel.
    let mut ratios = Vec::new();
    for term in Term::all(f, range)? {
        let method = match &term.other {
            other if other.is_one() => series::infinite,
            other if other.factors().all(|f| matches!(builtin(f.0), Some(("psi", _)))) => {
                parts::sum
            }
            _ => lerch::of_powers,
        };
        match method(&term, range) {
            Err(Error::Divergent { .. }) => ratios.push(term.limiting_ratio()?),
            Err(error @ Error::UnknownConvergence { .. }) => return Err(error),
            outcome => match attempt(outcome)? {
                Some(value) => total = total.try_add(value)?,
                None => is_open = true,
            },
        }
        summands.push(term.to_ex()?);
    }
    if !is_open && ratios.is_empty() {
        return Ok(Some((total, summands)));
    } else if !is_open && ratios.iter().any(|z| ratios.iter().filter(|w| *w == z).count() == 1) {
        return Err(range.divergence());
    }
    Ok(by_limit(f, range)?.map(|value| (value, vec![f.clone()])))
}

/// The limit of the partial sums. Without those, `f` may still be seen to be as large as `1/k`.
fn by_limit(f: &Ex, range: &Range) -> Found {
    let n = Symbol::named_in("_last", Domain::Positive);
    let limit = |ex: &Ex| attempt(ex.limit(n, Extended::Infinity).map(Some));
    let partial = range.up_to(n);
    if let Some(sum) = attempt(finite(f, &partial))? {
        return match limit(&polygamma::related(&sum, false)?)? {
            Some(Extended::Finite(value)) => Ok(Some(value)),
            Some(_) => Err(range.divergence()),
            None => Ok(None),
        };
    }
    match limit(&f.subs(range.k, n)?.try_mul(n)?)? {
        Some(Extended::Finite(value)) if !value.is_nonzero() => Ok(None),
        Some(_) => Err(range.divergence()),
        None => Ok(None),
    }
}
