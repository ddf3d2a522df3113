//! Exact values, poles and huge arguments.

use ginac::{Error, Ex, Kind, Limit, Number, expr, sym, try_expr};

use crate::samples::{DIGITS, UNARY, agree, call};

fn has_call(ex: &Ex) -> bool {
    ex.preorder().any(|part| matches!(part.kind(), Kind::Call(_)))
}

#[test]
#[rustfmt::skip::macros(expr)]
fn special_values_agree_with_numbers() {
    let angles = (-130..=130).map(|k| expr!(k*Pi/60));
    let ratios =
        (-30..=30).map(|k| expr!(sin(k*Pi/60))).chain((-5..=5).map(|k| expr!(tan(k*Pi/12))));
    let real = angles.chain(ratios.filter(|ratio| !has_call(ratio)));
    for point in real.flat_map(|point| [expr!(I*point), point]) {
        let number = point.to_number(2 * DIGITS).unwrap();
        for (name, numerical) in UNARY {
            match (call(name, &point), numerical(&number, DIGITS)) {
                (Ok(exact), Ok(expected)) => {
                    let found = exact.to_number(DIGITS).unwrap();
                    assert!(agree(&found, &expected), "{name}({point}) is not {exact}");
                }
                // Rounding moves the point just off the pole.
                (Err(Error::Pole { order: 1, .. }), Ok(near)) => {
                    assert!(near.norm_sqr().to_f64().unwrap() > 1e100, "{name}({point})");
                }
                (found, expected) => assert_eq!(found.err(), expected.err(), "{name}({point})"),
            }
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn simple_angles_have_closed_forms_in_both_directions() {
    for k in -5..=5 {
        let angle = expr!(k*Pi/12);
        assert_eq!(expr!(asin(sin(angle))), angle);
        assert_eq!(expr!(atan(tan(angle))), angle);
        assert_eq!(expr!(acos(cos(angle + Pi/2))), expr!(angle + Pi/2));
        assert_eq!(expr!(asinh(sinh(I*angle))), expr!(I*angle));
        assert!(!has_call(&expr!(cos(k*Pi/5) + exp(k*I*Pi/2) + tanh(I*angle))));
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn calls_take_their_simplest_form() {
    sym!(x, y, r: real, m: positive);
    let pairs = expr!({
        {log(-5), log(5) + I*Pi}, {log(-I), -I*Pi/2}, {log(exp(r)), r}, {exp(-2*log(x)), 1/x^2},
        {sin(-Pi/7), -sin(Pi/7)}, {cosh(-3), cosh(3)}, {acos(-1/3), Pi - acos(1/3)},
        {acosh(-3), I*Pi + acosh(3)}, {tan(asin(x)), x/sqrt(1 - x^2)}, {cosh(acosh(x)), x},
        {atan2(1, -9), Pi - atan(1/9)}, {atan2(0, 0), 0}, {atan2(-m, 0), -Pi/2},
        {abs(3 + 4*I), 5}, {abs(1 + I), sqrt(2)}, {abs(-m), m}, {abs(I*Pi), Pi}, {abs(r)^2, r^2},
        {abs(exp(I*r)), 1}, {abs(r^3), abs(r)^3}, {step(I), 1/2}, {step(-2*x), step(-x)},
        {csgn(-2*I*x), -csgn(I*x)}, {csgn(x)^5, csgn(x)}, {eta(y, x), eta(x, y)}, {eta(m, x), 0},
        {factorial(6), 720}, {binomial(-7, 2), 28}, {binomial(x, 2), x^2/2 - x/2},
        {binomial(x, 0), 1}, {binomial(x, -1), 0}, {binomial(2.5, 2), 1.875}
    });
    for pair in pairs.operands() {
        assert_eq!(pair.op(0), pair.op(1));
    }
}

#[test]
#[rustfmt::skip::macros(try_expr)]
fn a_pole_is_reported_with_its_function_and_order() {
    let poles = [
        (try_expr!(log(0)), "log", 0),
        (try_expr!(log(0.0)), "log", 0),
        (try_expr!(tan(-5*Pi/2)), "tan", 1),
        (try_expr!(tanh(3*I*Pi/2)), "tanh", 1),
        (try_expr!(atan(-I)), "atan", 0),
        (try_expr!(atanh(-1)), "atanh", 0),
        (try_expr!(atan2(2*I, 2)), "atan2", 0),
        (try_expr!(eta(0, -1)), "eta", 0),
        (try_expr!(factorial(-2)), "factorial", 1),
    ];
    for (result, function, order) in poles {
        assert_eq!(result, Err(Error::pole(function, order)));
    }
    assert!(matches!(try_expr!(factorial(1/2)), Err(Error::InvalidArgument { .. })));
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn huge_arguments_are_quick_or_refused() {
    sym!(x);
    assert_eq!(expr!(cos(10^30*Pi) + sin((10^3000 + 1/6)*Pi)), expr!(3/2));
    assert_eq!(expr!(exp((10^30 + 1/2)*I*Pi)), Ex::i());
    assert_eq!(try_expr!(factorial(10^10)), Err(Error::Limit(Limit::NumberBits)));
    assert_eq!(try_expr!(binomial(10^20, 10^10)), Err(Error::Limit(Limit::NumberBits)));
    assert_eq!(expr!(binomial(1, 1/2)).to_f64(), expr!(4/Pi).to_f64());
    assert!(expr!(binomial(1e-100000, 5000)).as_number().is_some_and(Number::is_negative));
    assert_eq!(expr!(binomial(x, 10^9)).subs(x, 1_000_000_001), Ok(expr!(10^9 + 1)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_binomial_polynomial_agrees_with_numbers() {
    sym!(x);
    for k in [1, 2, 7, 60] {
        for n in [-4, 3, 100] {
            let expected = Number::from(n + 1).binomial(k).unwrap();
            assert_eq!(expr!(binomial(x + 1, k)).subs(x, n), Ok(expected.into()));
        }
    }
}

#[test]
fn a_binomial_of_a_complex_number_is_right_where_it_is_real() {
    for (call, value) in [
        ("binomial(3/2 + 383/7*I, 4)", "344570135585/921984"),
        ("binomial(3/2 + I, 4)", "65/384"),
        ("binomial(1/2 + I, 2)", "-5/8"),
    ] {
        assert_eq!(crate::support::ex(call), crate::support::ex(value));
    }
}
