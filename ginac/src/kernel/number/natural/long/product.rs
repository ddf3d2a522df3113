//! Products and powers.
//!
//! Long factors are cut into digits of about 52 bits, whose convolution is computed modulo two
//! primes and put together by Chinese remaindering.
//!
//! **Cost.** `M(n) = O(n log n)`.
//!
//! **Reference.** J. M. Pollard, "The fast Fourier transform in a finite field", Math. Comp. 25,
//! 1971.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::super::medium::{LEAST_LIMBS, Schoolbook};
use super::crossover;
use crate::budget::{checkpoint, quick_checkpoint};
use crate::kernel::number::PrimeField;
use crate::kernel::number::limbs::{to_biguint, wide_mul};

/// The two largest primes `k 2^48 + 1` below 2^63, the smaller first.
const FIELDS: [PrimeField; 2] =
    [PrimeField::new(32_697 << 48 | 1), PrimeField::new(32_737 << 48 | 1)];

/// The product of the primes has more than this many bits.
const MODULUS_BITS: u32 = 125;

/// Returns `a * b`. A square takes less time if both are the same reference.
pub(crate) fn mul(a: &BigUint, b: &BigUint) -> BigUint {
    let (shorter, schoolbook) = (a.bits().min(b.bits()), Schoolbook::best);
    if shorter < 64 * LEAST_LIMBS as u64 {
        quick_checkpoint();
        return a * b;
    }
    checkpoint();
    if shorter >= crossover(schoolbook().transform_limbs) {
        return by_transform(a, b);
    }
    let (a, b) = (a.to_u64_digits(), b.to_u64_digits());
    let mut product = vec![0; a.len() + b.len()];
    schoolbook().product(&mut product, &a, &b);
    to_biguint(&product)
}

/// Is [`mul`] for integers.
pub(in crate::kernel::number) fn mul_signed(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), mul(a.magnitude(), b.magnitude()))
}

/// Returns the power; `0^0` is 1.
pub(in crate::kernel::number) fn pow(base: &BigUint, exponent: u64) -> BigUint {
    let Some(steps) = exponent.checked_ilog2() else { return BigUint::one() };
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let power = (0..steps).rev().fold(odd.clone(), |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, &odd) } else { square }
    });
    power << (twos * exponent)
}

/// Multiplies numbers that are not 0.
pub(super) fn by_transform(a: &BigUint, b: &BigUint) -> BigUint {
    // A coefficient sums as many products as the shorter factor has digits, of 32 bits at least.
    let terms = a.bits().min(b.bits()).div_ceil(32);
    let width = (MODULUS_BITS - terms.next_power_of_two().ilog2()) / 2;
    let (left, right) = (digits(a, width), (!std::ptr::eq(a, b)).then(|| digits(b, width)));
    let [small, large] = FIELDS;
    let images = (small.convolution(left.clone(), right.clone()), large.convolution(left, right));

    let inverse = large.multiplier(large.inv(small.modulus()));
    let mut coefficients = images.0.into_iter().zip(images.1).map(|(x, y)| {
        u128::from(x) + wide_mul(large.mul_by(large.sub(y, x), inverse), small.modulus())
    });
    // `carry` is what the coefficients so far leave above their digits; `pending` holds `filled`
    // bits of finished digits.
    let (mut carry, mut pending, mut filled) = (0_u128, 0_u128, 0);
    let limbs = (0..(a.bits() + b.bits()).div_ceil(64)).map(|_| {
        while filled < 64 {
            carry += coefficients.next().unwrap_or(0);
            pending |= (carry & ((1 << width) - 1)) << filled;
            (carry, filled) = (carry >> width, filled + width);
        }
        let limb = pending as u64;
        (pending, filled) = (pending >> 64, filled - 64);
        limb
    });
    to_biguint(&Vec::from_iter(limbs))
}

/// Returns the digits in base `2^width`, for a width below 63.
fn digits(n: &BigUint, width: u32) -> Vec<u64> {
    let (mut limbs, mut pending, mut filled) = (n.iter_u64_digits(), 0_u128, 0);
    let digit = |_| {
        if filled < width {
            pending |= u128::from(limbs.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        let digit = pending as u64 & ((1 << width) - 1);
        (pending, filled) = (pending >> width, filled - width);
        digit
    };
    (0..n.bits().div_ceil(width.into())).map(digit).collect()
}
