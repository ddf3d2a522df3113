//! Degrees, coefficients and collecting.

use ginac::{Error, Ex, Limit};

use crate::support::{ex, expression, for_all, variables};

#[test]
fn a_polynomial_is_the_sum_of_its_coefficients_expanded_or_not() {
    let [x, y, z] = variables();
    for_all(500, expression(&[(2, 1), (3, 1)], &[]), |p| {
        let expanded = p.expand().unwrap();
        let (low, high) = (p.ldegree(x).unwrap(), p.degree(x).unwrap());
        if !expanded.is_zero() {
            assert_eq!((low, high), (expanded.ldegree(x).unwrap(), expanded.degree(x).unwrap()));
        }
        let rebuilt: Ex = (low..=high).map(|n| p.coeff(x, n).unwrap() * x.pow(n)).sum();
        assert_eq!(rebuilt.expand().unwrap(), expanded);
        assert!(p.is_polynomial([x, y, z]) && !p.lcoeff(x).unwrap().has(x));
        for collected in [p.collect(x), p.collect([y, x]), p.collect_distributed([x, z])] {
            assert_eq!(collected.unwrap().expand().unwrap(), expanded);
        }
    });
}

#[test]
fn any_base_can_be_the_variable() {
    let power = ex("(sin(x) - cos(x))^4");
    assert_eq!(power.degree(ex("cos(x)")), Ok(4));
    assert_eq!(power.coeff(ex("sin(x)"), 3), Ok(ex("-4*cos(x)")));
    assert_eq!(ex("3*(x + y)^2 + z").coeff(ex("x + y"), 2), Ok(ex("3")));
    assert_eq!(ex("a*sqrt(x) + b*sqrt(x)").collect(ex("x")), Ok(ex("(a + b)*sqrt(x)")));
    assert_eq!(ex("a*x^2 + x").coeff(ex("x^2"), 1), Ok(ex("a")));
}

#[test]
fn degrees_may_be_negative_or_huge_but_not_fractional() {
    let x = ex("x");
    assert_eq!(ex("x/(x^3 + 1)").degree(&x), Ok(-2));
    assert_eq!(ex("x^(2^70) + x").big_degree(&x).map(Ex::from), Ok(ex("2^70")));
    assert_eq!(ex("x^(2^70) + x").degree(&x), Err(Error::Limit(Limit::Degree)));
    for text in ["sqrt(x)", "x^y", "1 + sqrt(x + 1)"] {
        assert!(matches!(ex(text).degree(&x), Err(Error::NotPolynomial { .. })), "{text}");
        assert!(!ex(text).is_polynomial(&x));
    }
    assert!(!ex("2^x").is_polynomial(&x) && ex("x*sqrt(y)/z").is_polynomial(&x));
}

#[test]
fn all_coefficients_come_in_ascending_order() {
    let coeffs = |text: &str| ex(text).coeffs(ex("x"));
    assert_eq!(coeffs("x*(x^2 + y)^2").map(ginac::Ex::from), Ok(ex("{0, y^2, 0, 2*y, 0, 1}")));
    assert_eq!(coeffs("(x + 1)^2 - x^2 - 2*x - 1"), Ok(vec![]));
    assert!(matches!(coeffs("x + sin(x)"), Err(ginac::Error::NotPolynomial { .. })));
    assert_eq!(coeffs("x^(2^70)"), Err(ginac::Error::Limit(ginac::Limit::DenseDegree)));
}
