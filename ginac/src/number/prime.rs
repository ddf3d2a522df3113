//! Primality.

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
    let product = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64;
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    WITNESSES.iter().map(|base| base % n).filter(|&base| base != 0).all(|base| {
        let power = (0..odd.ilog2()).rev().fold(base, |power, bit| {
            let square = product(power, power);
            if odd >> bit & 1 == 1 { product(square, base) } else { square }
        });
        let squares = std::iter::successors(Some(power), |&x| Some(product(x, x)));
        power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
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
}
