//! Conjugates, real parts and imaginary parts.

use ginac::{Algebra, Ex, ReturnType, Symbol, declare_function, expr, sym};

use crate::samples::{assert_value, for_each_composition, value_at, variables};
use crate::support::{assert_close, at, expression, for_all, point};

fn check(ex: &Ex, x: Symbol, points: &[Ex]) {
    let images = [ex.conjugate(), ex.real_part(), ex.imag_part()].map(Result::unwrap);
    for point in points {
        let Some(value) = value_at(ex, x, point) else { continue };
        for (image, expected) in
            images.iter().zip([value.conjugate(), value.real_part(), value.imag_part()])
        {
            assert_value(image, x, point, &expected, &ex.to_string());
        }
    }
}

#[test]
fn those_of_calls_agree_with_numbers() {
    // The points take turns, which keeps the test quick.
    let mut turn = 0;
    for_each_composition(|composition, x, points| {
        turn += 1;
        check(composition, x, &points[turn % points.len()..][..1]);
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn those_of_products_and_powers_agree_with_numbers() {
    for (x, points) in variables() {
        let bases = expr!({x, I*x, x + 2*I, 3, -3, 1 - I, -x^2 - 1, log(x)});
        let exponents = expr!({1, 2, 7, -1, -3, 1/2, -3/2, 2/3, I, 2 - I, x, 1003});
        for base in bases.operands() {
            for exponent in exponents.operands() {
                check(&expr!(base^exponent), x, &points);
            }
            check(&expr!((2 + I)*base*Pi*(x + I)*exp(x)/(x - 3*I) + eta(x, I)), x, &points);
        }
    }
}

#[test]
fn those_of_random_expressions_agree_with_numbers() {
    const EXPONENTS: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (1, 2), (-2, 3)];
    const FUNCTIONS: &[&str] = &["log", "atan", "acosh", "abs", "conjugate", "imag_part"];
    for_all(300, (expression(EXPONENTS, FUNCTIONS), point()), |(ex, point)| {
        let Ok(value) = at(&ex, &point).and_then(|exact| exact.to_number(30)) else { return };
        let images = [ex.conjugate(), ex.real_part(), ex.imag_part()].map(Result::unwrap);
        for (image, expected) in
            images.iter().zip([value.conjugate(), value.real_part(), value.imag_part()])
        {
            assert_close(&at(image, &point).unwrap(), &expected.into(), 15);
        }
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn they_take_their_simplest_form() {
    sym!(z, r: real);
    let pairs = expr!({
        {conjugate(conjugate(z)), z}, {imag_part(conjugate(z)), -imag_part(z)},
        {conjugate(2^z), 2^conjugate(z)}, {conjugate(sqrt(-2)), -sqrt(-2)},
        {conjugate(asin(r + I)), asin(r - I)}, {real_part((-8)^(1/3)), 1},
        {real_part(5 + 3*(sqrt(3) + 1)*(sqrt(3) - 1)), 11}, {imag_part(z*conjugate(z)), 0},
        {conjugate({I, r == I*z}), {-I, r == -I*conjugate(z)}}, {imag_part({I, r}), {1, 0}}
    });
    for pair in pairs.operands() {
        assert_eq!(pair.op(0), pair.op(1));
    }
}

declare_function! {
    fn operator(n) {
        return_type: ReturnType::Noncommutative(Algebra::new("operators")),
        conjugate: |n| operator(-n),
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_reverses_a_noncommutative_product() {
    let product = expr!(I*operator(1)*operator(2));
    assert_eq!(product.conjugate(), Ok(expr!(-I*operator(-2)*operator(-1))));
    assert_eq!(product.imag_part(), expr!(operator(1)*operator(2)).real_part());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_shared_node_is_done_once() {
    sym!(z, w);
    let tower = |seed: Ex| (0..60).fold(seed, |e, _| expr!(sin(e)*z + cos(e)*w));
    let shared = tower(z.into());
    assert_eq!(shared.conjugate().unwrap().conjugate().as_ref(), Ok(&shared));
    assert_eq!(shared.real_part().unwrap().imag_part(), Ok(Ex::ZERO));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn depth_does_not_overflow_the_stack() {
    sym!(r: real);
    let tower = |seed: Ex| (0..100_000).fold(seed, |e, _| expr!(sin(e)));
    let deep = tower(expr!(r + I));
    assert!(deep.conjugate().unwrap() == tower(expr!(r - I)));
    assert!(deep.real_part().unwrap().imag_part().unwrap().is_zero());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn long_products_and_high_powers_stay_small() {
    sym!(r: real);
    let product: Ex = (1..=200).map(|k| expr!(r + k*I)).product();
    let expected = product.subs(r, 3).unwrap().real_part();
    assert_eq!(product.real_part().unwrap().subs(r, 3), expected);
    assert!(expr!((r + I)^(10^30)).imag_part().unwrap().preorder().count() < 30);
}
