//! Terms that are merged as they come.

use std::collections::hash_map::Entry;

use ginac::{Ex, Kind, Number};
use rustc_hash::FxHashMap;

/// The coefficient of each monomial. None is zero, and the monomial of the constant is 1.
#[derive(Clone, Default)]
pub(crate) struct Terms(FxHashMap<Ex, Number>);

impl Terms {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Ex, &Number)> {
        self.0.iter()
    }

    pub fn add(&mut self, monomial: Ex, coefficient: &Number) -> ginac::Result<()> {
        match self.0.entry(monomial) {
            Entry::Vacant(entry) => _ = entry.insert(coefficient.clone()),
            Entry::Occupied(mut entry) => match entry.get().try_add(coefficient)? {
                total if total.is_zero() => _ = entry.remove(),
                total => _ = entry.insert(total),
            },
        }
        Ok(())
    }

    pub fn to_ex(&self) -> ginac::Result<Ex> {
        sum_of(self.iter())
    }
}

pub(crate) fn sum_of<'a>(terms: impl Iterator<Item = (&'a Ex, &'a Number)>) -> ginac::Result<Ex> {
    terms.map(|(monomial, coefficient)| monomial.try_mul(coefficient)).sum()
}

/// The monomials and coefficients of `ex`, as of a sum.
pub(crate) fn split(ex: &Ex) -> ginac::Result<impl Iterator<Item = (Ex, &Number)>> {
    static ONE: Number = Number::ONE;
    let (many, last) = match ex.kind() {
        Kind::Sum(sum) => (Some(sum.terms()), (Ex::ONE, sum.constant())),
        Kind::Number(number) => (None, (Ex::ONE, number)),
        Kind::Product(product) => {
            (None, (ex.try_div(product.coefficient())?, product.coefficient()))
        }
        _ => (None, (ex.clone(), &ONE)),
    };
    let many = many.into_iter().flatten().map(|(monomial, number)| (monomial.clone(), number));
    Ok(many.chain(Some(last).filter(|(_, number)| !number.is_zero())))
}

/// The bases and exponents of a monomial. A lone power is its own base.
pub(crate) fn factors(monomial: &Ex) -> impl Iterator<Item = (&Ex, &Number)> + Clone {
    static ONE: Number = Number::ONE;
    let (many, lone) = match monomial.kind() {
        Kind::Product(product) => (Some(product.factors()), None),
        _ => (None, Some((monomial, &ONE))),
    };
    many.into_iter().flatten().chain(lone)
}
