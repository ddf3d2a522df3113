//! Exact arithmetic and the integer functions.

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use super::{number, power, seeded};
use crate::{Error, Limit, Number, Result};

const TOO_LONG: Result<Number> = Err(Error::Limit(Limit::NumberBits));

/// Integers around the sizes at which the representation changes.
fn integer() -> impl Strategy<Value = BigInt> {
    let bits = prop::sample::select(vec![0, 0, 3, 31, 32, 63, 64, 130]);
    (-3..=3, bits, -2..=2).prop_map(|(high, bits, low)| (BigInt::from(high) << bits) + low)
}

fn rational() -> impl Strategy<Value = BigRational> {
    let denominator = integer().prop_filter("not zero", |n| *n != BigInt::ZERO);
    (integer(), denominator).prop_map(|(numer, denom)| BigRational::new(numer, denom))
}

fn gaussian() -> impl Strategy<Value = Number> {
    (rational(), rational()).prop_map(|(re, im)| Number::complex(re, im))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn rationals_agree_with_num_rational(a in rational(), b in rational()) {
        let (x, y) = (Number::from(a.clone()), Number::from(b.clone()));
        prop_assert_eq!((&x + &y).to_rational().unwrap().into_raw(), (&a + &b).into_raw());
        prop_assert_eq!((&x * &y).to_rational().unwrap().into_raw(), (&a * &b).into_raw());
        prop_assert_eq!(&x - &y, (&a - &b).into());
        prop_assert_eq!(x.cmp(&y), a.cmp(&b));
        prop_assert_eq!(x.floor(), a.floor().into());
        prop_assert_eq!(x.to_f64(), num_traits::ToPrimitive::to_f64(&a));
    }

    #[test]
    fn gaussian_rationals_form_a_field(x in gaussian(), y in gaussian(), z in gaussian()) {
        prop_assert_eq!(&x * (&y + &z), &x * &y + &x * &z);
        prop_assert_eq!(&x.to_string().parse::<Number>()?, &x);
        prop_assert!(x.numer().is_complex_integer());
        prop_assert_eq!(&(x.numer() / x.denom()), &x);
        if !y.is_zero() {
            prop_assert_eq!(&(&x / &y * &y), &x);
            prop_assert_eq!(y.pow_integer(-3)? * &y * &y * &y, Number::ONE);
            prop_assert_eq!((&y * &y).exact_root(&Number::TWO), Some(&y * Number::from(y.csgn())));
        }
    }
}

#[test]
fn a_number_takes_two_words_and_leaves_a_niche() {
    assert_eq!((size_of::<Number>(), size_of::<Option<Number>>()), (16, 16));
}

#[test]
fn exact_numbers_print_as_they_are_written() {
    for text in ["-2/3", "1/2 - 3*I", "I", "-I", "2*I/3", "-I/3", "-1 + I", "18446744073709551616"]
    {
        assert_eq!(number(text).to_string(), text);
    }
    assert_eq!(number("1/2+2/3*I"), number("1/2 + 2*I/3"));
    assert_eq!(format!("{:>6}|{:+}", number("-2/3"), Number::HALF), "  -2/3|+1/2");
}

#[test]
fn malformed_text_is_refused() {
    for text in
        ["", ".", "1e", "e5", "1.2.3", "--1", "1/", "1 2", "1_0", "I+I", "1+2", "1e+-2", "é"]
    {
        assert!(matches!(text.parse::<Number>(), Err(Error::InvalidArgument { .. })), "{text}");
    }
    assert_eq!("1/0".parse::<Number>(), Err(Error::DivisionByZero));
}

#[test]
fn long_integers_survive_text() {
    let n = power(7, 20_000);
    assert_eq!(number(&n.to_string()), n);
    assert_eq!(Number::from_radix("10000000000000000e", 16), Ok(power(16, 17) + number("14")));
}

#[test]
fn units_and_zero_have_powers_of_any_size() {
    let huge = power(10, 30);
    assert_eq!(Number::i().pow_integer(&(&huge + number("3"))), Ok(-Number::i()));
    assert_eq!(Number::MINUS_ONE.pow_integer(&(Number::ONE - &huge)), Ok(Number::MINUS_ONE));
    assert_eq!(Number::ZERO.pow_integer(&huge), Ok(Number::ZERO));
    assert_eq!(Number::ZERO.pow_integer(&-huge), Err(Error::DivisionByZero));
    assert!(matches!(Number::ZERO.pow_integer(&Number::ZERO), Err(Error::Undefined { .. })));
}

#[test]
fn results_past_the_limit_are_refused() {
    let billion = power(10, 9);
    for base in ["2", "1/2", "1 + I", "3/5 + 4*I/5"] {
        assert_eq!(number(base).pow_integer(&billion), TOO_LONG);
    }
    let functions =
        [Number::factorial, Number::doublefactorial, Number::fibonacci, Number::bernoulli];
    for function in functions {
        assert_eq!([function(&billion), function(&power(10, 30))], [TOO_LONG; 2]);
    }
    assert_eq!((&billion + &billion).binomial(&billion), TOO_LONG);
    assert_eq!(Number::HALF.binomial(&billion), TOO_LONG);
    let long = power(2, 40_000_000);
    assert_eq!(long.try_mul(&long), TOO_LONG);
}

#[test]
fn exact_roots_are_principal() {
    let root = |z: &str, degree: &str| number(z).exact_root(&number(degree)).map(|r| r.to_string());
    assert_eq!(root("-4", "2").as_deref(), Some("2*I"));
    assert_eq!(root("-4", "4").as_deref(), Some("1 + I"));
    assert_eq!(root("8/27", "3").as_deref(), Some("2/3"));
    assert_eq!(
        [root("-8", "3"), root("2", "2"), root("I", "2"), root("4.0", "2")],
        [const { None }; 4]
    );
    assert_eq!(power(12, 700).exact_root(&number("35")), Some(power(12, 20)));
    assert_eq!((power(12, 700) + Number::ONE).exact_root(&number("35")), None);
    assert_eq!(Number::TWO.exact_root(&power(2, 70)), None);
}

#[test]
fn remainders_have_their_signs() {
    let all = |a: i64, b: i64| {
        [Number::modulo, Number::smod, Number::irem, Number::iquo]
            .map(|function| function(&Number::from(a), b).unwrap().to_i64().unwrap())
    };
    assert_eq!([all(8, 5), all(-8, 5)], [[3, -2, 3, 1], [2, 2, -3, -1]]);
    assert_eq!([all(8, -5), all(-6, 4)], [[-2, -2, 3, -1], [2, 2, -2, -1]]);
    assert_eq!(Number::ONE.modulo(&Number::ZERO), Err(Error::DivisionByZero));
    let error = Number::HALF.gcd(&Number::ONE).unwrap_err();
    assert_eq!(error.to_string(), "gcd needs an integer, not 1/2");
}

#[test]
fn combinatorial_numbers_obey_their_recurrences() -> Result<()> {
    let at = Number::from;
    for n in 1..200 {
        assert_eq!(at(n).factorial()?, at(n) * at(n - 1).factorial()?);
        assert_eq!(at(n).doublefactorial()?, at(n) * at(n - 2).doublefactorial()?);
        assert_eq!(at(n - 98).fibonacci()?, at(n - 99).fibonacci()? + at(n - 100).fibonacci()?);
    }
    assert_eq!(at(10).fibonacci()?, at(55));
    for n in ["-7", "65", "130", "1000", "100000000000000000000", "-4/11", "1/2 + I"].map(number) {
        for k in 1..70 {
            assert_eq!(n.binomial(at(k))? * at(k), n.binomial(at(k - 1))? * (&n - at(k - 1)));
        }
    }
    for (n, k, value) in
        [(-3, -5, 6), (-3, -4, -3), (-3, -2, 0), (-1, -1, 1), (5, -1, 0), (0, 0, 1)]
    {
        assert_eq!(at(n).binomial(at(k))?, at(value));
    }
    assert_eq!(number("2.5").binomial(at(2))?, number("1.875"));
    Ok(())
}

#[test]
fn bernoulli_numbers_obey_their_recurrence() -> Result<()> {
    assert_eq!(number("12").bernoulli()?, number("-691/2730"));
    for n in [2, 3, 10, 101] {
        let term = |k: i32| Ok(Number::from(n).binomial(k)? * Number::from(k).bernoulli()?);
        assert_eq!((0..n).map(term).sum::<Result<Number>>()?, Number::ZERO);
    }
    Ok(())
}

#[test]
fn words_serve_as_operands_on_either_side() {
    let mut n = (1 - Number::from(7) * 2) / 3 + 5;
    n *= 18;
    assert_eq!((n.gcd(8), 6 / &n), (Ok(4.into()), Number::HALF));
}

#[test]
fn the_absolute_value_is_exact_where_it_can_be() {
    let values = ["-2/3", "3 - 4*I", "1 + I", "-1.5"].map(|z| number(z).abs().to_string());
    assert_eq!(values, ["2/3", "5", "1.414213562373095", "1.5"]);
}
