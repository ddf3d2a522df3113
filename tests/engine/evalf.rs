//! Numerical evaluation gives only right digits. The recorded values are mpmath's.

use std::cell::Cell;

use ginac::{Constant, Domain, Error, Ex, Limit, Number, declare_function, try_expr};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{at, ex, expression, for_all, point};

declare_function! {
    /// A function without an enclosure.
    fn probed_sine(x) {
        evalf: |x, digits| try_expr!(sin(x))?.evalf_digits(digits),
    }

    /// A function with nothing else.
    fn ramp(x) {
        enclosure: |x| x.select(&0.into(), &0.into(), x),
    }
}

#[track_caller]
fn evaluates(cases: &[(&str, &str)]) {
    for (input, printed) in cases {
        assert_eq!(ex(input).evalf_digits(12).unwrap().to_string(), *printed, "{input}");
    }
}

#[test]
fn each_part_agrees_with_a_far_higher_precision() {
    const EXPONENTS: &[(i64, i64)] = &[(2, 1), (7, 1), (-1, 1), (1, 2), (-2, 3)];
    let formula = expression(EXPONENTS, &["sin", "log", "tanh", "acos", "abs"]);
    let tolerance = Number::from_literal("1e-38", 17).unwrap();
    for_all(600, (formula, point()), |(f, point)| {
        let Ok(value) = at(&f, &point) else { return };
        let (Ok(rough), Ok(fine)) = (value.to_number(20), value.to_number(80)) else { return };
        for (rough, fine) in
            [(rough.real_part(), fine.real_part()), (rough.imag_part(), fine.imag_part())]
        {
            assert!(
                (rough.to_float(80) - &fine)
                    .norm_sqr()
                    .cmp_value(&(&tolerance * fine.norm_sqr()))
                    .is_le(),
                "{value}"
            );
        }
    });
}

/// Compositions of functions, with arguments that are huge, tiny, or cancel.
fn wild_formula() -> impl Strategy<Value = String> {
    const FUNCTIONS: &[&str] = &[
        "exp", "log", "sqrt", "sin", "cos", "tan", "tanh", "sinh", "asin", "acos", "atan", "acosh",
        "atanh", "abs", "csgn", "step", "floor", "erf",
    ];
    let leaf = (0..7, 1..9, 1..60).prop_map(|(kind, n, k)| match kind {
        0 => format!("({n}*10^{k}*sqrt(2))"),
        1 => format!("(-{n}/10^{k})"),
        2 => format!("(1 + {n}/10^{k})"),
        3 => format!("(Pi*{n}/2 + 10^-{k})"),
        4 => format!("exp({k}*(-1)^{n})"),
        5 => format!("({n}/7 + I/10^{k})"),
        _ => format!("({k}/{n})"),
    });
    leaf.prop_recursive(3, 8, 2, |inner| {
        let call = (select(FUNCTIONS), inner.clone());
        prop_oneof![
            4 => call.clone().prop_map(|(f, x)| format!("{f}({x})")),
            1 => call.prop_map(|(f, x)| format!("({f}({x} + 10^-30) - {f}({x}))")),
            2 => (inner.clone(), select(&["+", "-", "*", "/"][..]), inner.clone())
                .prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            1 => inner.prop_map(|x| format!("((-1)^{x})")),
        ]
    })
}

#[test]
fn wild_formulas_agree_with_three_times_the_digits() {
    let compared = Cell::new(0);
    for_all(300, (wild_formula(), select(&[5, 17, 30][..])), |(text, digits)| {
        let Ok(formula) = text.parse::<Ex>() else { return };
        let Ok(rough) = formula.to_number(digits) else { return };
        let fine = formula.to_number(3 * digits).unwrap();
        let tolerance = Number::from(10).pow_integer(-2 * i64::from(digits)).unwrap();
        for part in [Number::real_part, Number::imag_part] {
            let error = (part(&rough).to_float(3 * digits) - part(&fine)).norm_sqr();
            assert!(error.cmp_value(&(part(&fine).norm_sqr() * &tolerance)).is_le(), "{text}");
        }
        compared.set(compared.get() + 1);
    });
    assert!(compared.get() > 230, "only {} had a value", compared.get());
}

#[test]
fn a_period_hides_no_error() {
    evaluates(&[
        ("(-1)^exp(100)", "-0.757833175833 + 0.652448371603*I"),
        ("csgn(cos(exp(100)))", "1.0"),
        ("probed_sine(exp(100))", "0.142198123658"),
    ]);
}

#[test]
fn a_tiny_value_is_found_or_refused_but_never_taken_for_zero() {
    evaluates(&[
        ("1 - erf(30)", "2.56465620376E-393"),
        ("log(1 - tanh(5000))", "-9999.30685282"),
        ("tan(sin(10^-100)) - sin(tan(10^-100))", "3.33333333333E-702"),
        ("1 + exp(-10^30)", "1.0"),
    ]);
    let refusal = |text| ex(text).evalf().unwrap_err();
    assert_eq!(refusal("exp(10^6)*log(1 + exp(-10^6))"), Error::Limit(Limit::Digits));
    assert_eq!(refusal("exp(-10^30)"), Error::Limit(Limit::FloatExponent));
}

#[test]
fn cancellation_costs_no_digits() {
    evaluates(&[
        ("exp(Pi*sqrt(163)) - 640320^3 - 744", "-7.49927402802E-13"),
        ("1 + 10^100*log(cos(10^-50))", "0.5"),
        ("sqrt(1 + 10^-1000) - 1", "5.0E-1001"),
        ("log(1 + exp(-2000))", "2.57653587296E-869"),
        ("1 - tanh(400)", "7.33574916836E-348"),
        ("sin(Pi*10^40 + 1)", "0.841470984808"),
        ("sqrt(2)*x - 665857/470832*x", "-1.59486182461E-12*x"),
    ]);
}

#[test]
fn a_part_far_below_the_other_keeps_its_digits() {
    evaluates(&[
        ("1 + I*exp(-10^7)", "1.0 + 1.5169367809E-4342945*I"),
        ("tan(1 + 1000*I)*sqrt(2)", "6.62654496249E-869 + 1.41421356237*I"),
    ]);
}

#[test]
fn a_long_chain_of_calls_loses_no_digits() {
    let chain = (0..1100).fold(Ex::ONE, |inner, _| ginac::functions::sin(inner));
    assert_eq!(chain.evalf_digits(12).unwrap().to_string(), "0.0520664885724");
}

#[test]
fn a_hidden_zero_is_zero() {
    const ZERO: &str = "(sin(1)^2 + cos(1)^2 - 1)";
    evaluates(&[
        (ZERO, "0.0"),
        (&format!("sqrt({ZERO})"), "0.0"),
        (&format!("step({ZERO})"), "0.5"),
        (&format!("log(-1 + I*{ZERO})"), "3.14159265359*I"),
        (&format!("x*{ZERO} + y"), "y"),
        ("exp(I) + exp(-I)", "1.08060461174"),
    ]);
    assert_eq!(ex(&format!("1/{ZERO}")).evalf(), Err(Error::DivisionByZero));
    assert!(matches!(ex(&format!("log({ZERO})")).evalf(), Err(Error::Pole { .. })));
}

#[test]
fn a_tiny_imaginary_part_decides_the_side_of_a_cut() {
    let value = ex("log(-exp(I) - exp(-I)*(1 - 10^-40))").to_number(12).unwrap();
    assert_eq!(value.imag_part().to_string(), "-3.14159265359");
}

#[test]
fn symbols_exponents_and_signs_stay() {
    evaluates(&[
        ("x^2/4 - sqrt(y) + 1", "0.25*x^2 - sqrt(y) + 1.0"),
        ("{1/3, sin(x/8) == Pi}", "{0.333333333333, sin(0.125*x) == 3.14159265359}"),
    ]);
}

#[test]
fn a_float_limits_the_precision() {
    let rough = ex("1/3").evalf_digits(5).unwrap();
    assert_eq!((rough * Constant::PI).evalf_digits(50).unwrap().to_string(), "1.0472");
}

#[test]
fn a_constant_of_ones_own_has_a_value() {
    let tau =
        Constant::new("tau", r"\tau", Domain::Positive, |digits| ex("2*Pi").to_number(digits));
    assert_eq!((tau / 2 - Constant::PI).to_f64(), Ok(0.0));
    assert_eq!(Ex::from(tau).to_f64(), Ok(std::f64::consts::TAU));
}

#[test]
fn what_has_no_value_is_an_error() {
    assert_eq!(ex("Pi").evalf_digits(1_000_001), Err(Error::Limit(Limit::Digits)));
    assert!(matches!(ex("Pi").evalf_digits(0), Err(Error::InvalidArgument { .. })));
    assert_eq!(ex("1 + sin(y)").to_f64().unwrap_err().to_string(), "y has no numerical value");
    assert_eq!(ex("sqrt(-2)").to_f64().unwrap_err().to_string(), "sqrt(-2) is not real");
}

#[test]
fn functions_of_ones_own_are_integrated_and_solved_for() {
    evaluates(&[
        ("ramp(Pi - 3) + ramp(3 - Pi)", "0.14159265359"),
        ("integral(x, -1000, 1000, ramp(1/100 - (x - 370)^2))", "0.00133333333333"),
        ("integral(x, 0, Pi, probed_sine(x))", "2.0"),
        ("integral(x, 0, 1, 1/sqrt(probed_sine(x)) - 1/sqrt(sin(x)) + 1)", "1.0"),
        ("integral(x, 0, 10, probed_sine(x)*step(x - Pi)*step(16/5 - x))", "-0.00170522420525"),
    ]);
    let x = crate::support::variables()[0];
    assert_eq!(probed_sine(x).fsolve(x, 3, 4, 12).unwrap().to_string(), "3.14159265359");
    assert!((1 / probed_sine(x)).fsolve(x, 3, 4, 12).is_err());
    assert!(ex("integral(x, -1, 1, 1/probed_sine(x))").evalf().is_err());
}
