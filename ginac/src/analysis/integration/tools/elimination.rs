//! Removing a symbol from an expression by a polynomial equation that it satisfies.
//!
//! The numerator and the denominator are reduced modulo the polynomial. The quotient is free of the
//! symbol exactly if the two remainders are proportional. With `c^2 = 1 - s^2`, this writes a
//! function that is even in `c` by `s` alone; with `x^2 + 1 = t*x`, a function of `x + 1/x` by `t`.

use super::dense::Dense;
use super::kernels::{depends, map_kernels};
use crate::Result;
use crate::expr::{Ex, Symbol};

/// Writes `ex` without `v`, which is a root of `relation`.
pub fn eliminate(ex: &Ex, v: Symbol, relation: &Dense) -> Result<Option<Ex>> {
    match eliminate_in_kernels(ex, v, relation)? {
        Some(outer) => eliminate_in_quotient(&outer, v, relation),
        None => Ok(None),
    }
}

/// Writes the kernels of `ex` without `v`, and leaves it elsewhere.
pub fn eliminate_in_kernels(ex: &Ex, v: Symbol, relation: &Dense) -> Result<Option<Ex>> {
    let mut succeeds = true;
    let outer = map_kernels(ex, v, &mut |kernel| {
        let image = kernel.map_children(|child| {
            let image =
                if succeeds { child.descend(|| eliminate(child, v, relation))? } else { None };
            succeeds &= image.is_some();
            Ok(image.unwrap_or_else(|| child.clone()))
        });
        image.map(Some)
    })?;
    Ok(succeeds.then_some(outer))
}

fn eliminate_in_quotient(ex: &Ex, v: Symbol, relation: &Dense) -> Result<Option<Ex>> {
    if !depends(ex, v) {
        return Ok(Some(ex.clone()));
    }
    if relation.degree() == 1 {
        return ex.subs(v, relation.centre()?)?.normal().map(Some);
    }
    // Factors that come free one by one keep their form, and are not multiplied out.
    let (mut done, mut left) = (Vec::new(), Vec::new());
    let (monomial, coefficient) = ex.split_coefficient();
    for (base, exponent) in monomial.factors() {
        let alone = if !depends(base, v) {
            Some(base.clone())
        } else if base.is_sum() && base != ex {
            eliminate_in_quotient(base, v, relation)?
        } else {
            None
        };
        match alone {
            Some(image) => done.push(image.power(exponent)?),
            None => left.push(base.power(exponent)?),
        }
    }
    let (numer, denom) = Dense::fraction(&Ex::try_product(left)?, v)?;
    let (numer, denom) = (numer.rem(relation)?, denom.rem(relation)?);
    let ratio = numer.leading().over(&denom.leading())?.normal()?;
    if !numer.is_zero()
        && (numer.degree() != denom.degree() || !numer.sub(&denom.scale(&ratio)?)?.is_zero())
    {
        return Ok(None);
    }
    Ex::try_product(done)?.times(&ratio)?.scale(coefficient).map(Some)
}

/// The equation `u = value` as a polynomial in `x`, for a rational function `u`.
pub fn relation_of(u: &Ex, value: &Ex, x: Symbol) -> Result<Dense> {
    let (numer, denom) = Dense::fraction(u, x)?;
    numer.sub(&denom.scale(value)?)
}
