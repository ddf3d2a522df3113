//! Roots of polynomials, `RootOf`, and factors over quadratic fields.

use ginac::math::*;
use ginac::{Archive, Number};
use proptest::collection::vec;

use crate::support::{assert_close, ex, exact_number, for_all};

/// Asserts that `roots` are those of `p`: the product of the linear factors is `p` at one point.
#[track_caller]
fn assert_are_the_roots(p: &Ex, x: Symbol, roots: &[Ex]) {
    let (point, leading) = (expr!(3 / 7 + 2 * I / 5), p.expand().unwrap().lcoeff(x).unwrap());
    let product: Ex = roots.iter().map(|root| &point - root).product();
    assert_close(&(product * leading / p.subs(x, &point).unwrap()), &Ex::ONE, 25);
}

#[test]
fn planted_roots_are_found_as_often_as_they_count() {
    sym!(x);
    for_all(25, vec((exact_number(), 1..3_usize), 1..4), |planted| {
        let mut planted: Vec<Ex> =
            planted.iter().flat_map(|(root, count)| vec![root.into(); *count]).collect();
        let p = planted.iter().map(|root| x - root).product::<Ex>().expand().unwrap();
        let mut found = p.polynomial_roots(x).unwrap();
        planted.sort();
        found.sort();
        assert_eq!(found, planted);
    });
}

#[test]
fn the_floats_are_the_roots_in_order() {
    sym!(x);
    for_all(25, vec(-9..10_i64, 1..12), |coefficients| {
        let p = coefficients.iter().fold(Ex::from(2), |sum, &c| sum * x + c);
        let roots = p.complex_roots(x, 40).unwrap();
        assert_are_the_roots(&p, x, &roots.iter().map(Ex::from).collect::<Vec<_>>());
        let key = |z: &Number| (!z.is_real(), z.to_complex_f64().re, z.to_complex_f64().im);
        assert!(roots.iter().map(key).is_sorted(), "{p}");
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn close_and_far_roots_are_told_apart() {
    sym!(x);
    let pair = expr!(x^12 - 2*(10^6*x - 1)^2).complex_roots(x, 50).unwrap();
    assert_eq!(pair.iter().filter(|z| z.is_real()).count(), 4);
    assert_close(
        &Ex::from((&pair[2] - &pair[1]) * Number::from(10).pow_integer(42).unwrap()),
        &sqrt(2),
        9,
    );
    let spread = expr!(x^3 + 10^400*x^2 + x + 1/10^500);
    assert_are_the_roots(&spread, x, &spread.polynomial_roots(x).unwrap());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_formulas_hold_for_any_parameters() {
    sym!(x, a, b);
    for p in [
        expr!(x^3 + a*x^2 + b),
        expr!(a*x^4 + x^3 + b*x + 1),
        expr!(x^6 + a*x^3 + b),
        expr!(x^5 - a^4*x - a^5),
    ] {
        let roots = Ex::list(p.polynomial_roots(x).unwrap());
        for values in [[ex("2"), ex("-3")], [ex("-1/2"), ex("1 + I")]] {
            let there = |e: &Ex| e.subs_all([a, b].into_iter().zip(&values)).unwrap();
            assert_are_the_roots(&there(&p), x, there(&roots).as_list().unwrap());
        }
    }
    let algebraic = expr!(x^3 + sqrt(2)*x + I);
    assert_are_the_roots(&algebraic, x, &algebraic.polynomial_roots(x).unwrap());
}

#[test]
fn root_of_has_one_form_and_the_stated_order() {
    let all = |p: &str, count| Ex::list((0..count).map(|k| ex(&format!("RootOf({p}, u, {k})"))));
    assert_eq!(all("u^5 - u", 5), ex("{-1, 0, 1, -I, I}"));
    assert_eq!(
        all("(u^2 - 2)*(2 - 2*u^3 + 2*u)", 3),
        ex("{-sqrt(2), RootOf(t^3 - t - 1, t, 0), sqrt(2)}")
    );
    // All six have the real part 1, so the imaginary parts decide.
    let column = all("(u - 1)^6 + 7*(u - 1)^4 + 14*(u - 1)^2 + 7", 6);
    assert!(column.operands().map(|root| root.to_complex_f64().unwrap().im).is_sorted());
    assert_eq!(column.op(0).unwrap().conjugate(), Ok(column.op(5).unwrap()));
    for wrong in
        ["RootOf(t^2, t, 0)", "RootOf(t^3 - 2, t, 3)", "RootOf(t^3 - a, t, 0)", "RootOf(1, t, 0)"]
    {
        assert!(wrong.parse::<Ex>().is_err(), "{wrong}");
    }
}

#[test]
#[rustfmt::skip::macros(expr, matrix)]
fn root_of_is_an_exact_number() {
    let root = ex("RootOf(t^5 - t - 1, t, 0)");
    assert!(root.symbols().is_empty());
    assert_eq!(expr!(root > 7/6).truth(), Ok(Some(true)));
    assert_eq!(matrix![[root^4 - 1, 1], [1, root]].rank(), Ok(1));
    assert_eq!(matrix![[root^4 - 1, 1], [1 + 1/10^900, root]].rank(), Ok(2));
    let all: Ex = (0..5).map(|k| ex(&format!("RootOf(t^5 - t - 1, t, {k})"))).sum();
    assert_eq!(expr!(all == 0).truth(), Ok(Some(true)));
    assert_eq!(ex(&root.to_string()), root);
    let mut archive = Archive::new();
    archive.insert("root", &root).unwrap();
    assert_eq!(Archive::from_bytes(&archive.to_bytes()).unwrap().get("root"), Ok(root));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn factors_over_a_field_multiply_back() {
    sym!(x);
    for (p, numbers, count) in [
        ("x^4 + 1", "{I, sqrt(2)}", 4),
        ("x^4 - 10*x^2 + 1", "{sqrt(6)}", 2),
        ("x^2 - 2", "{sqrt(6)}", 1),
        ("x^2 - 2*y^2", "{sqrt(8)}", 2),
        ("x^6 - 1", "{sqrt(-3)}", 6),
        ("(x + sqrt(2))^2*(y - I)*(x*y + sqrt(3))", "{}", 3),
    ] {
        let (p, numbers) = (ex(p).expand().unwrap(), ex(numbers));
        let factored = p.factor_over(numbers.operands()).unwrap();
        assert_eq!((&factored - &p).simplify(), Ok(Ex::ZERO));
        let sums = factored.preorder().filter(|part| matches!(part.kind(), ginac::Kind::Sum(_)));
        assert_eq!(sums.count(), count, "{factored}");
        let fractions = expr!(x/p).partial_fractions_over(x, numbers.operands()).unwrap();
        assert_eq!(expr!(fractions*p).simplify(), Ok(x.into()), "{fractions}");
    }
    assert!(expr!(x^3 - 2).factor_over([expr!(2^(1/3))]).is_err());
}

#[test]
fn adjoined_numbers_do_not_cancel_each_other() {
    let factored = crate::ex("x^2 - 2").factor_over(crate::ex("{sqrt(2), -3*sqrt(2)}").operands());
    assert_eq!(factored, Ok(crate::ex("(x - sqrt(2))*(x + sqrt(2))")));
}
