//! The values of sums and products as they are written, in time near their length.

use std::ops::Range;

use super::fault::{Fault, Located};
use crate::expr::{Ex, ProductBuilder, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// Up to this many terms are added one at a time, which leaves a long sum among them uncopied.
const FEW_TERMS: usize = 8;

/// Up to this many numbers are combined from left to right. More are combined in pairs, since
/// their result grows with each.
const FEW_NUMBERS: usize = 64;

/// The sign of a term or the exponent of a factor, and the offset of its operator.
pub(super) type Weight = (i64, usize);

/// Changes the signs in those `ranges` that lie among the last `count`, and removes those ranges.
#[inline]
pub(super) fn negate_ranges(signs: &mut [Weight], count: usize, ranges: &mut Vec<Range<usize>>) {
    let first = signs.len() - count;
    let mut changes = Vec::new();
    while let Some(range) = ranges.pop_if(|range| range.start >= first) {
        changes.resize(count + 1, 1);
        [range.start, range.end].into_iter().for_each(|at| changes[at - first] *= -1);
    }
    signs[first..].iter_mut().zip(changes).fold(1, |before, (sign, change)| {
        sign.0 *= before * change;
        before * change
    });
}

/// Is [`negate_ranges`] for a product, where a divisor must not be zero, and turns its order round.
#[inline]
pub(super) fn invert_ranges(
    values: &mut [Ex],
    exponents: &mut [Weight],
    count: usize,
    ranges: &mut Vec<Range<usize>>,
) -> Located<()> {
    let first = exponents.len() - count;
    let own = ranges.iter().rev().take_while(|range| range.start >= first).count();
    let factors = values.split_at_mut(values.len() - count).1;
    if own == 0 || factors.iter().all(|factor| !factor.is_zero() && factor.commutes()) {
        negate_ranges(exponents, count, ranges);
        return Ok(());
    }
    for range in ranges.drain(ranges.len() - own..) {
        let divisor = &mut factors[range.start - first..range.end - first];
        if let Some(zero) = divisor.iter().position(Ex::is_zero) {
            return Err(Fault::value(exponents[range.start + zero].1, Error::DivisionByZero));
        }
        divisor.reverse();
        exponents[range.clone()].reverse();
        exponents[range].iter_mut().for_each(|exponent| exponent.0 *= -1);
    }
    Ok(())
}

pub(super) fn sum(terms: &mut [Ex], signs: &[Weight]) -> Result<Ex> {
    let stepwise = terms.len() == 2 || (terms.len() <= FEW_TERMS && terms.iter().any(Ex::is_sum));
    let constant = take_numbers(terms, signs, Number::ZERO, |n| Ok(-n), Number::try_add)?;
    let mut terms = terms.iter_mut().map(std::mem::take).zip(signs.iter().map(|sign| sign.0));
    if stepwise {
        let (first, _) = terms.next().unwrap_or_default();
        return terms.try_fold(first, |sum, (term, sign)| match sign {
            1 => sum.plus(term),
            _ => sum.minus(&term),
        });
    }
    let mut sum = SumBuilder::new();
    sum.add(&constant.into());
    for (term, sign) in terms {
        match sign {
            1 => sum.add(&term),
            _ => sum.add_scaled(term, Number::MINUS_ONE)?,
        }
    }
    Ok(sum.finish())
}

pub(super) fn product(factors: &mut [Ex], exponents: &[Weight]) -> Located<Ex> {
    let last_operator = exponents.last().map_or(0, |exponent| exponent.1);
    let whole = match (&*factors, exponents) {
        ([left, right], [(1, _), (1, _)]) => left.times(right),
        ([left, right], [(1, _), (n @ 2.., _)]) if right.is_sum() => {
            right.power(&(*n).into()).and_then(|power| left.times(&power))
        }
        ([left, right], [(1, _), (-1, _)]) => left.over(right),
        _ => {
            let number =
                take_numbers(factors, exponents, Number::ONE, Number::inverse, Number::try_mul);
            let mut product =
                ProductBuilder::from(number.map_err(|error| Fault::value(last_operator, error))?);
            for (base, &(exponent, at)) in factors.iter().zip(exponents) {
                push_factor(&mut product, base, exponent)
                    .map_err(|error| Fault::value(at, error))?;
            }
            product.finish()
        }
    };
    whole.map_err(|error| Fault::value(last_operator, error))
}

/// Multiplies by `base^exponent`, or divides by `base^-exponent`.
#[inline]
fn push_factor(product: &mut ProductBuilder, base: &Ex, exponent: i64) -> Result<()> {
    match exponent {
        1 => product.push(base),
        _ if exponent == -1 || base.as_symbol().is_some() => {
            product.push_power(base, &exponent.into())
        }
        0.. => product.push(&base.power(&exponent.into())?),
        _ => product.push_power(&base.power(&(-exponent).into())?, &Number::MINUS_ONE),
    }
}

/// If there are many, replaces the exact numbers that have a weight of 1 or -1 by `neutral`, and
/// returns what `combine` makes of them, each of weight -1 after `invert`.
#[inline]
fn take_numbers(
    operands: &mut [Ex],
    weights: &[Weight],
    neutral: Number,
    invert: fn(&Number) -> Result<Number>,
    combine: fn(&Number, &Number) -> Result<Number>,
) -> Result<Number> {
    fn in_halves(
        numbers: &[Number],
        combine: fn(&Number, &Number) -> Result<Number>,
    ) -> Result<Number> {
        match numbers.split_at(numbers.len() / 2) {
            ([], [only]) => Ok(only.clone()),
            (left, right) => combine(&in_halves(left, combine)?, &in_halves(right, combine)?),
        }
    }
    if operands.len() <= FEW_NUMBERS
        || operands.iter().filter_map(Ex::as_number).any(|n| !n.is_exact())
    {
        return Ok(neutral);
    }
    let mut numbers = vec![neutral.clone()];
    for (operand, &(weight, _)) in operands.iter_mut().zip(weights) {
        if let Some(number) = operand.as_number().filter(|n| !n.is_zero() && weight.abs() == 1) {
            numbers.push(if weight == 1 { number.clone() } else { invert(number)? });
            *operand = Ex::from(&neutral);
        }
    }
    in_halves(&numbers, combine)
}
