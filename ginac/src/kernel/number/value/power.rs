//! Integer powers, exact roots and exact absolute values.

use crate::budget::stoppable;
use crate::error::{Error, Result};
use crate::kernel::number::modular::prime::{is_prime_u64, pow_mod};
use crate::kernel::number::precision::stored_bits;
use crate::kernel::number::sequences::combinatorics::{check_bits, count};
use crate::kernel::number::{Float, Integer, Number};

/// How many primes try to show that a long integer is no perfect power, before its root is taken.
/// Each does so at least half of the time.
const RESIDUE_TESTS: usize = 12;

/// The bits beyond those asked that make rounding a root safe.
const ROOT_GUARD_BITS: u32 = 16;

impl Number {
    /// Returns the power to an exact integer of any size. It is exact if the base is.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless the exponent is an exact integer; [`Error::Undefined`] for
    /// `0^0`; [`Error::DivisionByZero`] for a negative power of zero; [`Error::Limit`], before
    /// any work, if the result is too large.
    pub fn pow_integer(&self, exponent: impl Into<Self>) -> Result<Self> {
        self.whole_power(&exponent.into())
    }

    fn whole_power(&self, exponent: &Self) -> Result<Self> {
        if let (Some(base), Some(exponent @ 1..64)) = (self.to_i64(), exponent.to_i64())
            && let Some(power) = base.checked_pow(exponent as u32)
        {
            return Ok(power.into());
        }
        let n = exponent.integer_argument("an exact power")?;
        match n.as_i64() {
            _ if self.is_zero() => return self.power_of_zero(exponent),
            Some(0) => return Ok(Self::ONE),
            Some(1) => return Ok(self.clone()),
            Some(-1) => return self.inverse(),
            _ => {}
        }
        if let Some(digits) = self.digits() {
            return self.pow(exponent, digits);
        }
        if self.is_complex_integer() && self.exact_bits() == 1 {
            return Ok(self.repeated_product(n.rem_u64(4)));
        }
        let base = if n.is_negative() { self.inverse()? } else { self.clone() };
        let n = count(&n.abs())?;
        let numer = base.numer();
        check_bits(n as f64 * numer.log2_abs().max(base.denom().log2_abs()))?;
        stoppable(|| {
            let denom = base.denominator().pow(n);
            match numer.to_integer() {
                Some(numer) => Ok(Self::from_coprime(numer.pow(n), denom)),
                None => numer.repeated_product(n).try_div(&denom.into()),
            }
        })
    }

    /// Returns a power of `0` or `0.0`.
    pub(super) fn power_of_zero(&self, exponent: &Self) -> Result<Self> {
        match exponent.parts().0.csgn() {
            1 => Ok(self.clone()),
            -1 => Err(Error::DivisionByZero),
            _ if exponent.is_zero() => Err(Error::Undefined { form: "0^0" }),
            _ => Err(Error::Undefined { form: "0 to an imaginary power" }),
        }
    }

    fn repeated_product(&self, count: u64) -> Self {
        (0..u64::BITS - count.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            let square = &power * &power;
            if count >> bit & 1 == 1 { square * self } else { square }
        })
    }

    /// Returns the principal root of an exact number, if it is exact and `degree` is a positive
    /// integer. Off the non-negative axis, only repeated square roots are found.
    pub(crate) fn exact_root(&self, degree: &Self) -> Option<Self> {
        if !degree.is_positive_integer() || !self.is_exact() {
            return None;
        }
        if self.is_zero() || self.is_one() || degree.is_one() {
            return Some(self.clone());
        }
        let degree = u32::try_from(degree.to_i64()?).ok()?;
        if self.is_positive() {
            let rational = self.as_rational()?;
            let denom = natural_root(&rational.denom, degree)?;
            return Some(Self::from_coprime(natural_root(&rational.numer, degree)?, denom));
        }
        if !degree.is_power_of_two() {
            return None;
        }
        // sqrt(z) = sqrt((|z| + re)/2) ± I sqrt((|z| - re)/2), with the sign of im.
        let (modulus, (re, im)) = (self.exact_abs()?, self.parts());
        let part = |twice_square: Self| (twice_square * Self::HALF).exact_root(&Self::TWO);
        let (x, y) = (part(&modulus + re)?, part(&modulus - re)?);
        Self::from_parts(x, if im.is_negative() { -y } else { y }).exact_root(&(degree / 2).into())
    }

    /// Returns the absolute value. It is exact if it can be, as for `-2/3` and `3 + 4*I`, and else a
    /// float of this number's precision, or of the [default](Number::DEFAULT_DIGITS).
    pub fn abs(&self) -> Self {
        self.exact_abs().unwrap_or_else(|| {
            let digits = self.digits().unwrap_or(Self::DEFAULT_DIGITS);
            let bits = stored_bits(digits) + ROOT_GUARD_BITS;
            Self::from_float(self.to_complex(bits).abs(bits), digits)
        })
    }

    /// Returns the absolute value if it needs no rounding: for a real or imaginary number, exact
    /// or not, and for an exact one whose norm is a square.
    pub(crate) fn exact_abs(&self) -> Option<Self> {
        let magnitude = |x: &Self| if x.is_negative() { -x } else { x.clone() };
        match self.parts() {
            (re, _) if self.is_real() => Some(magnitude(re)),
            (re, im) if re.is_zero() => Some(magnitude(im) + re),
            _ => self.norm_sqr().exact_root(&Self::TWO),
        }
    }
}

/// Returns the root of a positive integer, if that is a perfect power.
fn natural_root(n: &Integer, degree: u32) -> Option<Integer> {
    if n.is_one() {
        return Some(Integer::ONE);
    }
    if u64::from(degree) >= n.bits() {
        return None;
    }
    let root = if let Some(word) = n.as_i64() {
        Integer::from((word as f64).powf(f64::from(degree).recip()).round() as i64)
    } else {
        // Modulo a prime p = k * degree + 1, the k-th power of a perfect power is 0 or 1.
        let primes =
            (1..).map(|k| (k, k * u64::from(degree) + 1)).filter(|&(_, p)| is_prime_u64(p));
        if primes.take(RESIDUE_TESTS).any(|(k, p)| pow_mod(n.rem_u64(p), k, p) > 1) {
            return None;
        }
        let bits = (n.bits() / u64::from(degree)) as u32 + ROOT_GUARD_BITS;
        Float::from(n).root(degree, bits).ok()?.to_fixed(0).into()
    };
    (root.pow(degree.into()) == *n).then_some(root)
}
