//! Numerical evaluation gives only right digits. The recorded values are mpmath's.

use ginac::{Constant, Domain, Error, Ex, Limit, Number};

use crate::support::{at, ex, expression, for_all, point};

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
