use ginac::{Ex, Info};

use crate::check;
use crate::support::{assert_close, at, ex, expression, for_all, point};

const EXPONENTS: &[(i64, i64)] = &[(-2, 1), (-1, 1), (2, 1), (1, 2), (-3, 2)];

#[test]
fn replacing_and_collecting_keep_the_value() {
    for_all(300, (expression(EXPONENTS, &["exp", "sin"]), point()), |(f, point)| {
        let mut replacements = Vec::new();
        let polynomial = f.to_polynomial(&mut replacements).unwrap();
        let rational = f.to_rational(&mut replacements).unwrap();
        assert!(polynomial.info(Info::RationalPolynomial) && rational.info(Info::RationalFunction));
        let Ok(value) = at(&f, &point) else { return };
        let restored = [polynomial, rational].map(|g| g.subs_all(&replacements).unwrap());
        for g in restored.iter().chain([&f.collect_common_factors().unwrap()]) {
            if value.to_number(20).is_ok() {
                assert_close(&at(g, &point).unwrap(), &value, 15);
            }
        }
    });
}

#[test]
fn equal_parts_get_one_symbol() {
    let mut replacements = Vec::new();
    let first = ex("sin(x) + 1/sin(x)").to_rational(&mut replacements).unwrap();
    let second = ex("sin(x)^2").to_polynomial(&mut replacements).unwrap();
    let [(symbol, part)] = &replacements[..] else { panic!("{replacements:?}") };
    assert_eq!([first, second, part.clone()], [symbol + 1 / symbol, symbol.pow(2), ex("sin(x)")]);
}

#[test]
fn common_factors_are_taken_out_from_the_inside() {
    check(
        Ex::collect_common_factors,
        &[
            ("a*(b*(a + c)*x + b*((a + c)*x + (a + c)*y)*y)", "a*b*(a + c)*(x + y*(x + y))"),
            ("a/y + b/y^2", "(a + b/y)/y"),
            ("x^(3/2) + sqrt(x)*y", "sqrt(x)*(x + y)"),
            ("x + 1/x", "x + 1/x"),
            ("sin(a*x + a*y)", "sin(a*x + a*y)"),
        ],
    );
}
