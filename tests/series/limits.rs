//! What has no series, and what is large.

use ginac::{Error, Ex, Limit, Result, expr};

use crate::support::ex;
use crate::{check, coefficient, series, try_series, x};

#[track_caller]
fn assert_refused(functions: &[&str], reason: &str) {
    for function in functions {
        let message = try_series(function, "0", 3).unwrap_err().to_string();
        assert!(message.contains(reason), "{function}: {message}");
    }
}

#[test]
fn an_error_names_its_cause() {
    let essential =
        ["exp(1/x)", "sin(1/x)", "tgamma(1/x)", "2^(1/x)", "cos(log(x))", "exp(log(x)^2)"];
    assert_refused(&essential, "essential singularity");
    assert_refused(&["sqrt(x)", "x^a", "sin(x)^(4/3)", "asin(1 + x)", "x^(x + 1/2)"], "fractional");
    assert_refused(&["x == 1"], "has no series");
    assert_refused(&["conjugate(x)"], "real variable");
    assert!(matches!(try_series("x", "x + 1", 3), Err(Error::InvalidArgument { .. })));
}

#[test]
fn a_missing_expansion_at_infinity_is_no_essential_singularity() {
    for (call, function) in [
        ("H({-1, 1}, 1/x)", "H"),
        ("S(2, 2, 1/x)", "S"),
        ("G({2, 3}, 1/x)", "G"),
        ("Li({2, 1}, {1/x, 1/3})", "Li"),
        ("EllipticK(1/x)", "EllipticK"),
        ("EllipticE(1/x)", "EllipticE"),
    ] {
        assert_refused(&[call], &format!("no expansion at infinity is known for {function},"));
    }
}

#[test]
fn the_search_for_a_leading_term_ends() {
    let zeros = [
        "1/((x + 1)^2 - x^2 - 2*x - 1)",
        "1/(sin(x)^2 + cos(x)^2 - 1)",
        "log(tgamma(1 + x) - x*tgamma(x))",
        "1/(sqrt((1 + x)^2) - 1 - x)",
    ];
    assert_refused(&zeros, "division by zero");
    assert_refused(&["1/Order(x)", "1/((1 - x^2)/(1 - x) - 1 - x + x^5000)"], "leading term");
}

#[test]
fn an_order_past_a_million_is_refused() {
    let limit = Err(Error::Limit(Limit::SeriesOrder));
    for order in [1_000_001, i64::MAX, i64::MIN] {
        assert_eq!(try_series("sin(x)", "0", order), limit);
    }
    for function in ["x^(-2^70)", "exp(x)/x^(10^9)", "sin(x)^(2^70)/x^(2^36)"] {
        assert_eq!(try_series(function, "0", 3), limit);
    }
}

#[test]
fn a_result_too_large_to_hold_is_refused_early() {
    for function in ["exp(x)", "sin(a*x)", "exp(I*x)"] {
        assert_eq!(try_series(function, "0", 1_000_000), Err(Error::Limit(Limit::ExpansionBits)));
    }
}

#[test]
fn large_exponents_cost_nothing() {
    check("1 + x^(2^70)", "0", 3, "1 + Order(x^3)");
    check("(1 + x)^(2^70)", "0", 2, "1 + 1180591620717411303424*x + Order(x^2)");
    check("(1/x^(10^9) + 1)*(x + 1)", "0", 1_000_000, "1/x^1000000000 + 1/x^999999999 + 1 + x");
    let wide = series("1/(1 - a^(2^70)*x - x^2)", "0", 4);
    assert_eq!(coefficient(&wide, 3), ex("a^(3*2^70) + 2*a^(2^70)"));
}

fn nest(depth: usize, step: impl Fn(&Ex) -> Ex) -> Ex {
    (0..depth).fold(x().into(), |inner, _| step(&inner))
}

#[test]
#[rustfmt::skip::macros(expr)]
fn any_depth_is_survived() -> Result<()> {
    let sines = nest(6000, |f| expr!(sin(f))).series(x(), 0, 4)?;
    assert_eq!(coefficient(&sines, 3), expr!(-1000));
    let fraction = nest(6000, |f| expr!(1/(1 - f) - 1)).series(x(), 0, 3)?;
    assert_eq!(coefficient(&fraction, 2), expr!(6000));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_shared_node_is_expanded_once() -> Result<()> {
    let doubling = nest(200, |f| expr!(sin(f) + tan(f)*cos(f)));
    assert_eq!(coefficient(&doubling.series(x(), 0, 3)?, 1), expr!(2^200));
    let limited = doubling.subs(x(), series("sinh(x)", "0", 2))?;
    assert_eq!(limited.series(x(), 0, 5)?.order(), Some(2));
    Ok(())
}
