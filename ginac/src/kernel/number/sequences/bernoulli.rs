//! Bernoulli numbers.
//!
//! They come in sequence from the tangent numbers, at `O(n)` products by words each, and are kept.
//! One far beyond those is computed alone from `|B(n)| = 2 n! zeta(n) / (2 pi)^n`, to the bits that
//! fix its numerator; the theorem of von Staudt and Clausen gives its denominator.
//!
//! **Reference.** R. P. Brent and D. Harvey, "Fast computation of Bernoulli, Tangent and Secant
//! numbers", 2011.

use std::f64::consts::TAU;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::combinatorics::{check_bits, count, log2_factorial};
use crate::budget;
use crate::error::Result;
use crate::kernel::number::{Float, Integer, Number, is_prime_u64, primes_up_to};

/// The most steps by which the sequence is extended to reach one number.
const NEAR: usize = 64;

/// The bits that cover the rounding errors of the Euler product.
const GUARD_BITS: u32 = 64;

static ISOLATED: LazyLock<Mutex<FxHashMap<u64, Number>>> = LazyLock::new(Mutex::default);
static SEQUENCE: Mutex<Sequence> = Mutex::new(Sequence { numbers: Vec::new(), column: Vec::new() });

struct Sequence {
    /// `B(2)`, `B(4)` and so on.
    numbers: Vec<Number>,
    /// The last column of Brent and Harvey's triangle, which ends in a tangent number.
    column: Vec<Integer>,
}

impl Sequence {
    fn extend(&mut self) {
        // A step that was cut short would leave the column spoilt.
        let _pause = budget::pause();
        let j = self.column.len() + 1;
        self.column.push(Integer::ZERO);
        let mut above = Integer::from(i64::from(j == 1));
        for (entry, rest) in self.column.iter_mut().zip((0..j).rev()) {
            *entry *= Integer::from(rest);
            entry.add_mul(&above, &Integer::from(if j == 1 { 1 } else { rest + 2 }));
            above.clone_from(entry);
        }
        // B(2j) = (-1)^(j - 1) 2j T(j) / (4^j (4^j - 1)).
        let power = Integer::ONE << (2 * j as u64);
        let numer = above * Integer::from(2 * j);
        let magnitude = Number::from_quotient(&numer, &((&power - Integer::ONE) * power));
        self.numbers.push(if j % 2 == 1 { magnitude } else { -magnitude });
    }
}

impl Number {
    /// Returns the Bernoulli number of this index; that of 1 is -1/2.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) unless this is a non-negative
    /// integer; [`Error::Limit`](crate::Error::Limit) if the result is too long.
    pub fn bernoulli(&self) -> Result<Self> {
        let n = self.natural_argument("bernoulli")?;
        if n.is_odd() {
            return Ok(if n.is_one() { -Self::HALF } else { Self::ZERO });
        }
        let n = count(&n)?;
        check_bits(log2_bernoulli(n))?;
        let Some(index) = (n as usize / 2).checked_sub(1) else { return Ok(Self::ONE) };
        let mut sequence = SEQUENCE.lock().unwrap_or_else(PoisonError::into_inner);
        if index > sequence.numbers.len() + NEAR {
            drop(sequence);
            return budget::stoppable(|| isolated(n));
        }
        while sequence.numbers.len() <= index {
            sequence.extend();
        }
        Ok(sequence.numbers[index].clone())
    }
}

/// Returns about the binary logarithm of `|B(n)|`, for a large even `n`.
pub(crate) fn log2_bernoulli(n: u64) -> f64 {
    log2_factorial(n) - n as f64 * TAU.log2()
}

/// Returns the denominator of `B(n)` for a positive even `n`.
pub(crate) fn bernoulli_denominator(n: u64) -> Integer {
    let primes = (1..=n).filter(|&d| n.is_multiple_of(d) && is_prime_u64(d + 1));
    primes.fold(Integer::ONE, |product, d| product * Integer::from(d + 1))
}

/// Returns `B(n)` for an even `n` above `2 * NEAR`.
fn isolated(n: u64) -> Result<Number> {
    let known = || ISOLATED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(number) = known().get(&n) {
        return Ok(number.clone());
    }
    let denom = bernoulli_denominator(n);
    let bits = log2_bernoulli(n) as u32 + denom.bits() as u32 + GUARD_BITS;

    let mut inverse_zeta = Float::from(1).round(bits);
    for p in primes_up_to((f64::from(bits) / n as f64).exp2() as u64) {
        let needed = bits.saturating_sub((n as f64 * (p as f64).log2()) as u32).max(GUARD_BITS);
        let power = Float::from(p as i64).powi(n as i64, needed);
        inverse_zeta -= inverse_zeta.round(needed).div_to(&power, needed);
    }
    let factorial = Number::from(n).factorial()?.to_complex(bits).re;
    let divisor = Float::pi(bits).scale(1).powi(n as i64, bits) * inverse_zeta;
    let numer = (factorial.scale(1) * Float::from(&denom) / divisor).negate_if(n.is_multiple_of(4));
    let number = Number::from_coprime(numer.to_fixed(0).into(), denom);
    known().insert(n, number.clone());
    Ok(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_zeta_function_and_the_tangent_numbers_agree() {
        let mut sequence = Sequence { numbers: Vec::new(), column: Vec::new() };
        (0..200).for_each(|_| sequence.extend());
        for half in NEAR + 1..=200 {
            assert_eq!(isolated(2 * half as u64).as_ref(), Ok(&sequence.numbers[half - 1]));
        }
    }
}
