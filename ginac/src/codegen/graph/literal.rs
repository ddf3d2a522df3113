//! The constants of a graph, and the ranges of the numbers that must hold them.

use num_complex::Complex64;

use super::complex;
use crate::{Error, Ex, Number, Result};

/// Enough beyond the 17 of an `f64` that rounding twice next to never shows.
const FOLDING_DIGITS: u32 = 24;

/// The type of numbers that code computes with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numbers {
    Single,
    Double,
    /// Exact numbers and floats of any size.
    Unbounded,
}

impl Numbers {
    /// The largest `k` for which `2^k` and `2^-k` are both held with all their digits.
    pub fn exponent_bound(self) -> f64 {
        match self {
            Self::Single => 126.0,
            Self::Double => 1022.0,
            Self::Unbounded => f64::INFINITY,
        }
    }
}

/// A part of a formula that depends on no input.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub exact: Ex,
    pub value: Complex64,
    /// The binary logarithm of the magnitude before rounding, or 0 for zero.
    pub log2: f64,
}

impl Literal {
    /// Returns the literal, and its value before it is rounded to `f64`.
    pub fn fold(exact: &Ex) -> Result<(Self, Number)> {
        let number = exact.as_number().cloned();
        let number = number.map_or_else(|| exact.to_number(FOLDING_DIGITS), Ok)?;
        let value = number.to_complex_f64();
        let log2 = match value.norm() {
            size if size.is_normal() => size.log2(),
            _ if number.is_zero() => 0.0,
            _ => number.log2_abs(),
        };
        Ok((Self { exact: exact.clone(), value, log2 }, number))
    }

    pub fn opposite(&self) -> Self {
        Self { exact: -&self.exact, value: -self.value, log2: self.log2 }
    }

    pub fn is_real(&self) -> bool {
        complex::is_real(self.value)
    }

    /// The value, unless `numbers` would round it to zero or to infinity.
    pub fn complex(&self, numbers: Numbers) -> Result<Complex64> {
        let size = self.value.re.abs().max(self.value.im.abs());
        let (rounded, bits) = match numbers {
            Numbers::Single => (f64::from(size as f32), 32),
            Numbers::Double => (size, 64),
            Numbers::Unbounded => return Ok(self.value),
        };
        if rounded.is_finite() && (rounded != 0.0 || self.log2 == 0.0) {
            return Ok(self.value);
        }
        // The first digits of a long integer would not tell its size.
        let constant = match self.exact.as_number() {
            Some(number) => Ex::from(number.to_float(6)).brief(),
            None => self.exact.brief(),
        };
        Err(Error::OutOfRange { constant, bits })
    }

    /// As [`Literal::complex`], for code whose numbers are real.
    pub fn real(&self, numbers: Numbers) -> Result<f64> {
        if self.is_real() {
            return Ok(self.complex(numbers)?.re);
        }
        let constant = self.exact.brief();
        Err(Error::invalid_argument(format!("real code cannot hold the constant {constant}")))
    }
}
