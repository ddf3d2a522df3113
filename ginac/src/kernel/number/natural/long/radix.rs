//! Conversions between long numbers and their digits, by halving.
//!
//! **Cost.** `O(M(n) log n)`.

use std::fmt;

use num_bigint::{BigInt, BigUint, Sign};

use super::division::{Divisor, RECIPROCAL_BITS};
use super::{mul, pow, split};
use crate::budget::checkpoint;
use crate::budget::quick_checkpoint;
use crate::kernel::number::limbs::{divide_by_word, store};

/// The digits up to which `num-bigint` reads faster.
const READ_DIGITS: usize = 2000;

/// The digits up to which it writes faster: those of twice a divisor that repays its reciprocal.
const WRITTEN_DIGITS: u64 = RECIPROCAL_BITS;

/// Reads valid digits: blocks first, then neighbours are joined with ever longer powers.
pub(in crate::kernel::number) fn from_digits(digits: &[u8], radix: u32) -> BigUint {
    let read = |block: &[u8]| {
        quick_checkpoint();
        BigUint::parse_bytes(block, radix).unwrap_or_default()
    };
    if digits.len() <= READ_DIGITS || radix.is_power_of_two() {
        return read(digits);
    }
    let width = digits.len().div_ceil(digits.len().div_ceil(READ_DIGITS).next_power_of_two());
    let mut blocks: Vec<_> = digits.rchunks(width).map(read).collect();
    let mut power = pow(&radix.into(), width as u64);
    loop {
        let join = |pair: &[BigUint]| {
            pair.get(1).map_or_else(|| pair[0].clone(), |high| mul(high, &power) + &pair[0])
        };
        blocks = blocks.chunks(2).map(join).collect();
        if blocks.len() == 1 {
            return blocks.swap_remove(0);
        }
        power = mul(&power, &power);
    }
}

/// Up to this many limbs are written without allocating.
const SHORT_LIMBS: usize = 16;

/// Divides by the largest power of 10 in a word, and writes the remainders from the right.
fn write_short(n: &BigInt, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    const WORD_DIGITS: usize = 19;
    let (mut limbs, mut text) = ([0; SHORT_LIMBS], [b'0'; (SHORT_LIMBS + 1) * WORD_DIGITS]);
    store(&mut limbs, n.magnitude());
    let (mut length, mut start) = (n.iter_u64_digits().len(), text.len() - 1);
    for end in (1..=SHORT_LIMBS + 1).rev().map(|words| words * WORD_DIGITS) {
        let mut word = divide_by_word(&mut limbs[..length], 10_u64.pow(WORD_DIGITS as u32));
        for place in (0..end).rev() {
            if word == 0 {
                break;
            }
            (text[place], word, start) = (b'0' + (word % 10) as u8, word / 10, place);
        }
        length -= usize::from(length > 0 && limbs[length - 1] == 0);
        if length == 0 {
            break;
        }
    }
    let digits = str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?;
    f.pad_integral(n.sign() != Sign::Minus, "", digits)
}

/// Displays an integer in base 10.
pub(in crate::kernel::number) struct Decimal<'a>(pub &'a BigInt);

impl fmt::Display for Decimal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.bits() <= 64 * SHORT_LIMBS as u64 {
            return write_short(self.0, f);
        }
        // log10(2) = 0.30102999...
        let most_digits = self.0.bits() * 30_103 / 100_000 + 1;
        let levels = most_digits.div_ceil(WRITTEN_DIGITS).next_power_of_two().ilog2();
        if levels == 0 {
            return self.0.fmt(f);
        }
        let width = most_digits.div_ceil(1 << levels);
        let mut fives = vec![pow(&5_u32.into(), width)];
        for level in 1..levels as usize {
            fives.push(mul(&fives[level - 1], &fives[level - 1]));
        }
        // Dividing by 10^k is shifting by k and dividing by 5^k, which is shorter.
        let mut blocks = vec![self.0.magnitude().clone()];
        for (level, five) in fives.iter().enumerate().rev() {
            let k = width << level;
            let divisor = Divisor::new(five, 2 * five.bits() + k);
            let halves = |block: BigUint| {
                let (high, low) = split(&block, k);
                let (quotient, rest) = divisor.divide(&high);
                [quotient, rest << k | low]
            };
            blocks = blocks.into_iter().flat_map(halves).collect();
        }
        let mut digits = String::new();
        for block in blocks.iter().map(BigUint::to_string) {
            checkpoint();
            digits.extend(std::iter::repeat_n('0', width as usize - block.len()));
            digits.push_str(&block);
        }
        f.pad_integral(self.0.sign() != Sign::Minus, "", digits.trim_start_matches('0'))
    }
}
