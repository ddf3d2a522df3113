//! Joining again what [`opening`](super::opening) takes apart, wherever that is shorter.

use super::angles::join_ratios;
use super::gamma::join_gammas;
use super::signs::is_nonnegative;
use super::skeleton::{Skeleton, powers_of, product_of};
use super::{Simplifier, attempt};
use crate::compact::Gather;
use crate::expr::{Ex, Head, SumBuilder, View};
use crate::functions::{abs, exp, log};
use crate::kernel::number::Number;
use crate::{Result, budget, try_expr};

/// A base and any exponent.
type Power = (Ex, Ex);

/// A rewrite of the factors of a product that keeps its value.
type Join = fn(&mut Vec<(Ex, Number)>) -> Result<()>;

const JOINS: [Join; 6] =
    [join_ratios, join_exponentials, join_bases, join_exponents, join_magnitudes, join_gammas];

/// `exp(s)*exp(t)` is `exp(s + t)`.
fn join_exponentials(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    let mut sum = SumBuilder::new();
    for (base, exponent) in
        powers.extract_if(.., |p| p.1.is_integer() && p.0.as_call(exp::FUNCTION).is_some())
    {
        sum.add_scaled(base.op(0).unwrap_or_default(), exponent)?;
    }
    powers.push((exp::FUNCTION.apply(&[sum.finish()])?, Number::ONE));
    Ok(())
}

/// Reads a factor as a base and any exponent.
fn as_power((base, exponent): &(Ex, Number)) -> Result<(Ex, Ex)> {
    match base.view() {
        View::Compound(Head::Power, [base, inner]) if exponent.is_integer() => {
            Ok((base.clone(), inner.scale(exponent)?))
        }
        _ => Ok((base.clone(), exponent.into())),
    }
}

/// Replaces pairs of factors, each read as a base and an exponent, by what `join` makes of them.
fn join_pairs(
    powers: &mut Vec<(Ex, Number)>,
    join: fn(&Power, &Power) -> Result<Option<Power>>,
) -> Result<()> {
    let mut joined = Vec::<(Ex, Ex)>::new();
    'factors: for power in powers.drain(..) {
        budget::poll()?;
        let power = as_power(&power)?;
        for known in &mut joined {
            if let Some(both) = join(known, &power)? {
                *known = both;
                continue 'factors;
            }
        }
        joined.push(power);
    }
    for (base, exponent) in joined {
        powers.push((base.raised_to(&exponent)?, Number::ONE));
    }
    Ok(())
}

/// `b^s * b^t` is `b^(s + t)`.
fn join_bases(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    join_pairs(powers, |(a, s), (b, t)| {
        (a == b).then(|| Ok((a.clone(), s.try_add(t)?))).transpose()
    })
}

/// `p^t * b^t` is `(p*b)^t`, and `b^t/p^t` is `(b/p)^t`, if `p` is not negative.
fn join_exponents(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    join_pairs(powers, |(a, s), (b, t)| {
        let is_root = !s.as_number().is_some_and(Number::is_integer);
        if is_root && s == t && (is_nonnegative(a)? || is_nonnegative(b)?) {
            Ok(Some((a.times(b)?, s.clone())))
        } else if is_root && s.try_add(t)?.is_zero() {
            // What stands above must stay there, since it may be zero.
            let is_below = s.terms().next().is_some_and(|term| term.1.csgn() < 0);
            let (above, below, exponent) = if is_below { (b, a, t) } else { (a, b, s) };
            is_nonnegative(below)?.then(|| Ok((above.over(below)?, exponent.clone()))).transpose()
        } else {
            Ok(None)
        }
    })
}

/// `abs(w)*abs(z)` is `abs(w*z)`.
fn join_magnitudes(powers: &mut Vec<(Ex, Number)>) -> Result<()> {
    let inside =
        powers.extract_if(.., |p| p.1.is_integer() && p.0.as_call(abs::FUNCTION).is_some());
    let inside: Vec<_> =
        inside.map(|(base, exponent)| (base.op(0).unwrap_or_default(), exponent)).gather();
    powers.push((abs::FUNCTION.apply(&[product_of(&Number::ONE, &inside)?])?, Number::ONE));
    Ok(())
}

impl Simplifier {
    /// Joins factors and logarithms throughout the skeleton of `ex`.
    pub(super) fn closed(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.address().is_none() {
            return Ok(ex.clone());
        } else if let Some(known) = self.closed_forms.get(ex) {
            return Ok(known.clone());
        }
        budget::poll()?;
        let result = ex.descend(|| match ex.view() {
            View::Sum(_) | View::Scaled(..) => {
                let sum = ex.map_children(|term| self.closed(term))?;
                self.join_logarithms(sum)
            }
            View::Monomial(_) => {
                let product = ex.map_children(|base| {
                    let is_entered = Skeleton::Without(&self.opaque).enters(base, &Number::ONE);
                    if is_entered { self.closed(base) } else { Ok(base.clone()) }
                })?;
                self.join_factors(product)
            }
            _ => Ok(ex.clone()),
        })?;
        self.closed_forms.insert(ex.clone(), result.clone());
        Ok(result)
    }

    fn join_factors(&mut self, mut best: Ex) -> Result<Ex> {
        let may_join = |(base, exponent): (&Ex, &Number)| match base.view() {
            _ if !exponent.is_integer() => true,
            View::Compound(..) => exponent.is_negative() || super::angles::Trig::of(base).is_none(),
            _ => false,
        };
        for join in JOINS {
            let (monomial, coefficient) = best.split_coefficient();
            if monomial.factors().nth(1).is_none() || !monomial.factors().any(may_join) {
                break;
            }
            let mut powers = powers_of(monomial);
            if let Some(joined) =
                attempt(join(&mut powers).and_then(|()| product_of(coefficient, &powers)))?
            {
                self.sizes.improve(&mut best, joined);
            }
        }
        Ok(best)
    }

    /// `j*log(p) + k*log(q)` is `log(p^j * q^k)` if `p` and `q` are positive. With `k = 1`, `q` may be
    /// anything.
    #[rustfmt::skip::macros(try_expr)]
    fn join_logarithms(&mut self, mut best: Ex) -> Result<Ex> {
        /// A higher power is not worth having inside.
        const HIGHEST_POWER: i64 = 16;
        let (mut inside, mut outside, mut is_signed) = (Vec::new(), SumBuilder::new(), false);
        let is_logarithm =
            |term: &(&Ex, &Number)| term.1.is_rational() && term.0.as_call(log::FUNCTION).is_some();
        if best.terms().filter(is_logarithm).count() < 2 {
            return Ok(best);
        }
        let unit = best
            .terms()
            .filter(is_logarithm)
            .fold(Number::ZERO, |gcd, term| gcd.rational_gcd(term.1));
        for term in best.terms() {
            let power = term.1.try_div(&unit)?;
            let argument = term.0.op(0).filter(|_| {
                is_logarithm(&term) && power.to_i64().is_some_and(|k| k.abs() <= HIGHEST_POWER)
            });
            match argument {
                Some(p) if is_nonnegative(&p)? => inside.push((p, power)),
                Some(q) if power.is_one() && !std::mem::replace(&mut is_signed, true) => {
                    inside.push((q, power))
                }
                _ => outside.add_term(term.0.clone(), term.1.clone()),
            }
        }
        if inside.len() > 1 {
            let argument = self.simplify(&product_of(&Number::ONE, &inside)?)?;
            let joined = outside.finish().plus(try_expr!(unit * log(argument))?)?;
            self.sizes.improve(&mut best, joined);
        }
        Ok(best)
    }
}
