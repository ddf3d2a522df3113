//! Sums, products and powers of matrices.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Matrix, numerical};
use crate::compact::Gather;
use crate::expr::{Ex, Info, SumBuilder, Symbol, as_notation};
use crate::kernel::number::Number;
use crate::{Error, Limit, Result, budget};

impl Matrix {
    pub(super) fn misfit(&self, verb: &str, other: &Self) -> Error {
        let ((m, n), (p, q)) = (self.shape(), other.shape());
        Error::shapes(format!("cannot {verb} a {m}x{n} and a {p}x{q} matrix"))
    }

    fn zip(&self, verb: &str, other: &Self, join: fn(&Ex, &Ex) -> Result<Ex>) -> Result<Self> {
        if self.shape() != other.shape() {
            return Err(self.misfit(verb, other));
        }
        Self::try_from_fn(self.rows(), self.cols(), |i, j| join(&self[(i, j)], &other[(i, j)]))
    }

    /// Returns `self + other`.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the shapes differ.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.zip("add", other, |a, b| a.try_add(b))
    }

    /// Returns `self - other`.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the shapes differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.zip("subtract", other, |a, b| a.try_sub(b))
    }

    /// Returns `self * other`. The entries are not expanded.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] unless `other` has as many rows as `self` has columns.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.cols() != other.rows() {
            return Err(self.misfit("multiply", other));
        }
        let rows = other.sparse_rows();
        let count = |row: &[Ex]| -> u64 {
            let pairs = row.iter().zip(&rows).filter(|(entry, _)| **entry != Ex::ZERO);
            pairs.map(|(_, row)| row.len() as u64).sum()
        };
        if let Some(product) = numerical::product(self, other, self.iter_rows().map(count).sum())? {
            return Ok(product);
        }
        let length = self.rows().saturating_mul(other.cols());
        budget::charge(length.saturating_mul(size_of::<Ex>()))?;
        let mut entries = Vec::with_capacity(length);
        let mut sums: Vec<_> = (0..other.cols()).map(|_| SumBuilder::new()).gather();
        for row in self.iter_rows() {
            for (left, row) in row.iter().zip(&rows).filter(|(entry, _)| **entry != Ex::ZERO) {
                budget::poll()?;
                for (j, right) in row {
                    sums[*j].add(&left.times(right)?);
                }
            }
            entries.extend(sums.iter_mut().map(|sum| std::mem::take(sum).finish()));
        }
        Self::new(self.rows(), other.cols(), entries)
    }

    /// Multiplies each entry by `factor` on the right.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::try_mul`].
    pub fn try_scale(&self, factor: impl Into<Ex>) -> Result<Self> {
        let factor = Ex::from_argument(factor)?;
        self.map(|entry| entry.times(&factor))
    }

    /// Returns the sum of the diagonal.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the matrix is not square.
    pub fn trace(&self) -> Result<Ex> {
        Ok((0..self.size_for("the trace")?).map(|i| &self[(i, i)]).sum())
    }

    /// Returns an integer power, by repeated squaring. Beyond the first power, the entries are
    /// expanded, or in normal form if they are no polynomials.
    ///
    /// # Errors
    ///
    /// - [`Error::ShapeMismatch`] if the matrix is not square.
    /// - [`Error::InvalidArgument`] if the exponent is no integer.
    /// - [`Error::Singular`] for a negative power of a singular matrix.
    /// - [`Error::Limit`] if the entries would be too large.
    pub fn try_pow(&self, exponent: impl Into<Ex>) -> Result<Self> {
        let (size, exponent) = (self.size_for("a power")?, Ex::from_argument(exponent)?);
        let Some(n) = exponent.as_number().and_then(Number::to_bigint) else {
            let message =
                format!("the power of a matrix must be an integer, not {}", exponent.brief());
            return Err(Error::invalid_argument(message));
        };
        if n.bits() == 0 {
            return Ok(Self::identity(size));
        }
        let base = if exponent.info(Info::Negative) { self.inverse()? } else { self.clone() };
        let mut power = base.clone();
        for bit in (0..n.bits() - 1).rev() {
            budget::poll()?;
            power.check_growth(bit + 1)?;
            power = power.try_mul(&power)?.map(compact)?;
            if n.magnitude().bit(bit) {
                power = power.try_mul(&base)?.map(compact)?;
            }
        }
        Ok(power)
    }

    /// Returns an integer power.
    ///
    /// # Panics
    ///
    /// Where [`Matrix::try_pow`] returns an error.
    #[track_caller]
    pub fn pow(&self, exponent: impl Into<Ex>) -> Self {
        as_notation(|| self.try_pow(exponent))
    }

    /// Refuses to square so many times a matrix whose trace shows an eigenvalue that grows.
    fn check_growth(&self, squarings: u64) -> Result<()> {
        let (trace, size) = (self.trace()?, self.rows() as f64);
        let exponent = (squarings.min(100) as f64).exp2();
        match trace.as_number() {
            // The trace is at most `size` times the largest eigenvalue, in size or in denominator.
            Some(trace) if trace.is_exact() => {
                let bits = (trace.log2_abs() - size.log2()).max(trace.denom().log2_abs() / size);
                Limit::NumberBits.check((bits * exponent) as u64)
            }
            // With more terms than eigenvalues, one of those is no monomial.
            None if trace.symbol_bits() != 0 && trace.term_count() > self.rows() => {
                Limit::Terms.check(exponent as u64)
            }
            _ => Ok(()),
        }
    }
}

/// A form in which the entries of a power stay as small as their values.
fn compact(entry: &Ex) -> Result<Ex> {
    budget::poll()?;
    if entry.info(Info::Polynomial) || !entry.commutes() { entry.expand() } else { entry.normal() }
}

/// Implements an operator for owned and borrowed matrices, with the panic of notation.
macro_rules! operator {
    ($trait:ident::$method:ident, |$a:ident, $b:ident| $result:expr; $($left:ty, $right:ty;)*) => {$(
        impl $trait<$right> for $left {
            type Output = Matrix;

            #[track_caller]
            fn $method(self, $b: $right) -> Matrix {
                let $a = self;
                as_notation(|| $result)
            }
        }
    )*};
}

macro_rules! matrix_operators {
    ($($trait:ident::$method:ident => $fallible:ident),*) => {$(
        operator!($trait::$method, |a, b| a.$fallible(&b); Matrix, Matrix; &Matrix, Matrix;);
        operator!($trait::$method, |a, b| a.$fallible(b); Matrix, &Matrix; &Matrix, &Matrix;);
    )*};
}

macro_rules! scalar_operators {
    ($($scalar:ty),*) => {$(
        operator!(Mul::mul, |m, c| m.try_scale(c); Matrix, $scalar; &Matrix, $scalar;);
        operator!(
            Div::div, |m, c| Ex::ONE.try_div(c).and_then(|inverse| m.try_scale(inverse));
            Matrix, $scalar; &Matrix, $scalar;
        );
    )*};
}

matrix_operators!(Add::add => try_add, Sub::sub => try_sub, Mul::mul => try_mul);
scalar_operators!(Ex, &Ex, Symbol, Number, i64, f64);
operator!(Mul::mul, |c, m| m.try_scale(c); i64, Matrix; i64, &Matrix; f64, Matrix; f64, &Matrix;);

/// Gives each operator an assigning form, for whatever right sides it takes.
macro_rules! assignments {
    ($($assign:ident::$assigning:ident => $trait:ident::$method:ident),*) => {$(
        impl<R> $assign<R> for Matrix
        where
            for<'a> &'a Matrix: $trait<R, Output = Matrix>,
        {
            #[track_caller]
            fn $assigning(&mut self, other: R) {
                *self = (&*self).$method(other);
            }
        }
    )*};
}

assignments!(
    AddAssign::add_assign => Add::add,
    SubAssign::sub_assign => Sub::sub,
    MulAssign::mul_assign => Mul::mul,
    DivAssign::div_assign => Div::div
);

impl Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        self * -1
    }
}

impl Neg for Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        -&self
    }
}
