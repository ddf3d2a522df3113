//! The questions that GiNaC's FAQ answers with code.

use ginac::functions::{cos, sin};
use ginac::prelude::*;
use ginac::{Kind, Result};

#[test]
fn the_order_of_terms_does_not_depend_on_the_order_of_symbols() {
    let (y, x) = (Symbol::unique("y"), Symbol::unique("x"));
    assert_eq!((-y + x).to_string(), "x - y");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_wildcard_rule_applies_pythagoras() -> Result<()> {
    sym!(x);
    let e = expr!(sin(x)^2 + cos(x)^2);
    assert_eq!(e.subs(expr!(cos($0)), expr!(sqrt(1 - sin($0)^2)))?, expr!(1));
    Ok(())
}

/// Writes the sines and cosines of positive multiples of `angle` in those of `angle` itself.
#[rustfmt::skip::macros(expr)]
fn reduce_multiples(e: &Ex, angle: &Ex) -> Result<Ex> {
    let Kind::Call(call) = e.kind() else { return e.map(|part| reduce_multiples(part, angle)) };
    let ratio = call.arguments()[0].try_div(angle)?.normal()?;
    let Some(2..) = ratio.as_number().and_then(Number::to_i64) else { return Ok(e.clone()) };
    let rest = (ratio - 1) * angle;
    let split = match call.function() {
        f if f == sin::FUNCTION => expr!(sin(rest)*cos(angle) + cos(rest)*sin(angle)),
        f if f == cos::FUNCTION => expr!(cos(rest)*cos(angle) - sin(rest)*sin(angle)),
        _ => return Ok(e.clone()),
    };
    reduce_multiples(&split, angle)
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_map_of_ones_own_reduces_multiple_angles() -> Result<()> {
    sym!(x);
    let e = expr!(cos(3*x) + 3*cos(x));
    let reduced = reduce_multiples(&e, &x.into())?.expand()?;
    assert_eq!(
        reduced.subs(expr!(sin($0)), expr!(sqrt(1 - cos($0)^2)))?.expand()?,
        expr!(4*cos(x)^3)
    );
    assert_eq!(e.trig_expand()?, expr!(4*cos(x)^3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_long_trigonometric_identity_comes_to_zero() -> Result<()> {
    sym!(x, y);
    let e = expr!(
        2*sin(1)^2 + cos(2) + sin(5*x)*cos(2*x) - sin(2*x)*cos(5*x) + sin(x) - 4*sin(x)*cos(x)^2
            + cos(2*y) - 2*cos(y)^2
    );
    let mut angles = [expr!(1), expr!(x), expr!(y)].into_iter();
    let reduced = angles.try_fold(e.clone(), |e, angle| reduce_multiples(&e, &angle))?.expand()?;
    assert_eq!(reduced.subs(expr!(cos($0)), expr!(sqrt(1 - sin($0)^2)))?.expand()?, expr!(0));
    assert_eq!(e.trig_expand()?, expr!(0));
    assert_eq!(e.trig_reduce()?, expr!(0));
    Ok(())
}

#[test]
fn no_call_exists_before_its_evaluation() {
    sym!(x);
    assert_eq!(expr!(psi(0, x)).nops(), 1);
}

#[test]
fn debug_output_shows_the_expression() {
    sym!(x);
    assert_eq!(format!("{:?}", x + 1), "x + 1");
}
