//! The exact numbers that the floats of a matrix stand for.
//!
//! A float counts as the short fraction that rounds to it, or else as the decimal that it prints as.
//! The linear algebra is then exact, so it loses no digits and sees that `[[0.1, 0.2], [0.3, 0.6]]` is
//! singular; results are rounded once.

use crate::Result;
use crate::expr::{Ex, Memo, SumBuilder, View};
use crate::kernel::number::Number;

/// Replaces the floats among the coefficients by decimal fractions.
#[derive(Default)]
pub(super) struct Exact {
    /// The least precision among them.
    pub digits: Option<u32>,
    memo: Memo<Ex>,
}

impl Exact {
    fn number(&mut self, number: &Number) -> Result<Number> {
        let Some(digits) = number.digits() else { return Ok(number.clone()) };
        self.digits = Some(self.digits.map_or(digits, |least| least.min(digits)));
        Ok(Number::complex(decimal(&number.real_part())?, decimal(&number.imag_part())?))
    }

    pub fn convert(&mut self, ex: &Ex) -> Result<Ex> {
        if ex.as_packed().is_some() {
            return Ok(ex.clone());
        }
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| match ex.view() {
                View::Number(number) => Ok(this.number(number)?.into()),
                View::Sum(_) | View::Scaled(..) if ex.terms().any(|term| !term.1.is_exact()) => {
                    let mut sum = SumBuilder::new();
                    for (monomial, coefficient) in ex.terms() {
                        sum.add_scaled(this.convert(monomial)?, this.number(coefficient)?)?;
                    }
                    Ok(sum.finish())
                }
                View::Compound(..) => Ok(ex.clone()),
                _ => ex.map_children(|child| this.convert(child)),
            },
        )
    }
}

/// The fraction of which `float` is the rounded value, if that is short: a convergent
/// of the continued fraction that agrees into the guard bits.
fn short_fraction(float: &Number) -> Result<Option<Number>> {
    let bits = f64::from(float.digits().unwrap_or(0)) * std::f64::consts::LOG2_10;
    if float.log2_abs().abs() > bits {
        return Ok(None);
    }
    let exact = float.to_exact()?;
    let (mut rest, mut older, mut newer) =
        (exact.clone(), [Number::ZERO, Number::ONE], [Number::ONE, Number::ZERO]);
    loop {
        let whole = rest.floor();
        let next = [0, 1].map(|k| &whole * &newer[k] + &older[k]);
        older = std::mem::replace(&mut newer, next);
        let convergent = newer[0].try_div(&newer[1])?;
        if convergent.exact_bits() as f64 > 0.75 * bits {
            return Ok(None);
        }
        if (&convergent - &exact).log2_abs() < exact.log2_abs() - bits - 12.0 {
            return Ok(Some(convergent));
        }
        rest = (rest - whole).inverse()?;
    }
}

/// The short fraction that a real number stands for, or else the decimal that it prints as.
fn decimal(real: &Number) -> Result<Number> {
    if real.is_exact() {
        return Ok(real.clone());
    }
    if let Some(fraction) = short_fraction(real)? {
        return Ok(fraction);
    }
    let text = real.to_string();
    let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = exponent.parse::<Number>()? - Number::from(fraction.len());
    format!("{whole}{fraction}")
        .parse::<Number>()?
        .try_mul(&Number::from(10).pow_integer(&exponent)?)
}
