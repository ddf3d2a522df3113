//! The exact numbers that the floats in a problem stand for.
//!
//! A float counts as the short fraction that rounds to it, or else as the decimal that it prints as.
//! Results are those for these exact numbers, rounded once. So they lose no digits, and
//! `[[0.1, 0.2], [0.3, 0.6]]` is singular.

use crate::expr::{Ex, Memo, ProductBuilder, SumBuilder, View};
use crate::kernel::number::{Float, Integer, Number};
use crate::{Result, budget};

/// Replaces floats by the fractions that they stand for, so that a problem is solved exactly and its
/// answer rounded once. By default it does so everywhere.
#[derive(Default)]
pub(crate) struct Floats {
    /// The least precision among them.
    pub digits: Option<u32>,
    /// Whether exponents and the operands of calls stay, as the atoms of a rational function do.
    keeps_atoms: bool,
    memo: Memo<Ex>,
}

impl Floats {
    /// Returns one that replaces only the coefficients of a rational function.
    pub fn of_coefficients() -> Self {
        Self { keeps_atoms: true, ..Self::default() }
    }

    pub fn number(&mut self, number: &Number) -> Result<Number> {
        let Some(digits) = number.digits() else { return Ok(number.clone()) };
        budget::poll()?;
        self.digits = Some(self.digits.map_or(digits, |least| least.min(digits)));
        Ok(Number::complex(decimal(&number.real_part())?, decimal(&number.imag_part())?))
    }

    pub fn exact(&mut self, ex: &Ex) -> Result<Ex> {
        if self.keeps_atoms && ex.as_packed().is_some() {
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
                        sum.add_scaled(this.exact(monomial)?, this.number(coefficient)?)?;
                    }
                    Ok(sum.finish())
                }
                View::Compound(..) if this.keeps_atoms => Ok(ex.clone()),
                View::Monomial(_) if !this.keeps_atoms && ex.factors().any(|f| !f.1.is_exact()) => {
                    let mut product = ProductBuilder::new();
                    for (base, exponent) in ex.factors() {
                        product.push_power(&this.exact(base)?, &this.number(exponent)?)?;
                    }
                    product.finish()
                }
                _ => ex.map_children(|child| this.exact(child)),
            },
        )
    }

    /// Returns `answer` in floats, if the problem had any.
    #[cfg(feature = "solvers")]
    pub fn rounded(&self, answer: &Ex) -> Result<Ex> {
        self.digits.map_or_else(|| Ok(answer.clone()), |digits| answer.evalf_digits(digits))
    }
}

/// Brings back floats of `digits`, if any, with the leading coefficient of each sum in a product moved out.
pub(in crate::algebra) fn rounded(exact: Ex, digits: Option<u32>) -> Result<Ex> {
    let Some(digits) = digits else { return Ok(exact) };
    let (monomial, coefficient) = exact.split_coefficient();
    let mut product = ProductBuilder::from(coefficient.clone());
    for (base, exponent) in monomial.factors() {
        match base.terms().next().filter(|_| base.is_sum() && exponent.is_integer()) {
            Some((_, leading)) => {
                product.push_number(&leading.pow_integer(exponent)?)?;
                product.push_power(&base.try_div(leading)?.evalf_digits(digits)?, exponent)?;
            }
            None => product.push_power(base, exponent)?,
        }
    }
    product.finish()?.evalf_digits(digits)
}

/// The fraction of which `float` is the rounded value, if that is short: a convergent of the
/// continued fraction that agrees into the guard bits.
fn short_fraction(float: &Float, digits: u32) -> Result<Option<Number>> {
    /// A fraction with a quarter less information than the digits hardly ever fits by chance.
    const SHARE_OF_BITS: f64 = 0.75;
    const AGREEING_GUARD_BITS: f64 = 12.0;
    let bits = f64::from(digits) * std::f64::consts::LOG2_10;
    if float.log2_abs().abs() > bits {
        return Ok(None);
    }
    // In Euclid's algorithm on `whole` and `2^point`, the remainder that goes with the convergent
    // `p/q` is `|q*whole - p*2^point|`.
    let point = (float.significant_bits() as i64 - float.exponent()).max(0);
    let whole = Integer::from(float.abs().to_fixed(point));
    let log2 = |n: &Integer| Float::from(n).log2_abs();
    let tolerance = log2(&whole) - bits - AGREEING_GUARD_BITS;
    let (mut dividend, mut divisor) = (whole, Integer::ONE << point as u64);
    let (mut older, mut newer) = ([Integer::ZERO, Integer::ONE], [Integer::ONE, Integer::ZERO]);
    loop {
        budget::poll()?;
        let (quotient, rest) = dividend.div_rem(&divisor);
        older.iter_mut().zip(&newer).for_each(|(old, new)| old.add_mul(&quotient, new));
        std::mem::swap(&mut older, &mut newer);
        let [p, q] = &newer;
        if (p.bits() + if q.is_one() { 0 } else { q.bits() }) as f64 > SHARE_OF_BITS * bits {
            return Ok(None);
        }
        let is_near = (rest.bits() as f64) < tolerance + q.bits() as f64 + 1.0;
        if rest.is_zero() || (is_near && log2(&rest) < tolerance + log2(q)) {
            return Ok(Some(Number::from_coprime(p * &Integer::from(float.signum()), q.clone())));
        }
        (dividend, divisor) = (divisor, rest);
    }
}

/// The short fraction that a real number stands for, or else the decimal that it prints as.
fn decimal(real: &Number) -> Result<Number> {
    let Some((float, digits)) = real.as_float().zip(real.digits()) else { return Ok(real.clone()) };
    if float.is_zero() {
        return Ok(Number::ZERO);
    }
    if let Some(fraction) = short_fraction(float, digits)? {
        return Ok(fraction);
    }
    let (text, power) = float.to_decimal(digits);
    let text = text.trim_end_matches('0');
    let scale = Number::from(10).pow_integer(power + 1 - text.len() as i64)?;
    (Number::from_radix(text, 10)? * i64::from(float.signum())).try_mul(&scale)
}
