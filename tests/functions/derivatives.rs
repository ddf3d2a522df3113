//! Derivatives against difference quotients.

use ginac::{Domain, Ex, Symbol, expr, sym};

use crate::samples::{UNARY, assert_value, call, variables};

/// Checks the derivative of `f` by a central difference of `step`, which errs by its square.
#[rustfmt::skip::macros(expr)]
fn check(f: &Ex, x: Symbol, point: &Ex, step: &Ex) {
    let at = |place: Ex| f.subs(x, place).unwrap();
    let quotient = expr!((#(at(point + step)) - #(at(point - step)))/(2*step));
    assert_value(
        &f.diff(x).unwrap(),
        x,
        point,
        &quotient.to_number(30).unwrap(),
        &format!("({f})'"),
    );
}

#[test]
#[rustfmt::skip::macros(expr)]
fn holomorphic_functions_have_their_derivative_along_the_cuts_too() {
    let [(x, points), ..] = variables();
    let holomorphic = UNARY.iter().take_while(|(name, _)| *name != "abs");
    let calls = holomorphic.map(|(name, _)| call(name, &x.into()).unwrap());
    for f in calls.chain(expr!({3^x, x^x, atan2(x, 5), atan2(1/9, x + 5)}).operands()) {
        for point in &points {
            // A radial step stays on whichever axis the point is on.
            check(&f, x, point, &expr!(point/10^15));
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn other_functions_have_their_derivative_along_the_real_axis() {
    for (x, points) in variables() {
        let mut functions = vec![expr!(abs(x)), expr!(abs(x^3 + 1)), expr!(abs(sin(x) + I*x))];
        if x.domain() != Domain::Complex {
            let z = expr!(asin(x + I));
            functions.extend(expr!({conjugate(log(x)), real_part(z), imag_part(z)}).operands());
        }
        for f in &functions {
            points.iter().for_each(|point| check(f, x, point, &expr!(1/10^15)));
        }
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_function_without_a_derivative_gives_an_abstract_one() {
    sym!(x);
    for f in expr!({step(x), csgn(x), conjugate(x), real_part(x), factorial(x)}).operands() {
        assert!(f.diff(x).unwrap().to_string().starts_with("D[0]("), "{f}");
    }
}
