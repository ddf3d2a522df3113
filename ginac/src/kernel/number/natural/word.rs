//! Division and common divisors where one operand is a single word.
//!
//! Sums and products of a long fraction with a short one spend their time here.

use num_bigint::BigUint;

use super::limbs::{join, wide_mul};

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

/// Returns `n / divisor` for a word that divides `n`.
///
/// Hensel's method works upwards, two limbs at a time, and multiplies by the inverse of the odd
/// part modulo 2^128, which is several times quicker than dividing.
pub(in crate::kernel::number) fn exact_quotient(n: &BigUint, divisor: u64) -> BigUint {
    let odd = divisor >> divisor.trailing_zeros();
    // An odd number is its own inverse to 3 bits, and each of Newton's steps doubles them.
    let inverse = (0..6).fold(u128::from(odd), |inverse, _| {
        inverse.wrapping_mul(2u128.wrapping_sub(inverse.wrapping_mul(odd.into())))
    });
    let mut limbs = n.iter_u64_digits();
    let mut halves = vec![0; 4 * limbs.len().div_ceil(2)];
    let mut borrow = 0;
    for slots in halves.chunks_exact_mut(4) {
        let (low, high) = (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0));
        let (rest, wrapped) = join(high, low).overflowing_sub(u128::from(borrow));
        let digit = rest.wrapping_mul(inverse);
        let middle = wide_mul((digit >> 64) as u64, odd) + (wide_mul(digit as u64, odd) >> 64);
        borrow = (middle >> 64) as u64 + u64::from(wrapped);
        slots.copy_from_slice(&[0, 32, 64, 96].map(|shift| (digit >> shift) as u32));
    }
    BigUint::new(halves) >> divisor.trailing_zeros()
}

/// Returns `n mod modulus`.
pub(in crate::kernel::number) fn rem_word(n: &BigUint, modulus: u64) -> u64 {
    let reduce = |wide: u128| (wide % u128::from(modulus)) as u64;
    let step = |rest: u64, limb: u64| reduce(join(rest, limb));
    let mut limbs = n.iter_u64_digits().rev();
    if limbs.len() < 16 || modulus >> 61 != 0 {
        return limbs.fold(0, step);
    }
    // Horner's rule, four limbs at a time, on the residues of the powers of 2^64. Two words hold
    // the five products and a limb, so that the loop needs no division.
    let mut power = 1;
    let powers: [u64; 5] = std::array::from_fn(|_| {
        power = step(power, 0);
        power
    });
    let head = limbs.len() % 4;
    let mut rest = u128::from(limbs.by_ref().take(head).fold(0, step));
    while limbs.len() >= 4 {
        let [a, b, c, d] = [(); 4].map(|()| limbs.next().unwrap_or(0));
        let fresh = wide_mul(a, powers[2]) + wide_mul(b, powers[1]) + wide_mul(c, powers[0]);
        let carried = wide_mul((rest >> 64) as u64, powers[4]) + wide_mul(rest as u64, powers[3]);
        rest = fresh + u128::from(d) + carried;
    }
    reduce(rest)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::number::limbs::to_biguint;
    use crate::kernel::number::tests::{limbs, seeded};

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn division_by_a_word_agrees_with_biguint(n in limbs(0..30), word: u64, shift in 0..64u32) {
            let (n, modulus) = (to_biguint(&n), (word >> shift).max(1));
            prop_assert_eq!(&exact_quotient(&(&n * modulus), modulus), &n);
            prop_assert_eq!(BigUint::from(rem_word(&n, modulus)), n % modulus);
        }
    }
}
