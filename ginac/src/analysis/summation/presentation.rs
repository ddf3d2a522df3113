//! The short form of a sum.

use super::range::Range;
use super::{polygamma, waves};
use crate::analysis::integration::shared::{
    apparent_sign, argument_of, as_power, attempt, closed, has_imaginary_unit, is_modest, size,
    smaller,
};
use crate::expr::Ex;
use crate::{Result, try_expr};

/// Takes the even terms out of the exponents of -1, and writes `(2/3)^(-n)` as `(3/2)^n`.
fn with_plain_powers(ex: &Ex, range: &Range) -> Result<Ex> {
    let power = as_power(ex).and_then(|(base, exponent)| Some((base.as_number()?, exponent)));
    let Some((base, exponent)) = power else {
        return ex.descend(|| ex.map_children(|child| with_plain_powers(child, range)));
    };
    if base.is_positive() && !base.is_integer() && apparent_sign(&exponent) < 0 {
        return Ex::from(base.inverse()?).raised_to(&exponent.try_mul(-1)?);
    } else if !base.is_minus_one() {
        return Ok(ex.clone());
    }
    let (mut sign, mut odd) = (1, Ex::ZERO);
    for (monomial, coefficient) in exponent.expand()?.terms() {
        if !coefficient.is_integer() || range.integer(monomial)?.is_none() {
            odd = odd.try_add(monomial.scale(coefficient)?)?;
        } else if coefficient.is_odd() && monomial.is_one() {
            sign = -1;
        } else if coefficient.is_odd() {
            odd = odd.try_add(monomial)?;
        }
    }
    Ex::from(base).raised_to(&odd)?.try_mul(sign)
}

/// Writes `1/(c - n)!` by `binomial(c, n)`, which has its value 0 beyond `n = c` too.
#[rustfmt::skip::macros(try_expr)]
pub fn without_poles(ex: &Ex, range: &Range) -> Result<Ex> {
    let Some(u) = argument_of("factorial", ex) else {
        return ex.descend(|| ex.map_children(|child| without_poles(child, range)));
    };
    let c = u.terms().find(|term| term.0.is_one()).map_or(Ex::ZERO, |term| term.1.into());
    let n = c.try_sub(u)?;
    let falls = range.integer(u)?.is_some() && n.terms().all(|term| term.1.is_positive());
    if falls && matches!(c.as_i64(), Some(0..=1000)) {
        return try_expr!(factorial(c)/(factorial(n)*binomial(c, n)));
    }
    Ok(ex.clone())
}

fn simplified(value: &Ex, range: &Range) -> Result<Ex> {
    const LARGEST_SIMPLIFIED: usize = 400;
    let joined = |ex: &Ex| with_plain_powers(&closed(ex)?, range);
    let value = joined(value)?;
    let value = smaller(joined(&value.expand()?)?, value);
    if size(&value) > LARGEST_SIMPLIFIED {
        return Ok(value);
    }
    let simple = with_plain_powers(&value.simplify()?, range)?;
    Ok(smaller(simple.clone(), joined(&simple)?))
}

/// `has_waves` tells whether the terms had sines or cosines.
pub fn shortened(value: &Ex, range: &Range, has_waves: bool) -> Result<Ex> {
    if !is_modest(value) {
        return Ok(value.clone());
    }
    let real = if has_waves { attempt(waves::real_form(value, range))? } else { None };
    let value = real.as_ref().unwrap_or(value);
    let (shifted, reflected) =
        (polygamma::related(value, false)?, polygamma::related(value, true)?);
    let short = simplified(&shifted, range)?;
    if shifted == reflected {
        return Ok(short);
    }
    let other = simplified(&reflected, range)?;
    Ok(if has_imaginary_unit(&other) && size(&other) * 4 > size(&short) * 3 {
        short
    } else {
        smaller(other, short)
    })
}
