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
fn textbook_shapes_are_solved() {
    for (equation, expected) in [
        ("1000*(1 + x)^30 == 5000", "{-5^(1/30) - 1, 5^(1/30) - 1}"),
        ("x^(3333/10000) == 2", "{2^(10000/3333)}"),
        ("x^(141421/100000) == 3*x", "{0, 3^(100000/41421)}"),
        ("log(exp(x) + 1) == 2*x", "{log((1 + sqrt(5))/2)}"),
        ("atan(x) + atan(2*x) == Pi/4", "{(sqrt(17) - 3)/4}"),
        ("max(x, 2*x - 1, -x) == 3", "{-3, 2}"),
        ("abs(x) + abs(x - 1) == -1", "{}"),
    ] {
        check(equation, Domain::Real, expected, true);
    }
    let distances = Vec::from_iter((1..=25).map(|k| format!("abs(x - {k})"))).join(" + ");
    check(&format!("{distances} == 350"), Domain::Real, "{-1, 27}", true);
    check("x^(7/2) == 1", Domain::Complex, "{1, exp(-4*I*Pi/7), exp(4*I*Pi/7)}", true);
    check("a*x^(b - 1) == c*x^d", Domain::Positive, "{(c/a)^(1/(b - d - 1))}", true);
    let shifted = in_domain("(x - a)^5 - b", Domain::Complex).expand().unwrap();
    assert_eq!(shifted.solve(Symbol::named("x")).unwrap().len(), 5);
}

#[test]
fn a_root_with_parameters_is_dropped_only_if_no_range_has_it() {
    for (equation, domain, count) in [
        ("sqrt(x) == 1/10^6 - (a - 5)^2", Domain::Real, 1),
        ("x^2 + (a - 3)^2 + (b + 70)^2 == 1/10^6", Domain::Real, 2),
        ("sqrt(x) == -a^2 - 1", Domain::Real, 0),
        ("sqrt(x) + x == Pi*a", Domain::Real, 1),
        ("x^2 == sin(t) - 2", Domain::Real, 0),
        ("x^4 == log(a) + b", Domain::Real, 2),
        ("x^2*exp(x) == a", Domain::Real, 3),
        ("log(x) + log(x + 1) == a", Domain::Real, 1),
        ("x^2 + b*x + a", Domain::Positive, 0),
        ("x^3 + a*x == b", Domain::Positive, 1),
        ("cosh(x) == a", Domain::Positive, 1),
        ("exp(x) + exp(-x) == a", Domain::Positive, 1),
        ("cos(x) == a", Domain::Positive, 1),
    ] {
        assert_eq!(solve(equation, domain).map(|roots| roots.len()), Ok(count), "{equation}");
    }
    assert!(!solve("asin(x) == a - 100", Domain::Real).is_ok_and(|roots| roots.is_empty()));
}

#[test]
fn angles_are_fractions_of_pi_where_they_can_be() {
    for (equation, expected) in [
        ("sin(3*x) == cos(2*x)", "{-7*Pi/10, -3*Pi/10, Pi/10, Pi/2, 9*Pi/10}"),
        ("8*cos(x)^3 - 6*cos(x) == 1", "{-7*Pi/9, -5*Pi/9, -Pi/9, Pi/9, 5*Pi/9, 7*Pi/9}"),
        ("tan(x) == 1 + 1/10^30", "{atan(1 + 1/10^30)}"),
    ] {
        let found = Ex::list(solve(equation, Domain::Real).unwrap());
        assert_eq!(found, in_domain(expected, Domain::Real));
    }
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
    // Squaring makes an identity of this, which has no solution.
    let squared = solve("sqrt(x^2) + sqrt((x - 1)^2) == -1", Domain::Real);
    assert_ne!(squared, Err(Error::InfinitelyManySolutions));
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
