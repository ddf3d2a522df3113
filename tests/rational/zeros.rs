//! Zeros in disguise: deciding them, and never dividing by one.

use ginac::{Error, Ex, Matrix, Symbol, sym};
use proptest::sample::select;

use crate::support::{assert_close, ex, for_all};

/// Zero by Euler's reflection formula, for which the library has no proof.
const UNPROVED: &str = "(Li2(1/3) + Li2(2/3) + log(1/3)*log(2/3) - Pi^2/6)";

const ZERO_CONSTANTS: &[&str] = &[
    "sqrt(8) - 2*sqrt(2)",
    "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
    "(2 + sqrt(5))^(1/3) - (sqrt(5) - 2)^(1/3) - 1",
    "(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)",
    "(2 + 11*I)^(1/3) + (2 - 11*I)^(1/3) - 4",
    "sqrt(-2)*sqrt(-3) + sqrt(6)",
    "(-1)^(1/3) - 1/2 - I*sqrt(3)/2",
    "1 + exp(2*Pi*I/5) + exp(4*Pi*I/5) + exp(6*Pi*I/5) + exp(8*Pi*I/5)",
    "cos(Pi/7) - cos(2*Pi/7) + cos(3*Pi/7) - 1/2",
    "tan(3*Pi/11) + 4*sin(2*Pi/11) - sqrt(11)",
    "16*cos(2*Pi/17) + 1 - sqrt(17) - sqrt(34 - 2*sqrt(17)) \
        - 2*sqrt(17 + 3*sqrt(17) - sqrt(34 - 2*sqrt(17)) - 2*sqrt(34 + 2*sqrt(17)))",
    "sqrt(2*3*5*7*11*13*17*19*23) - sqrt(2*3)*sqrt(5*7)*sqrt(11*13)*sqrt(17*19)*sqrt(23)",
    "sqrt(1000003*1000033) - sqrt(1000003)*sqrt(1000033)",
    "sin(1)^2 + cos(1)^2 - 1",
    "log(6) - log(2) - log(3)",
    "4*atan(1/5) - atan(1/239) - Pi/4",
    "log(3 + sqrt(8)) - 2*asinh(1)",
    "tgamma(1/3)*tgamma(2/3) - 2*Pi/sqrt(3)",
    "exp(sqrt(8)) - exp(sqrt(2))^2",
];

fn rank(text: &str) -> ginac::Result<usize> {
    sym!(t: real, p: positive);
    let entry = ginac::Parser::new().with_symbols([t, p]).parse(text).unwrap();
    Matrix::from_rows([[entry]]).rank()
}

#[test]
fn equal_constants_are_proved_equal_and_near_ones_are_told_apart() {
    for zero in ZERO_CONSTANTS {
        assert_eq!(ex(&format!("{zero} == 0")).truth(), Ok(Some(true)), "{zero}");
        assert_eq!(ex(&format!("{zero} != 0")).holds(), Ok(false), "{zero}");
        assert_eq!(ex(&format!("{zero} >= 0")).truth(), Ok(Some(true)), "{zero}");
        assert_eq!(ex(&format!("{zero} == 1/10^200")).truth(), Ok(Some(false)), "{zero}");
    }
    for inequality in [
        "sqrt(10^1000 + 1) > 10^500",
        "(2 + 11*I)^(1/3) + (2 - 11*I)^(1/3) > 3",
        "cos(1/10^400) < 1",
        "tanh(5000) < 1",
    ] {
        assert_eq!(ex(inequality).truth(), Ok(Some(true)), "{inequality}");
    }
}

#[test]
fn a_root_of_a_power_is_the_number_itself() {
    let radicals = &["sqrt(2)", "sqrt(12)", "3^(1/3)", "sqrt(1 + sqrt(3))", "cos(Pi/7)", "5/3"][..];
    let term = || (1..50_i32, select(radicals));
    for_all(30, (term(), term(), 2..4_i32), |((a, r), (b, s), n)| {
        let number = ex(&format!("{a}*{r} + {s}/{b}"));
        let root = number.pow(n).expand().unwrap().pow(Ex::ONE / n);
        assert_eq!(Matrix::from_rows([[&root - &number]]).rank(), Ok(0));
        assert_eq!(Matrix::from_rows([[root - number + ex("1/10^90")]]).rank(), Ok(1));
    });
}

#[test]
fn identities_are_proved() {
    for zero in [
        "tan(x)*cos(x) - sin(x)",
        "sin(x + y) - sin(x)*cos(y) - cos(x)*sin(y)",
        "cosh(x/2)^2 - (1 + cosh(x))/2",
        "tgamma(n + 1) - n*tgamma(n)",
        "binomial(n + 1, k + 1) - binomial(n, k) - binomial(n, k + 1)",
        "psi(x + 1) - psi(x) - 1/x",
        "tgamma(x)*tgamma(1 - x)*sin(Pi*x) - Pi",
        "6^x - 2^x*3^x",
        "sqrt(4*x + 4) - 2*sqrt(x + 1)",
        "(sqrt(x + 1) + 1)^2 - x - 2 - 2*sqrt(x + 1)",
        "sqrt(t^2) - abs(t)",
        "sqrt(p^2 + 2*p + 1) - p - 1",
        "log(2*p^2*x) - log(x) - 2*log(p) - log(2)",
        "step(t - 1) + step(1 - t) - 1",
        "max(t, p) + min(t, p) - t - p",
        "asinh(x - y) + asinh(y - x) + erf(x) + erf(-x)",
        "lgamma(x + 1) - lgamma(x - 1) - log(x) - log(x - 1)",
        "integral(x, 0, y, x^2) - y^3/3",
        "piecewise(t < 0, -t, t) - abs(t)",
        "x*sqrt(3 + sqrt(8)) - x*sqrt(2) - x",
        "zeta(sqrt(8)*x) - zeta(2*sqrt(2)*x)",
    ] {
        assert_eq!(rank(zero), Ok(0), "{zero}");
    }
}

#[test]
fn what_is_zero_only_in_places_is_not_zero() {
    for entry in [
        "step(t - 1)*step(11/10 - t)",
        "step(t - 20000)",
        "step(t - Pi)*step(355/113 - t)*step(p - 10^9)",
        "sqrt(x^2) - x",
        "log(x*y) - log(x) - log(y)",
        "1 - tanh(5000)",
    ] {
        assert_eq!(rank(entry), Ok(1), "{entry}");
    }
}

#[test]
fn what_has_no_proof_is_an_error() {
    let is_undecided = |error| matches!(error, Error::Undecided { .. });
    let x = Symbol::named("x");
    assert!(is_undecided(rank(UNPROVED).unwrap_err()));
    assert!(is_undecided(ex("x^2").quo(ex(&format!("{UNPROVED}*x + 1")), x).unwrap_err()));
    let fraction = ex(&format!("1/(x*(x - {UNPROVED}))"));
    assert!(is_undecided(fraction.partial_fractions(x).unwrap_err()));
    let relation = ex(&format!("{UNPROVED} != 0"));
    assert!(relation.truth() == Ok(None) && is_undecided(relation.holds().unwrap_err()));
    // Another pivot makes the question needless.
    assert_eq!(
        ex(&format!("[[{UNPROVED}, 1], [1 + x + x^2 + x^3 + x^4 + x^5 + x^6, 0]]"))
            .as_matrix()
            .unwrap()
            .rank(),
        Ok(2)
    );
}

#[test]
fn a_leading_coefficient_that_is_zero_in_disguise_is_dropped() {
    let x = Symbol::named("x");
    for zero in ZERO_CONSTANTS {
        let divisor = ex(&format!("({zero})*x^2 + x + 1"));
        assert_eq!(ex("x^2").quo(&divisor, x), Ok(ex("x - 1")), "{zero}");
        assert_eq!(ex("x^2").prem(&divisor, x), Ok(ex("1")));
        assert_eq!(ex("x - 2").resultant(&divisor, x), Ok(ex("3")));
        assert_eq!((ex("x") / divisor).partial_fractions(x), Ok(ex("1 - 1/(x + 1)")));
        assert_eq!(ex("x").rem(ex(&format!("({zero})*x")), x), Err(Error::DivisionByZero));
    }
    assert_eq!(ex("x^2 - 8").rem(ex("x - sqrt(2) - sqrt(8)/2"), x), Ok(Ex::ZERO));
}

#[test]
fn factors_with_a_common_root_are_split_by_it() {
    let x = Symbol::named("x");
    for (fraction, terms) in [
        ("1/((x - sqrt(8))*(x - 2*sqrt(2)))", 1),
        ("1/((x^2 + 1)*(x - I)*(x + 1))", 4),
        ("x/((x^2 - 2)^2*(x - sqrt(2)))", 4),
        ("1/((x^3 - 2)*(x - 2^(1/3)))", 3),
        ("x/(x^2 - 2*sqrt(2)*x + 2)", 2),
        ("1/((x^2 + x + 1)*(x - exp(2*Pi*I/3)))", 3),
        ("1/((x^2 - y)*(x - sqrt(y)))", 3),
        ("1/((x - sin(y)^2)*(x - 1 + cos(y)^2)*x)", 3),
        ("(x - sqrt(8))/((x - 2*sqrt(2))*(x + 1))", 1),
    ] {
        let (fraction, point) = (ex(fraction), [ex("x == 3/7 + I"), ex("y == 5/3")]);
        let split = fraction.partial_fractions(x).unwrap();
        let count = if matches!(split.kind(), ginac::Kind::Sum(_)) { split.nops() } else { 1 };
        assert_eq!(count, terms, "{split}");
        for result in [split, fraction.sqrfree_parfrac(x).unwrap()] {
            assert_close(
                &result.subs_all(&point).unwrap(),
                &fraction.subs_all(&point).unwrap(),
                30,
            );
        }
    }
}

#[test]
fn partial_fractions_take_floats() {
    let x = Symbol::named("x");
    let split = |text: &str| format!("{:.3}", ex(text).partial_fractions(x).unwrap());
    let expected = format!("{:.3}", ex("1.0 + 1.4/(x - 0.7) + 0.49/(x - 0.7)^2"));
    assert_eq!([split("x^2/(x - 0.7)^2"), split("x^2/(x^2 - 1.4*x + 0.49)")], [&*expected; 2]);
    let fraction = ex("(2.5*x + y)/((x + 0.123456789)*(3.1*x^2 + 0.2*I*x + 1.0E-9)*(x - 1))");
    let point = [ex("x == 2"), ex("y == 3")];
    let split = fraction.partial_fractions(x).unwrap();
    assert_close(&split.subs_all(&point).unwrap(), &fraction.subs_all(&point).unwrap(), 14);
}
