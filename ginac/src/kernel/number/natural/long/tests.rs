use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::One;

use super::division::RECIPROCAL_BITS;
use super::gcd::HALVING_BITS;
use super::product::by_transform;
use super::*;

/// Numbers of about `bits` bits: one without pattern, and those that provoke the most carries.
fn samples(bits: u64) -> [BigUint; 3] {
    let power = BigUint::one() << bits;
    [BigUint::from(7_u32).pow((bits * 16 / 45) as u32), &power - 1_u32, power + 1_u32]
}

fn pairs(left: u64, right: u64) -> impl Iterator<Item = (BigUint, BigUint)> {
    samples(left).into_iter().flat_map(move |a| samples(right).map(|b| (a.clone(), b)))
}

#[test]
fn the_transform_agrees_with_biguint() {
    for (left, right) in [(1, 1), (62, 62), (64, 700), (1024, 1024), (5000, 3), (40_000, 32_768)] {
        for (a, b) in pairs(left, right) {
            assert!(by_transform(&a, &b) == &a * &b && by_transform(&b, &b) == &b * &b);
        }
    }
}

#[test]
fn division_recovers_quotient_and_remainder() {
    let long = RECIPROCAL_BITS;
    let lengths = [(0, long), (70, long), (3 * long, 3 * long), (5 * long, long), (5 * long, 90)];
    for (quotient, divisor) in lengths.into_iter().flat_map(|(q, b)| pairs(q, b)) {
        for rest in [BigUint::ZERO, &divisor - 1_u32] {
            assert!(div_rem(&(&quotient * &divisor + &rest), &divisor) == (quotient.clone(), rest));
        }
    }
}

#[test]
fn the_square_root_steps_at_a_square() {
    for root in [500, 513, 1501, 3 * RECIPROCAL_BITS].into_iter().flat_map(samples) {
        let square = &root * &root;
        assert!(isqrt(&square) == root && isqrt(&(square - 1_u32)) == root - 1_u32);
    }
}

#[test]
fn digits_agree_with_bigint() {
    let ten = pow(&10_u32.into(), 2 * RECIPROCAL_BITS);
    let short = [0, 63, 64, 128, 700, 1023, 1024].into_iter().flat_map(samples);
    let short = short.chain([19, 38, 304].map(|digits| pow(&10_u32.into(), digits)));
    for n in short.chain(samples(8 * RECIPROCAL_BITS)).chain([&ten - 1_u32, ten]) {
        assert!(from_digits(n.to_string().as_bytes(), 10) == n);
        assert!(from_digits(n.to_str_radix(7).as_bytes(), 7) == n);
        let n = -BigInt::from(n);
        assert!(Decimal(&n).to_string() == n.to_string());
    }
}

#[test]
fn lehmer_agrees_with_the_binary_algorithm() {
    let power = |base: u32, exponent: u32| BigUint::from(base).pow(exponent);
    for i in (0..400).step_by(13) {
        for j in (0..400).step_by(17) {
            let common = power(11, (i + j) % 70) << (j % 5);
            let a = (power(3, i) + j) * &common;
            let b = (power(2, j) - 1u32) * &common;
            assert_eq!(gcd(&a, &b), a.gcd(&b));
            assert_eq!(gcd(&a, &(&a + &common)), common);
        }
    }
}

#[test]
fn halving_finds_the_factor_that_coprime_numbers_were_given() {
    let [seven, below, above] = samples(5 * HALVING_BITS);
    // The continued fraction of the last pair has quotients of every length.
    let continued = (1..40).fold((BigUint::one(), BigUint::ZERO), |(a, b), i| {
        (&a * pow(&3_u32.into(), i * i * i % 997) + b, a)
    });
    let three = pow(&3_u32.into(), 3 * HALVING_BITS);
    for (a, b) in [(seven, three), (below, above), continued] {
        for common in [0, 900].map(|exponent| pow(&11_u32.into(), exponent)) {
            assert!(gcd(&(&a * &common), &(&b * &common)) == common);
        }
    }
}
