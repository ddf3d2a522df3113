//! Equations that are solved from their shape as they stand, which multiplying out would hide.
//!
//! Each method tells whether the equation was of its kind.

use super::equation::{Search, taken_apart};
use super::numerical::is_zero;
use super::polynomial::all_roots;
use crate::algebra::simplify::{Family, Trig};
use crate::expr::{Ex, Head, View};
use crate::functions::{acos, asin, atan, log};
use crate::kernel::number::Number;
use crate::{Limit, Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// Solves `a*g^r + b*g^s`, such as `(1 + x)^30 == 5` or `x^1.4142 == 3*x`, unless its degree is low.
    pub fn binomial(&mut self, f: &Ex) -> Result<bool> {
        // Each exponent of `g`, with its coefficient.
        let (mut common, mut sides) = (None, Vec::<(Ex, Ex)>::new());
        for (monomial, coefficient) in f.terms() {
            let (mut exponent, mut weight) = (Ex::ZERO, Ex::from(coefficient));
            for (base, power) in monomial.factors() {
                if !self.varies(base) {
                    weight = weight.times(&base.power(power)?)?;
                    continue;
                }
                let (g, power) = match base.view() {
                    View::Compound(Head::Power, [g, t]) if power.is_integer() => {
                        (g, t.scale(power)?)
                    }
                    _ => (base, power.into()),
                };
                if !self.varies(g) || *common.get_or_insert(g) != g {
                    return Ok(false);
                }
                exponent = exponent.plus(power)?;
            }
            match sides.iter().position(|side| side.0 == exponent) {
                Some(place) => sides[place].1 = weight.try_add(&sides[place].1)?,
                None if sides.len() == 2 => return Ok(false),
                None => sides.push((exponent, weight)),
            }
        }
        let (Some(g), [(r, a), (s, b)]) = (common, &sides[..]) else { return Ok(false) };
        let (mut exponent, mut value) = (r.try_sub(s)?, try_expr!(-b/a)?);
        if exponent.terms().next().is_some_and(|term| term.1.csgn() < 0) {
            (exponent, value) = (s.try_sub(r)?, try_expr!(-a/b)?);
        }
        let (rational, has_root) =
            (exponent.as_number().filter(|n| n.is_rational()), !r.is_zero() && !s.is_zero());
        let low = if g.as_symbol().is_some() { 4 } else { 2 };
        let is_easy = rational.map_or(!has_root, |n| n.numer().to_i64().is_some_and(|n| n <= low));
        if is_easy || is_zero(a)? || is_zero(b)? {
            return Ok(false);
        } else if has_root {
            self.may_be_spurious = true;
            self.zeros(g)?;
        }
        let Some(n) = rational else {
            return self.equate_exponential(&try_expr!(exponent*log(g))?, &value).map(|()| true);
        };
        let whole = n.floor().to_i64().unwrap_or(i64::MAX);
        Limit::FactorDegree.check(whole as u64)?;
        if n.is_integer() {
            for root in all_roots(&value, whole)? {
                self.equate(g, Ok(root), false)?;
            }
            return Ok(true);
        }
        // `n*log(g)` is `log(value) + 2*Pi*I*k`, and the imaginary part of `log(g)` is at most `Pi`.
        self.may_be_spurious = true;
        for k in -(whole + 1) / 2..=(whole + 1) / 2 {
            self.equate(g, try_expr!(value^(1/n)*(-1)^(2*k/n)), false)?;
        }
        Ok(true)
    }

    /// Exponentiates an equation that is linear in one logarithm, takes the sine of one that is linear
    /// in arcs, or writes the sum of two sines as a product.
    pub fn last_resort(&mut self, f: &Ex) -> Result<bool> {
        let (mut varying, mut unit, mut are_arcs) = (Vec::new(), Number::ZERO, true);
        for (monomial, coefficient) in f.terms().filter(|term| self.varies(term.0)) {
            let arcs = [asin::FUNCTION, acos::FUNCTION, atan::FUNCTION];
            are_arcs &=
                coefficient.is_rational() && arcs.iter().any(|&f| monomial.as_call(f).is_some());
            unit = if are_arcs { unit.rational_gcd(coefficient) } else { unit };
            varying.push((monomial, coefficient));
        }
        let mut logarithms = varying.iter().filter(|term| term.0.as_call(log::FUNCTION).is_some());
        let g = if are_arcs {
            taken_apart(&try_expr!(sin(f/unit))?)?
        } else if let (Some(&(logarithm, weight)), None) = (logarithms.next(), logarithms.next()) {
            logarithm.op(0).unwrap_or_default().try_sub(try_expr!(exp(logarithm - f/weight))?)?
        } else if let [(first, a), (second, b)] = varying[..]
            && f.term_count() == 2
            && a.abs() == b.abs()
            && let Some((u, v)) = as_sine(first, a)?.zip(as_sine(second, b)?)
        {
            try_expr!(sin((u + v)/2)*cos((u - v)/2))?
        } else {
            return Ok(false);
        };
        self.rewritten(f, &g).map(|()| true)
    }
}

/// Returns the angle whose sine is `call` times the sign of `weight`.
#[rustfmt::skip::macros(try_expr)]
fn as_sine(call: &Ex, weight: &Number) -> Result<Option<Ex>> {
    match Trig::of(call).filter(|trig| trig.is_basic() && weight.is_real()) {
        Some(Trig { family: Family::Circular, powers: [cosines, _], angle }) => {
            try_expr!(angle + cosines*Pi/2)?.scale(&weight.csgn().into()).map(Some)
        }
        _ => Ok(None),
    }
}
