use super::*;
use crate::Error;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::Random;
use crate::kernel::poly::packed::Layout;
use crate::kernel::poly::testing::*;

/// Checks the dispatcher, and every algorithm that can take the factors.
fn check(a: &Poly, b: &Poly) {
    let expected = naive_product(a, b);
    assert_eq!(a.mul(b).unwrap(), expected);
    let degrees = expected.degrees();
    let layout = Layout::for_degrees(&degrees);
    let mut methods = vec![Method::Heap];
    methods.extend((layout.words() == 1).then_some(Method::Scan));
    for leading in 0..=layout.fields().min(degrees.len()).min(4) {
        methods.push(Method::Hashed(leading));
        let slots: f64 = degrees[leading..].iter().map(|&d| d as f64 + 1.0).product();
        if slots < 2000.0 {
            methods.extend((layout.words() == 1).then_some(Method::Array(leading)));
            methods.extend([Method::Kronecker, Method::Transform].iter().filter(|_| leading == 0));
        }
    }
    let (a, b) = (a.in_layout(layout), b.in_layout(layout));
    for method in methods {
        assert_eq!(multiply(&a, &b, method, &degrees).unwrap(), expected, "{method:?}");
    }
}

#[test]
fn all_algorithms_agree_across_sizes_of_coefficients() {
    let random = &mut Random::new(1);
    for left in COEFFICIENT_BITS {
        for right in COEFFICIENT_BITS {
            let degrees = pick(random, &[&[9][..], &[3, 2], &[1, 0, 2]]);
            let (a, b) =
                (random_poly(random, degrees, 14, left), random_poly(random, degrees, 9, right));
            check(&a, &b);
            check(&a.add(&b), &a.sub(&b).add(&Poly::one(degrees.len())));
        }
    }
}

#[test]
fn the_largest_sums_do_not_overflow() {
    for bits in (27..34).chain(56..66).chain(114..126).chain([700]) {
        let largest = (Integer::ONE << bits) - Integer::ONE;
        for length in [2, 3, 4, 16, 17] {
            let a = from_terms(1, (0..length).map(|e| (vec![e], largest.clone())));
            check(&a, &a);
            check(&a, &a.neg());
        }
    }
}

#[test]
fn all_algorithms_agree_across_packings() {
    let random = &mut Random::new(2);
    for variables in [0, 1, 2, 3, 4, 8, 17, 65] {
        for degree in DEGREES {
            let degrees: Vec<_> =
                (0..variables).map(|_| pick(random, &[0, 1, degree, degree])).collect();
            let other = vec![pick(random, &DEGREES); variables];
            let a = random_poly(random, &degrees, 20, 40);
            check(&a, &random_poly(random, &degrees, 15, 8));
            check(&a, &random_poly(random, &other, 3, 70));
        }
    }
}

#[test]
fn products_that_are_split_over_threads_obey_the_distributive_law() {
    let random = &mut Random::new(3);
    for degrees in [[20, 20, 20], [9, 9, 1 << 20]] {
        let [a, b] = [(); 2].map(|()| random_poly(random, &[degrees[0], degrees[1], 99], 2400, 50));
        let stretch = [(0, 1), (1, 1), (2, degrees[2] / 20)];
        let [a, b] = [a, b].map(|poly| poly.remap(3, &stretch).unwrap());
        let piece = |terms: &[_]| a.mul(&from_terms(3, terms.to_vec())).unwrap();
        assert_eq!(a.mul(&b).unwrap(), Poly::sum(3, terms(&b).chunks(600).map(piece).collect()));
    }
}

#[test]
fn a_product_with_too_many_terms_is_refused() {
    let line =
        |v: u64| from_terms(2, (0..20_000).map(|e| (vec![e * v, e * (1 - v)], Integer::ONE)));
    assert_eq!(line(0).mul(&line(1)), Err(Error::Limit(Limit::Terms)));
}

#[test]
fn a_product_with_too_long_a_coefficient_is_refused() {
    let long = Poly::constant(1, Integer::ONE << (3 << 24));
    assert_eq!(long.mul(&long), Err(Error::Limit(Limit::NumberBits)));
}
