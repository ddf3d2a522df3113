//! Derivatives, against difference quotients.

use ginac::{Algebraic, Error, Ex, Symbol, declare_function};

use crate::support::{assert_close, at, ex, expression, for_all, point, variables};

declare_function! {
    fn field(x, t);
}

#[derive(Clone, Debug, Algebraic)]
struct Opaque(Ex);

#[test]
fn the_derivative_is_the_limit_of_the_difference_quotient() {
    const EXPONENTS: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (1, 2), (-2, 3)];
    let (x, step) = (variables()[0], ex("10^-30"));
    for_all(
        600,
        (expression(EXPONENTS, &["sin", "exp", "log", "atan"]), point()),
        |(f, mut point)| {
            // Off the axes, no cut is within reach.
            point[0] += ex("1/101 + I/103");
            let moved = |by: &Ex| at(&f.subs(x, x + by)?, &point);
            if let (Ok(right), Ok(left)) = (moved(&step), moved(&-&step))
                && let Ok(exact) = at(&f.diff(x).unwrap(), &point)
                && exact.to_number(20).is_ok_and(|value| value.norm_sqr() < 1_000_000_000.into())
            {
                assert_close(&exact, &((right - left) / (2 * &step)), 25);
            }
        },
    );
}

#[test]
fn symbolic_exponents_lists_and_relations_have_derivatives() {
    let x = variables()[0];
    assert_eq!(ex("x^x").diff(x), Ok(ex("x^x*log(x) + x^x")));
    assert_eq!(ex("{x^2, y == x^3}").diff(x), Ok(ex("{2*x, 0 == 3*x^2}")));
    assert_eq!(ex("sin(x)").diff_n(x, u32::MAX), Ok(ex("-cos(x)")));
    assert_eq!(ex("x^25").diff_n(x, u32::MAX), Ok(Ex::ZERO));
}

#[test]
fn abstract_derivatives_commute() {
    let [x, y, _] = variables();
    let f = field(x * y, y);
    assert_eq!(f.diff(x).unwrap().to_string(), "y*D[0](field)(x*y, y)");
    let twice = |a, b| f.diff(a)?.diff(b)?.expand();
    assert_eq!(twice(x, y), twice(y, x));
}

#[test]
fn a_class_without_a_rule_is_not_guessed_at() {
    let [x, y, _] = variables();
    let object = Ex::from(Opaque(x.into()));
    assert!(matches!(object.diff(x), Err(Error::NoDerivative { class: "Opaque", .. })));
    // Enough symbols that some share the summary bit of `x`.
    for other in (0..200).map(|_| Symbol::unique("s")).chain([y]) {
        assert_eq!((&object * other).diff(other), Ok(object.clone()));
    }
}

#[test]
fn a_constant_container_keeps_its_shape_but_is_no_factor() {
    let x = variables()[0];
    assert_eq!(ex("{a, {b}, a == b, [[a, b]]}").diff(x), Ok(ex("{0, {0}, 0 == 0, [[0, 0]]}")));
    assert_eq!(ex("{x}").diff_n(x, u32::MAX), Ok(ex("{0}")));
    // Enough symbols that some share the summary bit of `x`.
    for other in (0..200).map(|_| Symbol::unique("s")) {
        assert_eq!(field(Ex::list([other]), 1).diff(x), Ok(Ex::ZERO));
    }
}

/// Some of any 128 symbols share their bit in the summary of a node with `x`.
#[test]
fn a_derivative_does_not_depend_on_when_a_symbol_was_made() {
    let x = ginac::Symbol::named("x");
    let series = ginac::Ex::from(ex("sin(x)").series(x, 0, 4).unwrap());
    let tall = ex(&format!("tan(0.5*x*{}x{} + a^2)", "sin(".repeat(40), ")".repeat(40)));
    let expected = tall.diff(x).unwrap().to_string();
    for a in (0..128).map(|_| ginac::Symbol::unique("a")) {
        assert_eq!(series.diff(a), Ok(ex("0")));
        assert_eq!(tall.subs(ex("a"), a).unwrap().diff(x).unwrap().to_string(), expected);
    }
}

#[test]
fn a_high_derivative_has_the_form_that_single_steps_give() {
    let x = Symbol::named("x");
    let formulas = [
        ("exp(sin(x)*y)*log(3 + x^2)/cosh(x)", 6),
        ("exp(2*x)*tan(x)/(1 + exp(x)) + exp(-x/3)*atan(x)", 7),
        ("asin(x)*sqrt(2*x + 2)*log(x + 1)*x^(1/3)", 6),
        ("sqrt(2)*exp(x^2 + sin(x))*(x^3 + x)^2 + I*log(x)*cos(x^2)", 7),
        ("2^x*x^y*sin(x^2)*tgamma(x)", 5),
        ("exp(I*x^2)*sin(x^2)/(x + y)", 7),
        ("x^x*cos(x)*abs(x + 1)", 4),
        ("(x + y + 1)^3*(x^2 - y)^2*(x^3 + 2*x)*(x - 5)", 14),
    ];
    for (formula, order) in formulas.map(|(formula, order)| (ex(formula), order)) {
        let stepwise = (0..order).fold(formula.clone(), |f, _| f.diff(x).unwrap());
        assert!(formula.diff_n(x, order).unwrap() == stepwise, "{formula}");
    }
}
