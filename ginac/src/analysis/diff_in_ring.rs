//! Repeated derivatives of a long sum, as those of a polynomial in its bases.
//!
//! The derivative of a base is a number times a product of further bases, where a sum counts as one
//! base. Usually few new ones appear: `1/cos(x)` brings in `sin(x)`, and nothing after that. Then
//! all derivatives lie in one ring, and each is the sum over the variables `v` of `dP/dv * v'`. The
//! result is the one that the product rule gives term by term, without a node for the steps between.

use std::sync::Arc;

use super::kinks::has_absolute_term;
use crate::algebra::ring::{Atoms, Ring};
use crate::expr::{Ex, Exponentials, Laurent, View};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Error, Limit, Result};

/// From this many terms on, two derivatives repay the way into the ring and back.
pub(super) const LEAST_TERMS: usize = 24;

/// With more bases, most are absent from most terms.
const MOST_BASES: usize = 24;

/// Returns the derivative of order `n` of `ex`, given the `derivative` of any base; or `None` if
/// the bases are too many, or have rules that the ring does not know.
pub(super) fn diff_in_ring(
    ex: &Ex,
    n: u32,
    derivative: &mut dyn FnMut(&Ex) -> Result<Ex>,
) -> Result<Option<Ex>> {
    let mut atoms = Atoms::with_room_for(MOST_BASES);
    if ex.has_object() || ex.is_tall() || !atoms.admit(ex) {
        return Ok(None);
    }
    // Each base with its derivative, as a number and a product. Those of the last round need none.
    let (mut rules, mut fresh) = (Vec::<(Ex, Number, Ex)>::new(), atoms.bases());
    for round in 0..=n {
        for base in &fresh {
            if !is_plain(base)? {
                return Ok(None);
            }
        }
        if round == n || fresh.is_empty() {
            break;
        }
        for base in fresh {
            let (number, product) = derivative(&base)?.split_content()?;
            let product = if number.is_zero() { Ex::ONE } else { product };
            if !number.is_rational()
                || !product.commutes()
                || !atoms.admit_power(&base, &Number::ONE)
                || !product.factors().all(|(base, exponent)| atoms.admit_power(base, exponent))
            {
                return Ok(None);
            }
            rules.push((base, number, product));
        }
        fresh = atoms.bases();
        fresh.retain(|base| rules.iter().all(|rule| rule.0 != *base));
    }
    match in_ring(&atoms.into_ring(), ex, n, &rules) {
        Err(Error::Limit(Limit::Degree)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// Tells whether the powers of `base` combine with nothing that would change their derivative.
fn is_plain(base: &Ex) -> Result<bool> {
    Ok(match base.view() {
        View::Sum(_) => !has_absolute_term(base),
        View::Number(_) => true,
        _ => base.is_inert() || Exponentials::of(base)?.is_some(),
    })
}

fn in_ring(ring: &Ring, ex: &Ex, n: u32, rules: &[(Ex, Number, Ex)]) -> Result<Ex> {
    let count = ring.atoms().len();
    let mut slopes = vec![None; count];
    for (base, number, product) in rules.iter().filter(|rule| !rule.1.is_zero()) {
        // If `b = v^k`, then `v' = b' * v^(1 - k)/k`.
        let (variable, k) = ring.locate(base, &Number::ONE)?;
        let mut shift = vec![0; count];
        shift[variable] = 1 - k;
        for (base, exponent) in product.factors() {
            let (variable, steps) = ring.locate(base, exponent)?;
            shift[variable] += steps;
        }
        let poly = Arc::new(Poly::one(count));
        slopes[variable] = Some(Laurent { scale: number.try_div(&k.into())?, poly, shift });
    }
    let mut value = ring.pack(ex)?;
    for _ in 0..n {
        let mut parts = Vec::new();
        for (variable, slope) in slopes.iter().enumerate() {
            let Some(slope) = slope else { continue };
            crate::budget::poll()?;
            let mut partial = Laurent {
                poly: Arc::new(value.poly.euler_derivative(variable, value.shift[variable])),
                ..value.clone()
            };
            partial.shift[variable] -= 1;
            parts.push(ring.mul(&partial, slope)?);
        }
        value = ring.sum(parts)?;
        Limit::Terms.check(value.poly.len() as u64)?;
        if value.poly.is_zero() {
            return Ok(Ex::ZERO);
        }
        // The shift goes only as far below zero as some exponent does.
        let mut common = value.poly.low_degrees();
        for (low, shift) in common.iter_mut().zip(&mut value.shift) {
            *low = (*low).min((*shift).min(0).unsigned_abs());
            *shift += *low as i64;
        }
        value.poly = Arc::new(value.poly.div_monomial(&common));
    }
    ring.unpack(value)
}
