//! Series at points where several cuts meet, against the function in eight directions.

use std::cell::Cell;

use ginac::{Error, Ex, expr};
use proptest::sample::select;

use crate::support::{ex, for_all};
use crate::{check, series, try_series, x};

const DIRECTIONS: [&str; 8] = ["1", "1 + I", "I", "I - 1", "-1", "-1 - I", "-I", "1 - I"];
/// At a branch point a cut may touch a ray; none touches these.
const OBLIQUE: [&str; 8] =
    ["7 + 2*I", "2 + 7*I", "-2 + 7*I", "-7 + 2*I", "-7 - 2*I", "-2 - 7*I", "2 - 7*I", "7 - 2*I"];

/// At a distance of 10^-12, the series to order 2 must be right to 10^-18.
#[track_caller]
#[rustfmt::skip::macros(expr)]
fn assert_right_around(function: &str, point: &str, directions: [&str; 8]) {
    let poly = series(function, point, 2).to_poly();
    assert!(!poly.to_string().contains("D["), "{poly}");
    for direction in directions {
        let near = expr!(#(ex(point)) + #(ex(direction))/10^12);
        let value = |side: &Ex| side.subs(x(), &near).and_then(|value| value.to_number(50));
        let Ok(exact) = value(&ex(function)) else { continue };
        let truncated = value(&poly).unwrap_or_else(|error| panic!("{poly}: {error}"));
        let error = (exact - truncated).to_complex_f64().norm();
        assert!(error < 1e-18, "{function} at {point} from {direction} is not {poly}");
    }
}

#[test]
fn an_inner_function_on_its_cut_lands_on_the_cut_of_the_outer_one() {
    for (function, point) in [
        ("atan(log(x))", "-1"),
        ("asin(I*sqrt(x))", "-4"),
        ("sqrt(log(x)^2)", "-1"),
        ("log(I*sqrt(x))", "-4"),
        ("acosh(log(x))", "2"),
        ("Li2(sqrt(x))", "-4"),
        ("Li2(1 + sqrt(x))", "-1"),
        ("Li2(I*sqrt(x))", "-4"),
        ("lgamma(I*sqrt(x))", "-1/4"),
        ("(I*log(x))^(1/3)", "-1"),
        ("log(I*sqrt(x) + I*sqrt(x - 3))", "-1"),
        ("log(I*sqrt(x) + 3*I*sqrt(-2 - x))", "-1"),
        ("sqrt(I*sqrt(I*sqrt(x)))", "-1"),
        ("log(cos(Pi*sqrt(x)*I) + x + 1)", "-1"),
    ] {
        assert_right_around(function, point, DIRECTIONS);
    }
}

#[test]
fn a_pole_or_a_zero_may_be_on_one_side_only() {
    for function in [
        "(x + 1)/(sqrt(x) - I)",
        "1/(sqrt(x) - I)",
        "1/(log(x) + I*Pi)^2",
        "(sqrt(x) - I)^3/(x + 1)^2",
        "tgamma(I*sqrt(x))",
        "tan(I*log(x)/4 + Pi/4)",
        "zeta(I*sqrt(x))",
    ] {
        assert_right_around(function, "-1", DIRECTIONS);
    }
    assert_right_around("log(sqrt(x) - I)", "-1", OBLIQUE);
}

#[test]
fn the_branches_of_a_root_or_a_logarithm_of_the_distance_are_told_apart() {
    for function in [
        "1/(sqrt(x^2)/x - 1 + x)",
        "sqrt(sqrt(x^2)/x + x)",
        "log(x - 2*(x^3)^(1/3)/x)",
        "1/((x^3)^(2/3)/x^2 - 1 + x)",
        "1/(log(-x) - log(x) - I*Pi + x)",
        "atan(log(x^2) - 2*log(x) + x)",
        "1/(step(x) + x)",
        "log(csgn(x) + x)",
        "x/(sqrt(x^2) + x)",
    ] {
        assert_right_around(function, "0", OBLIQUE);
    }
}

#[test]
fn cuts_on_the_same_side_are_split_once() {
    let terms: Vec<_> = (1..=30).map(|k| format!("sqrt(x - {})", k * k)).collect();
    assert_right_around(&format!("log(I*({}))", terms.join(" + ")), "0", DIRECTIONS);
}

#[test]
fn a_side_that_does_not_matter_leaves_the_coefficients_short() {
    check("exp(sqrt(x))", "-1", 1, "exp(-I*csgn(I*x)) + Order(x + 1)");
    check("1/(sqrt(x) + 2)", "-1", 1, &format!("{} + Order(x + 1)", ex("1/(2 - I*csgn(I*x))")));
}

#[test]
fn a_limit_that_cannot_be_placed_is_refused() {
    let zero = "(Li2(1/3) + Li2(2/3) + log(1/3)*log(2/3) - Pi^2/6)";
    for function in [format!("1/({zero} + x)"), format!("log(x - 1 + I*{zero})")] {
        assert!(
            matches!(try_series(&function, "0", 2), Err(Error::Undecided { .. })),
            "{function}"
        );
    }
    assert!(try_series(&format!("{zero} + x"), "0", 2).is_ok());
}

#[test]
fn random_compositions_are_right_around_points_on_cuts() {
    // Each is on its cut at the point, with a real or imaginary value on both sides.
    let inner = select(
        &[
            ("log(x)", "-1"),
            ("log(x)/Pi", "-1"),
            ("sqrt(x)", "-4"),
            ("sqrt(x)", "-1/4"),
            ("sqrt(1 + x^2)", "5*I/3"),
            ("x^(3/2)", "-4"),
            ("acosh(x)", "1/2"),
            ("acos(x)", "2"),
            ("log(x) - sqrt(x - 3)", "-1"),
            ("sqrt(x)*sqrt(-5 - x)", "-1"),
        ][..],
    );
    let link = select(&["#", "I*#", "-I*#", "#^2", "1/#", "I*# - 3", "2 + I*#", "3*#"][..]);
    let outer = select(
        &[
            "log(#)",
            "sqrt(#)",
            "#^(-2/3)",
            "asin(#)",
            "acos(#)",
            "atan(#)",
            "asinh(#)",
            "acosh(#)",
            "atanh(#)",
            "Li2(#)",
            "1/(# - 2)",
            "1/(#^2 + 2*#)",
            "csgn(#)",
            "log(I*sqrt(#))",
        ][..],
    );
    let expanded = Cell::new(0);
    for_all(120, (inner, link, outer), |((inner, point), link, outer)| {
        let fill = |form: &str, part: &str| form.replace('#', &format!("({part})"));
        let function = fill(outer, &fill(link, inner));
        match try_series(&function, point, 2) {
            Ok(series) => {
                let logarithms = series.to_poly().find(ex("log($0)"));
                let is_branch_point = logarithms.iter().any(|call| call.has(x()));
                assert_right_around(
                    &function,
                    point,
                    if is_branch_point { OBLIQUE } else { DIRECTIONS },
                );
                expanded.set(expanded.get() + 1);
            }
            Err(Error::FractionalPower { .. }) => {}
            Err(error) => panic!("{function} at {point}: {error}"),
        }
    });
    assert!(expanded.get() > 100);
}
