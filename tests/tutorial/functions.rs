//! The predefined functions: their values, cuts, expansions and complex parts.

use ginac::functions::{sin, tgamma};
use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::{ExpandOptions, Result};

use crate::support::{assert_close, ex};

#[test]
#[rustfmt::skip::macros(expr)]
fn a_call_waits_for_arguments_that_it_knows() -> Result<()> {
    sym!(x, y);
    let argument = x + y / 2;
    assert_eq!(tgamma(&argument).to_string(), "tgamma(x + y/2)");
    assert_eq!(tgamma(argument.subs(y, 1)?).to_string(), "tgamma(x + 1/2)");
    assert_eq!(tgamma(argument.subs_all([(x, 7), (y, 1)])?), expr!(135135/128*sqrt(Pi)));
    assert_eq!(sin(1).to_string(), "sin(1)");
    assert_eq!(sin(1).evalf()?.to_string(), Number::ONE.sin(17)?.to_string());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn each_function_of_the_overview_has_its_exact_values() {
    sym!(x);
    for (call, value) in [
        (expr!(abs(3 - 4*I)), expr!(5)),
        (expr!({step(-2), step(0), step(2)}), expr!({0, 1/2, 1})),
        (expr!({csgn(-2 + I), csgn(I)}), expr!({-1, 1})),
        (
            expr!({conjugate(1 + 2*I), real_part(1 + 2*I), imag_part(1 + 2*I)}),
            expr!({1 - 2*I, 1, 2}),
        ),
        (expr!(sqrt(x)), expr!(x^(1/2))),
        (expr!({sin(Pi/6), cos(Pi/3), tan(Pi/4)}), expr!({1/2, 1/2, 1})),
        (expr!({asin(1/2), acos(1/2), atan(1), atan2(1, -1)}), expr!({Pi/6, Pi/3, Pi/4, 3*Pi/4})),
        (expr!({sinh(0), cosh(0), tanh(0)}), expr!({0, 1, 0})),
        (expr!({asinh(0), acosh(-1), atanh(0)}), expr!({0, I*Pi, 0})),
        (expr!({exp(I*Pi), log(I), eta(-1, -1)}), expr!({-1, I*Pi/2, -2*I*Pi})),
        (expr!({Li2(1), Li(3, 1), zeta(4), zeta(-1)}), expr!({Pi^2/6, zeta(3), Pi^4/90, -1/12})),
        (expr!(zetaderiv(0, x)), expr!(zeta(x))),
        (expr!({tgamma(5), lgamma(3), beta(2, 3)}), expr!({24, log(2), 1/12})),
        (expr!({psi(1), psi(1, 1)}), expr!({-Euler, Pi^2/6})),
        (expr!({EllipticK(0), EllipticE(1)}), expr!({Pi/2, 1})),
        (expr!({factorial(5), binomial(5, 2)}), expr!({120, 10})),
        (expr!(Order(3*x^2)), expr!(Order(x^2))),
    ] {
        assert_eq!(call, value);
    }
}

#[test]
fn a_cut_belongs_to_the_side_that_is_reached_counter_clockwise() {
    for (function, on_cut, towards) in [
        ("log", "-2", "I"),
        ("sqrt", "-2", "I"),
        ("asin", "2", "-I"),
        ("asin", "-2", "I"),
        ("acos", "2", "-I"),
        ("acos", "-2", "I"),
        ("atanh", "2", "-I"),
        ("atanh", "-2", "I"),
        ("atan", "2*I", "1"),
        ("atan", "-2*I", "-1"),
        ("asinh", "2*I", "1"),
        ("asinh", "-2*I", "-1"),
        ("acosh", "1/2", "I"),
        ("acosh", "-2", "I"),
    ] {
        let beside = ex(&format!("{function}({on_cut} + ({towards})/10^30)"));
        assert_close(&ex(&format!("{function}({on_cut})")), &beside, 20);
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn options_let_expand_into_calls_and_through_them() -> Result<()> {
    sym!(x, y, c: positive, d: positive);
    let (arguments, laws) =
        (ExpandOptions::new().function_args(), ExpandOptions::new().transcendental());
    let e = expr!(exp((x + y)^2));
    assert_eq!(e.expand()?, e);
    assert_eq!(e.expand_with(laws)?, e);
    assert_eq!(e.expand_with(arguments)?, expr!(exp(x^2 + 2*x*y + y^2)));
    assert_eq!(e.expand_with(arguments.transcendental())?, expr!(exp(x^2)*exp(2*x*y)*exp(y^2)));
    assert_eq!(expr!(abs(x*y)).expand_with(laws)?, expr!(abs(x)*abs(y)));
    assert_eq!(expr!(log(c*d)).expand_with(laws)?, expr!(log(c) + log(d)));
    assert_eq!(expr!(log(x*y)).expand_with(laws)?, expr!(log(x*y)));

    // For these two the law comes first, while the argument is still a product.
    let both = arguments.transcendental();
    assert_eq!(expr!(log(c*(d + 1))).expand_with(both)?, expr!(log(c) + log(d + 1)));
    assert_eq!(expr!(abs(x*(y + 1))).expand_with(both)?, expr!(abs(x)*abs(y + 1)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_and_parts_use_what_is_known_to_be_real() -> Result<()> {
    sym!(x, y: real);
    let e = expr!(3*I*x*y + sin(2*Pi*I*y));
    assert_eq!(e.conjugate()?, expr!(-3*I*conjugate(x)*y + sin(-2*I*Pi*y)));
    assert_eq!(expr!(I*x*y).real_part()?, expr!(-y*imag_part(x)));
    assert_eq!(expr!(exp(I*y)).imag_part()?, sin(y));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_enters_objects_along_the_real_axis() -> Result<()> {
    sym!(t, r: real);
    let series = Ex::from(expr!(exp(I*r)).series(r, 0, 2)?);
    assert_eq!(series.conjugate()?.to_string(), "1 - I*r + Order(r^2)");
    assert_eq!(expr!(integral(t, 0, r, I*t)).conjugate()?, expr!(integral(t, 0, r, -I*t)));
    assert_eq!(expr!({[[I, r]], r == I}).conjugate()?, expr!({[[-I, r]], r == -I}));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn the_conjugate_of_gammas_is_the_dirac_adjoint() -> Result<()> {
    varidx!(a, b: 4);
    let gamma = Dirac::new(4);
    let e = expr!(gamma[a]*gamma[b]*gamma.gamma5());
    assert_eq!(e.conjugate()?.to_string(), "-gamma5*gamma~b*gamma~a");
    Ok(())
}
