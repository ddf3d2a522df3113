//! The entries of a matrix as rational functions in the kernel, and the way back.
//!
//! A float counts as the short fraction or the decimal that it stands for. The linear algebra is then exact, so
//! it loses no digits and sees that `[[0.1, 0.2], [0.3, 0.6]]` is singular; results are rounded once.

use super::Matrix;
use crate::expr::{Ex, Memo, ProductBuilder, SumBuilder, View};
use crate::number::Number;
use crate::poly::Poly;
use crate::rational::{Field, Fraction};
use crate::{Error, Result};

/// What converts the results of a computation on one matrix.
pub(super) struct Context {
    field: Field,
    /// The least precision of the floats in the matrix.
    digits: Option<u32>,
    is_numeric: bool,
}

impl Context {
    /// Returns the context of `matrix`, and its rows.
    pub fn of(matrix: &Matrix) -> Result<(Self, Vec<Vec<Fraction>>)> {
        if let Some(entry) = matrix.entries.iter().find(|entry| !entry.commutes()) {
            let message =
                format!("the entries of the matrix must commute, unlike {}", entry.brief());
            return Err(Error::invalid_argument(message));
        }
        let mut exact = Exact { digits: None, memo: Memo::default() };
        let (field, entries) = Field::new(&matrix.map(|entry| exact.convert(entry))?.entries)?;
        let mut entries = entries.into_iter();
        let rows = (0..matrix.rows()).map(|_| entries.by_ref().take(matrix.cols()).collect());
        let is_numeric = matrix.iter().all(|entry| entry.as_number().is_some());
        Ok((Self { field, digits: exact.digits, is_numeric }, rows.collect()))
    }

    pub fn variables(&self) -> usize {
        self.field.variables()
    }

    /// Tells whether all entries are numbers. The only variable that there may be is then `I`.
    pub fn is_numeric(&self) -> bool {
        self.is_numeric
    }

    /// Tells whether the variables may be given any values, since no relation joins them.
    pub fn is_independent(&self) -> bool {
        self.field.is_independent()
    }

    pub fn to_ex(&self, value: &Fraction) -> Result<Ex> {
        self.rounded(self.field.to_ex(value)?)
    }

    /// Converts `numer / denom`; the quotient of a polynomial by a number comes out expanded.
    pub fn quotient(&self, numer: Poly, denom: &Poly) -> Result<Ex> {
        if !denom.is_constant() {
            return self.to_ex(&Fraction::new(&numer, denom)?);
        }
        self.rounded(self.field.poly_to_ex(numer)?.try_div(Number::from(denom.coefficient(0)))?)
    }

    /// Brings back the floats, with the leading coefficient of each sum in a product moved out.
    pub fn rounded(&self, exact: Ex) -> Result<Ex> {
        let Some(digits) = self.digits else { return Ok(exact) };
        let (monomial, coefficient) = exact.split_coefficient();
        let mut product = ProductBuilder::from(coefficient.clone());
        for (base, exponent) in monomial.factors() {
            let leading = base.terms().next().filter(|_| base.is_sum() && exponent.is_integer());
            let leading = leading.map_or(Number::ONE, |(_, coefficient)| coefficient.clone());
            product.push_number(&leading.pow_integer(exponent)?)?;
            product.push_power(&base.try_div(leading)?.evalf_digits(digits)?, exponent)?;
        }
        product.finish()?.evalf_digits(digits)
    }

    /// Tells whether `poly` is zero as an expression, as `tan(t)*cos(t) - sin(t)` is.
    pub fn vanishes(&self, poly: &Poly) -> Result<bool> {
        if poly.is_constant() || self.field.is_independent() {
            return Ok(poly.is_zero());
        }
        Ok(self.field.poly_to_ex(poly.clone())?.vanishes())
    }
}

/// Multiplies `row` by the least common multiple of its denominators, which it returns too.
pub(super) fn clear_denominators(row: &[Fraction], variables: usize) -> Result<(Vec<Poly>, Poly)> {
    let mut multiple = Poly::one(variables);
    for entry in row.iter().filter(|entry| !entry.denom().is_one()) {
        let (_, _, missing) = multiple.gcd_cofactors(entry.denom())?;
        multiple = multiple.mul(&missing)?;
    }
    let scale = |entry: &Fraction| {
        if multiple.is_one() || entry.is_zero() {
            return Ok(entry.numer().clone());
        }
        entry.numer().mul(&multiple.divide_by_factor(entry.denom())?)
    };
    Ok((row.iter().map(scale).collect::<Result<_>>()?, multiple))
}

/// Replaces the floats among the coefficients by decimal fractions.
struct Exact {
    digits: Option<u32>,
    memo: Memo<Ex>,
}

impl Exact {
    fn number(&mut self, number: &Number) -> Result<Number> {
        let Some(digits) = number.digits() else { return Ok(number.clone()) };
        self.digits = Some(self.digits.map_or(digits, |least| least.min(digits)));
        Ok(Number::complex(decimal(&number.real_part())?, decimal(&number.imag_part())?))
    }

    fn convert(&mut self, ex: &Ex) -> Result<Ex> {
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
