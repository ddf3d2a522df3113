//! Proving that an expression is zero.
//!
//! Its [basic form](super::basic_form) is brought over one denominator, once for each value of the
//! signs in it. The numerator is a polynomial in the atoms, and is zero if each of its constant
//! coefficients is. Atoms may satisfy relations that this does not see; then there is no proof.

use super::algebraic::{AlgebraicNumber, MOST_BITS};
use super::basic_form::BasicForm;
use super::estimate::{Estimate, FIRST_BITS};
use super::witness::{Witnesses, is_piecewise};
use super::{Part, Verdict, attempt};
use crate::compact::Map;
use crate::expr::{Constant, Ex, Factor, Flow, ProductBuilder, SumBuilder, Symbol};
use crate::functions::{csgn, log};
use crate::kernel::number::Number;
use crate::sort::sorted_entries;
use crate::{Result, budget};

/// Up to these bits, an algebraic number is evaluated sooner than it is simplified.
const CHEAP_BITS: f64 = 4096.0;
/// The signs that are split into cases, one inside the other.
const MOST_SIGNS: u32 = 8;
/// The exponents with which a relation between logarithms is checked.
const LARGEST_EXPONENT: i64 = 10_000;

pub(super) fn decide(ex: &Ex) -> Result<Verdict> {
    if let Some(verdict) = of_algebraic(ex, CHEAP_BITS)? {
        return Ok(verdict);
    }
    match attempt(by_cases(ex, MOST_SIGNS, None))? {
        None | Some(Verdict::Undecided) => match of_algebraic(ex, MOST_BITS)? {
            Some(verdict) => Ok(verdict),
            // `simplify` knows further relations, such as the polynomial of a `RootOf`.
            #[cfg(feature = "solvers")]
            None if attempt(ex.simplify())?.is_some_and(|ex| ex.is_zero()) => Ok(Verdict::Zero),
            None => Ok(Verdict::Undecided),
        },
        Some(verdict) => Ok(verdict),
    }
}

/// As [`decide`], where a symbol is close enough to a point.
pub(super) fn decide_near(ex: &Ex, point: (Symbol, &Ex)) -> Result<Verdict> {
    Ok(attempt(by_cases(ex, MOST_SIGNS, Some(point)))?.unwrap_or(Verdict::Undecided))
}

/// The values that `csgn(argument)` may take, everywhere or `near` a point.
fn signs_of(argument: &Ex, near: Option<(Symbol, &Ex)>) -> Result<Vec<i32>> {
    if is_piecewise(argument) {
        return Ok(vec![1, -1, 0]);
    }
    let local = near.map(|(x, point)| argument.subs(x, point)?.sign_of_part(Part::Real));
    if let Some(sign @ (1 | -1)) = attempt(local.unwrap_or(Ok(None)))?.flatten() {
        return Ok(vec![sign]);
    }
    // An analytic function is zero everywhere, or next to nowhere.
    Ok(if argument.test_for_zero()? == Verdict::Nonzero { vec![1, -1] } else { vec![1, -1, 0] })
}

fn of_algebraic(ex: &Ex, most_bits: f64) -> Result<Option<Verdict>> {
    let is_zero = AlgebraicNumber::new(ex).map_or(Ok(None), |number| number.is_zero(most_bits))?;
    Ok(is_zero.map(|is_zero| if is_zero { Verdict::Zero } else { Verdict::Nonzero }))
}

fn by_cases(ex: &Ex, signs_left: u32, near: Option<(Symbol, &Ex)>) -> Result<Verdict> {
    budget::poll()?;
    let (numerator, _) = BasicForm::default().of(ex)?.numer_denom()?;
    let numerator = numerator.expand()?;
    if is_zero_by_terms(&numerator, &|base| base.symbol_bits() == 0, &is_zero_constant)? {
        return Ok(Verdict::Zero);
    }
    let Some((sign, argument)) = first_sign(&numerator).filter(|_| signs_left > 0) else {
        // Terms that cancelled numerically, as in `1 - tanh(5000)`, have cancelled exactly.
        let is_nonzero = numerator.evident_verdict() == Some(Verdict::Nonzero)
            || numerator.symbol_bits() == 0 && Witnesses::new(&numerator)?.first_try()?;
        return Ok(if is_nonzero { Verdict::Nonzero } else { Verdict::Undecided });
    };
    for value in signs_of(argument, near)? {
        // A case may be one that never occurs, so it cannot prove the opposite.
        if by_cases(&numerator.subs(sign, value)?, signs_left - 1, near)? != Verdict::Zero {
            return Ok(Verdict::Undecided);
        }
    }
    Ok(Verdict::Zero)
}

/// A call of `csgn` in `ex`, and its argument.
fn first_sign(ex: &Ex) -> Option<(&Ex, &Ex)> {
    let mut found = None;
    ex.search(|part| {
        found = part.as_call(csgn::FUNCTION).map(|arguments| (part, &arguments[0]));
        if found.is_some() { Flow::Stop } else { Flow::Descend }
    });
    found
}

/// Reads `sum` as a polynomial whose coefficients are made of the bases that pass `is_coefficient`,
/// and tells whether `is_zero` proves each of them zero.
fn is_zero_by_terms(
    sum: &Ex,
    is_coefficient: &dyn Fn(&Ex) -> bool,
    is_zero: &dyn Fn(&Ex) -> Result<bool>,
) -> Result<bool> {
    let mut coefficients = Map::<Ex, SumBuilder>::default();
    for (monomial, number) in sum.terms() {
        budget::poll()?;
        let (mut coefficient, mut rest) =
            (ProductBuilder::from(number.clone()), ProductBuilder::new());
        for (base, exponent) in monomial.factors() {
            let side = if exponent.is_rational() && is_coefficient(base) {
                &mut coefficient
            } else {
                &mut rest
            };
            side.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?;
        }
        coefficient.add_to(coefficients.entry(rest.finish()?).or_default())?;
    }
    for (_, coefficient) in sorted_entries(coefficients) {
        let coefficient = coefficient.finish();
        if !coefficient.is_zero()
            && (!coefficient.is_sum() && coefficient.is_nonzero() || !is_zero(&coefficient)?)
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_zero_constant(constant: &Ex) -> Result<bool> {
    let is_zero = |number: &Ex| Ok(of_algebraic(number, MOST_BITS)? == Some(Verdict::Zero));
    Ok(is_zero_by_terms(constant, &|base| AlgebraicNumber::new(base).is_some(), &is_zero)?
        || is_relation_of_logarithms(constant)?)
}

/// Tells whether `sum` is a multiple of `n1*log(a1) + n2*log(a2) + ..`, with integers `n`, and that is
/// zero. If the product of the `a^n` is 1, it is a multiple of `2*Pi*I`, which a rough value fixes.
fn is_relation_of_logarithms(sum: &Ex) -> Result<bool> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        terms.push(match monomial.as_call(log::FUNCTION) {
            Some([argument]) => (argument.clone(), coefficient.clone()),
            _ if *monomial == Ex::from(Constant::PI) => ((-1).into(), -coefficient * Number::i()),
            _ => return Ok(false),
        });
    }
    let Some(first) = terms.first().map(|term| term.1.clone()) else { return Ok(true) };
    let mut unit = Number::ZERO;
    for (_, coefficient) in &terms {
        let ratio = coefficient.try_div(&first)?;
        if !ratio.is_rational() {
            return Ok(false);
        }
        unit = unit.rational_gcd(&ratio);
    }
    let (unit, mut product) = (unit * first, ProductBuilder::new());
    for (argument, coefficient) in &terms {
        let exponent = coefficient.try_div(&unit)?;
        if exponent.abs().to_i64().is_none_or(|n| n > LARGEST_EXPONENT) {
            return Ok(false);
        }
        product.push_power(argument, &exponent)?;
    }
    let rough = Estimate::of(&sum.scale(&unit.inverse()?)?, FIRST_BITS)?;
    Ok(rough.is_some_and(|rough| rough.size() < 0.0)
        && product.finish()?.try_sub(1)?.is_proved_zero()?)
}
