//! Division across huge gaps between exponents.

use ginac::{Error, Limit, Symbol};

use crate::assert_refused;
use crate::support::ex;

#[test]
fn a_remainder_that_would_grow_too_long_is_refused() {
    let (x, power) = (Symbol::named("x"), ex("x^(2^60) + x"));
    for divisor in ["x - 2", "2*x - 1", "x^2 - x - 1"].map(ex) {
        assert_refused(power.rem(&divisor, x), Limit::NumberBits);
        assert_refused(power.prem(&divisor, x), Limit::NumberBits);
    }
    // These pass several limits.
    for divisor in ["x - y - 1", "(x - 1)*(x - y)", "x^(2^20) + x + 1"].map(ex) {
        assert!(matches!(power.rem(divisor, x), Err(Error::Limit(_))));
    }
}

#[test]
fn a_remainder_that_grows_slowly_is_found() -> ginac::Result<()> {
    let x = Symbol::named("x");
    let rest = ex("x^(2^40)").rem(ex("(x - 1)^40"), x)?;
    assert_eq!(rest.diff(x)?.subs(x, 1)?, ex("2^40"));
    assert_eq!(ex("x^100000").rem(ex("x - 2"), x)?, ex("2^100000"));
    Ok(())
}

#[test]
fn a_quotient_that_would_grow_too_long_is_refused() {
    let x = Symbol::named("x");
    assert_refused(ex("x^(10^6)").quo(ex("x - 2"), x), Limit::ExpansionBits);
    assert_refused(ex("x^(2^40)").sprem(ex("x - 2"), x), Limit::Terms);
    assert_refused(ex("x^(10^6) - 2^(10^6)").divide(ex("x - 2")), Limit::ExpansionBits);
    assert_refused(ex("x^(2^60) - 1").divide(ex("x^(2^20) - 1")), Limit::Terms);
}

#[test]
fn a_sparse_divisor_of_high_degree_is_told_from_a_factor() -> ginac::Result<()> {
    assert_eq!(ex("x^(2^60) + x + 1").divide(ex("x^(2^20) + x + 1"))?, None);
    assert_eq!(ex("x^(2^30) + x + 1").divide(ex("x^5000 + x + 1"))?, None);
    let quotient = ex("x^(2^40) - 1").divide(ex("x^(2^28) - 1"))?;
    assert_eq!(quotient.map(|quotient| quotient.nops()), Some(1 << 12));
    Ok(())
}

#[test]
fn coefficients_that_outgrow_a_word_are_not_taken_to_grow_fast() -> ginac::Result<()> {
    let x = Symbol::named("x");
    for degree in 2..24 {
        let rest = ex("x^(2^50)").rem(ex("x - 1").pow(degree), x)?;
        assert_eq!(rest.diff(x)?.subs(x, 1)?, ex("2^50"));
    }
    Ok(())
}
