//! Reductions, derivatives, conjugates and printed forms of polylogarithms.

use ginac::functions::convert_H_to_Li;
use ginac::{Ex, Result, expr};

use crate::support::{assert_close, at, ex, for_all, point, variables};

#[test]
fn calls_reduce_to_the_least_general_function() {
    for (call, reduced) in [
        ("Li2(1/2)", "Pi^2/12 - log(2)^2/2"),
        ("Li2(-I)", "-Pi^2/48 - I*Catalan"),
        ("Li3(-1)", "-3/4*zeta(3)"),
        ("Li(1, -1)", "-log(2)"),
        ("Li(m, 1)", "zeta(m)"),
        ("Li({1}, {x})", "-log(1 - x)"),
        ("Li({3, 1}, {x, 1})", "S(2, 2, x)"),
        ("Li({2, 1, 3}, {x, -1, -1})", "-H({2, -1, 3}, x)"),
        ("Li({2, 1}, {-1, 1})", "zeta({2, 1}, {-1, 1})"),
        ("Li({2, 1}, {x, 0})", "0"),
        ("S(3, 1, 1)", "Pi^4/90"),
        ("S(3, 3, 1)", "zeta({4, 1, 1})"),
        ("S(0, 3, x)", "-log(1 - x)^3/6"),
        ("H({-3, 2}, 1)", "-zeta({3, 2}, {-1, -1})"),
        ("H({0, -1, -1}, x)", "S(1, 2, -x)"),
        ("H({0, 0}, x)", "log(x)^2/2"),
        ("H({1, 0}, 0)", "0"),
        ("H({}, x)", "1"),
        ("G({0, 0}, 3)", "log(3)^2/2"),
        ("G({x, 0}, 0)", "0"),
        ("Li(2.0, x)", "Li(2, x)"),
    ] {
        assert_eq!(ex(call), ex(reduced), "{call}");
    }
}

#[test]
fn lists_of_unequal_length_are_an_error() {
    for call in ["Li({2, 1}, {x})", "Li({2, 1}, 0.5)", "G({1, 2}, {1}, 3)", "zeta({2}, {1, -1})"] {
        let message = call.parse::<Ex>().unwrap_err().to_string();
        assert!(message.contains("must have equal lengths"), "{call}: {message}");
    }
}

#[test]
fn derivatives_agree_with_difference_quotients() {
    let calls = [
        "Li2(x) + Li3(x) + Li(5, x) + S(2, 2, x)",
        "H({-2, 1, 0}, x) + H({-1, 2}, x) + H({0, 1, -1}, x)",
        "Li({1, 1, 2}, {x, x*y, 2*x})",
        "Li({2, 1}, {y, x})",
        "G({x, y, 0}, x*z + 5)",
        "G({y, x, x}, {1, -1, -1}, z)",
    ];
    let [x, ..] = variables();
    for_all(3, point(), |point| {
        // These shifts keep all points apart and off the cuts.
        let point = [0, 1, 2].map(|i| expr!(point[i] + (1 + I) / (7 + 4 * i)));
        for call in calls.map(ex) {
            let step = ex("1/10^10");
            let moved =
                |sign: i64| at(&call.subs(x, expr!(x + sign * step)).unwrap(), &point).unwrap();
            let quotient = (moved(1) - moved(-1)) / (2 * &step);
            assert_close(&at(&call.diff(x).unwrap(), &point).unwrap(), &quotient, 12);
        }
    });
}

#[test]
fn conjugates_are_right_on_the_cuts_too() {
    let calls =
        ["Li2(x)", "S(1, 2, x)", "H({-1, 1, 0}, x)", "Li({2, 1}, {x, y})", "G({x, z/2, 0}, z)"];
    for_all(10, point(), |point| {
        for call in calls.map(|call| at(&ex(call), &point).unwrap()) {
            if let Ok(value) = call.to_number(17) {
                assert_close(&call.conjugate().unwrap(), &value.conjugate().into(), 12);
            }
        }
    });
    assert_eq!(ex("conjugate(Li(3, I/2))"), ex("Li(3, -I/2)"));
    assert_eq!(ex("conjugate(G({1/2, I}, 1))"), ex("G({1/2, -I}, {-1, -1}, 1)"));
}

#[test]
fn conversion_to_nested_sums_keeps_the_value() -> Result<()> {
    let converted = convert_H_to_Li(ex("{0, -2, -1, 3}"), ex("x"))?;
    assert_eq!(converted.to_string(), "Li({3, 1, 3}, {-x, 1, -1})");
    for indices in ["{2, -1, 0}", "{-1, 0, 1, -2, 0, 0}", "{0, 0}", "{}", "-3"].map(ex) {
        for x in ["1/3", "-5/2", "7/2", "2 - I"].map(ex) {
            assert_close(&convert_H_to_Li(&indices, &x)?, &expr!(H(indices, x)), 12);
        }
    }
    assert!(convert_H_to_Li(ex("{1/2}"), 1).is_err());
    Ok(())
}

#[test]
fn series_at_zero_are_the_defining_sums() -> Result<()> {
    let [x, ..] = variables();
    for (call, order, polynomial) in [
        ("Li(m, 2*x)", 3, "2*x + 4*x^2/2^m"),
        ("S(2, 3, x)", 6, "x^3/54 + x^4/64 + 7/600*x^5"),
        ("H({2, -1}, x)", 4, "x^2/4 + x^3/18"),
        ("Li({2, 1}, {x, y})", 4, "x^2*y/4 + x^3*(y + y^2/2)/9"),
        ("G({a, 0}, x)", 2, "(1 - log(x))*x/a"),
    ] {
        let found = ex(call).series(x, 0, order)?.to_poly();
        assert!((&found - ex(polynomial)).normal()?.is_zero(), "{call}: {found}");
    }
    Ok(())
}

#[test]
fn series_approximate_on_every_side_of_singular_points_and_cuts() -> Result<()> {
    let [x, ..] = variables();
    for (call, points) in [
        ("Li2(x)", "0 1 3 I"),
        ("Li3(x) + Li(4, x)", "1 2"),
        ("Li2(1/x) + Li(3, 1 - 2/x)", "0"),
        ("S(1, 2, x)", "0 1 5/2"),
        ("H({1, 1, -2}, x)", "1 -1 -2"),
        ("H({-1, 0, 0}, x)", "0 -1 -1/2 -3"),
        ("Li({1, 2}, {x, -2})", "0 1 -1/2 -1 2"),
        ("Li({2, 1}, {x, 1 + x})", "0"),
        ("G({2, I, 0}, x)", "0 2 3 -1 I 2*I"),
        ("G({1, 1, -1}, {-1, -1, 1}, x)", "1 2 -1 -2"),
    ] {
        for point in points.split(' ').map(ex) {
            let polynomial = ex(call).series(x, &point, 3)?.to_poly();
            // Cuts run along the ray from 0: two of these follow it, and one lies on each side.
            let ray = if point.is_zero() { Ex::ONE } else { point.clone() };
            for turn in ["1", "-1", "I", "-1 - I"].map(ex) {
                let near = &point + turn * &ray / 10_000_000;
                assert_close(&polynomial.subs(x, &near)?, &ex(call).subs(x, &near)?, 15);
            }
        }
    }
    Ok(())
}

#[test]
fn latex_puts_indices_below_and_signs_above() {
    for (call, latex) in [
        ("Li({2, 1}, {x, y})", r"\mathrm{Li}_{2,1}\left(x,y\right)"),
        ("S(2, 3, x)", r"\mathrm{S}_{2,3}\left(x\right)"),
        ("H({2, -1}, x)", r"\mathrm{H}_{2,-1}\left(x\right)"),
        ("G({a, b}, {1, -1}, y)", r"\mathrm{G}\left(a+i0,b-i0;y\right)"),
        ("zeta({5, 2}, {1, -1})", r"\zeta\left(5,\overline{2}\right)"),
    ] {
        assert_eq!(ex(call).latex().to_string(), latex);
    }
}

#[test]
fn a_list_of_indices_has_no_derivative() {
    let [x, ..] = variables();
    for call in [
        "Li({x, 1}, {y, z})",
        "Li({2, x}, {x, z})",
        "zeta({x, 1})",
        "zeta({x, 1}, {-1, 1})",
        "H({x, 1}, y)",
    ] {
        let message = ex(call).diff(x).unwrap_err().to_string();
        assert!(message.contains("no derivative by x, which is among its indices"), "{message}");
    }
    assert_eq!(ex("H({2, y}, x)").diff(x).unwrap(), ex("H({1, y}, x)/x"));
    assert_eq!(ex("zeta(2*x)").diff(x).unwrap(), ex("2*zetaderiv(1, 2*x)"));
}

#[test]
fn a_polylogarithm_that_is_a_rational_function_has_its_pole() {
    for (m, expected) in [(0, 1), (-3, 4)] {
        let value = ginac::try_expr!(Li(m, 1));
        assert!(matches!(value, Err(ginac::Error::Pole { order, .. }) if order == expected));
    }
}

#[test]
fn a_very_deep_nielsen_polylogarithm_is_not_written_out() {
    assert_eq!(ex("S(2, 10^8, 1)").to_string(), "S(2, 100000000, 1)");
    assert!(ex("S(2, 10^8, x)").series(ginac::Symbol::named("x"), 0, 2).is_err());
}
