//! The form that the derivative of `abs(u)` takes.
//!
//! A term `c*abs(u)` of the whole expression has no derivative at `u = 0`, and `c*u/abs(u)` says
//! so. Anywhere else the formula around it may smooth the kink, as in `u*abs(u)`, `abs(u)^3` and
//! `cos(abs(u))`. There the derivative is `sign(u)`, which has a value. Where a power of `u` or of
//! `abs(u)` stands beside it, the sign is taken into that power.

use rustc_hash::FxHashMap;

use crate::expr::{Ex, Info, SumBuilder};
use crate::functions::abs;
use crate::math::sign;
use crate::{Result, try_expr};

pub(super) fn argument_of_abs(ex: &Ex) -> Option<&Ex> {
    ex.as_call(abs::FUNCTION)?.first()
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

/// For each call of `sign` that a derivative has brought in, the real `abs(u)` that it came from.
#[derive(Default)]
pub(super) struct Kinks(FxHashMap<Ex, Ex>);

#[rustfmt::skip::macros(try_expr)]
impl Kinks {
    /// Takes note of a `call` that is being differentiated.
    pub fn note(&mut self, call: &Ex) -> Result<()> {
        if let Some(u) = argument_of_abs(call).filter(|u| u.info(Info::Real)) {
            self.0.insert(try_expr!(sign(u))?.split_coefficient().0.clone(), call.clone());
        }
        Ok(())
    }

    pub fn absorb_signs(&self, derivative: Ex) -> Result<Ex> {
        if self.0.is_empty() {
            return Ok(derivative);
        }
        let (mut sum, mut changed) = (SumBuilder::new(), false);
        for (term, coefficient) in derivative.terms() {
            let mut image = term.clone();
            for (base, _) in term.factors().filter(|(_, exponent)| exponent.is_one()) {
                if let Some(magnitude) = self.0.get(base)
                    && let Some(equal) = as_quotient(base, magnitude, term)?
                {
                    image = try_expr!(image/base*equal)?;
                    changed = true;
                }
            }
            sum.add_scaled(image, coefficient.clone())?;
        }
        Ok(if changed { sum.finish() } else { derivative })
    }
}

/// The call `sign(v)` as `u/abs(u)` or `abs(u)/u`, up to its sign, if a factor of `term` keeps that
/// from adding a singularity. `magnitude` is `abs(u)`, and `u` has the sign of `v` or of `-v`.
#[rustfmt::skip::macros(try_expr)]
fn as_quotient(call: &Ex, magnitude: &Ex, term: &Ex) -> Result<Option<Ex>> {
    let Some(u) = argument_of_abs(magnitude) else { return Ok(None) };
    let exponent_of = |wanted: &Ex| {
        let found = term.factors().find(|(base, power)| *base == wanted && power.is_integer());
        found.map(|(_, power)| power)
    };
    if exponent_of(magnitude).is_some() {
        return try_expr!(call/sign(u)*u/magnitude).map(Some);
    }
    match exponent_of(&u.split_content()?.1) {
        Some(power) if power.is_positive() => try_expr!(call/sign(u)*magnitude/u).map(Some),
        Some(_) => try_expr!(call/sign(u)*u/magnitude).map(Some),
        None => Ok(None),
    }
}
