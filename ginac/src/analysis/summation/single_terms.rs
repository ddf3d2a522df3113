//! The values of single terms: adding them up, and finding those that have a pole.

use super::range::{Range, linear_roots};
use super::term::Term;
use crate::analysis::integration::shared::{
    attempt, builtin, depends, is_rational, nested_kernels,
};
use crate::expr::{Ex, Flow, SumBuilder, Symbol};
use crate::{Error, Limit, Result, budget, try_expr};

/// The term at one point. A gamma function with a pole there is zero if it divides.
fn term_at(f: &Ex, k: Symbol, point: &Ex) -> Result<Ex> {
    let value = match f.subs(k, point) {
        Err(Error::Pole { .. }) => attempt(Term::value_of(f, k, point))?,
        Err(Error::DivisionByZero) => None,
        outcome => Some(outcome?),
    };
    value.ok_or_else(|| pole(k, point))
}

pub fn pole(k: Symbol, point: &Ex) -> Error {
    Error::Divergent { place: format!("the pole {k} = {}", point.brief()).into() }
}

/// Adds up the terms between two limits that differ by a number.
pub fn added_up(f: &Ex, k: Symbol, lower: &Ex, upper: &Ex) -> Result<Ex> {
    let count = upper.try_sub(lower)?.try_add(1)?.expand()?.as_i64();
    let count = count.filter(|count| count.unsigned_abs() <= super::MOST_TERMS);
    let count = count.ok_or(Error::Limit(Limit::Terms))?;
    let mut sum = SumBuilder::new();
    for step in count.min(0)..count.max(0) {
        budget::poll()?;
        sum.add_scaled(term_at(f, k, &lower.try_add(step)?)?, count.signum().into())?;
    }
    Ok(sum.finish())
}

#[rustfmt::skip::macros(try_expr)]
impl Range {
    /// Fails if a divisor, or the argument of a logarithm or a gamma function, makes a pole.
    pub fn require_no_pole(&self, f: &Ex) -> Result<()> {
        let (k, mut divisors, mut suspects) = (self.k, Vec::new(), Vec::new());
        f.search(|part| {
            let below = part.factors().filter(|(base, n)| n.is_negative() && depends(base, k));
            divisors.extend(below.map(|factor| factor.0.clone()));
            Flow::Descend
        });
        for kernel in nested_kernels(f, k) {
            match builtin(&kernel) {
                Some(("log", [u])) => divisors.extend([u.clone(), u.try_sub(1)?]),
                Some(("factorial", [u])) => divisors.push(u.try_add(1)?),
                Some(("tgamma" | "lgamma" | "psi", [.., u])) => divisors.push(u.clone()),
                Some(("binomial", [n, j])) => {
                    divisors.extend([j.try_add(1)?, try_expr!(n - j + 1)?])
                }
                _ => {}
            }
        }
        for divisor in &divisors {
            if is_rational(divisor, k) {
                suspects.extend(linear_roots(divisor, k)?);
            } else if divisor.is_sum() {
                let solutions = attempt(divisor.solve(k).map(Some))?;
                suspects.extend(solutions.iter().flat_map(|points| points.iter().cloned()));
            }
        }
        // The poles of a gamma function go on for ever, so one may be at the start.
        suspects.push(self.lower.clone());
        for point in suspects {
            if self.side_of(&point)? == Some(0)
                && let Err(error) = term_at(f, k, &point)
            {
                match error {
                    Error::Divergent { .. } => {
                        return Err(self.pole_at(&point)?);
                    }
                    _ if error.is_interruption() => return Err(error),
                    _ => {}
                }
            }
        }
        Ok(())
    }
}
