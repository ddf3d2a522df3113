//! What a function does or claims unasked is true, on the cuts too.

use ginac::{Ex, Info, Number, expr, sym, try_expr};

use crate::samples::{
    DIGITS, UNARY, agree, arguments, assert_value, call, for_each_composition, value_at, variables,
};

#[test]
fn a_rewrite_keeps_the_value() {
    for (x, points) in variables() {
        for argument in arguments(x) {
            for point in &points {
                let Some(inner) = value_at(&argument, x, point) else { continue };
                for (name, numerical) in UNARY {
                    let Ok(expected) = numerical(&inner, DIGITS) else { continue };
                    let origin = format!("{name}({argument})");
                    assert_value(&call(name, &argument).unwrap(), x, point, &expected, &origin);
                }
            }
        }
    }
}

#[test]
fn powers_of_abs_and_csgn_keep_the_value() {
    for (x, points) in variables() {
        for (point, n) in points.iter().flat_map(|point| (-4..=5).map(move |n| (point, n))) {
            let z = point.as_number().unwrap();
            let values = [("abs", z.norm(DIGITS).unwrap()), ("csgn", z.csgn().into())];
            for (name, value) in values {
                let power = call(name, &x.into()).unwrap().pow(n);
                assert_value(&power, x, point, &value.pow_integer(n).unwrap(), name);
            }
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn atan2_and_eta_agree_with_their_definitions() {
    let [(_, mut points), ..] = variables();
    points.extend(expr!({0, 1, -1, I, -I, 1 + I, -1 + I, -1 - I, Pi, -Pi, sqrt(3)}).operands());
    let number = |ex: &Ex| ex.to_number(DIGITS);
    for (a, b) in points.iter().flat_map(|a| points.iter().map(move |b| (a, b))) {
        let found = try_expr!(atan2(a, b)).and_then(|angle| number(&angle));
        match (found, number(a).unwrap().atan2(number(b).unwrap(), DIGITS)) {
            (Ok(found), Ok(expected)) => assert!(agree(&found, &expected), "atan2({a}, {b})"),
            (found, expected) => assert_eq!(found, expected, "atan2({a}, {b})"),
        }
        if let Ok(defect) = try_expr!(log(a*b) - log(a) - log(b)) {
            let found = number(&expr!(eta(a, b) + 1)).unwrap();
            assert!(agree(&found, &number(&(defect + 1)).unwrap()), "eta({a}, {b})");
        }
    }
}

#[test]
fn info_claims_nothing_false() {
    type Test = fn(&Number) -> bool;
    let claims: [(Info, Test); 5] = [
        (Info::Real, Number::is_real),
        (Info::Positive, Number::is_positive),
        (Info::Negative, Number::is_negative),
        (Info::Nonnegative, |value| value.is_positive() || value.is_zero()),
        (Info::Integer, |value| value.to_f64().is_some_and(|value| value.fract() == 0.0)),
    ];
    let check = |claimant: &Ex, value: &Number| {
        for (flag, holds) in claims {
            assert!(!claimant.info(flag) || holds(value), "{claimant} is {value}, not {flag:?}");
        }
    };
    for_each_composition(|composition, x, points| {
        for point in points.iter().filter(|_| composition.info(Info::Real)) {
            if let Some(value) = value_at(composition, x, point) {
                check(composition, &value);
            }
        }
    });
    let [(_, points), ..] = variables();
    for point in &points {
        for (name, numerical) in UNARY {
            let value = numerical(point.as_number().unwrap(), DIGITS).unwrap();
            check(&call(name, point).unwrap(), &value);
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn reality_and_signs_are_inferred() {
    sym!(z, r: real, m: positive);
    let all = |list: Ex, flag| list.operands().for_each(|ex| assert!(ex.info(flag), "{ex}"));
    all(
        expr!({exp(r), cosh(r), sinh(m), atan(m), log(m + 1), acosh(m + 1), acos(1/3)}),
        Info::Positive,
    );
    all(expr!({log(1/2), tanh(-m), atan2(-m, r)}), Info::Negative);
    all(expr!({abs(z), step(z), log(r^2 + 1)}), Info::Nonnegative);
    all(expr!({sin(r), log(m), asin(1/3), imag_part(z), atan2(r, r), binomial(r, m)}), Info::Real);
    all(expr!({csgn(z), factorial(z)}), Info::Integer);
}
