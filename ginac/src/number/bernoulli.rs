//! Bernoulli numbers.
//!
//! They come in sequence from the tangent numbers, at `O(n)` products by words each, and are kept.
//!
//! **Reference.** R. P. Brent and D. Harvey, "Fast computation of Bernoulli, Tangent and Secant
//! numbers", 2011.

use std::f64::consts::TAU;
use std::sync::{Mutex, PoisonError};

use super::combinatorics::{check_bits, count, log2_factorial};
use super::{Integer, Number};
use crate::error::Result;

static SEQUENCE: Mutex<Sequence> = Mutex::new(Sequence { numbers: Vec::new(), column: Vec::new() });

struct Sequence {
    /// `B(2)`, `B(4)` and so on.
    numbers: Vec<Number>,
    /// The last column of Brent and Harvey's triangle, which ends in a tangent number.
    column: Vec<Integer>,
}

impl Sequence {
    fn extend(&mut self) {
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
        check_bits(log2_factorial(n) - n as f64 * TAU.log2())?;
        let Some(index) = (n as usize / 2).checked_sub(1) else { return Ok(Self::ONE) };
        let mut sequence = SEQUENCE.lock().unwrap_or_else(PoisonError::into_inner);
        while sequence.numbers.len() <= index {
            sequence.extend();
        }
        Ok(sequence.numbers[index].clone())
    }
}
