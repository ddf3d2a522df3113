//! The step of a running product: a long one times one new factor, to which no rule applies.

use super::builder::ProductBuilder;
use crate::Result;
use crate::expr::nodes::ex::{Ex, Repr};

/// From this many factors on, finding the place of one more is worth a try before sorting them all.
const LONG_PRODUCT: usize = 16;

/// The product, if `long` is a long one and `short` has one factor, whose base is new to it.
#[inline]
pub(super) fn insert_factor(long: &Ex, short: &Ex) -> Option<Result<Ex>> {
    let is_long = matches!(long.split_coefficient().0.repr(), Repr::Monomial(node) if node.items().len() >= LONG_PRODUCT);
    if is_long && long.commutes() && short.commutes() {
        insert(long, short).transpose()
    } else {
        None
    }
}

#[inline(never)]
fn insert(long: &Ex, short: &Ex) -> Result<Option<Ex>> {
    let (monomial, coefficient) = long.split_coefficient();
    let mut parts = ProductBuilder::from(coefficient.clone());
    parts.push(short)?;
    let (Repr::Monomial(node), [new]) = (monomial.repr(), parts.factors.as_slice()) else {
        return Ok(None);
    };
    let factors = node.items();
    // A root of a sum absorbs the whole powers of its multiples.
    let has_root_of_sum = || factors.iter().chain([new]).any(super::families::is_root_of_sum);
    let stands_alone = new.base.is_inert() || (new.base.is_sum() && !has_root_of_sum());
    match factors.binary_search_by(|factor| factor.base.cmp(&new.base)) {
        Err(place) if stands_alone => Ex::from_factors_around(factors.split_at(place), new)
            .scaled_by(parts.coefficient)
            .map(Some),
        _ => Ok(None),
    }
}
