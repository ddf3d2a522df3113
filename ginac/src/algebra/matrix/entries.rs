//! The entries of a matrix as rational functions in the kernel, and the way back.

use super::Matrix;
use super::floats::Exact;
use crate::algebra::rational::{Field, Fraction};
use crate::expr::{Ex, ProductBuilder};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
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
        let mut exact = Exact::default();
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
