//! Division and common divisors where one operand is a single word.
//!
//! Sums and products of a long fraction with a short one spend their time here.

use num_bigint::BigUint;

use super::limbs::{join, store, to_biguint, wide_mul, with_scratch};

/// Returns the greatest common divisor, by Stein's binary algorithm; that of 0 and 0 is 0.
#[inline]
pub(crate) fn gcd_u64(a: u64, b: u64) -> u64 {
    let (mut large, mut small) = (a.max(b), a.min(b));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    // The binary steps remove about a bit each, so one division pays when the sizes differ.
    if large >> 8 > small {
        large %= small;
        if large == 0 {
            return small;
        }
    }
    let twos = (large | small).trailing_zeros();
    large >>= large.trailing_zeros();
    small >>= small.trailing_zeros();
    while large != small {
        let difference = large.abs_diff(small);
        small = small.min(large);
        large = difference >> difference.trailing_zeros();
    }
    small << twos
}

/// Returns the greatest common divisor of a long number and a word that is not 0.
pub(in crate::kernel::number) fn gcd_with_word(n: &BigUint, word: u64) -> u64 {
    if word == 1 { 1 } else { gcd_u64(word, rem_word(n, word)) }
}

/// The length from which the methods below repay their preparation.
const LONG_LIMBS: usize = 24;

/// The moduli of [`Horner`] are below 2 to this power.
pub(in crate::kernel::number) const QUICK_DIVISOR_BITS: u32 = 61;

/// The parts of a long dividend that are divided side by side.
const PARTS: usize = 4;

/// Returns the quotient and the remainder of two words, of which the `high` one is below the divisor.
#[inline]
fn divide_two_words(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    // A remainder by `%` stays two words wide for the optimiser, and slows each product with it.
    let quotient = (join(high, low) / u128::from(divisor)) as u64;
    (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
}

/// Horner's rule, four limbs at a time, on the residues of the powers of 2^64. Two words hold five
/// products and a limb, so that the loop needs no division.
struct Horner {
    modulus: u64,
    powers: [u64; 5],
}

impl Horner {
    fn new(modulus: u64) -> Self {
        let mut power = 1 % modulus;
        let powers = [(); 5].map(|()| {
            power = divide_two_words(power, 0, modulus).1;
            power
        });
        Self { modulus, powers }
    }

    /// Continues the residue `above` with further `limbs`, the highest first.
    #[inline]
    fn residue(&self, above: u64, mut limbs: impl ExactSizeIterator<Item = u64>) -> u64 {
        let (powers, head) = (self.powers, limbs.len() % 4);
        let step = |rest, limb| divide_two_words(rest, limb, self.modulus).1;
        let mut rest = u128::from(limbs.by_ref().take(head).fold(above, step));
        for _ in 0..limbs.len() / 4 {
            let [a, b, c, d] = [(); 4].map(|()| limbs.next().unwrap_or(0));
            let fresh = wide_mul(a, powers[2]) + wide_mul(b, powers[1]) + wide_mul(c, powers[0]);
            let carried =
                wide_mul((rest >> 64) as u64, powers[4]) + wide_mul(rest as u64, powers[3]);
            rest = fresh + u128::from(d) + carried;
        }
        step((rest >> 64) as u64 % self.modulus, rest as u64)
    }
}

fn is_quick(limbs: usize, divisor: u64) -> bool {
    limbs >= LONG_LIMBS && divisor >> QUICK_DIVISOR_BITS == 0
}

/// Returns `n mod modulus`.
pub(in crate::kernel::number) fn rem_word(n: &BigUint, modulus: u64) -> u64 {
    let limbs = n.iter_u64_digits().rev();
    if is_quick(2 * limbs.len(), modulus) {
        return Horner::new(modulus).residue(0, limbs);
    }
    limbs.fold(0, |rest, limb| divide_two_words(rest, limb, modulus).1)
}

/// Divides in place, and returns the remainder.
pub(crate) fn divide_by_word(limbs: &mut [u64], divisor: u64) -> u64 {
    if is_quick(limbs.len(), divisor) {
        let residues = residues_of_parts(limbs, divisor);
        divide_parts(limbs, divisor, residues);
        return residues[0];
    }
    limbs.iter_mut().rev().fold(0, |mut rest, slot| {
        (*slot, rest) = divide_two_words(rest, *slot, divisor);
        rest
    })
}

/// Returns the quotient and the remainder.
pub(super) fn div_rem_word(n: &BigUint, divisor: u64) -> (BigUint, u64) {
    with_limbs(n, |limbs| {
        let rest = divide_by_word(limbs, divisor);
        (to_biguint(limbs), rest)
    })
}

/// Returns the greatest common divisor of `n` and a word that is not 0, and `n` divided by that unless
/// it is 1. The residues that give the one also start the division.
pub(in crate::kernel::number) fn cancel_word(n: &BigUint, word: u64) -> (u64, Option<BigUint>) {
    if word == 1 || !is_quick(n.iter_u64_digits().len(), word) {
        let common = gcd_with_word(n, word);
        return (common, (common != 1).then(|| div_rem_word(n, common).0));
    }
    with_limbs(n, |limbs| {
        let residues = residues_of_parts(limbs, word);
        let common = gcd_u64(word, residues[0]);
        let quotient = (common != 1).then(|| {
            divide_parts(limbs, common, residues);
            to_biguint(limbs)
        });
        (common, quotient)
    })
}

fn with_limbs<R>(n: &BigUint, work: impl FnOnce(&mut [u64]) -> R) -> R {
    with_scratch(n.iter_u64_digits().len(), |limbs| {
        store(limbs, n);
        work(limbs)
    })
}

/// The limbs in each part. The highest part also has those that are left over.
fn part_length(limbs: &[u64]) -> usize {
    limbs.len() / (4 * PARTS) * 4
}

/// For each part, the residue of the number that it forms with those above it.
fn residues_of_parts(limbs: &[u64], modulus: u64) -> [u64; PARTS] {
    let (horner, length) = (Horner::new(modulus), part_length(limbs));
    let (mut residues, mut above, mut end) = ([0; PARTS], 0, limbs.len());
    for part in (0..PARTS).rev() {
        above = horner.residue(above, limbs[part * length..end].iter().rev().copied());
        (residues[part], end) = (above, part * length);
    }
    residues
}

/// Divides in place, given the [residues](residues_of_parts) by any multiple of the divisor.
///
/// Less its residue, each part is a multiple of the divisor's odd part. Hensel's method divides it
/// from below by multiplying with the inverse modulo 2^64, and no part waits for another.
fn divide_parts(limbs: &mut [u64], divisor: u64, residues: [u64; PARTS]) {
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    // An odd number is its own inverse to 3 bits, and each of Newton's steps doubles them.
    let inverse = (0..5).fold(odd, |x, _| x.wrapping_mul(2_u64.wrapping_sub(x.wrapping_mul(odd))));
    let step = |slot: &mut u64, borrow: &mut u64| {
        let (rest, wrapped) = slot.overflowing_sub(*borrow);
        *slot = rest.wrapping_mul(inverse);
        *borrow = (wide_mul(*slot, odd) >> 64) as u64 + u64::from(wrapped);
    };
    let (mut borrows, length) = (residues.map(|residue| residue % odd), part_length(limbs));
    let (lower, upper) = limbs.split_at_mut(2 * length);
    let ((a, b), (c, d)) = (lower.split_at_mut(length), upper.split_at_mut(length));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [a, b, c, d].into_iter().zip(&mut borrows).for_each(|(slot, borrow)| step(slot, borrow));
    }
    limbs[PARTS * length..].iter_mut().for_each(|slot| step(slot, &mut borrows[PARTS - 1]));
    if twos != 0 {
        for i in 1..limbs.len() {
            limbs[i - 1] = limbs[i - 1] >> twos | limbs[i] << (64 - twos);
        }
        limbs[limbs.len() - 1] >>= twos;
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::number::tests::{limbs, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn division_by_a_word_agrees_with_biguint(n in limbs(0..70), word: u64, shift in 0..64u32) {
            let (n, modulus) = (to_biguint(&n), (word >> shift).max(1));
            let (quotient, rest) = div_rem_word(&n, modulus);
            prop_assert_eq!((quotient, rest.into()), n.div_rem(&modulus.into()));
            prop_assert_eq!(rem_word(&n, modulus), rest);
            let multiple = n * gcd_u64(modulus, 720_720);
            let (common, quotient) = cancel_word(&multiple, modulus);
            prop_assert_eq!(BigUint::from(common), (&multiple % modulus).gcd(&modulus.into()));
            prop_assert_eq!(quotient, (common != 1).then(|| multiple / common));
        }
    }
}
