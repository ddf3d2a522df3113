//! Lehmer's algorithm for the greatest common divisor.
//!
//! Euclid's algorithm runs on the leading 128 bits for as long as its quotients are certain. The
//! collected steps are then applied to the whole numbers in one pass, which shortens both by about
//! a word.
//!
//! **Cost.** `O(n^2)` word operations for `n` words, after one division if the lengths differ.
//!
//! **Reference.** T. Jebelean, "A double-digit Lehmer-Euclid algorithm for finding the GCD of long
//! integers", J. Symbolic Comput. 19, 1995.

use num_bigint::{BigInt, BigUint};

use super::div_rem;
use crate::budget::quick_checkpoint;
use crate::kernel::number::limbs::to_biguint;
use crate::kernel::number::natural::word::gcd_with_word;

/// Returns the greatest common divisor of `large >= small`.
pub(super) fn gcd(large: &BigUint, small: &BigUint) -> BigUint {
    let (mut a, mut b) = (large.to_u64_digits(), small.to_u64_digits());
    while b.len() > 1 {
        quick_checkpoint();
        if let Some(steps) = EuclidSteps::from_leading_bits(&a, &b) {
            steps.apply(&mut a, &mut b);
        } else {
            let rest = div_rem(&to_biguint(&a), &to_biguint(&b)).1.to_u64_digits();
            a = std::mem::replace(&mut b, rest);
        }
    }
    let a = to_biguint(&a);
    b.first().map(|&word| gcd_with_word(&a, word).into()).unwrap_or(a)
}

/// Steps of Euclid's algorithm, which take `(a, b)` to `±(u[0] a - v[0] b, v[1] b - u[1] a)`.
pub(super) struct EuclidSteps {
    u: [u64; 2],
    v: [u64; 2],
    /// Whether the number of steps is odd, which selects the minus sign.
    odd: bool,
}

impl EuclidSteps {
    /// Collects the steps on `a >= b` that their leading bits determine, if there are any.
    pub(super) fn from_leading_bits(a: &[u64], b: &[u64]) -> Option<Self> {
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

    /// Returns the steps as the rows of a matrix.
    pub(super) fn matrix(&self) -> [Vec<BigInt>; 2] {
        [0, 1].map(|row| {
            let sign = if self.odd == (row == 0) { -1 } else { 1 };
            vec![(sign * i128::from(self.u[row])).into(), (-sign * i128::from(self.v[row])).into()]
        })
    }

    /// Takes the steps in place.
    pub(super) fn apply(&self, a: &mut Vec<u64>, b: &mut Vec<u64>) {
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
