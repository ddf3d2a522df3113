//! Numerical values: each part is right by itself, at ordinary and at extreme arguments.

use ginac::{Error, Limit, Number, Result};

use crate::support::{at, ex, for_all, point};

/// Asserts that each part of `found` has `digits` digits of that of `expected`, or is the same zero.
#[track_caller]
pub fn assert_parts(found: &Number, expected: &Number, digits: u32, case: &str) {
    let tolerance = Number::from_literal(&format!("1e-{}", 2 * digits), 17).unwrap();
    for part in [Number::real_part, Number::imag_part] {
        let (found, expected) = (part(found).to_float(digits + 20), part(expected));
        let is_close =
            (&found - &expected).norm_sqr().cmp_value(&(&tolerance * expected.norm_sqr())).is_le();
        assert!(is_close, "{case} to {digits} digits: {found}, not {expected}");
    }
}

fn literal(text: &str) -> Number {
    let magnitude = Number::from_literal(text.trim_start_matches('-'), 70).unwrap();
    if text.starts_with('-') { -magnitude } else { magnitude }
}

fn failure(text: &str, digits: u32) -> Error {
    let (name, argument) = text.split_once(' ').unwrap();
    let call = ginac::Function::find(name, 1).unwrap().try_call([ex(argument)]);
    call.and_then(|call| call.evalf_digits(digits)).unwrap_err()
}

#[test]
fn each_part_agrees_with_the_recorded_value() -> Result<()> {
    for (row, case) in include_str!("recorded.tsv").lines().skip(1).enumerate() {
        let [call, re, im] = case.split('\t').collect::<Vec<_>>()[..] else { panic!("{case}") };
        let expected = Number::complex(literal(re), literal(im));
        // Only a long precision takes rectangular splitting and the blocks of Bernoulli numbers.
        for digits in [1, 17, 55].into_iter().chain((row % 3 == 0).then_some(400)) {
            assert_parts(&ex(call).to_number(digits)?, &expected, digits.min(55), call);
        }
    }
    Ok(())
}

#[test]
fn more_digits_confirm_fewer() {
    let calls = "tgamma(x) lgamma(9*x) beta(x,y) psi(x) psi(3,x) psi(40,x) zeta(9*x) zetaderiv(2,x) \
                 EllipticK(x) EllipticE(x)";
    for_all(24, (point(), 1..70u32), |(point, digits)| {
        for call in calls.split(' ').filter_map(|call| at(&ex(call), &point).ok()) {
            if let Ok(precise) = call.to_number(2 * digits + 20) {
                assert_parts(&call.to_number(digits).unwrap(), &precise, digits, &call.to_string());
            }
        }
    });
}

#[test]
fn extreme_arguments_have_their_asymptotic_values() -> Result<()> {
    let (tiny, huge) = ("1e-100000000", "1e100000000");
    for (call, re, im) in [
        ("tgamma(T*I)", "-Euler", "-1/T"),
        ("tgamma(2 + T*I)", "1", "(1 - Euler)*T"),
        ("lgamma(1 + T*I)", "-Pi^2/12*T^2", "-Euler*T"),
        ("lgamma(H)", "H*(log(H) - 1)", "0"),
        ("psi(H + I)", "log(H)", "1/H"),
        ("psi(1, H*I)", "-1/(2*H^2)", "-1/H"),
        ("psi(1, 0.5 + 10^6*I)", "Pi^2/2/cosh(10^6*Pi)^2", "-1/10^6 - 1/12/10^18"),
        ("beta(H, 1/2)", "sqrt(Pi/H)", "0"),
        ("zeta(1 + T*I)", "Euler", "-1/T"),
        ("zeta(T*I)", "-1/2", "-log(2*Pi)/2*T"),
        ("zeta(H)", "1", "0"),
        ("zeta(-H)", "0", "0"),
        ("EllipticK(H)", "Pi/2/H", "-log(4*H)/H"),
        ("EllipticE(H)", "Pi/4/H", "H"),
        ("EllipticE(1 + T*I)", "1", "T*(1 - log(8/T))/2"),
    ] {
        let number = |text: &str| ex(&text.replace('T', tiny).replace('H', huge)).to_number(17);
        assert_parts(&number(call)?, &Number::complex(number(re)?, number(im)?), 15, call);
    }
    Ok(())
}

#[test]
fn thousands_of_digits_agree_with_closed_forms() -> Result<()> {
    const DIGITS: u32 = 2000;
    for (left, right) in [
        ("tgamma(1/3)*tgamma(2/3)", "2*Pi/sqrt(3)"),
        ("tgamma(1/4)^2", "4*sqrt(Pi)*EllipticK(sqrt(1/2))"),
        ("psi(1/4)", "-Euler - Pi/2 - 3*log(2)"),
        ("psi(1, 1/4)", "Pi^2 + 8*Catalan"),
        ("psi(2, 1/4)", "-2*Pi^3 - 56*zeta(3)"),
    ] {
        assert_parts(&ex(left).to_number(DIGITS)?, &ex(right).to_number(DIGITS)?, DIGITS, left);
    }
    Ok(())
}

#[test]
fn zeta_at_integers_agrees_with_the_polygamma_function() -> Result<()> {
    for digits in [17, 100, 600] {
        for n in (1..40).chain([99, 100, 250, 251, 700, 3000]) {
            let polygamma = Number::ONE.polygamma(n, digits + 5)?.abs();
            let expected = polygamma / Number::from(n).factorial()?;
            assert_parts(
                &Number::from(n + 1).zeta(digits)?,
                &expected,
                digits,
                &format!("{n} + 1"),
            );
        }
    }
    Ok(())
}

#[test]
fn what_is_beyond_reason_is_refused() {
    let (effort, range) = (Error::Limit(Limit::Effort), Error::Limit(Limit::FloatExponent));
    assert_eq!(failure("zeta 1/2 + 10^12*I", 17), effort);
    assert_eq!(failure("zeta 1/2 + 10^1000*I", 17), effort);
    assert_eq!(failure("tgamma 10^30", 17), range);
    assert_eq!(failure("tgamma 10^30*I", 17), range);
    assert_eq!(failure("zeta -10^30 - 1", 17), range);
    for call in ["tgamma 1/3", "lgamma 1/3", "psi 1/3", "zeta 1/3"] {
        assert_eq!(failure(call, 900_000), effort, "{call}");
    }
    assert_eq!(Number::TWO.zetaderiv(u32::MAX, 17), Err(effort));
    assert!(matches!(Number::HALF.tgamma(0), Err(Error::InvalidArgument { .. })));
}
