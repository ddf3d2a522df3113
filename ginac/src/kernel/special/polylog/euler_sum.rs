//! Multiple zeta values and alternating sums: the words whose letters are -1, 0 and 1.
//!
//! Hölder's convolution splits the path at 1/2, so that `G(a_1..a_n; 1)` is the sum over `k` of
//! `(-1)^k G(1 - a_k, .., 1 - a_1; 1/2) G(a_(k+1), .., a_n; 1/2)`. The Taylor coefficients of those
//! factors follow from each other by sums and by divisions by small integers alone.
//!
//! That work is linear, and remainders pass only from one digit to the next lower. So it is done
//! digit by digit, for all coefficients at once, in words that are wide enough never to carry. The
//! coefficient of `t^j` needs `j` bits less, which halves the work again.
//!
//! **Cost.** About `n bits^2 / 45` short products, and `O(n bits)` words.
//!
//! **Reference.** J. Borwein, D. Bradley, D. Broadhurst, P. Lisonek, "Special values of multiple
//! polylogarithms", Trans. Amer. Math. Soc. 353, 2001, section 7.

use std::mem;

use num_bigint::{BigInt, BigUint};

use crate::compact::Gather;
use crate::error::{Limit, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};
use crate::kernel::special::accuracy::{ImaginaryShare, loop_bits};

/// What a word of memory counts for against the limit on effort, which keeps it to a gigabyte.
const COST_OF_STORAGE: f64 = 512.0;

/// Returns `G(letters; 1)`. The first letter is not 1, and the last is not 0.
pub(super) fn estimate(letters: &[i64], wanted: u32) -> Result<Ball> {
    let weight = letters.len();
    let accuracy = f64::from(wanted) + bits_below_one(letters);
    let cost = weight as f64 * accuracy * (accuracy / 8.0).max(3.0 * COST_OF_STORAGE);
    Limit::Effort.check(cost as u64)?;
    let accuracy = accuracy as u32;
    let point = loop_bits(accuracy, u64::from(accuracy) * (weight * weight) as u64);

    let inner = values_at_half(letters.iter().rev().copied(), point as usize);
    let outer = values_at_half(letters.iter().map(|a| 1 - a), point as usize);
    let products = outer.iter().zip(inner.iter().rev()).map(|(a, b)| a * b);
    let sum: BigInt =
        products.enumerate().map(|(k, term)| if k % 2 == 0 { term } else { -term }).sum();
    let value = Complex::from(Float::from_fixed(&sum, 2 * i64::from(point), accuracy));
    Ok(Ball::from_terms(&value, 0, ImaginaryShare::FULL, accuracy).only(0))
}

/// Returns minus the binary logarithm of the first term of the nested sum.
fn bits_below_one(letters: &[i64]) -> f64 {
    let indices = letters.split_inclusive(|&a| a != 0).map(<[_]>::len).rev();
    indices.zip(1_u32..).map(|(index, n)| index as f64 * f64::from(n).log2()).sum()
}

/// Returns `2^point G(a_k, .., a_1; 1/2)` for each `k` from 0, for letters from -1 to 2 of which
/// `a_1` is not 0.
fn values_at_half(letters: impl Iterator<Item = i64>, point: usize) -> Vec<BigInt> {
    let mut levels: Vec<_> = letters.map(|letter| Level::new(letter, point)).gather();
    // A digit grows by a few units of the base at each level, and `point` of them are summed.
    let width = 58 - (point * levels.len()).ilog2() as usize;
    let reciprocals: Vec<_> = (0..=point as i64).map(|j| i64::MAX / j.max(1)).gather();
    let mut digits = vec![0; point + 1];
    // The first digit is the integer part.
    for place in (0..point + width).step_by(width) {
        crate::budget::checkpoint();
        digits.fill(0);
        digits[0] = i64::from(place == 0);
        let digits = &mut digits[..=point.min(point + width - place)];
        let mut row = Row { digits, reciprocals: &reciprocals, place, width };
        levels.iter_mut().for_each(|level| level.integrate(&mut row));
    }
    let values = levels.iter().map(|level| level.total(point));
    [BigInt::from(1) << point].into_iter().chain(values).gather()
}

/// One digit of each Taylor coefficient that needs it.
struct Row<'a> {
    digits: &'a mut [i64],
    /// `2^63 / j` for each index `j`.
    reciprocals: &'a [i64],
    /// The unit of the digits is `2^-place`, and that of the row before `2^width` times as much.
    place: usize,
    width: usize,
}

/// One integration, with what it keeps from digit to digit.
struct Level {
    letter: i64,
    /// What the division of coefficient `j` by `j` has left: less than `2 j` in size.
    remainders: Vec<i64>,
    /// What the division by the letter 2 has left.
    odd_bits: Vec<i64>,
    /// The value at 1/2 is the sum of `columns[p] / 2^p`.
    columns: Vec<i64>,
}

impl Level {
    fn new(letter: i64, point: usize) -> Self {
        let remainders = vec![0; point + 1];
        Self { letter, odd_bits: remainders.clone(), remainders, columns: vec![0; point + 65] }
    }

    /// Replaces one digit of each coefficient of `f` by that of the integral of `f / (t - letter)`.
    fn integrate(&mut self, row: &mut Row<'_>) {
        // The coefficients `e` of `t f / (t - a)` obey `a e[j + 1] = e[j] - f[j]`.
        let (mut next, width) = (0, row.width);
        match self.letter {
            0 => self.sweep(row, |digit, _| digit),
            2 => self.sweep(row, |digit, odd_bit| {
                let double = (*odd_bit << width) + next - digit;
                *odd_bit = double & 1;
                mem::replace(&mut next, double >> 1)
            }),
            sign => self.sweep(row, |digit, _| {
                let following = sign * (next - digit);
                mem::replace(&mut next, following)
            }),
        }
    }

    /// Takes each digit through `times_pole`, divides it by its index, and adds it to the value.
    #[inline(always)]
    fn sweep(&mut self, row: &mut Row<'_>, mut times_pole: impl FnMut(i64, &mut i64) -> i64) {
        let len = row.digits.len();
        let (remainders, odd_bits) = (&mut self.remainders[..len], &mut self.odd_bits[..len]);
        let (columns, reciprocals) =
            (&mut self.columns[row.place..][..len], &row.reciprocals[..len]);
        for (j, digit) in row.digits.iter_mut().enumerate() {
            let dividend = (remainders[j] << row.width) + times_pole(*digit, &mut odd_bits[j]);
            *digit = ((i128::from(2 * dividend) * i128::from(reciprocals[j])) >> 64) as i64;
            remainders[j] = dividend - *digit * j as i64;
            columns[j] += *digit;
        }
    }

    /// Returns the value at 1/2, times `2^point`.
    fn total(&self, point: usize) -> BigInt {
        let mut carry = 0;
        let chunk_value = |chunk: &[i64]| {
            carry += chunk.iter().fold(0, |sum, &column| 2 * sum + i128::from(column));
            let low = carry as u32;
            carry >>= u32::BITS;
            low
        };
        let words: Vec<_> = self.columns.rchunks(u32::BITS as usize).map(chunk_value).gather();
        let high = BigInt::from(carry) << (u32::BITS as usize * words.len());
        (high + BigInt::from(BigUint::new(words))) >> (self.columns.len() - 1 - point)
    }
}
