//! Factorials, binomial coefficients and Fibonacci numbers.
//!
//! Each estimates the length of its result first, and refuses one past the limit at once.

use std::f64::consts::{LOG2_E, TAU};

use crate::budget::quick_checkpoint;
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::modular::prime::primes_up_to;
use crate::kernel::number::{Integer, Number};

/// `log2` of the golden ratio: the bits that each Fibonacci number adds.
const FIBONACCI_BITS: f64 = 0.694_241_913_630_617_3;

/// Up to this ratio `n/k`, sieving to `n` is cheaper than dividing a long product by `k!`.
const SIEVE_RATIO: u64 = 64;

impl Number {
    /// Returns `n!`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless this is a non-negative integer; [`Error::Limit`] if the
    /// result is too long.
    pub fn factorial(&self) -> Result<Self> {
        let n = count(&self.natural_argument("factorial")?)?;
        check_bits(log2_factorial(n))?;
        if n <= 20 {
            return Ok((1..=n).product::<u64>().into());
        }
        stoppable(|| Ok(prime_power_product(n, |p| legendre(n, p)).into()))
    }

    /// Returns `n (n - 2) (n - 4) ...` down to 2 or 1; it is 1 for 0 and -1.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless this is an integer from -1 up; [`Error::Limit`] if the
    /// result is too long.
    pub fn doublefactorial(&self) -> Result<Self> {
        stoppable(|| {
            let n = self.to_integer().filter(|n| *n >= Integer::from(-1));
            let n =
                n.ok_or_else(|| self.wrong_argument("doublefactorial", "an integer from -1 up"))?;
            let n = count(&n.abs())?;
            check_bits(log2_factorial(n) / 2.0)?;
            let even_part = |p| legendre(n / 2, p) + if p == 2 { n / 2 } else { 0 };
            Ok(prime_power_product(n, |p| {
                if n % 2 == 0 { even_part(p) } else { legendre(n, p) - even_part(p) }
            })
            .into())
        })
    }

    /// Returns `n (n - 1) ... (n - k + 1) / k!` for any number `n`.
    ///
    /// For negative `k` it is 0, except that `binomial(n, k) = binomial(n, n - k)` holds for
    /// negative integers `k <= n` too.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless `k` is an integer; [`Error::Limit`] if the result is too
    /// long.
    pub fn binomial(&self, k: impl Into<Self>) -> Result<Self> {
        let k = k.into();
        stoppable(|| self.choose(&k))
    }

    fn choose(&self, k: &Self) -> Result<Self> {
        let k = k.to_integer().ok_or_else(|| k.wrong_argument("binomial", "an integer k"))?;
        let Some(n) = self.to_integer() else {
            return if k.is_negative() {
                Ok(Self::ZERO)
            } else {
                self.falling_quotient(count(&k)?)
            };
        };
        let k = if n.is_negative() && k.is_negative() { &n - k } else { k };
        if n.is_negative() && !k.is_negative() {
            let magnitude = natural_binomial(&(&k - n - Integer::ONE), &k)?;
            return Ok(if k.is_odd() { -magnitude } else { magnitude });
        }
        if k.is_negative() || k > n { Ok(Self::ZERO) } else { natural_binomial(&n, &k) }
    }

    /// Returns the binomial coefficient by its definition, with a single division.
    fn falling_quotient(&self, k: u64) -> Result<Self> {
        check_bits(log2_factorial(k))?;
        if let Some(digits) = self.digits() {
            // The rounding errors of fewer than 10^7 factors cost at most 7 digits.
            let n = self.to_float(digits + 7);
            let falling: Self = (0..k).map(|i| &n - Self::from(i)).product();
            let factorial: Self = (1..=k).map(|i| Self::from(i).to_float(digits + 7)).product();
            return Ok(falling.try_div(&factorial)?.to_float(digits));
        }
        let (numer, denom) = (self.numer(), self.denom());
        check_bits(k as f64 * numer.log2_abs().max(denom.log2_abs()))?;
        let falling: Self = (0..k).map(|i| &numer - &denom * Self::from(i)).product();
        let power = denom.pow_integer(k)?;
        let Some(falling) = falling.to_integer().filter(|_| self.is_real()) else {
            return falling.try_div(&(Self::from(k).factorial()? * power));
        };
        // Of k!, the primes of the denominator stay and all others cancel, so no gcd is needed.
        let denom = self.denominator();
        let part = |stays: bool| {
            prime_power_product(k, |p| {
                if (denom.rem_u64(p) == 0) == stays { legendre(k, p) } else { 0 }
            })
        };
        let denom = part(true) * power.to_integer().unwrap_or_default();
        Self::from_coprime(falling.div_exact(&part(false)), denom).within_limits()
    }

    /// Returns the Fibonacci number of this index, which may be negative.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] unless this is an integer; [`Error::Limit`] if the result is too
    /// long.
    pub fn fibonacci(&self) -> Result<Self> {
        stoppable(|| {
            let n = count(&self.integer_argument("fibonacci")?.abs())?;
            check_bits(n as f64 * FIBONACCI_BITS)?;
            // With the Lucas numbers L: F(2k) = F(k) L(k) and L(2k) = L(k)^2 - 2 (-1)^k.
            let (mut fibonacci, mut lucas) = (Integer::ZERO, Integer::from(2));
            for bit in (0..u64::BITS - n.leading_zeros()).rev() {
                fibonacci *= &lucas;
                lucas =
                    &lucas * &lucas + Integer::from(if n >> (bit + 1) & 1 == 1 { 2 } else { -2 });
                if n >> bit & 1 == 1 {
                    let next = (&fibonacci + lucas) >> 1;
                    (lucas, fibonacci) = (&next + (fibonacci << 1), next);
                }
            }
            Ok(if self.is_negative() && n % 2 == 0 { -fibonacci } else { fibonacci }.into())
        })
    }
}

/// Returns the binomial coefficient for `0 <= k <= n`.
fn natural_binomial(n: &Integer, k: &Integer) -> Result<Number> {
    let k = count(k.min(&(n - k)))?;
    match count(n) {
        Ok(n) if n <= 64 => {
            Ok((0..k).fold(1, |c, i| c * u128::from(n - i) / u128::from(i + 1)).into())
        }
        Ok(n) if n / SIEVE_RATIO <= k => {
            check_bits(log2_factorial(n) - log2_factorial(k) - log2_factorial(n - k))?;
            check_bits(k as f64)?;
            Ok(prime_power_product(n, |p| legendre(n, p) - legendre(k, p) - legendre(n - k, p))
                .into())
        }
        _ => Number::from(n.clone()).falling_quotient(k),
    }
}

/// Returns the product of `p^multiplicity(p)` over the primes up to `bound`.
///
/// Horner's rule on the bits of the multiplicities leaves most of the work to a few squarings.
fn prime_power_product(bound: u64, multiplicity: impl Fn(u64) -> u64) -> Integer {
    let odd: Vec<_> = primes_up_to(bound).skip(1).map(|p| (p, multiplicity(p))).gather();
    let all_bits = odd.iter().fold(0, |bits, (_, count)| bits | count);
    let odd_part =
        (0..u64::BITS - all_bits.leading_zeros()).rev().fold(Number::ONE, |power, bit| {
            let primes = odd.iter().filter(|(_, count)| count >> bit & 1 == 1);
            &power * &power * primes.map(|&(p, _)| Number::from(p)).product::<Number>()
        });
    odd_part.to_integer().unwrap_or_default() << multiplicity(2)
}

/// Returns how often the prime `p` divides `n!`.
fn legendre(n: u64, p: u64) -> u64 {
    quick_checkpoint();
    std::iter::successors(Some(n / p), |&rest| (rest >= p).then(|| rest / p)).sum()
}

/// Returns a non-negative index as a word; a longer one gives a result past the limit.
pub(in crate::kernel::number) fn count(n: &Integer) -> Result<u64> {
    n.as_i64().map(i64::unsigned_abs).ok_or(Error::Limit(Limit::NumberBits))
}

/// Fails if a result of about `bits` bits is past the limit.
pub(in crate::kernel::number) fn check_bits(bits: f64) -> Result<()> {
    Limit::NumberBits.check((bits + 1.0) as u64)
}

/// Estimates `log2(n!)` by Stirling's formula.
pub(in crate::kernel::number) fn log2_factorial(n: u64) -> f64 {
    let n = n.max(1) as f64;
    n * (n.log2() - LOG2_E) + (TAU * n).log2() / 2.0
}
