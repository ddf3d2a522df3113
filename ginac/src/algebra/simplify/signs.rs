//! Proving a sign where the form alone does not show it, as for `2 + sin(x)` or `Pi - 3`.

use super::angles::{Family, Trig};
use super::attempt;
use crate::Result;
use crate::expr::{Ex, Info, SumBuilder};
use crate::kernel::number::Number;

/// Bounds on a real monomial: below and above.
fn range(monomial: &Ex) -> [Option<i64>; 2] {
    let all = |test: fn(&Trig<'_>) -> bool| {
        monomial.factors().all(|(base, exponent)| {
            exponent.is_positive_integer()
                && Trig::of(base).is_some_and(|t| t.angle.info(Info::Real) && test(&t))
        })
    };
    let floor = monomial.info(Info::Nonnegative).then_some(0);
    if all(|trig| trig.family == Family::Hyperbolic && trig.powers == [1, 0]) {
        [Some(1), None]
    } else if all(|trig| {
        if trig.family == Family::Circular { trig.is_basic() } else { trig.powers[0] < 0 }
    }) {
        [floor.or(Some(-1)), Some(1)]
    } else {
        [floor, None]
    }
}

/// `true` proves that `ex` is real and not negative, wherever it has a value.
pub(crate) fn is_nonnegative(ex: &Ex) -> Result<bool> {
    if ex.info(Info::Nonnegative) {
        return Ok(true);
    } else if ex.symbol_bits() == 0 {
        let is_real = |value: &Number| ex.info(Info::Real) && value.is_positive();
        return Ok(attempt(ex.to_number(5))?.as_ref().is_some_and(is_real));
    } else if !ex.is_sum() || !ex.info(Info::Real) {
        return Ok(false);
    }
    let mut least = SumBuilder::new();
    for (monomial, coefficient) in ex.terms() {
        let bound = match range(monomial)[usize::from(coefficient.is_negative())] {
            _ if monomial.symbol_bits() == 0 => monomial.clone(),
            Some(bound) => bound.into(),
            None => return is_nonnegative_quadratic(ex),
        };
        least.add_scaled(bound, coefficient.clone())?;
    }
    is_nonnegative(&least.finish())
}

/// Tells whether a real sum is a polynomial of degree two in one symbol that never goes below zero.
fn is_nonnegative_quadratic(sum: &Ex) -> Result<bool> {
    let [(square, a), (x, b), (one, c)] = Vec::from_iter(sum.terms().take(4))[..] else {
        return Ok(false);
    };
    let is_quadratic =
        x.as_symbol().is_some() && one.is_one() && *square == x.power(&Number::TWO)?;
    Ok(is_quadratic && a.is_positive() && (b * b - a * c * Number::from(4)).csgn() <= 0)
}

/// Returns 1 or -1 if that times `ex` is proven not to be negative.
pub(crate) fn known_sign(ex: &Ex) -> Result<Option<Number>> {
    for sign in [Number::ONE, Number::MINUS_ONE] {
        if is_nonnegative(&ex.scale(&sign)?)? {
            return Ok(Some(sign));
        }
    }
    Ok(None)
}
