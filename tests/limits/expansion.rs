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
        let product = product_of(factor, 40);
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

#[test]
fn powers_with_floats_are_refused_for_their_terms_only() -> ginac::Result<()> {
    for power in
        ["(x + 0.5*y + z)^100000", "(1.0 + x*y + x + y)^100000", "(1.5 + x + x^2)^(6*10^7)"]
    {
        assert_refused(ex(power).expand(), Limit::Terms);
    }
    let (x, power) = (Symbol::named("x"), ex("(x + 0.5)^6000").expand()?);
    assert_eq!((power.nops(), power.coeff(x, 6000)?), (6001, Ex::ONE));
    let ratio = power.coeff(x, 3000)? / ex("binomial(6000, 3000)/2^3000");
    assert_eq!(ratio.to_string(), "1.0");
    Ok(())
}

fn product_of(factor: &str, count: usize) -> Ex {
    (0..count).map(|i| ex(&factor.replace('#', &i.to_string()))).product()
}

#[test]
fn a_product_whose_exponents_cannot_collide_is_refused() {
    for (factor, count) in [
        ("x^(2^#) + 1", 40),
        ("x^(3^#) - y^(3^#)", 30),
        ("(x^(4^#) - 2)^3", 20),
        ("(x^(2^#) + 1)*(y^(2^#) - 1)", 20),
    ] {
        assert_refused(product_of(factor, count).expand(), Limit::Terms);
        assert_refused((product_of(factor, count) + ex("1/w")).normal(), Limit::Terms);
    }
    assert_refused(product_of("x^(2^(70 + #)) + 0.5", 40).expand(), Limit::Terms);
}

#[test]
fn a_product_whose_exponents_collide_is_worked_out() -> ginac::Result<()> {
    assert_eq!(product_of("x^(# + 1) + 1", 40).expand()?.nops(), 821);
    Ok(())
}

#[test]
fn radicals_in_a_power_do_not_count_as_variables() -> ginac::Result<()> {
    let power = ex("(x + sqrt(2) + sqrt(3) + I + 1)^250").expand()?;
    let constant = ex("(sqrt(2) + sqrt(3) + I + 1)^250").expand()?;
    assert_eq!(power.coeff(Symbol::named("x"), 0)?, constant);
    assert_refused(ex("(x + y + z + sqrt(2) + 1)^1000").expand(), Limit::Terms);
    assert_refused(ex("(x + 1 + I)^(10^6)").expand(), Limit::ExpansionBits);
    Ok(())
}

#[test]
fn a_ragged_matrix_is_not_filled_up_to_an_enormous_size() {
    let ragged = |n: usize| format!("[[1{}]{}]", ",1".repeat(n - 1), ",[1]".repeat(n - 1));
    assert_refused(ragged(20_000).parse::<Ex>(), Limit::Terms);
    assert!(
        ragged(9000).parse::<Ex>().is_err_and(|error| error.to_string().contains("short rows"))
    );
    assert_eq!(ex(&ragged(300)).nops(), 90_000);
}
