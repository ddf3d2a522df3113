//! Sums against their terms, against recorded values, and what is refused.

use ginac::math::*;
use ginac::{Domain, Error, Result};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_all;
use crate::{assert_same_values, read};

fn symbol(name: &str) -> Symbol {
    read(name, Domain::Real).as_symbol().unwrap()
}

fn sum(f: &str, lower: &str, upper: &str) -> Result<Ex> {
    let [f, lower, upper] = [f, lower, upper].map(|text| read(text, Domain::Real));
    f.sum_over(symbol("k"), lower, upper)
}

/// Compares the formula with the terms at each of the `values` of `n`.
#[track_caller]
fn assert_adds_up(f: &str, lower: &str, upper: &str, values: &[i64]) {
    let formula = sum(f, lower, upper).unwrap_or_else(|error| panic!("{f}: {error}"));
    for &n in values {
        let at = |ex: &Ex| ex.subs(symbol("n"), n).unwrap();
        let [term, a, b] = [f, lower, upper].map(|text| at(&read(text, Domain::Real)));
        let range = a.to_f64().unwrap() as i64..=b.to_f64().unwrap() as i64;
        let total: Ex = range.map(|k| term.subs(symbol("k"), k).unwrap()).sum();
        // A sum of zero may be one in disguise, which has no relative error.
        assert_same_values(&(at(&formula) + 1), &(total + 1), &format!("{f} for n = {n}"));
    }
}

#[test]
fn random_terms_add_up_to_their_sums() {
    let polynomial = (-3..4, -3..4, 1..4).prop_map(|(a, b, c)| format!("({a}*k^2 + {b}*k + {c})"));
    let kernel = select(
        &[
            "k^3",
            "(-1)^k",
            "(2/3)^k",
            "x^(2*k + 1)",
            "cos(k*x + 1)",
            "1/((k + 1)*(k + 4))",
            "1/(2*k + 3)^2",
            "(-1)^k/(k + 2)",
            "binomial(n, k)",
            "binomial(n, k)*(-3)^k",
            "binomial(n, k)/(k + 1)",
            "binomial(n, k)*binomial(x, k)",
            "psi(k + 1)",
        ][..],
    );
    for_all(30, (polynomial, kernel, 0..3_i32), |(p, kernel, lower)| {
        assert_adds_up(&format!("{p}*{kernel}"), &lower.to_string(), "n", &[2, 3, 11]);
    });
}

#[test]
fn the_difference_of_a_random_hypergeometric_term_is_summed_back() {
    let kernel =
        select(&["k!", "1/(2*k)!", "binomial(2*k, k)", "x^k/k!", "tgamma(k + 1/3)/k!"][..]);
    for_all(15, (kernel, -3..4, 1..4, 1..4), |(kernel, a, b, z)| {
        let g = read(&format!("{kernel}*{z}^k*(k^2 + {a})/(k + {b})"), Domain::Real);
        let k = symbol("k");
        let f = g.subs(k, k + 1).unwrap() - &g;
        assert_adds_up(&f.to_string(), "0", "n", &[0, 9]);
    });
}

#[test]
fn a_formula_holds_on_both_sides_of_a_kink_or_of_the_last_term() {
    for (f, lower, upper) in [
        ("abs(k - n)", "0", "2*n"),
        ("abs(k - 7)", "0", "n"),
        ("k*sign(5 - 2*k)", "1", "n"),
        ("abs(k)", "-n", "n"),
        ("min(k, 7)*2^k", "0", "n"),
        ("max(k, n) + step(k - n)", "0", "3*n"),
        ("(-1)^k*binomial(7, k)", "0", "n"),
        ("(7 - 2*k)*binomial(7, k)", "0", "n"),
    ] {
        assert_adds_up(f, lower, upper, &[0, 1, 2, 3, 6, 7, 8, 12]);
    }
    assert_eq!(sum("2^(-abs(k - 3))", "-Infinity", "Infinity").unwrap(), Ex::from(3));
}

#[test]
fn binomial_sums_hold_from_the_first_value_on() {
    for (f, lower, upper) in [
        ("(-1)^k*k^2*binomial(n, k)", "0", "n"),
        ("(-1)^k*binomial(n, k)/k", "1", "n"),
        ("(-1)^k*binomial(2*n, k)^3", "0", "2*n"),
        ("binomial(2*n, k)", "0", "n"),
        ("binomial(n, 2*k)", "0", "floor(n/2)"),
        ("binomial(x, k)*binomial(y, n - k)", "0", "n"),
        ("binomial(2*k - 1, k)/4^k", "0", "n"),
        ("binomial(2*n, n + k)", "-n", "n"),
        ("binomial(n, k)^3", "0", "n"),
        ("binomial(n - k, k)", "0", "floor(n/2)"),
        ("binomial(n, 3*k)", "0", "n"),
        ("x^k/k!", "0", "n"),
        ("1/(k*(n + 1 - k))", "1", "n"),
        ("log(1 + 2/k) + atan(k + 2) - atan(k)", "1", "n"),
    ] {
        assert_adds_up(f, lower, upper, &[0, 1, 2, 3, 12]);
    }
}

#[test]
fn a_ratio_that_is_one_for_some_lengths_gets_cases_for_those() {
    assert_adds_up("cos(14*Pi*k/n)", "1", "n", &[1, 6, 7, 14]);
}

#[test]
fn terms_that_start_late_do_not_pass_for_zero() {
    let f = "2^(n - k)*binomial(2*k, k - 40)";
    assert!(matches!(sum(f, "0", "n"), Err(Error::NoClosedForm { .. })));
    assert_adds_up("2^(n - k)/(k - 40)!", "40", "n", &[40, 45]);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn deep_and_shared_terms_are_not_unfolded() {
    sym!(k, n, a);
    let shared =
        |start: Symbol| (0..80).fold(Ex::from(start), |inner, _| expr!(sin(inner)*cos(inner)));
    for f in [(0..5000).fold(Ex::from(k), |inner, _| sin(inner)), shared(k)] {
        assert!(matches!(f.sum_over(k, 1, n), Err(Error::NoClosedForm { .. })));
        assert!(f.sum_over(k, 1, 2).is_ok());
    }
    let c = shared(a);
    assert!(expr!(c*k).sum_over(k, 1, 2000) == Ok(expr!(2001000*c)));
}

#[test]
fn answers_have_the_form_of_a_textbook() {
    for (f, lower, upper, expected) in [
        ("k*k!", "1", "n", "(n + 1)! - 1"),
        ("(-1)^k*binomial(n, k)", "0", "n", "piecewise(n == 0, 1, 0)"),
        ("1/(k*(k + 1))", "1", "10^12", "10^12/(10^12 + 1)"),
        ("1/(k^2 + 1)", "-Infinity", "Infinity", "Pi*coth(Pi)"),
        ("(-1)^k/(2*k + 1)^3", "0", "Infinity", "Pi^3/32"),
        ("(-1)^k/(3*k + 1)", "0", "Infinity", "Pi*sqrt(3)/9 + log(2)/3"),
        ("k^(-3/2)", "1", "Infinity", "zeta(3/2)"),
        ("(-1)^k*log(k)/k", "1", "Infinity", "Euler*log(2) - log(2)^2/2"),
        ("1/(k^3*3^k)", "1", "Infinity", "Li3(1/3)"),
        ("sin(k)/k", "1", "Infinity", "(Pi - 1)/2"),
        ("sin(k*x)/k!", "0", "Infinity", "exp(cos(x))*sin(sin(x))"),
        ("1/(k^2*binomial(2*k, k))", "1", "Infinity", "Pi^2/18"),
        ("binomial(2*k, k)/((k + 1)*4^k)", "0", "Infinity", "2"),
        ("binomial(5, k)*x^k", "0", "Infinity", "(x + 1)^5"),
        ("x^k/(k - 2)!", "0", "Infinity", "x^2*exp(x)"),
        ("(-1)^k*x^(2*k + 1)/(k!*(2*k + 1))", "0", "Infinity", "sqrt(Pi)*erf(x)/2"),
        ("2^(-abs(k))", "-Infinity", "Infinity", "3"),
        ("(psi(k + 1) + Euler)/2^k", "1", "Infinity", "2*log(2)"),
        ("binomial(5, k) + binomial(9, k)", "0", "Infinity", "544"),
        ("1/(k - 3)! + 1/k!", "0", "Infinity", "2*exp(1)"),
        ("1/k - log(1 + 1/k)", "1", "Infinity", "Euler"),
    ] {
        assert_eq!(sum(f, lower, upper), Ok(read(expected, Domain::Real)), "{f}");
    }
}

#[test]
fn ranges_may_be_empty_reversed_or_open_below() {
    for (f, lower, upper, expected) in [
        ("1/k", "1", "0", "0"),
        ("k", "5", "2", "-7"),
        ("1/(k*(k + 1))", "10^6", "0", "10^(-6) - 1"),
        ("x^k", "n", "n + 1", "x^n + x^(n + 1)"),
        ("1/(k*(k + 1))", "1", "10^9*n", "10^9*n/(10^9*n + 1)"),
        ("2^k", "-Infinity", "3", "16"),
        ("2^(-k)", "Infinity", "0", "-1"),
    ] {
        assert_eq!(sum(f, lower, upper), Ok(read(expected, Domain::Real)), "{f}");
    }
    assert_adds_up("1/k^2", "n", "10", &[1, 4, 10]);
    for (lower, upper) in [("1/2", "3"), ("0", "Pi"), ("Infinity", "Infinity"), ("{1}", "2")] {
        assert!(matches!(sum("k", lower, upper), Err(Error::InvalidArgument { .. })), "{lower}");
    }
}

#[test]
fn an_error_names_the_pole_the_infinity_or_the_condition() {
    for (f, lower, upper, message) in [
        ("1/(k - 3)", "1", "10", "the pole k = 3"),
        ("1/((k - 300)*(k - 301))", "1", "n", "the pole k = 30"),
        ("1/(k - n)^2", "0", "2*n", "the pole k = n"),
        ("1/(k + 3)^2", "-Infinity", "0", "the pole k = -3"),
        ("1/(2^(k + 1) - 2^50) - 1/(2^k - 2^50)", "0", "n", "the pole k = "),
        ("1/sqrt(k)", "1", "Infinity", "divergent at Infinity"),
        ("sin(k)", "1", "Infinity", "divergent at Infinity"),
        ("sqrt(k + 1) - sqrt(k)", "1", "Infinity", "divergent at Infinity"),
        ("binomial(2*k, k)/4^k", "0", "Infinity", "divergent at Infinity"),
        ("k/(k^2 + 1)", "-Infinity", "-1", "divergent at -Infinity"),
        ("x^k", "0", "Infinity", "converges if abs(x) < 1"),
        ("k^(-x)", "1", "Infinity", "converges if x > 1"),
        ("binomial(x, k)*2^k", "0", "Infinity", "converges if x is a natural number"),
        ("k^k", "1", "n", "no closed form"),
    ] {
        let error = sum(f, lower, upper).expect_err(f).to_string();
        assert!(error.contains(message), "{f}: {error}");
    }
}
