use super::*;
use crate::Limit;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::Random;
use crate::kernel::poly::testing::*;

/// Checks the dispatcher, and every algorithm that can take the operands.
fn check(a: &Poly, b: &Poly, expected: Option<&Poly>) {
    assert_eq!(a.try_divide(b).unwrap().as_ref(), expected);
    let degrees = a.degrees();
    let bounds: Option<Vec<_>> =
        degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b)).collect();
    let Some(bounds) = bounds.filter(|_| !a.is_zero()) else { return };
    let b = b.in_layout(a.layout);
    let by_heap = with_monomial!(a.layout, M => heap::divide::<M>(a, &b, &bounds));
    assert_eq!(by_heap.unwrap().as_ref(), expected);
    if Grid::volume(&degrees) < 1e4
        && let Ok(by_array) = array::divide(a, &b, &degrees, &bounds)
    {
        assert_eq!(by_array.as_ref(), expected);
    }
}

#[test]
fn a_product_is_divisible_and_its_neighbours_are_not() {
    let random = &mut Random::new(1);
    for _ in 0..600 {
        let degrees =
            vec![pick(random, &[1, 2, 3, 7, 127, 1 << 40]); pick(random, &[1, 2, 3, 9, 40])];
        let [q, b] = [(); 2].map(|()| {
            let (terms, bits) = (1 + random.below(12), pick(random, &COEFFICIENT_BITS));
            random_poly(random, &degrees, terms, bits)
        });
        let a = q.mul(&b).unwrap();
        check(&a, &b, Some(&q));
        check(&a, &b.scale(&(q.content() + Integer::ONE)), None);
        if b.len() > 1 && degrees[0] < 100 {
            check(&a.add(&random_poly(random, &a.degrees(), 1, 3)), &b, None);
        }
    }
}

#[test]
fn a_quotient_may_have_far_longer_coefficients_than_the_dividend() {
    let power = |n| poly(&[(1, [n]), (-1, [0])]).pow(30).unwrap();
    let expected = from_terms(1, (0..40).map(|e| (vec![e], Integer::ONE))).pow(30).unwrap();
    check(&power(40), &power(1), Some(&expected));
}

#[test]
fn huge_exponents_are_divided_rejected_or_refused_at_once() {
    let binomial = |n, c| poly(&[(1, [n]), (c, [0])]);
    assert_eq!(binomial(1 << 40, -1).divide(&binomial(1 << 39, 1)), Some(binomial(1 << 39, -1)));
    assert_eq!(binomial(1 << 40, 2).try_divide(&binomial(1, -2)), Ok(None));
    assert_eq!(binomial(1 << 40, -1).try_divide(&binomial(1, -1)), Err(Error::Limit(Limit::Terms)));
    assert_eq!(
        binomial(1 << 40, 1).pseudo_divide(&binomial(2, 1), 0),
        Err(Error::Limit(Limit::Terms))
    );
    assert_eq!(binomial(1, 1).try_divide(&Poly::zero(1)), Err(Error::DivisionByZero));
}

#[test]
fn pseudo_division_satisfies_its_identity() {
    let random = &mut Random::new(2);
    for round in 0..200 {
        let (v, terms) = (round % 3, 1 + random.below(6));
        let (a, b) = (random_poly(random, &[6; 3], 8, 20), random_poly(random, &[3; 3], terms, 5));
        let lead = b.leading_coefficient_in(v);
        let division = a.pseudo_divide(&b, v).unwrap();
        let scaled = a.mul(&lead.pow(division.steps).unwrap()).unwrap();
        assert_eq!(scaled, division.quotient.mul(&b).unwrap().add(&division.remainder));
        assert!(division.remainder.is_zero() || division.remainder.degree(v) < b.degree(v));
        let missing = (a.degree(v) + 1).saturating_sub(b.degree(v)) - division.steps;
        assert_eq!(a.pseudo_remainder(&b, v), division.remainder.mul(&lead.pow(missing).unwrap()));
    }
}

#[test]
fn remainders_by_squaring_agree_with_long_division() {
    let a = poly(&[(3, [2500]), (-1, [1201]), (5, [1])]);
    let b = poly(&[(2, [2]), (1, [1]), (-3, [0])]);
    let division = a.pseudo_divide(&b, 0).unwrap();
    let expected = division.remainder.scale(&Integer::from(2).pow(2499 - division.steps));
    assert_eq!(a.pseudo_remainder(&b, 0), Ok(expected));
    let huge = poly(&[(1, [(1 << 50) + 1])]);
    assert_eq!(huge.pseudo_remainder(&poly(&[(1, [2]), (1, [0])]), 0), Ok(poly(&[(1, [1])])));
}
