//! The numerical functions, against recorded values and by their laws.

use proptest::prelude::*;

use super::{number, power, seeded};
use crate::{Error, Limit, Number, Result};

type Function = fn(&Number, u32) -> Result<Number>;

const FUNCTIONS: [(&str, Function); 16] = [
    ("abs", Number::norm),
    ("sqrt", Number::sqrt),
    ("exp", Number::exp),
    ("log", Number::log),
    ("sin", Number::sin),
    ("cos", Number::cos),
    ("tan", Number::tan),
    ("asin", Number::asin),
    ("acos", Number::acos),
    ("atan", Number::atan),
    ("sinh", Number::sinh),
    ("cosh", Number::cosh),
    ("tanh", Number::tanh),
    ("asinh", Number::asinh),
    ("acosh", Number::acosh),
    ("atanh", Number::atanh),
];

/// Asserts that a part is within a tenth of a unit of its last digit, or is the same exact zero.
#[track_caller]
fn assert_close(found: &Number, expected: &Number, digits: u32, case: &str) {
    if expected.is_zero() {
        return assert_eq!(found, expected, "{case}");
    }
    let error = (found.to_float(digits + 20) / expected - Number::ONE).log2_abs();
    assert!(error < -f64::from(digits + 1) * std::f64::consts::LOG2_10, "{case}: {found}");
    assert_eq!(found.digits(), Some(digits), "{case}");
}

fn recorded(text: &str) -> Number {
    let magnitude = Number::from_literal(text.trim_start_matches('-'), 70).unwrap();
    if text.starts_with('-') { -magnitude } else { magnitude }
}

#[test]
fn each_part_agrees_with_the_recorded_value() -> Result<()> {
    for case in include_str!("elementary.tsv").lines().skip(1) {
        let [name, z, w, re, im] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let (z, w, re, im) = (&number(z), &number(w), &recorded(re), &recorded(im));
        for digits in [1, 17, 30, 50, 65, 100, 144, 500] {
            let value = match name {
                "pow" => z.pow(w, digits),
                "atan2" => z.atan2(w, digits),
                _ => FUNCTIONS.iter().find(|(known, _)| *known == name).unwrap().1(z, digits),
            }?;
            let value = if digits > 65 { value.to_float(65) } else { value };
            assert_close(&value.real_part(), re, digits.min(65), case);
            assert_close(&value.imag_part(), im, digits.min(65), case);
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn more_digits_confirm_fewer(re in -4000..4000, im in -4000..4000, shift in 0..20i32, digits in 1..200u32) {
        let z = Number::complex(re, im * (shift % 2)) / power(3, shift.into());
        for (name, function) in FUNCTIONS {
            if let Ok(precise) = function(&z, 2 * digits + 20) {
                let (value, case) = (function(&z, digits)?, format!("{name}({z})"));
                assert_close(&value.real_part(), &precise.real_part(), digits, &case);
                assert_close(&value.imag_part(), &precise.imag_part(), digits, &case);
            }
        }
    }
}

#[test]
fn functions_undo_their_inverses_at_thousands_of_digits() -> Result<()> {
    let z = number("-7/3 + 2*I/9");
    let pairs: [(Function, Function); 4] = [
        (Number::exp, Number::log),
        (Number::sin, Number::asin),
        (Number::cosh, Number::acosh),
        (Number::tan, Number::atan),
    ];
    for (function, inverse) in pairs {
        let back = function(&inverse(&z, 6010)?, 6000)?;
        assert_close(&back.real_part(), &z.real_part(), 6000, "real part");
        assert_close(&back.imag_part(), &z.imag_part(), 6000, "imaginary part");
    }
    Ok(())
}

#[test]
fn constants_end_in_their_recorded_digits() -> Result<()> {
    let constants = [Number::pi, Number::euler, Number::catalan, |digits| Number::TWO.log(digits)];
    let tails = [
        "74894090718649423196",
        "60392809770813383693",
        "81580826035249799851",
        "88877823890174981027",
    ];
    for (constant, tail) in constants.into_iter().zip(tails) {
        let long = constant(3000)?;
        assert!(long.to_string().ends_with(tail));
        for digits in [1, 17, 69, 200] {
            assert_close(&constant(digits)?, &long, digits, tail);
        }
    }
    Ok(())
}

#[test]
fn values_that_a_float_can_hold_come_out_exactly() -> Result<()> {
    assert_eq!(number("4.0").pow(number("1.5"), 17)?, number("8.0"));
    assert_eq!(number("1.0 + 1.0*I").pow_integer(&Number::TWO)?, number("2.0*I"));
    assert_eq!(number("-1.0").pow_integer(&(power(10, 30) + Number::ONE))?, number("-1.0"));
    assert_eq!(number("-1").pow(number("1e1000000000"), 17)?, number("1.0"));
    assert_eq!(number("-3 + 4*I").sqrt(500)?, number("1.0 + 2.0*I"));
    assert_eq!(number("1.0").log(17)?, number("0.0"));
    assert_eq!(number("-1e30").tanh(17)?, number("-1.0"));
    Ok(())
}

#[test]
fn extreme_exponents_cost_nothing() -> Result<()> {
    let tiny = number("1e-100000000000");
    for function in
        [Number::sin, Number::tan, Number::asin, Number::atan, Number::sinh, Number::atanh]
    {
        assert_eq!(function(&tiny, 17)?, tiny);
    }
    assert_eq!(
        Number::complex(1, &tiny).log(9)?.to_string(),
        "5.0E-200000000001 + 1.0E-100000000000*I"
    );
    let root = Number::complex(-4, &tiny).pow(number("0.5"), 9)?;
    assert_eq!(root.to_string(), "2.5E-100000000001 + 2.0*I");
    assert_eq!(tiny.inverse()?.acosh(9)?.to_string(), "2.30258509E11");
    Ok(())
}

#[test]
fn the_sine_of_a_float_near_pi_is_its_distance_from_pi() -> Result<()> {
    let near = Number::pi(300)?;
    let distance = Number::pi(400)? - near.to_float(400);
    assert_close(&near.sin(17)?, &distance, 17, "sin");
    Ok(())
}

#[test]
fn poles_and_limits_are_errors() {
    assert_eq!(number("0.0").log(17), Err(Error::pole("log", 0)));
    assert_eq!(number("-1.0").atanh(17), Err(Error::pole("atanh", 0)));
    assert_eq!(number("-I").atan(17), Err(Error::pole("atan", 0)));
    assert_eq!(number("I/3").atan2(number("1/3"), 17), Err(Error::pole("atan2", 0)));
    assert_eq!(number("0").pow(number("-0.5"), 17), Err(Error::DivisionByZero));
    let (out_of_range, too_precise) =
        (Err(Error::Limit(Limit::FloatExponent)), Err(Error::Limit(Limit::Digits)));
    assert_eq!(number("1e30").exp(17), out_of_range);
    assert_eq!(number("-1e18").exp(17), out_of_range);
    assert_eq!(number("2").pow(number("1e999999"), 17), out_of_range);
    assert_eq!(number("1e300").pow_integer(power(10, 18)), out_of_range);
    assert_eq!(number("1e1000000000").sin(17), too_precise);
    assert_eq!(Number::pi(1_000_001), too_precise);
    assert!(matches!(Number::ONE.exp(0), Err(Error::InvalidArgument { .. })));
}
