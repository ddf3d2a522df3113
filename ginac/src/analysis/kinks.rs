//! The form that the derivative of `abs(u)` takes.
//!
//! A term `c*abs(u)` of the whole expression has no derivative at `u = 0`, and `c*u/abs(u)` says
//! so. Anywhere else the formula around it may smooth the kink, as in `u*abs(u)`, `abs(u)^3` and
//! `cos(abs(u))`. There the derivative is `sign(u)`, which has a value. Where a power of `u` or of
//! `abs(u)` stands beside it, the sign is taken into that power.

use crate::compact::{Gather, Map};
use crate::expr::{Ex, Factor, Info, ProductBuilder, SumBuilder};
use crate::functions::abs;
use crate::math::sign;
use crate::{Number, Result, budget, try_expr};

pub(super) fn argument_of_abs(ex: &Ex) -> Option<&Ex> {
    ex.as_call(abs::FUNCTION)?.first()
}

pub(super) fn real_argument_of_abs(ex: &Ex) -> Option<&Ex> {
    argument_of_abs(ex).filter(|u| u.info(Info::Real))
}

/// Tells whether an absolute value is a factor of some term.
pub(super) fn has_absolute_term(ex: &Ex) -> bool {
    ex.terms().any(|(term, _)| term.factors().any(|(base, _)| argument_of_abs(base).is_some()))
}

/// The derivative of `abs(u)` as a quotient, given that of `u`.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn quotient(u: &Ex, slope: &Ex) -> Result<Ex> {
    if u.info(Info::Real) {
        return try_expr!(u*slope/abs(u));
    }
    try_expr!((slope*conjugate(u) + u*conjugate(slope))/(2*abs(u)))
}

/// For each call of `sign` that a derivative has brought in, where it came from.
#[derive(Default)]
pub(super) struct Kinks(Map<Ex, Kink>);

/// An `abs(u)` with a real `u`.
struct Kink {
    magnitude: Ex,
    u: Ex,
    /// The base that stands for `u` in a product.
    primitive: Ex,
    /// 1 or -1: the quotient of `sign(u)` and the call of `sign` that it evaluates to.
    orientation: Number,
}

#[rustfmt::skip::macros(try_expr)]
impl Kinks {
    /// If `call` is `abs(u)` with a real `u`, takes note of it and returns `sign(u)`.
    pub fn note(&mut self, call: &Ex) -> Result<Option<Ex>> {
        let Some(u) = real_argument_of_abs(call) else { return Ok(None) };
        let slope = try_expr!(sign(u))?;
        let (key, orientation) = slope.split_coefficient();
        let (primitive, orientation) = (u.split_content()?.1, orientation.clone());
        self.0.insert(
            key.clone(),
            Kink { magnitude: call.clone(), u: u.clone(), primitive, orientation },
        );
        Ok(Some(slope))
    }

    pub fn absorb_signs(&self, derivative: Ex) -> Result<Ex> {
        let has_sign = |term: &Ex| term.factors().any(|(base, _)| self.0.contains_key(base));
        if self.0.is_empty()
            || !derivative.commutes()
            || !derivative.terms().any(|(term, _)| has_sign(term))
        {
            return Ok(derivative);
        }
        let mut sum = SumBuilder::new();
        for (term, coefficient) in derivative.terms() {
            sum.add_scaled(
                if has_sign(term) { self.absorb_in(term)? } else { term.clone() },
                coefficient.clone(),
            )?;
        }
        Ok(sum.finish())
    }

    /// Writes each sign as `u/abs(u)` or `abs(u)/u`, where another factor of `term` keeps that from
    /// adding a singularity.
    fn absorb_in(&self, term: &Ex) -> Result<Ex> {
        let powers: Map<_, _> = term.factors().filter(|(_, n)| n.is_integer()).gather();
        let mut product = ProductBuilder::new();
        for (base, exponent) in term.factors() {
            budget::poll()?;
            let kink = self.0.get(base).filter(|_| exponent.is_one());
            let quotient = kink.and_then(|kink| match powers.get(&kink.primitive) {
                _ if powers.contains_key(&kink.magnitude) => Some((kink, &kink.u, &kink.magnitude)),
                Some(power) if power.is_positive() => Some((kink, &kink.magnitude, &kink.u)),
                Some(_) => Some((kink, &kink.u, &kink.magnitude)),
                None => None,
            });
            match quotient {
                Some((kink, above, below)) => {
                    product.push_number(&kink.orientation)?;
                    product.push(above)?;
                    product.push_power(below, &Number::MINUS_ONE)?;
                }
                None => product
                    .push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?,
            }
        }
        product.finish()
    }
}
