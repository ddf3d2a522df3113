//! Exact numbers and precisions past their limits, and long ones below them.

use ginac::{Ex, Limit, Number, Symbol};

use crate::assert_refused;
use crate::support::ex;

#[test]
fn no_formula_makes_a_number_past_the_limit() {
    let formulas = [
        "2^(2^26)",
        "(2/3)^(10^8)",
        "(3/5 + 4/5*I)^(2^40)",
        "sqrt(2)^(2^40)",
        "(2*x + 2)^(2^40)",
        "2^(2^25)*x*2^(2^25)",
        "2^(2^26 - 1) + 2^(2^26 - 1)",
        "1/2^(2^25 + 1) + 1/(2^(2^25 + 1) + 1)",
        "(10^7)!",
        "binomial(10^9, 5*10^8)",
        "binomial(1/2, 10^9)",
    ];
    for formula in formulas {
        assert_refused(formula.parse::<Ex>(), Limit::NumberBits);
    }
    assert_refused(ex("x^(2^70)").subs(Symbol::named("x"), 2), Limit::NumberBits);
}

#[test]
fn long_denominators_are_added_where_one_divides_the_other() {
    assert!(ex("1/2^(2^25 + 1) + 1/2^(2^25 + 2)") == ex("3/2^(2^25 + 2)"));
}

#[test]
fn long_denominators_are_added_where_they_differ_by_short_factors() {
    assert!(ex("1/(3*2^(2^25 + 1)) + 1/(5*2^(2^25 + 1))") == ex("1/(15*2^(2^25 - 2))"));
}

#[test]
fn a_product_of_fractions_over_one_denominator_is_in_lowest_terms() {
    assert_eq!(ex("(2^70/3^50)*(2^70/3^50 + 1)"), ex("2^70*(2^70 + 3^50)/3^100"));
}

#[test]
fn a_derivative_whose_coefficient_would_pass_the_limit_is_refused() {
    let x = Symbol::named("x");
    for formula in ["1/x", "x^(2^70)", "exp(2*x) + x^3"] {
        assert_refused(ex(formula).diff_n(x, 1_000_000_000), Limit::NumberBits);
    }
    assert_eq!(ex("x^2000").diff_n(x, 1_000_000_000), Ok(Ex::ZERO));
}

#[test]
fn precision_has_a_limit_however_it_is_asked() {
    assert_refused(ex("Pi").evalf_digits(1_000_001), Limit::Digits);
    assert_refused(format!("0.{}", "9".repeat(1_000_001)).parse::<Ex>(), Limit::Digits);
    assert_refused(ex("sin(exp(10^9))").evalf(), Limit::Digits);
}

#[test]
fn a_term_beyond_all_reach_does_not_prolong_the_search_for_digits() -> ginac::Result<()> {
    let zero = ex("tgamma(1/3)*tgamma(2/3) - 2*Pi/sqrt(3)");
    assert_refused((&zero + ex("exp(-10^6)")).evalf(), Limit::Digits);
    assert_eq!((zero + ex("exp(-1000)")).evalf_digits(5)?.to_string(), "5.076E-435");
    Ok(())
}

#[test]
fn long_numbers_keep_the_laws_of_short_ones() -> ginac::Result<()> {
    let power = |base: i64, exponent: i64| Number::from(base).pow_integer(exponent);
    let (a, b) = (power(3, 160_000)?, power(7, 90_000)? + 1);
    let product = &a * &b;
    assert!((&product + 5).iquo_rem(&a)? == (b.clone(), 5.into()));
    assert!(product.to_string().parse::<Number>()? == product);
    assert!(ex("(3^30000 + 2)^5").try_pow(ex("1/5"))? == ex("3^30000 + 2"));
    Ok(())
}
