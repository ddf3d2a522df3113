use ginac::{Error, Ex, Number};

use crate::support::{ex, for_all};
use crate::{
    assert_blames, assert_same_polynomial, check_pairs, expanded, nonzero_polynomial, polynomial, x,
};

fn degree(p: &Ex) -> i64 {
    p.degree(x()).unwrap()
}

#[test]
fn quotient_and_remainder_make_up_the_dividend() {
    for_all(200, (polynomial(6), nonzero_polynomial(3)), |(a, b)| {
        let (quotient, rest) = (a.quo(&b, x()).unwrap(), a.rem(&b, x()).unwrap());
        assert!(rest.is_zero() || degree(&rest) < degree(&b));
        assert_eq!((&b * quotient + &rest - &a).normal(), Ok(Ex::ZERO));

        let lead = b.lcoeff(x()).unwrap();
        let steps = (degree(&a) - degree(&b) + 1).max(0);
        let is_multiple = |p: &Ex, k: i64| (p - lead.pow(k) * &rest).normal().unwrap().is_zero();
        assert!(is_multiple(&a.prem(&b, x()).unwrap(), steps));
        let sparse = a.sprem(&b, x()).unwrap();
        assert!((0..=steps).any(|k| is_multiple(&sparse, k)));
    });
}

#[test]
fn a_sparse_pseudo_remainder_skips_missing_powers() {
    check_pairs(|a, b| a.prem(b, x()), &[("x^4 + 1", "2*x^2 + y", "2*y^2 + 8")]);
    check_pairs(|a, b| a.sprem(b, x()), &[("x^4/3 + 1", "2*x^2/5 + y", "y^2/3 + 4/25")]);
}

#[test]
fn coefficients_may_be_anything_exact() {
    check_pairs(
        |a, b| a.rem(b, x()),
        &[
            ("x^2 + sin(y)", "x + 1", "sin(y) + 1"),
            ("x^2 + 1", "x - I", "0"),
            ("x^2 - 2", "x - sqrt(2)", "0"),
            ("x^3", "(I*x + 1)*(I*x - 1) + x^2 + x", "1"),
            ("x^2", "x - 1/y", "1/y^2"),
        ],
    );
}

#[test]
fn high_sparse_powers_are_reduced_without_a_quotient() {
    check_pairs(
        |a, b| a.rem(b, x()),
        &[("x^(10^15)", "x^2 + x + 1", "x"), ("x^(2^72) + 1", "x^(2^70) - 2", "17")],
    );
    check_pairs(|a, b| a.prem(b, x()), &[("x^(2^41)", "y*x^(2^40) - 1", "y^(2^40 - 1)")]);
}

#[test]
fn exact_division_finds_a_planted_quotient() {
    for_all(200, (polynomial(4), nonzero_polynomial(4)), |(quotient, b)| {
        let a = expanded(&quotient * &b);
        assert_eq!(a.divide(&b), Ok(Some(quotient.clone())));
        assert_same_polynomial(&(&a * &b).divide(b.pow(2)).unwrap().unwrap(), &quotient);
        assert_eq!((a + 1).divide(&b).unwrap().is_some(), b.as_number().is_some());
    });
}

#[test]
fn unit_content_and_primitive_part_multiply_to_the_polynomial() {
    for_all(200, (nonzero_polynomial(3), nonzero_polynomial(4)), |(a, b)| {
        let p = expanded(a.lcoeff(x()).unwrap() * &b);
        let (unit, content, primitive) = p.unitcontprim(x()).unwrap();
        assert_same_polynomial(&(&unit * &content * &primitive), &p);
        assert_eq!(p.unit(x()), Ok(unit));
        assert_eq!(primitive.unitcontprim(x()), Ok((Ex::ONE, Ex::ONE, primitive.clone())));
        assert_eq!(primitive.integer_content(), Ok(Number::ONE));
        assert_eq!(p.integer_content(), content.integer_content());
        assert_same_polynomial(&(a.lcoeff(x()).unwrap() * b).content(x()).unwrap(), &content);
    });
    assert_eq!(Ex::ZERO.unitcontprim(x()), Ok((Ex::ONE, Ex::ZERO, Ex::ZERO)));
}

#[test]
fn errors_name_the_term_at_fault() {
    assert_blames(ex("x^2 + y*sin(x)").rem(x(), x()), "sin(x)");
    assert_blames(ex("x").quo(ex("x^(3/2) + 1"), x()), "x^(3/2)");
    assert_blames(ex("x + 1/(x + 1)").prem(x(), x()), "1/(x + 1)");
    assert_blames(ex("x + 1.5").sprem(x(), x()), "1.5");
    assert!(ex("x + 1.5").rem(x(), x()).unwrap_err().to_string().contains("write a fraction"));
    assert_blames(ex("x + 2^x").content(x()), "2^x");
    assert_blames(ex("x + 1/y").divide(x()), "1/y");
    let zero = ex("x*(x + 1) - x^2 - x");
    assert_eq!(ex("x").quo(&zero, x()), Err(Error::DivisionByZero));
    assert_eq!(ex("x").divide(&zero), Err(Error::DivisionByZero));
}
