//! Expansions with too many terms, or too long ones.

use ginac::{Ex, Limit, Parser, Symbol};

use crate::assert_refused;
use crate::support::ex;

/// Applies `step`, a formula in `a`, to `x` so many times.
fn iterate(step: &str, rounds: usize) -> Ex {
    (0..rounds).fold(ex("x"), |a, _| Parser::new().with("a", a).parse(step).unwrap())
}

#[test]
fn a_formula_that_doubles_at_each_level_is_refused_by_every_algorithm() {
    let x = Symbol::named("x");
    for step in ["a*(a + 1)", "a*(a - 1)", "a^2 - 2", "4*a*(1 - a)", "a^2 + y"] {
        let a = iterate(step, 60) + 1;
        assert_refused(a.expand(), Limit::Terms);
        assert_refused(a.normal(), Limit::Terms);
        assert_refused((1 / &a + x).numer_denom(), Limit::Terms);
        assert_refused(a.integer_content(), Limit::Terms);
        assert_refused(a.gcd(x + 1), Limit::Terms);
        assert_refused(a.rem(x + 1, x), Limit::Terms);
        assert_refused(a.coeff(x, 1), Limit::Terms);
        assert_refused(a.sqrfree(), Limit::Terms);
    }
}

#[test]
fn collecting_is_refused_only_for_the_sums_that_it_opens() -> ginac::Result<()> {
    let huge = iterate("a*(a + 1)", 60);
    assert_refused(huge.collect(ex("x")), Limit::Terms);
    let long = |sign| ex(&format!("(y {sign} 1)^100")).expand();
    assert!((long("+")? * long("-")? + &huge).coeff(ex("y"), 0)? == huge + 1);
    Ok(())
}

#[test]
fn a_tall_formula_whose_shared_terms_cancel_is_worked_out() -> ginac::Result<()> {
    let (a, x) = (iterate("(a + 1)^2 - a^2 - a", 40), Symbol::named("x"));
    assert_eq!(
        (&a + ex("(x + y + z)^10*(x - y + z)^20")).expand()?.subs(ex("y"), 0)?.coeff(x, 0)?,
        ex("z^30 + 40")
    );
    assert_eq!((1 / &a).normal()?, ex("1/(x + 40)"));
    assert_eq!(a.integer_content()?, 1.into());
    Ok(())
}

#[test]
fn a_product_in_which_each_factor_brings_a_variable_is_refused() {
    for factor in ["x# + 1", "x# + y", "x#*y + x#*z + 1"] {
        let product: Ex = (0..40).map(|i| ex(&factor.replace('#', &i.to_string()))).product();
        assert_refused(product.expand(), Limit::Terms);
        assert_refused((product + ex("1/w")).normal(), Limit::Terms);
    }
}

#[test]
fn a_long_factor_counts_with_all_its_terms_if_it_shares_no_variable() {
    let product: Ex = (0..20).map(|i| ex(&format!("x{i} + 1"))).product();
    let long = ex("(y + z + 1)^20").expand().unwrap();
    assert_refused((product * long + ex("1/w")).normal(), Limit::Terms);
}

#[test]
fn powers_are_refused_for_their_terms_or_their_coefficients() {
    assert_refused(ex("(x + y + z + 1)^1000").expand(), Limit::Terms);
    assert_refused(ex("(x + 1.5)^(10^9)").expand(), Limit::Terms);
    assert_refused(ex("((x + 1)^1000 + 1)^1000").expand(), Limit::ExpansionBits);
    assert_refused(ex("(sqrt(2) + 1)^(10^8)").expand(), Limit::NumberBits);
}

#[test]
fn long_powers_of_radicals_below_the_limit_are_expanded() {
    assert_eq!(ex("(sqrt(2) + 1)^3000*(sqrt(2) - 1)^3000").expand(), Ok(Ex::ONE));
}
