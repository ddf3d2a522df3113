//! Primality: certain for words, and by the Baillie-PSW test beyond, which no known composite
//! passes.
//!
//! **Reference.** R. Baillie and S. S. Wagstaff, "Lucas pseudoprimes", Math. Comp. 35, 1980.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{One, Zero};

use crate::kernel::number::natural::word::rem_word;

/// The primes tried as divisors before any other test.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// No composite below 2^64 is a strong probable prime to all these bases (J. Sinclair, 2011).
const WITNESSES: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];

/// Tells with certainty whether `n` is prime.
pub(crate) fn is_prime_u64(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == divisor;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    WITNESSES.iter().map(|base| base % n).filter(|&base| base != 0).all(|base| {
        let power = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(power), |&x| Some(mul_mod(x, x, n)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// Returns `base^exponent mod modulus`, for a reduced base and a positive exponent.
pub(in crate::kernel::number) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..exponent.ilog2()).rev().fold(base, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// Returns the primes up to and including `bound`, by the sieve of Eratosthenes.
pub(crate) fn primes_up_to(bound: u64) -> impl Iterator<Item = u64> {
    // Entry i stands for 2i + 1.
    let mut composite = vec![false; bound.div_ceil(2) as usize];
    let odd = (3..=bound).step_by(2).filter(move |&n| {
        let is_prime = !composite[n as usize / 2];
        if is_prime && n <= bound / n {
            let multiples = composite[(n * n / 2) as usize..].iter_mut().step_by(n as usize);
            multiples.for_each(|entry| *entry = true);
        }
        is_prime
    });
    (2..=bound.min(2)).chain(odd)
}

/// Runs the Baillie-PSW test on a number above 1000.
pub(in crate::kernel::number) fn is_probable_prime(n: &BigUint) -> bool {
    primes_up_to(1000).all(|p| rem_word(n, p) != 0)
        && is_strong_probable_prime_to_base_2(n)
        && n.sqrt().pow(2) != *n
        && is_strong_lucas_probable_prime(n)
}

fn is_strong_probable_prime_to_base_2(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let power = BigUint::from(2u32).modpow(&(&minus_one >> twos), n);
    power.is_one()
        || std::iter::successors(Some(power), |x| Some(x * x % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// Tests an odd `n` that is no square, with Selfridge's parameters `P = 1`, `Q = (1 - D)/4`.
fn is_strong_lucas_probable_prime(n: &BigUint) -> bool {
    // D runs through 5, -7, 9, -11...; as D = 1 mod 4, reciprocity gives (D/n) = (n/|D|).
    let mut size = 5;
    while jacobi(rem_word(n, size), size) != -1 {
        size += 2;
    }
    let q = (1 - if size % 4 == 1 { size as i64 } else { -(size as i64) }) / 4;
    let n = BigInt::from(n.clone());
    let order = &n + 1u32;
    let twos = order.trailing_zeros().unwrap_or(0);
    let double = |v: &BigInt, q_power: &BigInt| (v * v - q_power * 2u32).mod_floor(&n);

    // The ladder keeps V(k), V(k + 1) and Q^k, for k the leading bits of the odd part of n + 1.
    let (mut v, mut next, mut q_power) = (BigInt::from(2), BigInt::one(), BigInt::one());
    for bit in (twos..order.bits()).rev() {
        let middle = (&v * &next - &q_power).mod_floor(&n);
        let factor = if order.bit(bit) { &q_power * q } else { q_power.clone() };
        (v, next) = if order.bit(bit) {
            (middle, double(&next, &factor))
        } else {
            (double(&v, &factor), middle)
        };
        q_power = q_power * factor % &n;
    }
    // D U(k) = 2 V(k + 1) - V(k).
    ((next * 2u32 - &v) % &n).is_zero()
        || std::iter::successors(Some((v, q_power)), |(v, q)| Some((double(v, q), q * q % &n)))
            .take(twos as usize)
            .any(|(v, _)| v.is_zero())
}

/// Returns the Jacobi symbol `(a/n)` for odd `n`.
pub(crate) fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_trial_division() {
        for n in 0..20_000u64 {
            assert_eq!(is_prime_u64(n), n > 1 && (2..=n.isqrt()).all(|d| n % d != 0), "{n}");
        }
        assert!(is_prime_u64(u64::MAX - 58));
        assert!(!is_prime_u64(3_825_123_056_546_413_051));
    }

    #[test]
    fn the_sieve_lists_the_primes() {
        for bound in [0, 1, 2, 3, 9, 25, 1000] {
            assert!(primes_up_to(bound).eq((0..=bound).filter(|&n| is_prime_u64(n))));
        }
    }

    #[test]
    fn the_lucas_test_passes_primes_and_its_known_pseudoprimes() {
        let odd = (1001..20_000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n);
        let wrong = odd.filter(|&n| is_strong_lucas_probable_prime(&n.into()) != is_prime_u64(n));
        assert_eq!(wrong.collect::<Vec<_>>(), [5459, 5777, 10877, 16109, 18971]);
    }

    #[test]
    fn mersenne_numbers_are_told_apart() {
        let exponents = primes_up_to(130)
            .filter(|&p| p > 64 && is_probable_prime(&((BigUint::one() << p) - 1u32)));
        assert_eq!(exponents.collect::<Vec<_>>(), [89, 107, 127]);
    }
}
