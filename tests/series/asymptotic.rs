//! Series through roots, in fractional powers and at infinity, against the values of their functions.

use ginac::{AsymptoticSeries, Error, Ex, Extended, Result};

use crate::support::ex;
use crate::{check, series, try_series, x};

/// The size of `function - sum` over that of `gauge`, at `place`.
fn relative_error(function: &str, sum: &Ex, gauge: &Ex, place: &str) -> f64 {
    let error = ((ex(function) - sum) / gauge).subs(x(), ex(place)).unwrap();
    error.to_number(8).unwrap().to_complex_f64().norm_sqr().sqrt()
}

#[track_caller]
fn assert_near(function: &str, series: &AsymptoticSeries, places: &[&str]) {
    for place in places {
        let error =
            relative_error(function, &series.sum().unwrap(), series.remainder().unwrap(), place);
        assert!(error < 10.0, "{function} at {place}: {series} is off by {error}");
    }
}

const AROUND: [&str; 5] = ["1/10^12", "-1/10^12", "I/10^12", "(I - 2)/10^12", "(-I - 2)/10^12"];

#[test]
fn a_laurent_series_passes_through_roots() {
    check("cos(sqrt(x))", "0", 3, "1 - x/2 + x^2/24 + Order(x^3)");
    check("acos(x)^2", "1", 3, "-2*(x - 1) + (x - 1)^2/3 + Order((x - 1)^3)");
    for function in [
        "sqrt(x^3)*sqrt(x)*exp(x)",
        "log(x)*sinh(sqrt(-x))/sqrt(x)",
        "sin(x^(1/3))^3 + x^(5/3)/2 - 13*x^(7/3)/120",
    ] {
        let sum = series(function, "0", 3).to_poly();
        for place in AROUND {
            assert!(relative_error(function, &sum, &ex("x^3"), place) < 10.0, "{function}: {sum}");
        }
    }
    // `abs` would be expanded along the real axis of the root, which a negative `x` is not on.
    assert!(matches!(
        try_series("abs(x)*cos(sqrt(x))", "0", 3),
        Err(Error::FractionalPower { .. })
    ));
}

#[test]
fn a_laurent_series_passes_through_stirlings_formula() {
    check("psi(1, 1/x)", "0", 5, "x + x^2/2 + x^3/6 + Order(x^5)");
    for function in [
        "lgamma(1/x - 3/2)",
        "x*binomial(2/x, 1/x)^2*16^(-1/x)",
        "beta(1/sin(x), 1/2)^2",
        "psi(2/x + 1)",
    ] {
        let sum = series(function, "0", 4).to_poly();
        for place in ["1/10^6", "I/10^6", "(-1 - I)/10^6"] {
            assert!(relative_error(function, &sum, &ex("x^4"), place) < 10.0, "{function}: {sum}");
        }
    }
    assert!(try_series("psi(-1/x)", "0", 2).is_err());
}

#[test]
fn a_puiseux_series_holds_in_every_direction() -> Result<()> {
    for function in [
        "sqrt(x + sqrt(x))",
        "x^(1/3) + sqrt(sin(x))*log(x)",
        "asin(1 - x)",
        "acosh(x - 1)",
        "(x + x^2)^(2/3)",
        "x^sqrt(x)/log(x)^4",
        "tgamma(sqrt(-x))",
        "LambertW(x - exp(-1))",
    ] {
        assert_near(function, &ex(function).puiseux_series(x(), 0, 2)?, &AROUND);
    }
    assert!(matches!(ex("x^a").puiseux_series(x(), 0, 2), Err(Error::FractionalPower { .. })));
    Ok(())
}

#[test]
fn a_puiseux_series_at_infinity_runs_in_the_reciprocal() -> Result<()> {
    for function in
        ["tgamma(x + 1/2)/tgamma(x)", "tgamma(x)*exp(x)/x^x", "atan(x)*sqrt(x)", "abs(1 - x)^(1/3)"]
    {
        assert_near(
            function,
            &ex(function).puiseux_series(x(), Extended::Infinity, 3)?,
            &["1000*Pi"],
        );
    }
    let root = ex("sqrt(x^2 + x)").puiseux_series(x(), Extended::NegativeInfinity, 2)?;
    assert_eq!(root.to_string(), "-x - 1/2 + 1/(8*x) + Order(1/x^2)");
    Ok(())
}

#[test]
fn the_asymptotic_series_of_special_functions_match_their_values() -> Result<()> {
    let on_both_sides = "erfc(x) erfi(x) erfc((3+2*I)*x/4) Ei(x) Ei(I*x) Si(x) Ci(x) Shi(x) Chi(x) FresnelS(x) FresnelC(x) \
        AiryAi(x) AiryBi(x) AiryAiPrime(x) AiryBiPrime(x) Si(I*x) Ci(I*x) Shi((1+I)*x) Chi(I*x) \
        BesselJ(1,x) BesselI(2,x) sin(x+1/x) Li2(x) asinh(x) lgamma(I*x)";
    let on_the_right = "tgamma(x) psi(2,x+1/3) binomial(3*x,x) gamma_upper(1/3,x) BesselJ(1/3,x) BesselY(2/3,x) \
        BesselK(1,x) BesselI(1/3,x) li(x) LambertW(x) zeta(x) tanh(x) x^(1/x) 1/(x^sqrt(2)+x)";
    for (functions, point, place) in [
        (on_both_sides, Extended::NegativeInfinity, "-10*Pi"),
        (on_both_sides, Extended::Infinity, "10*Pi"),
        (on_the_right, Extended::Infinity, "10*Pi"),
    ] {
        for function in functions.split_whitespace() {
            let series = ex(function).asymptotic_series(x(), point.clone(), 3);
            assert_near(
                function,
                &series.unwrap_or_else(|error| panic!("{function}: {error}")),
                &[place],
            );
        }
    }
    Ok(())
}

#[test]
fn an_asymptotic_series_ends_where_its_knowledge_does() -> Result<()> {
    for (function, expected) in [
        ("(x + 1)^2", "x^2 + 2*x + 1"),
        ("floor(x)", "x + Order(1)"),
        ("x + exp(-x) + log(x)", "x + log(x) + exp(-x)"),
        ("sin(x)^2 + cos(x)^2 - 1", "0"),
    ] {
        assert_eq!(
            ex(function).asymptotic_series(x(), Extended::Infinity, 5)?.to_string(),
            expected
        );
    }
    let ratio = ex("tgamma(x + z)/tgamma(x)").asymptotic_series(x(), Extended::Infinity, 1)?;
    assert_eq!(ratio.to_string(), "x^z + Order(x^(z - 1))");
    let nested = ex("tgamma(tgamma(x))").asymptotic_series(x(), Extended::Infinity, 1);
    assert!(matches!(nested, Err(Error::NoClosedForm { .. })));
    Ok(())
}

#[test]
fn an_asymptotic_series_is_an_expression() -> Result<()> {
    let series = Ex::from(ex("exp(sqrt(x))").puiseux_series(x(), 0, 1)?);
    assert_eq!(series.subs(x(), 4)?, ex("3"));
    assert_eq!(series.diff(x())?, ex("1/(2*sqrt(x)) + Order(1)"));
    assert_eq!(series.pow(2).puiseux_series(x(), 0, 5)?.to_string(), "1 + 2*sqrt(x) + Order(x)");
    assert_eq!(((series - 1) / ex("sqrt(x)")).limit(x(), 0)?, 1.into());
    Ok(())
}
