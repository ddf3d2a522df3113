//! Roots and signs of the constants in an antiderivative.
//!
//! A formula such as `atan(x/r)/r` holds for either root `r` of `r^2 = c`, and for either sign of
//! `c`. So these functions choose only how an answer looks, and never whether it is right.

use super::kernels::{argument_of, as_root};
use crate::algebra::simplify::root_of_rational;
use crate::compact::Gather;
use crate::expr::{Ex, Info, ProductBuilder};
use crate::{Number, Result, try_expr};

/// The sign that a reader would assume, taking symbols for positive; 0 if there is none.
pub fn apparent_sign(c: &Ex) -> i32 {
    if c.symbol_bits() == 0 {
        let value = c.as_number().cloned().or_else(|| c.to_number(8).ok());
        return value.filter(Number::is_real).map_or(0, |value| value.csgn());
    }
    let mut signs = c.terms().map(|(monomial, coefficient)| {
        let of_factor = |(base, exponent): (&Ex, &Number)| match base.is_sum() {
            true if exponent.is_odd() => base.descend(|| apparent_sign(base)),
            _ => 1,
        };
        let own = if coefficient.is_real() { coefficient.csgn() } else { 0 };
        own * monomial.factors().map(of_factor).product::<i32>()
    });
    let first = signs.next().unwrap_or(0);
    if signs.all(|sign| sign == first) { first } else { 0 }
}

/// Multiplies out a number in radicals, and clears square roots from its denominators.
pub fn rationalised(number: &Ex) -> Result<Ex> {
    /// Each round removes one root; more of them make the numerator longer than the fraction.
    const MOST_ROUNDS: usize = 3;
    let divides = |ex: &Ex| {
        ex.terms().flat_map(|term| term.0.factors()).any(|f| f.0.is_sum() && f.1.is_negative())
    };
    let expanded = number.expand()?;
    if !divides(&expanded) {
        return Ok(expanded);
    }
    let (numer, denom) = number.numer_denom()?;
    let (mut numer, mut denom) = (numer.expand()?, denom.expand()?);
    for _ in 0..MOST_ROUNDS {
        let is_square_root = |f: &(&Ex, &Number)| f.0.as_number().is_some() && *f.1 == Number::HALF;
        let found = denom.terms().flat_map(|term| term.0.factors()).find(is_square_root);
        let Some((radicand, _)) = found.filter(|_| denom.is_sum()) else { break };
        let flipped = denom.terms().map(|(monomial, coefficient)| {
            let holds = monomial.factors().any(|f| f.0 == radicand && *f.1 == Number::HALF);
            monomial.scale(&if holds { -coefficient } else { coefficient.clone() })
        });
        let conjugate: Ex = flipped.sum::<Result<_>>()?;
        (numer, denom) = (numer.times(&conjugate)?.expand()?, denom.times(&conjugate)?.expand()?);
    }
    if denom.is_sum() { number.normal() } else { numer.over(&denom)?.expand() }
}

/// `sqrt(a + b*sqrt(c))` as a sum of two roots, if `a^2 - b^2*c` is a square.
#[rustfmt::skip::macros(try_expr)]
fn denested(c: &Ex) -> Result<Option<Ex>> {
    let terms: Vec<_> = c.terms().gather();
    let [(surd, b), (one, a)] = terms[..] else { return Ok(None) };
    let square = try_expr!(a^2 - b^2*surd^2)?;
    let gap = square.as_number().filter(|square| square.is_positive() && one.is_one());
    let Some(gap) = gap.and_then(|square| square.exact_root(&Number::TWO)) else { return Ok(None) };
    if !a.is_positive() {
        return Ok(None);
    }
    let (first, second) = (root(&try_expr!((a + gap)/2)?, 2)?, root(&try_expr!((a - gap)/2)?, 2)?);
    first.try_add(second.try_mul(b.csgn())?).map(Some)
}

/// Some `n`th root of `c`, with whole powers taken out: `2*a*sqrt(b)` for `4*a^2*b`.
pub fn root(c: &Ex, n: i64) -> Result<Ex> {
    let unit = Number::ratio(1, n)?;
    let is_number = c.symbol_bits() == 0;
    let mut factored = if is_number { rationalised(c)? } else { c.factor_over_atoms()? };
    if c.is_zero() || factored.is_zero() {
        return Ok(Ex::ZERO);
    } else if is_number
        && n == 2
        && let Some(sum) = denested(&factored)?
    {
        return Ok(sum);
    }
    let (content, primitive) = factored.split_content()?;
    if !content.is_rational() {
        return factored.power(&unit);
    }
    factored = primitive;
    let (mut outside, mut inside) = (ProductBuilder::new(), ProductBuilder::new());
    outside.push(&root_of_rational(&content.abs(), &unit)?)?;
    if content.is_negative() {
        (if n % 2 == 1 { &mut outside } else { &mut inside }).push_number(&Number::MINUS_ONE)?;
    }
    for (base, exponent) in factored.factors() {
        if let Some(u) = argument_of("exp", base) {
            outside.push(&base.with_operands(&[u.scale(&(exponent * &unit))?])?)?;
            continue;
        } else if !base.is_sum() || base.info(Info::Positive) {
            outside.push_power(base, &(exponent * &unit))?;
            continue;
        }
        let whole = (exponent * &unit).floor();
        outside.push_power(base, &whole)?;
        inside.push_power(base, &(exponent - whole * Number::from(n)))?;
    }
    let inside = inside.finish()?;
    let is_flat = inside.is_sum() || as_root(&inside).is_some();
    let inside = if is_flat { inside } else { super::kernels::smaller(inside.expand()?, inside) };
    outside.push_power(&inside, &unit)?;
    outside.finish()
}

/// The integral of `1/(z^2 + d)` by `z`, as an arctangent unless `d` looks negative.
#[rustfmt::skip::macros(try_expr)]
pub fn arc(z: &Ex, d: &Ex) -> Result<Ex> {
    if d.is_zero() {
        try_expr!(-1/z)
    } else if apparent_sign(d) < 0 {
        let r = root(&try_expr!(-d)?, 2)?;
        try_expr!(-atanh(z/r)/r)
    } else {
        let r = root(d, 2)?;
        try_expr!(atan(z/r)/r)
    }
}

/// The greatest constant of which all `values` are whole multiples, if their ratios are rational.
/// It has the sign of the first.
pub fn common_unit(values: &[Ex]) -> Result<Option<Ex>> {
    let Some(first) = values.first() else { return Ok(None) };
    let mut unit = Number::ONE;
    for value in &values[1..] {
        let Some(ratio) = rational_ratio(value, first)? else { return Ok(None) };
        unit = unit.rational_gcd(&ratio);
    }
    first.scale(&unit).map(Some)
}

pub fn rational_ratio(a: &Ex, b: &Ex) -> Result<Option<Number>> {
    Ok(a.over(b)?.normal()?.as_number().filter(|ratio| ratio.is_rational()).cloned())
}
