//! Matching a product against some of the factors of another: the option `algebraic`.

use super::Bindings;
use super::matcher::{self, Guard};
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Ex, Factor, ProductBuilder};
use crate::kernel::number::Number;

/// A product written as `quotient * pattern^times`.
pub(super) struct Division {
    pub bindings: Bindings,
    pub times: Number,
    pub quotient: Ex,
}

/// Takes one instance of the product `pattern` out of `product` as often as it goes.
pub(super) fn divide(
    product: &Ex,
    pattern: &Ex,
    is_literal: bool,
    guard: Guard<'_>,
) -> Option<Division> {
    if !product.is_product() || !product.may_hold(pattern) {
        return None;
    }
    // A sum among the factors has given its sign or an `I` to the coefficient, so that says nothing.
    let (monomial, coefficient) = pattern.split_coefficient();
    let is_free = coefficient.is_one()
        || coefficient.norm_sqr().is_one() && monomial.factors().any(|(base, _)| base.is_sum());
    if !is_free && coefficient != product.split_coefficient().1 {
        return None;
    }
    let mut attempt = |bindings: &Bindings| {
        let divisor = bindings.substitute(pattern).ok()?;
        let times = multiplicity(product, &divisor).filter(|_| guard(bindings))?;
        let times = if is_free { times } else { Number::ONE };
        let quotient = quotient(product, &divisor, &times).ok()?;
        Some(Division { bindings: bindings.clone(), times, quotient })
    };
    let mut division = None;
    let mut accept = |bindings: &Bindings| {
        division = attempt(bindings);
        division.is_some()
    };
    if is_literal {
        accept(&Bindings::default());
    } else {
        matcher::divisor(pattern, product, &mut accept);
    }
    division
}

fn exponent_of<'a>(base: &Ex, product: &'a Ex) -> Option<&'a Number> {
    let mut factors = product.split_coefficient().0.factors();
    factors.find(|(own, _)| *own == base).map(|(_, exponent)| exponent)
}

/// How often the factors of `divisor` occur in `product`, if they do.
fn multiplicity(product: &Ex, divisor: &Ex) -> Option<Number> {
    let counts = divisor.split_coefficient().0.factors().map(|(base, wanted)| {
        let held = exponent_of(base, product)?;
        if held.is_integer() && wanted.is_integer() {
            held.iquo(wanted).ok().filter(Number::is_positive)
        } else {
            (held == wanted).then_some(Number::ONE)
        }
    });
    counts.gather::<Option<Vec<_>>>()?.into_iter().min_by(Number::cmp_value)
}

/// `product / divisor^times`, by subtracting exponents: a factor need not have an inverse.
fn quotient(product: &Ex, divisor: &Ex, times: &Number) -> Result<Ex> {
    let (monomial, coefficient) = product.split_coefficient();
    let removed = divisor.split_coefficient().1.pow_integer(times)?;
    let mut rest = ProductBuilder::from(coefficient.try_div(&removed)?);
    for (base, held) in monomial.factors() {
        match exponent_of(base, divisor) {
            Some(wanted) => rest.push_power(base, &(held - wanted.try_mul(times)?))?,
            None => rest.push_factor(Factor { base: base.clone(), exponent: held.clone() })?,
        }
    }
    rest.finish()
}
