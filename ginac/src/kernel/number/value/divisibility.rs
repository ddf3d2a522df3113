//! Quotients, remainders and common divisors of integers.

use crate::budget::stoppable;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::{Integer, Number};

impl Number {
    /// Returns the remainder that has the sign of `modulus`, or is zero: GiNaC's `mod`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless both are integers; [`Error::DivisionByZero`].
    pub fn modulo(&self, modulus: impl Into<Self>) -> Result<Self> {
        let modulus = &modulus.into();
        let (n, modulus) = self.division_operands(modulus, "mod")?;
        stoppable(|| Ok(n.mod_floor(&modulus).into()))
    }

    /// Returns the remainder of least absolute value; of two such, the positive one.
    ///
    /// # Errors
    ///
    /// As [`Number::modulo`].
    pub fn smod(&self, modulus: impl Into<Self>) -> Result<Self> {
        let modulus = &modulus.into();
        let (n, modulus) = self.division_operands(modulus, "smod")?;
        stoppable(|| Ok(n.mod_symmetric(&modulus.abs()).into()))
    }

    /// Returns the remainder that has the sign of `self`, or is zero.
    ///
    /// # Errors
    ///
    /// As [`Number::modulo`].
    pub fn irem(&self, divisor: impl Into<Self>) -> Result<Self> {
        let divisor = &divisor.into();
        let (n, divisor) = self.division_operands(divisor, "irem")?;
        stoppable(|| Ok(n.div_rem(&divisor).1.into()))
    }

    /// Returns the quotient, rounded towards zero.
    ///
    /// # Errors
    ///
    /// As [`Number::modulo`].
    pub fn iquo(&self, divisor: impl Into<Self>) -> Result<Self> {
        Ok(self.iquo_rem(divisor)?.0)
    }

    /// Returns [`Number::iquo`] and [`Number::irem`] from one division.
    ///
    /// # Errors
    ///
    /// As [`Number::modulo`].
    pub fn iquo_rem(&self, divisor: impl Into<Self>) -> Result<(Self, Self)> {
        let divisor = &divisor.into();
        let (n, divisor) = self.division_operands(divisor, "iquo")?;
        let (quotient, rest) = stoppable(|| Ok(n.div_rem(&divisor)))?;
        Ok((quotient.into(), rest.into()))
    }

    /// Returns the integer part of the square root.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless this is a non-negative integer.
    pub fn isqrt(&self) -> Result<Self> {
        stoppable(|| Ok(self.natural_argument("isqrt")?.isqrt().into()))
    }

    /// Returns the greatest common divisor, which is not negative.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless both are integers.
    pub fn gcd(&self, other: impl Into<Self>) -> Result<Self> {
        let other = &other.into();
        let (a, b) = (self.integer_argument("gcd")?, other.integer_argument("gcd")?);
        stoppable(|| Ok(a.gcd(&b).into()))
    }

    /// Returns the least common multiple, which is not negative.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless both are integers; [`Error::Limit`] if it is too long.
    pub fn lcm(&self, other: impl Into<Self>) -> Result<Self> {
        let other = &other.into();
        let (a, b) = (self.integer_argument("lcm")?.abs(), other.integer_argument("lcm")?.abs());
        let cofactor = stoppable(|| Ok(b.checked_div_exact(&a.gcd(&b))))?.unwrap_or_default();
        Limit::NumberBits.check((a.bits() + cofactor.bits()).saturating_sub(1))?;
        stoppable(|| Ok((a * cofactor).into()))
    }

    fn division_operands(&self, divisor: &Self, function: &str) -> Result<(Integer, Integer)> {
        let operands = (self.integer_argument(function)?, divisor.integer_argument(function)?);
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(operands) }
    }

    pub(in crate::kernel::number) fn integer_argument(&self, function: &str) -> Result<Integer> {
        self.to_integer().ok_or_else(|| self.wrong_argument(function, "an integer"))
    }

    pub(in crate::kernel::number) fn natural_argument(&self, function: &str) -> Result<Integer> {
        let natural = self.to_integer().filter(|n| !n.is_negative());
        natural.ok_or_else(|| self.wrong_argument(function, "a non-negative integer"))
    }

    pub(in crate::kernel::number) fn wrong_argument(
        &self,
        function: &str,
        expected: &str,
    ) -> Error {
        Error::invalid_argument(format!("{function} needs {expected}, not {}", self.abridged()))
    }
}
