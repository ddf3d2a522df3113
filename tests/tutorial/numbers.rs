//! Numbers, and numerical evaluation.

use ginac::Result;
use ginac::prelude::*;
use num_bigint::BigInt;
use num_rational::BigRational;

#[test]
#[rustfmt::skip::macros(expr)]
fn numbers_come_from_integers_fractions_floats_and_text() -> Result<()> {
    let two = Number::from(2);
    assert_eq!(Number::ratio(2, 3)?.to_string(), "2/3");
    assert_eq!(Number::from_f64(2.5)?.to_string(), "2.5");
    let pi: Number = "3.14159265358979323846".parse()?;
    assert_eq!((&two * pi).to_string(), "6.28318530717958647692");
    let trott: Number = "1.0841015122311136151E-2".parse()?;
    assert_eq!(trott.to_string(), "0.010841015122311136151");
    assert_eq!(Ex::from(Number::complex(2, -3)), expr!(2 - 3*I));
    assert_eq!(expr!(5.9 + 1.6*I).to_string(), "5.9 + 1.6*I");
    assert_eq!(expr!(3/2), Number::ratio(3, 2)?.into());
    Ok(())
}

#[test]
fn a_float_carries_its_own_precision() -> Result<()> {
    let third = |digits: u32| Number::ONE.to_float(digits) / Number::from(3).to_float(digits);
    assert_eq!(third(17).to_string(), format!("0.{}", "3".repeat(17)));
    assert_eq!(third(60).to_string(), format!("0.{}", "3".repeat(60)));
    assert_eq!(expr!(Pi).evalf()?.to_string(), "3.1415926535897932");
    assert_eq!(
        expr!(Pi).evalf_digits(60)?.to_string(),
        "3.14159265358979323846264338327950288419716939937510582097494"
    );
    Ok(())
}

#[test]
fn a_number_takes_its_simplest_form() {
    let mut answer = Number::from(21);
    answer /= Number::from(5);
    assert!(!answer.is_integer());
    answer *= Number::from(10);
    assert!(answer.is_integer());
    assert!((Number::complex(2, 3) * Number::complex(2, -3)).is_real());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn each_test_holds_for_its_numbers_only() {
    let samples = expr!({0, 7, -4, 2/3, 1.5, 2 - 3*I, 2/3 + 7/2*I});
    let passing = |test: fn(&Number) -> bool| {
        Ex::list(samples.operands().filter(|sample| sample.as_number().is_some_and(test)))
    };
    assert_eq!(passing(Number::is_zero), expr!({0}));
    assert_eq!(passing(Number::is_positive), expr!({7, 2/3, 1.5}));
    assert_eq!(passing(Number::is_negative), expr!({-4}));
    assert_eq!(passing(Number::is_integer), expr!({0, 7, -4}));
    assert_eq!(passing(Number::is_positive_integer), expr!({7}));
    assert_eq!(passing(Number::is_nonnegative_integer), expr!({0, 7}));
    assert_eq!(passing(Number::is_even), expr!({0, -4}));
    assert_eq!(passing(Number::is_odd), expr!({7}));
    assert_eq!(passing(Number::is_prime), expr!({7}));
    assert_eq!(passing(Number::is_rational), expr!({0, 7, -4, 2/3}));
    assert_eq!(passing(Number::is_real), expr!({0, 7, -4, 2/3, 1.5}));
    assert_eq!(passing(Number::is_complex_integer), expr!({0, 7, -4, 2 - 3*I}));
    assert_eq!(passing(Number::is_exact), expr!({0, 7, -4, 2/3, 2 - 3*I, 2/3 + 7/2*I}));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn exact_functions_of_numbers_stay_exact() -> Result<()> {
    let n = Number::from;
    let z = Number::complex(Number::ratio(-3, 2)?, 2);
    assert_eq!(Ex::from(z.inverse()?), expr!(-6/25 - 8/25*I));
    assert_eq!(z.abs(), Number::ratio(5, 2)?);
    assert_eq!((z.real_part(), z.imag_part()), (Number::ratio(-3, 2)?, n(2)));
    assert_eq!((z.numer(), z.denom()), (Number::complex(-3, 4), n(2)));
    assert_eq!((z.csgn(), z.step()), (-1, n(0)));
    assert_eq!(n(2).pow_integer(-3)?, Number::ratio(1, 8)?);
    assert_eq!(n(99).isqrt()?, n(9));
    assert_eq!((n(6).factorial()?, n(7).doublefactorial()?), (n(720), n(105)));
    assert_eq!((n(10).binomial(3)?, n(12).fibonacci()?), (n(120), n(144)));
    assert_eq!(n(12).bernoulli()?, Number::ratio(-691, 2730)?);
    assert_eq!((n(12).gcd(18)?, n(12).lcm(18)?), (n(6), n(36)));
    Ok(())
}

#[test]
fn each_remainder_has_its_own_range() -> Result<()> {
    let n = Number::from;
    assert_eq!((n(-7).modulo(5)?, n(7).modulo(-5)?), (n(3), n(-3)));
    assert_eq!((n(8).smod(5)?, n(7).smod(5)?), (n(-2), n(2)));
    assert_eq!((n(-7).iquo(5)?, n(-7).irem(5)?), (n(-1), n(-2)));
    assert_eq!(n(-7).iquo_rem(5)?, (n(-1), n(-2)));
    Ok(())
}

#[test]
fn transcendental_functions_of_numbers_evaluate_at_once() -> Result<()> {
    let (half, two) = (Number::ratio(1, 2)?, Number::from(2));
    for (value, expected) in [
        (Number::complex(1, 1).norm(10)?, "1.414213562"),
        (two.pow(&half, 10)?, "1.414213562"),
        (half.sqrt(10)?, "0.7071067812"),
        (half.sin(10)?, "0.4794255386"),
        (half.cos(10)?, "0.8775825619"),
        (half.tan(10)?, "0.5463024898"),
        (half.asin(10)?, "0.5235987756"),
        (half.acos(10)?, "1.047197551"),
        (half.atan(10)?, "0.463647609"),
        (half.atan2(-2, 10)?, "2.89661399"),
        (half.sinh(10)?, "0.5210953055"),
        (half.cosh(10)?, "1.127625965"),
        (half.tanh(10)?, "0.4621171573"),
        (half.asinh(10)?, "0.4812118251"),
        (two.acosh(10)?, "1.316957897"),
        (half.atanh(10)?, "0.5493061443"),
        (half.exp(10)?, "1.648721271"),
        (half.log(10)?, "-0.6931471806"),
        (half.polylog(2, 10)?, "0.5822405265"),
        (half.zeta(10)?, "-1.460354509"),
        (half.tgamma(10)?, "1.772453851"),
        (half.lgamma(10)?, "0.5723649429"),
        (half.psi(10)?, "-1.963510026"),
        (half.polygamma(1, 10)?, "4.934802201"),
    ] {
        assert_eq!(value.to_string(), expected);
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conversions_to_machine_numbers_lose_nothing_silently() -> Result<()> {
    assert_eq!(expr!(1).as_number().and_then(Number::to_i64), Some(1));
    assert_eq!(Number::ratio(1, 4)?.to_i64(), None);
    assert_eq!(Number::from(7).to_bigint(), Some(BigInt::from(7)));
    assert_eq!(Number::ratio(1, 4)?.to_rational(), Some(BigRational::new(1.into(), 4.into())));
    assert_eq!(Number::ratio(1, 4)?.to_f64(), Some(0.25));
    assert_eq!(Number::complex(1, 2).to_f64(), None);
    assert_eq!(Number::complex(1, 2).to_complex_f64(), ginac::Complex64::new(1.0, 2.0));
    assert!((expr!(sin(Pi/5)).to_f64()? - 0.587_785_252_292_473_1).abs() < 1e-16);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_series_gives_an_approximate_value() -> Result<()> {
    sym!(x);
    let series = Ex::from(expr!(sin(x/Pi)).series(x, 0, 6)?);
    assert_eq!(format!("{:.7}", series.subs(x, 0.1)?.to_f64()?), "0.0318256");
    assert!(series.to_f64().is_err());
    Ok(())
}
