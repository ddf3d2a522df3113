//! The form in which coefficients are kept: multiplied out, unless a sum may cancel as a whole.

use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// Adds the product of each term of `left` with each of `right` to `sum`.
pub(super) fn distribute(left: &Ex, right: &Ex, sum: &mut SumBuilder) -> Result<()> {
    for (a, m) in left.terms() {
        for (b, n) in right.terms() {
            sum.add_scaled(a.times(b)?, m.try_mul(n)?)?;
        }
    }
    Ok(())
}

/// Tells whether a term of `ex` has a sum in its denominator.
fn has_sum_below(ex: &Ex) -> bool {
    let is_below = |(base, exponent): (&Ex, &Number)| base.is_sum() && exponent.is_negative();
    ex.as_packed().is_none() && ex.terms().any(|(monomial, _)| monomial.factors().any(is_below))
}

/// The product of two coefficients, term by term unless a sum may cancel as a whole.
pub(crate) fn times(left: &Ex, right: &Ex) -> Result<Ex> {
    let is_quotient = |ex: &Ex| !ex.is_sum() && has_sum_below(ex);
    match (left.as_number(), right.as_number()) {
        (Some(number), _) => right.scale(number),
        (_, Some(number)) => left.scale(number),
        _ if is_quotient(left) || is_quotient(right) => left.times(right),
        _ => {
            let mut sum = SumBuilder::new();
            distribute(left, right, &mut sum)?;
            Ok(sum.finish())
        }
    }
}

/// Puts a sum of fractions over one denominator, unless that makes it longer.
pub(in crate::analysis::series) fn cancelled(coefficient: &Ex) -> Result<Ex> {
    let has_sum_above = || coefficient.factors().any(|(base, n)| base.is_sum() && n.is_one());
    if !has_sum_below(coefficient) || !(coefficient.is_sum() || has_sum_above()) {
        return Ok(coefficient.clone());
    }
    let size = |ex: &Ex| ex.preorder().distinct().count();
    match coefficient.normal() {
        Ok(normal) if size(&normal) <= size(coefficient) => Ok(normal),
        Ok(_) | Err(Error::Limit(_)) => Ok(coefficient.clone()),
        Err(error) => Err(error),
    }
}
