use super::*;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{Random, large_primes};
use crate::kernel::poly::testing::*;

/// Expands Sylvester's determinant by minors.
fn sylvester(a: &Poly, b: &Poly, variable: usize) -> Poly {
    fn determinant(rows: &[Vec<Poly>], columns: &[usize], variables: usize) -> Poly {
        let Some((row, rest)) = rows.split_first() else { return Poly::one(variables) };
        let cofactor = |i: usize| {
            let minor = determinant(rest, &[&columns[..i], &columns[i + 1..]].concat(), variables);
            naive_product(&row[columns[i]], &if i.is_multiple_of(2) { minor } else { minor.neg() })
        };
        let places = (0..columns.len()).filter(|&i| !row[columns[i]].is_zero());
        Poly::sum(variables, places.map(cofactor).collect())
    }
    let (m, n) = (a.degree(variable), b.degree(variable));
    let row = |poly: &Poly, top: u64| {
        (0..m + n).map(|column| poly.coefficient_in(variable, top.wrapping_sub(column))).collect()
    };
    let rows: Vec<_> = (0..n).map(|i| row(a, m + i)).chain((0..m).map(|i| row(b, n + i))).collect();
    determinant(&rows, &(0..rows.len()).collect::<Vec<_>>(), a.variables())
}

fn check_all_methods(a: &Poly, b: &Poly, expected: &Poly) {
    assert_eq!(&sylvester::resultant(a, b, &mut Allowance::unlimited()).unwrap(), expected);
    assert_eq!(&modular::Plan::new(a, b).resultant(), expected);
    assert_eq!(&subresultant::resultant(a, b, &mut Allowance::unlimited()).unwrap(), expected);
}

#[test]
fn all_methods_give_sylvesters_determinant() {
    let random = &mut Random::new(1);
    for _ in 0..200 {
        let degrees = pick(random, &[&[4][..], &[3, 2], &[3, 1, 2]]);
        let [a, b] = [(); 2].map(|()| {
            let (terms, bits) = (1 + random.below(5), pick(random, &[1, 1, 4, 64, 128]));
            random_poly(random, degrees, terms, bits)
        });
        let variable = degrees.len() - 1;
        assert_eq!(a.resultant(&b, variable).unwrap(), sylvester(&a, &b, variable));
        if a.degree(0) > 0 && b.degree(0) > 0 {
            check_all_methods(&a, &b, &sylvester(&a, &b, 0));
        }
    }
}

#[test]
fn the_resultant_is_multiplicative_and_vanishes_on_a_common_factor() {
    let random = &mut Random::new(2);
    let [a, b, c] = [(); 3].map(|()| random_poly(random, &[3, 3], 9, 6));
    let product = a.mul(&b).unwrap();
    let expected = a.resultant(&c, 0).unwrap().mul(&b.resultant(&c, 0).unwrap()).unwrap();
    check_all_methods(&product, &c, &expected);
    check_all_methods(&product, &a.mul(&c).unwrap(), &Poly::zero(2));
    assert!(a.resultant(&Poly::zero(2), 0).unwrap().is_zero());
}

#[test]
fn a_prime_that_divides_a_leading_coefficient_is_skipped() {
    let prime = Integer::from(large_primes().next().unwrap().modulus());
    let a = poly(&[(1, [2, 1])]).scale(&prime).add(&poly(&[(1, [1, 0]), (3, [0, 1])]));
    let b = poly(&[(2, [3, 0]), (1, [0, 2])]);
    check_all_methods(&a, &b, &sylvester(&a, &b, 0));
}

#[test]
fn huge_exponents_stay_sparse() {
    let a = poly(&[(1, [1 << 40, 0]), (-1, [0, 0])]);
    let b = poly(&[(1, [1, 0]), (-1, [0, 3])]);
    assert_eq!(a.resultant(&b, 0), Ok(poly(&[(1, [0, 3 << 40]), (-1, [0, 0])])));
}
