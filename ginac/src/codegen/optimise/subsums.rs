//! Finding the earlier sums that a sum contains.
//!
//! The canonical form flattens sums, so after `n` steps of `x = x + h*f(x)` the state is a sum of
//! `n` terms, of which all but one make up the state before. Using that sum again restores the one
//! addition that the model was written with.
//!
//! **Cost.** Each sum is filed under one of its monomials, and only the last few under each are kept,
//! so a sum is compared with a bounded number of others for each of its terms.

use std::cmp::Reverse;

use smallvec::SmallVec;

use crate::compact::{Gather, Map};
use crate::sort::sort_by_key;
use crate::{Ex, Number, Result};

/// Longer sums are expanded polynomials, which the Horner form serves better.
const LONGEST: usize = 1024;
const KEPT_PER_MONOMIAL: usize = 6;

#[derive(Default)]
pub(super) struct Subsums(Map<Ex, SmallVec<[Ex; 2]>>);

impl Subsums {
    pub fn admits(ex: &Ex) -> bool {
        ex.is_sum() && ex.term_count() <= LONGEST
    }

    /// Files `sum` under the monomial that has the fewest sums, which is likely its newest.
    pub fn insert(&mut self, sum: &Ex) {
        let monomials = sum.terms().map(|(monomial, _)| monomial).filter(|own| !own.is_one());
        let filed = |monomial: &&Ex| self.0.get(*monomial).map_or(0, SmallVec::len);
        let Some(rarest) = monomials.min_by_key(filed) else { return };
        let sums = self.0.entry(rarest.clone()).or_default();
        if sums.len() == KEPT_PER_MONOMIAL {
            drop(sums.remove(0));
        }
        sums.push(sum.clone());
    }

    /// The terms of `sum` with their coefficients, where multiples of earlier sums, the longest
    /// first, stand for the terms that they cover.
    pub fn terms_of(&self, sum: &Ex) -> Result<Vec<(Ex, Number)>> {
        let filed = sum.terms().filter_map(|(monomial, _)| self.0.get(monomial));
        let mut candidates: Vec<&Ex> = filed.flatten().gather();
        candidates.retain(|candidate| candidate.term_count() <= sum.term_count());
        let owned =
            |(monomial, coefficient): (&Ex, &Number)| (monomial.clone(), coefficient.clone());
        if candidates.is_empty() {
            return Ok(sum.terms().map(owned).gather());
        }
        sort_by_key(&mut candidates, |candidate| Reverse(candidate.term_count()));
        let mut uncovered: Map<&Ex, &Number> = sum.terms().gather();
        let mut terms = Vec::new();
        for candidate in candidates {
            if let Some(multiple) = multiple_among(candidate, &uncovered)? {
                candidate.terms().for_each(|(monomial, _)| _ = uncovered.remove(monomial));
                terms.push((candidate.clone(), multiple));
            }
        }
        terms.extend(sum.terms().filter(|term| uncovered.contains_key(term.0)).map(owned));
        Ok(terms)
    }
}

/// The number by which each term of `sum` must be multiplied to be one of `terms`, if there is one.
fn multiple_among(sum: &Ex, terms: &Map<&Ex, &Number>) -> Result<Option<Number>> {
    let mut multiple: Option<Number> = None;
    for (monomial, coefficient) in sum.terms() {
        let Some(&wanted) = terms.get(monomial) else { return Ok(None) };
        match &multiple {
            None if wanted == coefficient => multiple = Some(Number::ONE),
            None => multiple = Some(wanted.try_div(coefficient)?),
            Some(multiple) if multiple.try_mul(coefficient)? == *wanted => {}
            Some(_) => return Ok(None),
        }
    }
    // With a multiple far from 1, the earlier sum may be out of range where this one is not.
    Ok(multiple.filter(|multiple| multiple.is_real() && multiple.log2_abs().abs() < 64.0))
}
