use super::*;
use crate::kernel::number::{Integer, is_prime_u64};

fn fields() -> impl Iterator<Item = PrimeField> {
    let primes = [3, 101, 65_521, 65_537, (1 << 31) - 1, (1 << 61) - 1];
    primes.into_iter().map(PrimeField::new).chain(large_primes().take(1))
}

fn residues(count: usize, field: PrimeField, random: &mut Random) -> Vec<u64> {
    (0..count).map(|_| random.below(field.modulus())).collect()
}

fn random_poly(degree: usize, field: PrimeField, random: &mut Random) -> ModPoly {
    ModPoly::new([residues(degree, field, random), vec![random.unit(field)]].concat())
}

#[test]
fn the_field_agrees_with_wide_division() {
    let mut random = Random::new(1);
    for field in fields() {
        let p = field.modulus();
        let values = [vec![0, 1, p - 1, p / 2], residues(40, field, &mut random)].concat();
        let wide = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
        for &a in &values {
            for &b in &values {
                assert_eq!(field.mul(a, b), wide(a, b));
                assert_eq!(field.mul_by(!a, field.multiplier(b)), wide(!a, b));
                assert_eq!(field.add(field.sub(a, b), b), a);
            }
            assert_eq!(field.inv(a), field.pow(a, p - 2));
            assert_eq!(field.reduce(!a), !a % p);
            assert_eq!(field.reduce_signed(field.symmetric(a)), a);
        }
        let squares = values.iter().fold(0, |sum, &a| field.add(sum, wide(a, a)));
        assert_eq!(field.dot(&values, &values), squares);
    }
}

#[test]
fn large_primes_descend_without_a_gap() {
    let expected = (0..1 << 63).rev().filter(|&n| is_prime_u64(n)).take(70);
    assert!(large_primes().take(70).map(PrimeField::modulus).eq(expected));
}

#[test]
fn remaindering_recovers_both_signs_and_then_rests() {
    let big = (0..7).fold(Integer::from(1), |n, _| &n * &Integer::from(1_000_000_007));
    let values = [Integer::from(0), Integer::from(-5), -&big, big];
    let mut crt = Crt::new(values.len());
    for (i, field) in large_primes().take(6).enumerate() {
        let image: Vec<u64> = values.iter().map(|n| field.reduce_integer(n)).collect();
        assert_eq!(crt.add_image(&image, field), i < 4);
    }
    assert_eq!(crt.values(), values);
}

#[test]
fn products_match_their_definition_and_division_undoes_them() {
    let mut random = Random::new(2);
    for field in fields() {
        for (m, n) in [(0, 1), (5, 3), (2, 9), (95, 96), (200, 101), (100, 450), (401, 333)] {
            let [a, b, r] = [m, n, n - 1].map(|degree| random_poly(degree, field, &mut random));
            let mut expected = vec![0; m + n + 1];
            for (i, &c) in a.coefficients().iter().enumerate() {
                field.add_scaled(&mut expected[i..], b.coefficients(), c);
            }
            let product = a.mul(&b, field);
            assert_eq!(product.coefficients(), expected);
            assert_eq!(product.add(&r, field).div_rem(&b, field), (a, r));
        }
    }
}

#[test]
fn the_gcd_is_a_common_divisor_and_a_combination() {
    let mut random = Random::new(3);
    for field in fields() {
        for i in 0..60 {
            let [a, b, g] = [i % 7, i % 5, i % 4].map(|n| random_poly(n, field, &mut random));
            let (a, b) = (a.mul(&g, field), b.mul(&g, field));
            let (gcd, s, t) = a.extended_gcd(&b, field);
            assert_eq!(gcd, a.gcd(&b, field));
            assert_eq!(gcd, s.mul(&a, field).add(&t.mul(&b, field), field));
            assert!(a.rem(&gcd, field).is_zero() && b.rem(&gcd, field).is_zero());
        }
    }
}

#[test]
fn the_resultant_is_the_product_of_values_at_roots() {
    let mut random = Random::new(4);
    for field in fields() {
        for i in 0..80 {
            let (roots, leading) = (residues(i % 8, field, &mut random), random.unit(field));
            let a = ModPoly::from_roots(&roots, field).scale(leading, field);
            let b = random_poly(i % 9, field, &mut random);
            let values = roots.iter().map(|&root| b.evaluate(root, field));
            let expected =
                values.fold(field.pow(leading, b.degree() as u64), |x, y| field.mul(x, y));
            assert_eq!(a.resultant(&b, field), expected);
        }
    }
}

#[test]
fn the_power_p_fixes_polynomials_modulo_distinct_linear_factors() {
    for field in fields() {
        let (modulus, a) = (ModPoly::from_roots(&[0, 1, 2], field), ModPoly::new(vec![2, 1, 2]));
        assert_eq!(a.pow_mod(field.modulus(), &modulus, field), a);
    }
}

#[test]
fn interpolation_recovers_a_polynomial_and_then_rests() {
    let (field, mut random) = (PrimeField::new((1 << 61) - 1), Random::new(5));
    let poly = random_poly(9, field, &mut random);
    let mut interpolator = Interpolator::new(1, field);
    for point in 0..13 {
        assert_eq!(interpolator.add_point(point, &[poly.evaluate(point, field)]), Some(point < 10));
    }
    assert_eq!(interpolator.add_point(3, &[0]), None);
    assert_eq!(interpolator.finish(), [poly]);
}

#[test]
fn a_transposed_vandermonde_system_is_solved_unless_singular() {
    let (field, mut random) = (PrimeField::new((1 << 61) - 1), Random::new(6));
    for n in [0, 1, 2, 7, 130] {
        let [nodes, c] = [n, n].map(|n| residues(n, field, &mut random));
        let row = |j| nodes.iter().map(|&node| field.pow(node, j)).collect::<Vec<_>>();
        let values: Vec<u64> = (1..=n as u64).map(|j| field.dot(&c, &row(j))).collect();
        assert_eq!(Vandermonde::new(&nodes, field).unwrap().solve(&values), c);
    }
    assert!(Vandermonde::new(&[2, 5, 2], field).is_none());
    assert!(Vandermonde::new(&[2, 0], field).is_none());
}
