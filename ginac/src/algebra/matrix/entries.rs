//! The entries of a matrix as rational functions in the kernel, and the way back.

use super::Matrix;
use crate::algebra::floats::{Floats, rounded};
use crate::algebra::rational::{Field, Fraction};
use crate::compact::Gather;
use crate::expr::Ex;
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Error, Result, budget};

/// What converts the results of a computation on one matrix.
pub(super) struct Context {
    field: Field,
    /// The least precision of the floats in the matrix.
    digits: Option<u32>,
}

impl Context {
    /// Returns the context of `entries`, and those converted.
    pub fn new<'a>(entries: impl Iterator<Item = &'a Ex>) -> Result<(Self, Vec<Fraction>)> {
        let mut floats = Floats::of_coefficients();
        let convert = |entry: &Ex| {
            budget::poll()?;
            if !entry.commutes() {
                let message =
                    format!("the entries of the matrix must commute, unlike {}", entry.brief());
                return Err(Error::invalid_argument(message));
            }
            floats.exact(entry)
        };
        let (field, entries) = Field::new(&entries.map(convert).gather::<Result<Vec<_>>>()?)?;
        Ok((Self { field, digits: floats.digits }, entries))
    }

    /// Returns the context of `matrix`, and its rows.
    pub fn of(matrix: &Matrix) -> Result<(Self, Vec<Vec<Fraction>>)> {
        let (context, entries) = Self::new(matrix.iter())?;
        let mut entries = entries.into_iter();
        let rows = (0..matrix.rows()).map(|_| entries.by_ref().take(matrix.cols()).gather());
        Ok((context, rows.gather()))
    }

    pub fn variables(&self) -> usize {
        self.field.variables()
    }

    /// Tells whether the variables may be given any values, since no relation joins them.
    pub fn is_independent(&self) -> bool {
        self.field.is_independent()
    }

    pub fn to_ex(&self, value: &Fraction) -> Result<Ex> {
        budget::poll()?;
        rounded(self.field.to_ex(value)?, self.digits)
    }

    /// Converts `numer / denom`; the quotient of a polynomial by a number comes out expanded.
    pub fn quotient(&self, numer: Poly, denom: &Poly) -> Result<Ex> {
        if !denom.is_constant() {
            return self.to_ex(&Fraction::new(&numer, denom)?);
        }
        let denom = Number::from(denom.coefficient(0));
        rounded(self.field.poly_to_ex(numer)?.try_div(denom)?, self.digits)
    }

    /// Tells whether `poly` is zero as an expression, as `tan(t)*cos(t) - sin(t)` is.
    pub fn vanishes(&self, poly: &Poly) -> Result<bool> {
        if poly.is_constant() || self.field.is_independent() {
            return Ok(poly.is_zero());
        }
        self.field.poly_to_ex(poly.clone())?.vanishes()
    }
}

/// Multiplies `row` by the least common multiple of its denominators, which it returns too.
pub(super) fn clear_denominators(row: &[Fraction], variables: usize) -> Result<(Vec<Poly>, Poly)> {
    let mut multiple = Poly::one(variables);
    for entry in row.iter().filter(|entry| !entry.denom().is_one()) {
        budget::poll()?;
        let (_, _, missing) = multiple.gcd_cofactors(entry.denom())?;
        multiple = multiple.mul(&missing)?;
    }
    let scale = |entry: &Fraction| {
        if multiple.is_one() || entry.is_zero() {
            return Ok(entry.numer().clone());
        }
        entry.numer().mul(&multiple.divide_by_factor(entry.denom())?)
    };
    Ok((row.iter().map(scale).gather::<Result<_>>()?, multiple))
}
