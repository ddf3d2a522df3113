//! One equation: all solutions, none spurious, or an error.

use ginac::{Domain, Error, Ex, Result, Solutions, Symbol};

use crate::in_domain;
use crate::support::assert_close;

fn solve(equation: &str, domain: Domain) -> Result<Solutions<Ex>> {
    in_domain(equation, domain).solve(Symbol::named_in("x", domain))
}

#[track_caller]
fn check(equation: &str, domain: Domain, expected: &str, is_complete: bool) {
    let (found, expected) = (solve(equation, domain).unwrap(), in_domain(expected, domain));
    assert_eq!(
        (found.len(), found.is_complete()),
        (expected.nops(), is_complete),
        "{equation}: {found:?}"
    );
    for (root, expected) in found.iter().zip(expected.operands()).filter(|pair| *pair.0 != pair.1) {
        assert_close(root, &expected, 30);
    }
}

#[test]
fn finite_sets_are_complete() {
    for (equation, expected) in [
        ("2^x == x^2", "{-2*LambertW(log(2)/2)/log(2), 2, 4}"),
        ("4^x + 6^x == 9^x", "{log((sqrt(5) - 1)/2)/log(2/3)}"),
        ("exp(x) == x + 2", "{-LambertW(-exp(-2)) - 2, -LambertW(-1, -exp(-2)) - 2}"),
        ("x + log(x) == 2", "{LambertW(exp(2))}"),
        ("log(x) + log(x - 3) == log(10)", "{5}"),
        ("abs(x - 1) + abs(x + 2) == 5", "{-3, 2}"),
        ("cosh(x) + 2*sinh(x) == 3", "{log(1 + 2/sqrt(3))}"),
        ("sinh(x) == a", "{asinh(a)}"),
        ("x^(1/3) + sqrt(x) == 12", "{64}"),
        ("x^2 - 2*sqrt(2)*x + 2", "{sqrt(2)}"),
        ("(x + 1)^1000000", "{-1}"),
        ("sin(x) == 2", "{}"),
        ("atan(x) == 2", "{}"),
        ("x + 1/x == 1/x", "{}"),
        ("x/sin(x)", "{}"),
        ("(x - sqrt(2) - sqrt(3))*log(x^4 - 10*x^2 + 1)", "{-sqrt(10), 0, sqrt(10)}"),
    ] {
        check(equation, Domain::Real, expected, true);
    }
    check("x^x == 27", Domain::Positive, "{3}", true);
    assert_eq!(solve("sqrt(x + a) == x", Domain::Positive).unwrap().len(), 1);
    check("sqrt(x) == a", Domain::Complex, "{a^2}", true);
}

#[test]
fn periodic_sets_say_that_they_are_cut() {
    check("sin(x) == 1/2", Domain::Real, "{Pi/6, 5*Pi/6}", false);
    check("sin(2*x) == cos(x)", Domain::Real, "{-Pi/2, Pi/6, Pi/2, 5*Pi/6}", false);
    check("sin(x) + cos(x) == 1", Domain::Real, "{0, Pi/2}", false);
    check("exp(x) == 2", Domain::Complex, "{log(2)}", false);
}

#[test]
fn what_cannot_be_listed_is_an_error() {
    for equation in ["cos(x) == x", "x^5 + a*x + 1", "(x - 1)*(exp(x) - sin(x))", "erf(x) == 1/2"] {
        assert!(
            matches!(solve(equation, Domain::Real), Err(Error::NoClosedForm { .. })),
            "{equation}"
        );
    }
    // The principal value is not positive, but others are.
    assert!(matches!(solve("tan(x) == -1", Domain::Positive), Err(Error::NoClosedForm { .. })));
    for equation in ["x == x", "abs(x) + abs(x - 1) == 1", "sin(x)^2 + cos(x)^2 == 1"] {
        assert_eq!(
            solve(equation, Domain::Real),
            Err(Error::InfinitelyManySolutions),
            "{equation}"
        );
    }
    assert!(matches!(solve("x^100000 - 1", Domain::Real), Err(Error::Limit(_))));
    assert!(matches!(solve("x < 1", Domain::Real), Err(Error::InvalidArgument { .. })));
}

#[test]
fn floats_give_floats() {
    assert_eq!(
        solve("exp(-0.3*x) == 0.5", Domain::Real).unwrap()[0].to_string(),
        "2.3104906018664844"
    );
}
