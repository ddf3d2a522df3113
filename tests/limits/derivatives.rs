//! Derivatives of very high order.

use ginac::{Ex, Limit, Symbol};

use crate::assert_refused;
use crate::support::ex;

const HUGE: u32 = 1_000_000_000;

#[test]
fn derivatives_that_grow_slowly_are_found() -> ginac::Result<()> {
    let x = Symbol::named("x");
    for (formula, derivative) in [
        ("x*exp(x)", "x*exp(x) + 10^9*exp(x)"),
        ("x*sin(x) + x^(10^8)", "x*sin(x) - 10^9*cos(x)"),
        ("{exp(a*x), cosh(x) + x}", "{a^(10^9)*exp(a*x), cosh(x)}"),
        ("sin(x)^2 + cos(x)^2", "0"),
    ] {
        assert_eq!(ex(formula).diff_n(x, HUGE)?, ex(derivative));
    }
    assert_eq!(ex("x^200*exp(x)").diff_n(x, HUGE)?.nops(), 201);
    Ok(())
}

#[test]
fn closed_forms_agree_with_single_steps() -> ginac::Result<()> {
    let x = Symbol::named("x");
    for formula in [
        "(x + y)^2*exp(-x)/y",
        "x^2*sin(a*x + 1) + log(x)",
        "x*exp(x)*cos(x)",
        "x*2^x + sinh(x/3) + x^1002",
        "x*exp(I*x) + y",
        "exp(x)*sin(sqrt(3)*x)",
    ] {
        let by_steps = ex(formula).diff_n(x, 1000)?.diff(x)?;
        assert_eq!((ex(formula).diff_n(x, 1001)? - by_steps).expand()?, Ex::ZERO, "{formula}");
    }
    Ok(())
}

#[test]
fn an_order_that_needs_too_many_steps_is_refused() {
    for formula in ["psi(x)", "x*zeta(x)"] {
        assert_refused(ex(formula).diff_n(Symbol::named("x"), HUGE), Limit::DerivativeOrder);
    }
}
