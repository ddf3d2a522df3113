//! Sums of polynomials, by `B(j + 1, k + 1) - B(j + 1, k) = (j + 1)*k^j` for Bernoulli's polynomials.

use super::range::Range;
use super::term::Term;
use crate::analysis::integration::shared::{Dense, Found};
use crate::expr::{Ex, SumBuilder, Symbol};
use crate::{Number, Result, budget};

/// Bernoulli's polynomial of the given degree, at `x`.
pub fn bernoulli(degree: usize, x: &Ex) -> Result<Ex> {
    let (mut sum, mut weight) = (SumBuilder::new(), Number::ONE);
    for j in 0..=degree {
        budget::poll()?;
        let power = if j == degree { Ex::ONE } else { x.try_pow(degree - j)? };
        sum.add_scaled(power, &weight * Number::from(j).bernoulli()?)?;
        weight *= Number::ratio(degree - j, j + 1)?;
    }
    Ok(sum.finish())
}

pub fn sum(f: &Ex, k: Symbol, lower: &Ex, upper: &Ex) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for (degree, coefficient) in Dense::of(f, k)?.terms() {
        let power_sum = bernoulli(degree + 1, &k.into())?.try_div(degree + 1)?;
        // `B(m, x + 1) = B(m, x) + m*x^(m - 1)`, which saves multiplying out.
        let last = if degree == 0 { Ex::ONE } else { upper.try_pow(degree)? };
        let across = power_sum.subs(k, upper)?.try_add(last)?.try_sub(power_sum.subs(k, lower)?)?;
        sum.add(&across.times(coefficient)?);
    }
    sum.finish().expand()
}

pub fn of_term(term: &Term, range: &Range) -> Found {
    let (k, is_polynomial) = (range.k, term.is_geometric() && term.rational.is_polynomial(range.k));
    let Some(upper) = range.upper.as_ref().filter(|_| is_polynomial) else { return Ok(None) };
    let value = || sum(&term.rational, k, &range.lower, upper)?.times(&term.kernel.subs(k, 0)?);
    term.shape.base(k)?.is_one().then(value).transpose()
}
