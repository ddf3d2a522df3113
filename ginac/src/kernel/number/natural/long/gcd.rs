//! The greatest common divisor of long numbers, by halving.
//!
//! The steps of Euclid's algorithm that shorten two numbers by `k` bits depend on their leading
//! `2k` bits only. They are found recursively, and applied to the rest as one matrix.
//!
//! **Invariant.** Every matrix has determinant ±1, so it keeps the gcd even where its last step
//! is not Euclid's. Signs and order are then put right by negating and swapping rows.
//!
//! **Cost.** `O(M(n) log n)`.
//!
//! **Reference.** N. Möller, "On Schönhage's algorithm and subquadratic integer gcd computation",
//! Math. Comp. 77, 2008.

use std::mem::take;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::lehmer::{self, EuclidSteps};
use super::{crossover, div_rem, mul_signed, split};
use crate::kernel::number::limbs::to_biguint;
use crate::kernel::number::natural::word::gcd_with_word;

/// The length from which halving beats Lehmer's algorithm.
pub(super) const HALVING_BITS: u64 = crossover(4500);

/// Up to this many bits are removed a word at a time, without recursion.
const WORDWISE_BITS: u64 = 64 * 16;

/// The leading bits taken beyond `2k`, since the last step may remove up to a word too many.
const MARGIN_BITS: u64 = 2 * 64;

/// Returns the greatest common divisor.
pub(in crate::kernel::number) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => return large.clone(),
        Some(word) => return gcd_with_word(large, word).into(),
        None => {}
    }
    let twos = [a, b].map(|n| n.trailing_zeros().unwrap_or(0));
    if twos[0].max(twos[1]) >= 64 {
        return gcd(&(a >> twos[0]), &(b >> twos[1])) << twos[0].min(twos[1]);
    }
    if small.bits() < HALVING_BITS {
        return lehmer::gcd(large, small);
    }
    let mut pair = Pair { numbers: [large.clone(), small.clone()], rows: Default::default() };
    pair.shorten_to(large.bits() / 3);
    pair.divide();
    gcd(&pair.numbers[0], &pair.numbers[1])
}

/// Returns the denominator of a fraction that is congruent to `residue`, and a word shorter than the
/// `modulus` in numerator and denominator together, if there is one.
///
/// In Euclid's algorithm it precedes a quotient longer than a word, which is no accident.
///
/// **Reference.** M. Monagan, "Maximal quotient rational reconstruction", ISSAC 2004.
pub(in crate::kernel::number) fn short_denominator(
    residue: BigUint,
    modulus: BigUint,
) -> Option<BigUint> {
    let mut pair =
        Pair { numbers: [modulus, residue], rows: [vec![BigInt::zero()], vec![BigInt::one()]] };
    while pair.numbers[0].bits() <= pair.numbers[1].bits() + 64 {
        if pair.numbers[0].bits() <= 64 {
            return None;
        }
        pair.shorten_by_word();
    }
    pair.rows[1].pop().map(|cofactor| cofactor.into_parts().1)
}

/// Two numbers, the larger first.
struct Pair {
    numbers: [BigUint; 2],
    /// Each number as a combination of the original two; empty if nobody will ask.
    rows: [Vec<BigInt>; 2],
}

impl Pair {
    /// Takes steps until the smaller number has at most `target` bits.
    fn shorten_to(&mut self, target: u64) {
        let half = self.numbers[0].bits().saturating_sub(target) / 2;
        while self.numbers[1].bits() > target {
            let [long, short] = self.numbers.each_ref().map(BigUint::bits);
            let wanted = half.min(long - target);
            if wanted <= WORDWISE_BITS {
                self.shorten_by_word();
                continue;
            }
            if long - short < wanted {
                self.shorten_by(wanted);
            }
            if self.numbers[1].bits() > target {
                self.divide();
            }
        }
    }

    fn shorten_by(&mut self, bits: u64) {
        let shift = self.numbers[0].bits().saturating_sub(2 * bits + MARGIN_BITS);
        let [(a, a_low), (b, b_low)] = self.numbers.each_ref().map(|n| split(n, shift));
        let (target, zero, one) = (a.bits() - bits, BigInt::zero, BigInt::one);
        let mut leading =
            Self { numbers: [a, b], rows: [vec![one(), zero()], vec![zero(), one()]] };
        leading.shorten_to(target);
        let (low, matrix) = ([a_low, b_low].map(BigInt::from), &leading.rows);
        let number = |i: usize| {
            BigInt::from(&leading.numbers[i] << shift) + combine(&matrix[i], &low[0], &low[1])
        };
        self.advance([number(0), number(1)], matrix);
    }

    fn shorten_by_word(&mut self) {
        let [mut a, mut b] = self.numbers.each_ref().map(BigUint::to_u64_digits);
        let Some(steps) = EuclidSteps::from_leading_bits(&a, &b) else { return self.divide() };
        steps.apply(&mut a, &mut b);
        self.advance([a, b].map(|n| to_biguint(&n).into()), &steps.matrix());
    }

    /// Takes one step of Euclid's algorithm, if any is left.
    fn divide(&mut self) {
        if self.numbers[1].is_zero() {
            return;
        }
        let (quotient, rest) = div_rem(&self.numbers[0], &self.numbers[1]);
        self.numbers = [take(&mut self.numbers[1]), rest];
        let ([first, second], quotient) = (&mut self.rows, BigInt::from(quotient));
        first.iter_mut().zip(&*second).for_each(|(x, y)| *x -= mul_signed(&quotient, y));
        self.rows.swap(0, 1);
    }

    /// Moves on to `numbers`, which `matrix` makes of the present ones.
    fn advance(&mut self, numbers: [BigInt; 2], matrix: &[Vec<BigInt>; 2]) {
        let [first, second] = take(&mut self.rows);
        for (i, number) in numbers.into_iter().enumerate() {
            let (sign, magnitude) = number.into_parts();
            let row = first.iter().zip(&second).map(|(x, y)| combine(&matrix[i], x, y));
            self.rows[i] = row.map(|x| if sign == Sign::Minus { -x } else { x }).collect();
            self.numbers[i] = magnitude;
        }
        if self.numbers[0] < self.numbers[1] {
            self.numbers.swap(0, 1);
            self.rows.swap(0, 1);
        }
    }
}

fn combine(row: &[BigInt], x: &BigInt, y: &BigInt) -> BigInt {
    mul_signed(&row[0], x) + mul_signed(&row[1], y)
}
