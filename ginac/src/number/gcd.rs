//! Greatest common divisors of natural numbers.
//!
//! Words use Stein's binary algorithm. Longer numbers use Lehmer's: Euclid's algorithm runs on
//! the leading 128 bits for as long as its quotients are certain, and the collected steps are then
//! applied to the whole numbers in one pass, which shortens both by about a word.
//!
//! **Cost.** `O(n^2)` word operations for `n` words, after one division if the lengths differ.
//!
//! **Reference.** T. Jebelean, "A double-digit Lehmer-Euclid algorithm for finding the GCD of long
//! integers", J. Symbolic Comput. 19, 1995.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::limbs::{rem_word, to_biguint};

/// Returns the greatest common divisor; that of 0 and 0 is 0.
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
pub(super) fn gcd_with_word(n: &BigUint, word: u64) -> u64 {
    if word == 1 { 1 } else { gcd_u64(word, rem_word(n, word)) }
}

/// Returns the greatest common divisor.
pub(super) fn gcd_big(a: &BigUint, b: &BigUint) -> BigUint {
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => return large.clone(),
        Some(word) => return gcd_with_word(large, word).into(),
        None => {}
    }
    let twos = [a, b].map(|n| n.trailing_zeros().unwrap_or(0));
    if twos[0].max(twos[1]) >= 64 {
        return gcd_big(&(a >> twos[0]), &(b >> twos[1])) << twos[0].min(twos[1]);
    }
    let (mut a, mut b) = (large.to_u64_digits(), small.to_u64_digits());
    while b.len() > 1 {
        if let Some(steps) = EuclidSteps::from_leading_bits(&a, &b) {
            steps.apply(&mut a, &mut b);
        } else {
            let rest = (to_biguint(&a) % to_biguint(&b)).to_u64_digits();
            a = std::mem::replace(&mut b, rest);
        }
    }
    let a = to_biguint(&a);
    b.first().map(|&word| gcd_with_word(&a, word).into()).unwrap_or(a)
}

/// Steps of Euclid's algorithm, which take `(a, b)` to `±(u[0] a - v[0] b, v[1] b - u[1] a)`.
struct EuclidSteps {
    u: [u64; 2],
    v: [u64; 2],
    /// Whether the number of steps is odd, which selects the minus sign.
    odd: bool,
}

impl EuclidSteps {
    /// Collects the steps on `a >= b` that their leading bits determine, if there are any.
    fn from_leading_bits(a: &[u64], b: &[u64]) -> Option<Self> {
        let top = a.len() - 1;
        let shift = a[top].leading_zeros();
        let leading = |n: &[u64]| {
            let limb = |back: usize| {
                top.checked_sub(back).and_then(|i| n.get(i)).map_or(0, |&limb| u128::from(limb))
            };
            (limb(0) << 64 | limb(1)) << shift | limb(2) << shift >> 64
        };
        let (mut x, mut y) = (leading(a), leading(b));
        let mut steps = Self { u: [1, 0], v: [0, 1], odd: false };
        while y >> 64 != 0 {
            let quotient = if x - y < y { 1 } else { (x / y) as u64 };
            let rest = x - u128::from(quotient) * y;
            let v = u128::from(steps.v[0]) + u128::from(quotient) * u128::from(steps.v[1]);
            // Jebelean's condition for the quotient to be that of the whole numbers.
            if v >> 63 != 0 || rest < v || y - rest < v + u128::from(steps.v[1]) {
                break;
            }
            steps.u = [steps.u[1], steps.u[0] + quotient * steps.u[1]];
            steps.v = [steps.v[1], v as u64];
            steps.odd = !steps.odd;
            (x, y) = (y, rest);
        }
        (steps.v[0] != 0).then_some(steps)
    }

    fn apply(&self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
        b.resize(a.len(), 0);
        let (mut u, mut v) = (self.u, self.v);
        if self.odd {
            std::mem::swap(a, b);
            std::mem::swap(&mut u, &mut v);
        }
        let product = |factor: u64, limb: u64| (u128::from(factor) * u128::from(limb)) as i128;
        let (mut carry_a, mut carry_b) = (0, 0);
        for (x, y) in a.iter_mut().zip(b.iter_mut()) {
            carry_a += product(u[0], *x) - product(v[0], *y);
            carry_b += product(v[1], *y) - product(u[1], *x);
            (*x, *y) = (carry_a as u64, carry_b as u64);
            carry_a >>= 64;
            carry_b >>= 64;
        }
        for n in [a, b] {
            n.truncate(n.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn lehmer_agrees_with_the_binary_algorithm() {
        let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
        for i in (0..400).step_by(13) {
            for j in (0..400).step_by(17) {
                let common = power(11, (i + j) % 70) << (j % 5);
                let a = (power(3, i) + j) * &common;
                let b = (power(2, j) - 1u32) * &common;
                assert_eq!(gcd_big(&a, &b), a.gcd(&b));
                assert_eq!(gcd_big(&a, &(&a + &common)), common);
            }
        }
    }
}
