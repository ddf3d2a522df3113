use std::collections::BTreeMap;

use super::*;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::Random;
use crate::kernel::poly::testing::*;
use crate::{Error, Limit};

/// Runs `check` on pairs of polynomials that differ in packing and in the size of coefficients.
fn for_pairs(mut check: impl FnMut(&Poly, &Poly, &mut Random)) {
    let random = &mut Random::new(1);
    for _ in 0..400 {
        let variables = pick(random, &[0, 1, 2, 3, 5, 9, 70]);
        let [a, b] = [(); 2].map(|()| {
            let (degree, bits) = (pick(random, &DEGREES), pick(random, &COEFFICIENT_BITS));
            random_poly(random, &vec![degree; variables], 12, bits)
        });
        check(&a, &b, random);
    }
}

#[test]
fn sums_agree_with_a_map_of_terms() {
    for_pairs(|a, b, _| {
        let mut map = BTreeMap::<_, Integer>::new();
        let both = [terms(a), terms(b)].concat();
        both.iter().for_each(|(monomial, c)| *map.entry(monomial.clone()).or_default() += c);
        let expected: Vec<_> = map.into_iter().rev().filter(|term| !term.1.is_zero()).collect();
        assert_eq!(terms(&a.add(b)), expected);
        assert_eq!(terms(&from_terms(a.variables(), both)), expected);
        assert_eq!(&a.add(b).sub(b), a);
        assert_eq!(&Poly::sum(a.variables(), vec![b.neg(), a.clone(), b.clone()]), a);
    });
}

#[test]
fn scaling_multiplies_the_content_and_is_undone_by_division() {
    for_pairs(|a, b, _| {
        let factor = b.coefficient(0);
        let scaled = a.scale(&factor);
        assert_eq!(scaled, naive_product(a, &Poly::constant(a.variables(), factor.clone())));
        assert_eq!(scaled.content(), a.content() * factor.abs());
        assert_eq!(&scaled.div_integer(&factor), a);
    });
}

#[test]
fn degrees_are_the_extreme_exponents() {
    for_pairs(|a, _, _| {
        let (terms, low, high) = (terms(a), a.low_degrees(), a.degrees());
        for v in 0..a.variables() {
            let exponents = || terms.iter().map(|term| term.0[v]);
            assert_eq!((exponents().min(), exponents().max()), (Some(low[v]), Some(high[v])));
            assert_eq!(a.degree(v), high[v]);
        }
    });
}

#[test]
fn a_monomial_factor_widens_the_packing_and_divides_out() {
    for_pairs(|a, b, _| {
        let exponents = b.degrees();
        let product = a.mul_monomial(&exponents).unwrap();
        let monomial = from_terms(a.variables(), [(exponents.clone(), Integer::ONE)]);
        assert_eq!(product, naive_product(a, &monomial));
        assert_eq!(&product.div_monomial(&exponents), a);
    });
}

#[test]
fn remapping_may_reorder_merge_and_stretch_variables() {
    for_pairs(|a, _, random| {
        let target = |_| (random.below(90) as usize, 1 + random.below(3));
        let targets: Vec<_> = (0..a.variables()).map(target).collect();
        let moved = terms(a).into_iter().map(|(old, coefficient)| {
            let mut new = vec![0; 90];
            old.iter().zip(&targets).for_each(|(e, &(v, factor))| new[v] += e * factor);
            (new, coefficient)
        });
        assert_eq!(a.remap(90, &targets).unwrap(), from_terms(90, moved));
    });
}

#[test]
fn degrees_past_the_limit_are_refused() {
    let x = poly(&[(1, [1 << 62]), (1, [0])]);
    let refused = Err(Error::Limit(Limit::Degree));
    assert_eq!(x.mul_monomial(&[1]), refused);
    assert_eq!(x.remap(1, &[(0, 4)]), refused);
    assert_eq!(x.mul(&Poly::variable(1, 0)), refused);
    assert_eq!(x.pow(5), refused);
}

#[test]
fn coefficients_in_a_variable_reassemble() {
    for_pairs(|a, _, _| {
        for variable in (0..a.variables()).step_by(4) {
            let parts = a.coefficients_in(variable);
            assert_eq!(parts[0], (a.degree(variable), a.leading_coefficient_in(variable)));
            assert!(parts.iter().all(|part| part.1.is_canonical() && part.1.degree(variable) == 0));
            assert_eq!(&Poly::from_coefficients_in(a.variables(), variable, &parts).unwrap(), a);
        }
    });
}

#[test]
fn deflation_undoes_stretching() {
    for_pairs(|a, _, _| {
        let targets: Vec<_> = (0..a.variables()).zip(1..).collect();
        let stretched = a.remap(a.variables(), &targets).unwrap();
        let factors: Vec<_> = targets.iter().map(|target| target.1).collect();
        assert!(stretched.strides().iter().zip(&factors).all(|(stride, f)| stride % f == 0));
        assert_eq!(&stretched.deflate(&factors), a);
    });
}

#[test]
fn derivatives_obey_the_product_rule() {
    let random = &mut Random::new(2);
    for bits in COEFFICIENT_BITS {
        let [a, b] = [(); 2].map(|()| random_poly(random, &[3, 4, 2], 10, bits));
        let product = a.mul(&b).unwrap();
        for v in 0..3 {
            let leibniz = a.derivative(v).mul(&b).unwrap().add(&a.mul(&b.derivative(v)).unwrap());
            assert_eq!(product.derivative(v), leibniz);
        }
    }
    assert_eq!(poly(&[(5, [3]), (1, [0])]).derivative(0), poly(&[(15, [2])]));
}
