//! Rational functions, all of which have an elementary integral.
//!
//! [`hermite`] removes the multiple poles. For the simple ones, [`logarithms`] finds logarithms and
//! arctangents, with the real factors of [`splitting`] where the residues are not rational.
//!
//! **Reference.** M. Bronstein, "Symbolic Integration I", 2nd ed., 2005, chapter 2.

pub(super) mod hermite;
mod logarithms;
pub(super) mod poles;
pub(super) mod splitting;

use hermite::Weight;
use poles::Quotient;

use super::presentation::opened;
use super::search::{Found, Search};
use super::tools::kernels::{as_power, depends, is_rational, slope, split_constant};
use crate::expr::{Domain, Ex, Symbol};
use crate::{Result, budget, try_expr};

/// The integral of `u^n` by `u`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn power_rule(u: &Ex, n: &Ex) -> Result<Ex> {
    let next = n.try_add(1)?;
    if next.is_zero() { try_expr!(log(u)) } else { try_expr!(u^next/next) }
}

/// Integrates a sum of powers of `x` term by term.
pub(super) fn sum_of_powers(f: &Ex, x: Symbol) -> Found {
    let mut terms = Vec::new();
    for (monomial, coefficient) in f.terms() {
        budget::tick()?;
        let (constant, power) = split_constant(monomial, x)?;
        let exponent = match as_power(&power) {
            _ if power.is_one() => Ex::ZERO,
            _ if power.as_symbol().is_some() => Ex::ONE,
            Some((base, n)) if base.as_symbol() == Some(x) && !depends(&n, x) => n,
            _ => return Ok(None),
        };
        terms.push(power_rule(&x.into(), &exponent)?.times(&constant)?.scale(coefficient)?);
    }
    Ok(Some(terms.iter().sum()))
}

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// `u'*u^n`, where `u` is a factor of `f` as it stands.
    pub(super) fn power_of_factor(&mut self, f: &Ex, x: Symbol) -> Found {
        for (base, exponent) in f.factors().filter(|factor| factor.0.is_sum() && !factor.1.is_one())
        {
            let rest = f.over(&base.power(exponent)?)?;
            let ratio = match slope(base, x)? {
                Some(slope) => rest.over(&slope)?,
                None if rest.is_one() => continue,
                None => rest.over(&opened(&base.diff(x)?, x)?)?.normal()?,
            };
            if !depends(&ratio, x) {
                return power_rule(base, &exponent.into())?.times(&ratio).map(Some);
            }
        }
        Ok(None)
    }

    /// A polynomial times a much higher power of a linear one, which is not multiplied out.
    fn in_powers_of_a_factor(&mut self, f: &Ex, x: Symbol) -> Found {
        for (base, exponent) in f.factors().filter(|factor| factor.0.is_sum()) {
            let (n, rest) = (
                exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs),
                f.over(&base.power(exponent)?)?,
            );
            if n >= 5
                && rest.is_polynomial(x)
                && n > 2 * rest.degree(x)? as u64
                && let Some(slope) = slope(base, x)?
            {
                let (t, start) = (self.fresh(Domain::Complex), base.subs(x, 0)?);
                let g = rest
                    .subs(x, try_expr!((t - start)/slope)?)?
                    .times(&try_expr!(t^exponent/slope)?)?;
                return sum_of_powers(&g.expand()?, t)?
                    .map(|integral| integral.subs(t, base))
                    .transpose();
            }
        }
        Ok(None)
    }

    pub(super) fn rational(&mut self, f: &Ex, x: Symbol) -> Found {
        if !is_rational(f, x) {
            return Ok(None);
        }
        let divides = |(base, n): (&Ex, &crate::Number)| base.is_sum() && n.is_negative();
        if let Some(integral) = self.in_powers_of_a_factor(f, x)? {
            return Ok(Some(integral));
        }
        if !f.factors().any(divides)
            && let Some(integral) = sum_of_powers(&f.expand()?, x)?
        {
            return Ok(Some(integral));
        }
        let (mut integral, rest) = Weight::one().reduce(Quotient::of(f, x)?, x)?;
        for (numer, pole) in rest.simple_fractions()?.1 {
            let Some(part) = logarithms::integrate(&numer, &pole, x)? else { return Ok(None) };
            integral = integral.try_add(part)?;
        }
        Ok(Some(integral))
    }
}
