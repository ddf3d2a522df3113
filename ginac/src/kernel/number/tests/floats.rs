//! Floats: their text, precision, order and range.

use proptest::prelude::*;

use super::{number, power, seeded};
use crate::{Error, Limit, Number, Result};

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn every_f64_survives_the_round_trip(bits: u64) {
        let x = f64::from_bits(bits);
        prop_assert_eq!(Number::from_f64(x).ok().and_then(|x| x.to_f64()), x.is_finite().then_some(x));
    }

    #[test]
    fn digits_are_rounded_as_the_standard_library_does(n in 1..1i64 << 53, shift in -200..200, digits in 14..40u32) {
        let x = n as f64 * 2f64.powi(shift);
        let float = (Number::from(n) * power(2, shift.into())).to_float(digits);
        let expected = format!("{x:.*e}", digits as usize - 1);
        prop_assert_eq!(float.to_string(), Number::from_literal(&expected, digits)?.to_string());
    }
}

#[test]
fn floats_print_as_they_are_written() {
    let texts =
        ["0.5", "1001.0", "0.0", "3.0E-30", "1.5E400", "-0.001", "1.0E17", "1.0E-5", "100.0"];
    let long = ["3.141592653589793238462643", "9.9999999999999999E300000000000000000"];
    for text in texts.into_iter().chain(long).chain(["1.5 + 2.0*I", "1.0*I", "1 - 1.0E-9*I"]) {
        assert_eq!(number(text).to_string(), text);
    }
    assert_eq!(
        [".5", "5.", "1e3", "1.5E+3"].map(number),
        ["0.5", "5.0", "1000.0", "1500.0"].map(number)
    );
    assert_eq!(number("0.99999").to_float(3).to_string(), "1.0");
    assert_eq!(number("12345").to_float(3).to_string(), "1.23E4");
}

#[test]
fn long_floats_survive_text() {
    let x = (power(7, 90_000) / power(10, 70_000)).to_float(70_000);
    assert_eq!(number(&x.to_string()).to_string(), x.to_string());
}

#[test]
fn a_result_has_the_least_precision() {
    let (short, long) = (number("1/3").to_float(5), number("1/7").to_float(40));
    assert_eq!((&short + &long).digits(), Some(5));
    assert_eq!((&long * number("7")).digits(), Some(40));
    assert_eq!(number("3.0") * number("1/3"), number("1.0"));
    assert_eq!(number("0.1") - number("1/10"), number("0.0"));
    assert_eq!(&long * Number::ZERO, Number::ZERO);
    assert_eq!((number("2.0") * Number::i()).real_part(), Number::ZERO);
    assert_eq!(number("1 + 2.0*I") - number("2.0*I"), number("1.0"));
    assert_eq!(number("-5.0 + 10.0*I") / number("3.0 + 4*I"), number("1.0 + 2.0*I"));
}

#[test]
fn equality_ignores_precision_but_not_exactness() {
    let (short, long) = (Number::HALF.to_float(5), Number::HALF.to_float(500));
    assert_eq!((&short, short.hash64()), (&long, long.hash64()));
    let ascending =
        ["-1e99999999999", "-1/3", "0", "0.0", "I", "0.333", "1/3", "2 - I", "2", "2.0"];
    assert!(
        ascending.map(number).is_sorted_by(|a, b| a.cmp(b).is_lt() && b.cmp(a).is_gt() && a != b)
    );
}

#[test]
fn exponents_cost_nothing_and_never_wrap() -> Result<()> {
    assert_eq!(number("1e1000000000") + number("1.0"), number("1e1000000000"));
    let out_of_range = Err(Error::Limit(Limit::FloatExponent));
    let mut large = number("1e300000000000000000");
    assert_eq!(large.try_mul(&large), out_of_range);
    assert_eq!(
        Number::complex(&large, &large).inverse()?.real_part().to_string(),
        "5.0E-300000000000000001"
    );
    for _ in 0..10 {
        large = &large * &large;
    }
    assert_eq!(large.try_mul(&number("1e-300000000000000000")), out_of_range);
    assert_eq!("1e99999999999999999999".parse(), out_of_range);
    assert_eq!(number("1e1000000000").to_exact(), Err(Error::Limit(Limit::NumberBits)));
    Ok(())
}

#[test]
fn floats_have_exact_values_floors_and_logarithms() -> Result<()> {
    assert_eq!(number("-0.375 + 1024.0*I").to_exact()?, number("-3/8 + 1024*I"));
    assert_eq!(
        ["-2.5", "2.5", "-1e-99", "3.0"].map(|x| number(x).floor()),
        [-3, 2, -1, 3].map(Number::from)
    );
    assert_eq!(Number::power_of_two(-1 << 40, 17).log2_abs(), -(2f64.powi(40)));
    let near_one = Number::ONE + power(2, -100);
    assert!((near_one.log2_abs() * 2f64.powi(100) - std::f64::consts::LOG2_E).abs() < 1e-9);
    Ok(())
}

#[test]
fn a_precision_rounds_floats_as_it_does_doubles() {
    for x in [0.0, 0.0004, 0.0006, -0.0996, 1.26, 9.9996, 123456.789, 1000.0] {
        for decimals in 0..6 {
            let float = Number::try_from(x).unwrap();
            assert_eq!(format!("{float:12.decimals$}"), format!("{x:12.decimals$}"));
        }
    }
    let others = ["9.9996e30", "2/3", "1.23456 - 2e-9*I"].map(|z| format!("{:.3}", number(z)));
    assert_eq!(others, ["1.000E31", "2/3", "1.235 - 2.000E-9*I"]);
}
