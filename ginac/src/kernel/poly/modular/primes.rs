//! The primes that modular algorithms work with.

use super::PrimeField;
use crate::kernel::number::is_prime_u64;

/// The distances from 2^63 of the primes just below it, so that most runs test no number.
const GAPS: [u16; 64] = [
    25, 165, 259, 301, 375, 387, 391, 409, 457, 471, 517, 529, 549, 627, 649, 669, 711, 735, 751,
    849, 871, 891, 915, 1011, 1069, 1095, 1129, 1179, 1221, 1237, 1249, 1297, 1299, 1309, 1357,
    1395, 1467, 1489, 1501, 1531, 1551, 1561, 1575, 1609, 1629, 1635, 1755, 1809, 1831, 1855, 1909,
    1941, 2025, 2169, 2247, 2251, 2289, 2301, 2319, 2331, 2365, 2379, 2401, 2455,
];

/// Returns the fields of the primes below 2^63, the largest first.
pub(crate) fn large_primes() -> impl Iterator<Item = PrimeField> + Clone {
    let mut prime = 1 << 63;
    (0..).map(move |index| {
        prime = match GAPS.get(index) {
            Some(&gap) => (1 << 63) - u64::from(gap),
            None => prime_below(prime),
        };
        PrimeField::new(prime)
    })
}

fn prime_below(mut odd: u64) -> u64 {
    loop {
        odd -= 2;
        if is_prime_u64(odd) {
            return odd;
        }
    }
}
