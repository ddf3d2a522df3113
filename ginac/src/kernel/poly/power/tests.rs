use super::*;
use crate::Error;
use crate::kernel::poly::modular::Random;
use crate::kernel::poly::testing::*;

#[test]
fn all_algorithms_agree_with_repeated_products() {
    let random = &mut Random::new(1);
    for _ in 0..200 {
        let degrees = vec![pick(random, &DEGREES); pick(random, &[0, 1, 1, 2, 3, 20])];
        let (terms, bits) = (1 + random.below(6), pick(random, &COEFFICIENT_BITS[..12]));
        let base = random_poly(random, &degrees, terms, bits);
        let mut expected = Poly::one(degrees.len());
        for exponent in 0..6 {
            assert_eq!(base.pow(exponent).unwrap(), expected);
            if exponent > 0 && base.len() > 1 {
                let base = base.in_layout(checked_layout(&expected.degrees()).unwrap());
                assert_eq!(multinomial::power(&base, exponent, 0).unwrap(), expected);
                if base.layout.words() == 1 {
                    assert_eq!(recurrence::power(&base, exponent).unwrap(), expected);
                }
            }
            expected = naive_product(&expected, &base);
        }
    }
}

#[test]
fn a_high_power_of_a_product_is_the_product_of_the_powers() {
    let (a, b) = (poly(&[(2, [1, 0]), (-1, [0, 1])]), poly(&[(1, [1, 0]), (3, [0, 1])]));
    let expected = a.pow(300).unwrap().mul(&b.pow(300).unwrap());
    assert_eq!(a.mul(&b).unwrap().pow(300), expected);
    let spread = |poly: Poly| poly.restore_variables(40, &[31, 2]);
    assert_eq!(spread(a.mul(&b).unwrap()).pow(300), expected.map(spread));
}

#[test]
fn hopeless_powers_are_refused_at_once() {
    let linear = |n| Poly::sum(n, (0..n).map(|v| Poly::variable(n, v)).collect());
    let binomial = poly(&[(1, [1]), (1, [0])]);
    assert_eq!(binomial.pow(1_000_000_000), Err(Error::Limit(Limit::Terms)));
    assert_eq!(binomial.pow(10_000_000), Err(Error::Limit(Limit::ExpansionBits)));
    assert_eq!(linear(6).pow(1000), Err(Error::Limit(Limit::Terms)));
    assert_eq!(poly(&[(3, [1])]).pow(1 << 40), Err(Error::Limit(Limit::NumberBits)));
    assert_eq!(poly(&[(-1, [1])]).pow((1 << 40) + 1), Ok(poly(&[(-1, [(1 << 40) + 1])])));
}
