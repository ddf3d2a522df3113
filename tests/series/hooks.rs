//! Functions and classes of one's own.

use ginac::prelude::*;
use ginac::{Error, Result, SeriesOptions};

use crate::{check, try_series};

declare_function! {
    fn csc(x) {
        series: |x, at| at.expand(try_expr!(1/sin(x))?),
    }

    /// Its two series are equal at first, and the divisor then has no term at all.
    fn gap(x) {
        series: |x, at| try_expr!(1/(#(at.expand(try_expr!(tan(x))?)?) - #(at.expand(try_expr!(sin(x))?)?))),
    }

    /// Its result falls three orders short.
    fn lossy(x) {
        series: |x, at| try_expr!(#(at.compose(x, |k| Ok(k.into()))?)/x^3),
    }

    fn circular(x) {
        derivative: |x| try_expr!(circular(x)),
        series: |x, at| at.expand(try_expr!(circular(x))?),
    }

    fn question(x) {
        series: |_, at| {
            let flag = i64::from(at.options().has_suppress_branch_cut());
            at.constant(Ex::list([at.variable().into(), at.point().clone(), at.order().into(), flag.into()]))
        },
    }

    fn primitive(x) {
        series: |x, at| at.integrate(try_expr!(log(x)^2*exp(x)/x)?, x),
    }

    fn secant(x) {
        eval: |x| x.is_zero().then_some(1),
        derivative: |x| try_expr!(secant(x)*tan(x)),
    }

    fn root(x) {
        derivative: |x| try_expr!(root(x)/(2*x)),
    }

    fn opaque(a, b) {}
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "<{0}|{1}>", multilinear)]
struct Pairing(Ex, Ex);

#[derive(Clone, Debug, Algebraic)]
#[algebraic(series = |this, at| at.expand(this.0.try_pow(-1)?))]
struct Reciprocal(Ex);

#[derive(Clone, Debug, Algebraic)]
struct Sealed(Ex);

#[test]
fn a_hook_gives_poles_that_take_part_in_everything() {
    check("csc(x)", "0", 3, "1/x + x/6 + Order(x^3)");
    check("csc(x)^3*x - csc(x^2)", "0", 2, "1/2 + Order(x^2)");
}

#[test]
fn series_inside_a_hook_neither_cancel_nor_run_out() {
    check("gap(x)", "0", 0, "2/x^3 - 1/(2*x) + Order(1)");
    check("lossy(x)", "0", 2, "1/x^2 + 2/x + 3 + 4*x + Order(x^2)");
}

#[test]
fn a_hook_that_asks_for_its_own_call_gets_taylors_formula() {
    check("circular(x)/circular(0)", "0", 3, "1 + x + x^2/2 + Order(x^3)");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_hook_is_told_what_is_asked() -> Result<()> {
    sym!(t);
    let series = question(t).series_with(t, 2, 7, SeriesOptions::new().suppress_branch_cut())?;
    assert_eq!(series.coeff(0), Some(expr!({t, 2, 7, 1})));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn integration_goes_through_logarithms() -> Result<()> {
    sym!(x);
    let expected = expr!(log(x)^3/3 + x*(log(x)^2 - 2*log(x) + 2));
    assert_eq!(primitive(x).series(x, 0, 2)?.to_poly(), expected);
    Ok(())
}

#[test]
fn a_derivative_is_enough_at_a_regular_point() {
    check("secant(x)", "0", 7, "1 + x^2/2 + 5*x^4/24 + 61*x^6/720 + Order(x^7)");
    check("secant(sin(x)/x - 1)/x^4", "0", 1, "1/x^4 + 1/72 + Order(x)");
    check(
        "opaque(x, 1 - x) - opaque(0, 1)",
        "0",
        2,
        "x*(D[0](opaque)(0, 1) - D[1](opaque)(0, 1)) + Order(x^2)",
    );
}

#[test]
fn taylors_formula_refuses_a_singular_point() {
    let message = try_series("root(x)", "0", 1).unwrap_err().to_string();
    assert!(message.contains("Taylor's formula fails for root(x)"), "{message}");
    assert!(matches!(try_series("secant(1/x)", "0", 1), Err(Error::EssentialSingularity { .. })));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn objects_expand_by_their_hook_or_their_derivative() -> Result<()> {
    sym!(x, a);
    let reciprocal = Ex::from(Reciprocal(expr!(tan(x))));
    assert_eq!(reciprocal.series(x, 0, 2)?.to_poly(), expr!(1/x - x/3));
    let pairing = Ex::from(Pairing(expr!(exp(2*x)), a.into()));
    assert_eq!(pairing.series(x, 0, 3)?.coeff(2), Some(expr!(2*#(Pairing(Ex::ONE, a.into())))));
    let sealed = Ex::from(Sealed(x.into()));
    assert!(matches!(sealed.series(x, 0, 2), Err(Error::NoDerivative { .. })));
    assert_eq!(expr!(sealed*exp(a)).series(a, 0, 2)?.coeff(1), Some(sealed));
    Ok(())
}
