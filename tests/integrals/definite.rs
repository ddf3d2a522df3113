//! Definite integrals against recorded values, and against quadrature.

use ginac::math::*;
use ginac::{Domain, Error, Extended, Integral, Result};

use crate::{assert_same_values, read, variable};

fn integral(f: &str, lower: &str, upper: &str, domain: Domain) -> Result<Ex> {
    read(f, domain).integrate_over(variable(), read(lower, domain), read(upper, domain))
}

#[test]
fn the_recorded_integrals_have_their_values_or_diverge() {
    for line in include_str!("definite.tsv").lines().filter(|line| !line.starts_with('#')) {
        let [id, _, f, lower, upper, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not six fields: {line}");
        };
        let domain = if id.starts_with("positive-") { Domain::Positive } else { Domain::Real };
        match (integral(f, lower, upper, domain), expected) {
            (Err(Error::Divergent { .. }), "error") => {}
            (Ok(found), _) if expected != "error" => {
                assert_same_values(&found, &read(expected, domain), id)
            }
            (outcome, _) => panic!("{id}: {outcome:?}"),
        }
    }
}

#[test]
fn closed_forms_agree_with_quadrature() {
    for (f, lower, upper) in [
        ("floor(x)*x", "-3/2", "5/2"),
        ("max(x^2, 1 - x)", "-2", "2"),
        ("piecewise(x < 1, exp(x), 1/x)", "0", "3"),
        ("abs(abs(x) - 1)*cos(x)", "3", "-2"),
        ("1/(x^3 + x + 3)", "0", "Infinity"),
        ("1/(x^6 + x + 1)", "-Infinity", "Infinity"),
        ("log(x)*log(1 - x)", "0", "1"),
        ("x^2*log(x)^2*exp(-3*x^2)", "0", "Infinity"),
        ("sqrt(tan(x))", "0", "Pi/2"),
        ("log(x)/(1 + x^3)", "0", "Infinity"),
        ("x^3*exp(-2*x)*cos(x)", "0", "Infinity"),
        ("x^2*exp(-x^2)*sin(x + 1)", "-Infinity", "Infinity"),
        ("1/(exp(2*x) + 1)", "0", "Infinity"),
        ("exp(-x)*(x - 1)^2/sqrt(x)", "0", "Infinity"),
        ("atan(x)/x^2", "1", "Infinity"),
        ("x^3/sinh(x)", "0", "Infinity"),
    ] {
        let [a, b] = [lower, upper].map(|end| Extended::recognize(&read(end, Domain::Real)));
        let measured =
            Ex::from(Integral::over(variable(), a, b, read(f, Domain::Real))).evalf_digits(12);
        let found =
            integral(f, lower, upper, Domain::Real).unwrap_or_else(|error| panic!("{f}: {error}"));
        assert_same_values(&found, &measured.unwrap_or_else(|error| panic!("{f}: {error}")), f);
    }
}

/// The values are mpmath's, by quadrature between the singular points.
#[test]
fn cuts_and_jumps_of_special_functions_inside_the_range_are_found() {
    for (f, lower, upper, expected) in [
        ("(1 - cos(x))/x", "-2", "3", "0.708816150875"),
        ("exp(I*x)/(x + I)", "-2", "2", "0.0 - 0.1907232587745*I"),
        ("cos(x)/(x^2 + 1)", "-1", "2", "1.411466984535"),
        ("log(x)*exp(x)", "-1", "1", "-2.114501750751 + 1.985865303799*I"),
        ("(x - 1)/log(x)", "0", "2", "1.922421314922"),
        ("exp(-x^3)", "-1", "2", "2.234857932271"),
        ("sin(x)/sqrt(x)", "-1", "2", "1.410852982701 + 0.6205366034468*I"),
        ("exp(-1/x^2)", "-1", "2", "0.7967835839537"),
    ] {
        let found =
            integral(f, lower, upper, Domain::Real).unwrap_or_else(|error| panic!("{f}: {error}"));
        assert_same_values(&found, &read(expected, Domain::Real), f);
    }
    for (f, lower, upper) in [
        ("exp(x)/x", "-1", "1"),
        ("1/log(x)", "0", "2"),
        ("exp(1/x)", "-1", "1"),
        ("x*sin(x^2)", "0", "Infinity"),
        ("sin(1/x)/x^2", "0", "1"),
        ("Li(-1/2, x)/x", "0", "1"),
    ] {
        let outcome = integral(f, lower, upper, Domain::Real);
        assert!(matches!(outcome, Err(Error::Divergent { .. })), "{f}: {outcome:?}");
    }
}

#[test]
fn a_breakpoint_counts_however_little_lies_beyond_it() {
    for (f, expected) in [
        ("abs(sin(x))*exp(-10*x)", "coth(5*Pi)/101"),
        ("abs(sin(x))*exp(-x)", "coth(Pi/2)/2"),
        ("step(sin(x))*exp(-20*x)", "1/(20*(1 + exp(-20*Pi)))"),
    ] {
        let found = integral(f, "0", "Infinity", Domain::Real).unwrap();
        let ratio = (found / read(expected, Domain::Real)).evalf_digits(60).unwrap();
        assert!((ratio - 1).to_f64().unwrap().abs() < 1e-50, "{f}");
    }
    for (f, upper) in [
        ("abs(x - cos(x)/10^6)", "1"),
        ("abs(6 + sin(x) - x)*exp(-6*x)", "8"),
        ("floor(x)*exp(-40*x)", "Infinity"),
    ] {
        let outcome = integral(f, "0", upper, Domain::Real);
        assert!(matches!(outcome, Err(Error::NoClosedForm { .. })), "{f}: {outcome:?}");
    }
    let found = integral("abs(sin(b*x))*exp(-a*x)", "0", "Infinity", Domain::Positive).unwrap();
    assert_same_values(&found, &read("b*coth(Pi*a/(2*b))/(a^2 + b^2)", Domain::Positive), "a, b");
    let found = integral("a*abs(x + 2 - sin(x))", "0", "1", Domain::Real).unwrap();
    assert_same_values(&found, &read("a*(cos(1) + 3/2)", Domain::Real), "no zero");
}

#[test]
fn a_monotonic_function_has_no_zero_beside_the_one_at_an_end() {
    let found = integral("abs(sin(x) - x)", "0", "1", Domain::Real).unwrap();
    assert_same_values(&found, &read("cos(1) - 1/2", Domain::Real), "x - sin(x)");
}

#[test]
fn an_incomplete_gamma_integral_needs_a_sign_to_converge() {
    for upper in ["1", "Infinity"] {
        let outcome = integral("x^(a - 1)*exp(-x)", "0", upper, Domain::Real);
        assert!(matches!(outcome, Err(Error::UnknownSign { .. })), "{outcome:?}");
        assert!(integral("x^(a - 1)*exp(-x)", "0", upper, Domain::Positive).is_ok());
    }
    assert_eq!(read("gamma_upper(a, 0)", Domain::Real).to_string(), "gamma_upper(a, 0)");
    assert_eq!(read("gamma_upper(a, 0)", Domain::Positive).to_string(), "tgamma(a)");
    assert!(ginac::script::Session::new().evaluate("gamma_upper(-Pi, 0)").is_err());
}

#[test]
fn an_error_about_a_limit_is_in_the_callers_terms() {
    let outcome = integral("exp(-x)", "0", "I*Infinity", Domain::Real);
    assert!(matches!(outcome, Err(Error::InvalidArgument { .. })), "{outcome:?}");
    let outcome =
        read("2^x", Domain::Real).sum_over(variable(), 0, read("Infinity - 1", Domain::Real));
    assert!(matches!(outcome, Err(Error::InvalidArgument { .. })), "{outcome:?}");
    let error = integral("1/x", "1", "b", Domain::Complex).unwrap_err();
    assert!(error.to_string().contains("sign of -b;"), "{error}");
}

#[test]
fn a_real_parameter_may_have_either_sign() {
    for (f, lower, upper, expected) in [
        ("sin(a*x)/x", "0", "Infinity", "Pi*sign(a)/2"),
        ("sin(a*x)^2/x^2", "0", "Infinity", "Pi*abs(a)/2"),
        ("sqrt(a^2 - x^2)", "0", "a", "Pi*a*abs(a)/4"),
        ("abs(x)", "-a", "a", "a*abs(a)"),
    ] {
        let found =
            integral(f, lower, upper, Domain::Real).unwrap_or_else(|error| panic!("{f}: {error}"));
        assert_same_values(&found, &read(expected, Domain::Real), f);
    }
}

#[test]
fn a_complex_parameter_may_move_a_pair_of_poles_across_the_range() {
    let outcome = integral("1/((x - a)^2 + 1)", "-Infinity", "Infinity", Domain::Complex);
    assert!(matches!(outcome, Err(Error::UnknownSign { .. })), "{outcome:?}");
}

#[test]
fn a_pole_that_a_parameter_may_move_into_the_range_is_refused() {
    for (f, lower, upper) in
        [("1/(x + a)^2", "0", "1"), ("1/(x^2 + a)", "-1", "1"), ("1/x^2", "1", "a")]
    {
        let outcome = integral(f, lower, upper, Domain::Real);
        assert!(matches!(outcome, Err(Error::UnknownSign { .. })), "{f}: {outcome:?}");
        assert!(integral(f, lower, upper, Domain::Positive).is_ok(), "{f}");
    }
    assert!(integral("exp(-a*x)", "0", "Infinity", Domain::Real).is_err());
    assert!(integral("x^a", "0", "1", Domain::Real).is_err());
}

#[test]
#[rustfmt::skip::macros(expr)]
fn monomials_over_a_simplex_follow_dirichlets_formula() -> Result<()> {
    sym!(x, y, z, h);
    for (i, j, k) in [(0, 0, 0), (3, 1, 2), (7, 0, 5)] {
        let inner = expr!(x^i*y^j*z^k).integrate_over(z, 0, expr!(h - x - y))?;
        let volume = inner.integrate_over(y, 0, expr!(h - x))?.integrate_over(x, 0, h)?;
        assert_eq!(volume, expr!(i!*j!*k!*h^(i + j + k + 3)/(i + j + k + 3)!));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn complex_limits_are_joined_by_a_straight_line() -> Result<()> {
    sym!(z);
    assert_same_values(&expr!(1/z).integrate_over(z, 1, expr!(I))?, &expr!(I*Pi/2), "1/z");
    assert!(matches!(
        expr!(1/z^2).integrate_over(z, expr!(-I), expr!(I)),
        Err(Error::Divergent { .. })
    ));
    Ok(())
}
