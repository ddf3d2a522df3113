//! Integrals: closed forms and quadrature, each against the other and against known values.

use ginac::{Error, Ex, Extended, Integral};
use proptest::collection::vec;

use crate::support::{assert_close, ex, exact_number, for_all, rational, variables};

#[test]
fn quadrature_agrees_with_the_antiderivative() {
    let x = variables()[0];
    for_all(10, (vec(exact_number(), 1..6), rational(), exact_number()), |(coefficients, a, b)| {
        let polynomial: Ex = coefficients.into_iter().zip(0..).map(|(c, n)| c * x.pow(n)).sum();
        let integral = Ex::from(Integral::new(x, a, b, polynomial));
        assert!(integral.eval_integ().unwrap().as_number().is_some());
        assert_close(&integral.eval_integ().unwrap(), &integral, 15);
    });
}

#[test]
fn hard_integrands_get_every_digit() {
    for (integral, value) in [
        ("integral(x, 0, 1, log(x)/sqrt(x))", "-4"),
        ("integral(x, 0, Pi, sin(x)^3)", "4/3"),
        ("integral(x, -1, 1, (1 - cos(x))/x^2 - sin(x)/x)", "2*cos(1) - 2"),
        ("integral(x, 0, 1, abs(x - 1/3))", "5/18"),
        ("integral(x, 0, 10, cos(20*x))", "sin(200)/20"),
        ("integral(x, -1, 1, sin(x) + x^2/10^20)", "2/3/10^20"),
        ("integral(x, 0, 1, x^1000)", "1/1001"),
        ("integral(x, 0, 1, exp(-x/(1 - x))/(1 - x)^2)", "1"),
        ("integral(x, 0, 1, 1/sqrt(1.0 - x^2))", "Pi/2"),
        ("integral(x, 0, 2*Pi, exp(I*x))", "0"),
    ] {
        let digits = |text| ex(text).evalf_digits(12).unwrap().to_string();
        assert_eq!(digits(integral), digits(value), "{integral}");
    }
    assert_eq!(ex("integral(x, 0, 0.5, 1.5*x)").evalf_digits(30).unwrap().to_string(), "0.1875");
}

#[track_caller]
fn agree(cases: &[(&str, &str)]) {
    for (integral, value) in cases {
        let digits = |text: &str| ex(text).evalf_digits(15).map(|value| value.to_string());
        assert_eq!(digits(&format!("integral(x, {integral})")), digits(value), "{integral}");
    }
}

#[test]
fn planted_jumps_and_peaks_are_found() {
    for_all(12, (1..999, 1..999, 1..9), |(a, b, k)| {
        let (a, b, width) = (format!("{a}/101"), format!("{b}/103"), format!("10^-{k}"));
        let pulse = format!("step(x - {a})*step({a} + {width} - x)");
        let peak = format!("exp(-((x - {b})/{width}/10^-3)^2)");
        agree(&[
            (&format!("0, 11, cos(x) + {pulse}"), &format!("sin(11) + {width}")),
            (&format!("0, 11, 1 + {peak}"), &format!("11 + sqrt(Pi)*{width}/1000")),
            (
                &format!("0, 11, csgn(x - {a}) + abs(x - {b})"),
                &format!("11 - 2*{a} + (({b})^2 + (11 - {b})^2)/2"),
            ),
        ]);
    });
}

#[test]
fn planted_poles_are_refused_however_weak() {
    for_all(12, (0..=100, 0..30, 1..4), |(place, k, order)| {
        let integral = format!("integral(x, 0, 1, exp(x) + 10^-{k}/(x - {place}/100)^{order})");
        assert!(matches!(ex(&integral).evalf(), Err(Error::NoConvergence { .. })), "{integral}");
    });
}

#[test]
fn singularities_cuts_and_huge_ranges_get_every_digit() {
    agree(&[
        ("0, 1, x^(-999/1000)", "1000"),
        ("0, 1, log(1 - x)*(1 - x)^(-97/100)", "-10000/9"),
        ("-1, 2, 1/sqrt(abs(x))", "2 + 2*sqrt(2)"),
        ("0, 1, log(abs(x - 1/3))", "log(1/3)/3 + 2*log(2/3)/3 - 1"),
        ("-1, 1, sqrt(x)", "2/3 + 2/3*I"),
        ("-1, 1, sqrt(1 - x^2)", "Pi/2"),
        ("0, 1, 1/(x^2 + 10^-60)", "10^30*atan(10^30)"),
        ("1, 10^30, 1/x", "30*log(10)"),
        ("0, 2*Pi, abs(exp(I*x) + 1)", "8"),
        ("0, 3, piecewise(x < 1, x, x < 2, 1/x, sqrt(x - 2))", "7/6 + log(2)"),
        ("0, 1, lgamma(x)", "log(2*Pi)/2"),
        ("0, 1, EllipticK(x)", "2*Catalan"),
        ("0, 1/2, H({1, 1}, x)/x", "H({2, 1}, 1/2)"),
        ("0, 1, integral(y, 0, sqrt(1 - x^2), 1 + x*y)", "Pi/4 + 1/8"),
    ]);
}

#[test]
fn infinite_ranges_get_every_digit() {
    agree(&[
        ("0, Infinity, x^3/(exp(x) - 1)", "Pi^4/15"),
        ("-Infinity, Infinity, exp(x)/(1 + exp(x))^2", "1"),
        ("-Infinity, Infinity, x*exp(-x^2)", "0"),
        ("0, Infinity, exp(-(x - 10^6)^2)", "sqrt(Pi)"),
        ("Infinity, 3, x^(-101/100)", "-100*3^(-1/100)"),
        ("-Infinity, -2, 1/x^2", "1/2"),
        ("0, Infinity, (sin(x)/x)^2", "Pi/2"),
        ("0, Infinity, exp(I*x)/sqrt(x)", "sqrt(Pi/2)*(1 + I)"),
    ]);
    for integrand in ["1", "1/x", "sin(x)", "sin(x)^2/x", "x/(1 + x^2)"] {
        let integral = Integral::over(variables()[0], 1, Extended::Infinity, ex(integrand));
        assert!(
            matches!(Ex::from(integral).evalf(), Err(Error::NoConvergence { .. })),
            "{integrand}"
        );
    }
    assert_eq!(ex("integral(x, 2, Infinity, 1/x^3)").eval_integ(), Ok(ex("1/8")));
    assert_eq!(
        ex("integral(x, 2, Infinity, x)").eval_integ(),
        Ok(ex("integral(x, 2, Infinity, x)"))
    );
}

#[test]
fn a_divergent_integral_is_reported() {
    for integral in ["integral(x, 0, 1, 1/x)", "integral(x, -1, 1, 1/x^2)"] {
        assert!(matches!(ex(integral).evalf(), Err(Error::NoConvergence { .. })), "{integral}");
        assert!(ex(integral).eval_integ().unwrap_err().to_string().ends_with("diverges at x = 0"));
    }
}

#[test]
fn what_cannot_be_integrated_stays() {
    let integral = ex("integral(x, 1, b, a/x + sqrt(x) + sin(x))");
    let worked_out = ex("a*log(b) + 2*(b^(3/2) - 1)/3 + integral(x, 1, b, sin(x))");
    assert_eq!(integral.eval_integ(), Ok(worked_out));
    assert_eq!(integral.to_string().parse(), Ok(integral));
    assert_eq!(ex("integral(x, 0, 1, a*x)").evalf(), Ok(ex("integral(x, 0.0, 1.0, a*x)")));
    assert_eq!(ex("integral(x, 0, 1, a*(x + 2))").expand(), Ok(ex("a*integral(x, 0, 1, x) + 2*a")));
    assert_eq!(
        ex("integral(x, 0, 1, exp(I*x))").conjugate(),
        Ok(ex("integral(x, 0, 1, exp(-I*x))"))
    );
    assert!("integral(2, 0, 1, x)".parse::<Ex>().is_err());
}

#[test]
fn the_derivative_follows_leibniz() {
    let [x, y, _] = variables();
    let integral = ex("integral(x, y, y^2, (x + y)^3)");
    let closed = |ex: Ex| ex.eval_integ()?.expand();
    assert_eq!(
        closed(integral.diff(y).unwrap()),
        closed(integral.eval_integ().unwrap().diff(y).unwrap())
    );
    assert_eq!(integral.diff(x), Ok(Ex::ZERO));
}

#[test]
fn closed_forms_follow_the_path_between_complex_limits() {
    let closed = |text: &str| ex(text).eval_integ();
    assert_eq!(closed("integral(x, a, b, 1/x)"), Ok(ex("log(b/a)")));
    assert_eq!(closed("integral(x, 0, 2, x^a)"), Ok(ex("2^(a + 1)/(a + 1)")));
    assert_eq!(closed("integral(x, -1 - I, -1 + I, 1/x)"), Ok(ex("-I*Pi/2")));
    let across_the_cut = "integral(x, -1 - I, -1 + I, sqrt(x))";
    assert_eq!(closed(across_the_cut), Ok(ex(across_the_cut)));
    assert!(closed("integral(x, 1 - sqrt(2), 1, 1/x^2)").is_err());
    assert!(closed("integral(x, -I, I, 1/x^2)").is_err());
}

#[test]
fn the_series_is_integrated_term_by_term() {
    for (integral, order, series) in [
        ("integral(t, 0, x, sin(t)/t)", 6, "x - x^3/18 + x^5/600"),
        ("integral(t, 0, 1, exp(x*t)/x)", 2, "1/x + 1/2 + x/6"),
        ("integral(t, -x, 2*x, t/x^2 + x)", 3, "3/2 + 3*x^2"),
        ("integral(x, 0, x, cos(x))", 4, "x - x^3/6"),
    ] {
        let found = ex(integral).series(variables()[0], 0, order).unwrap().to_poly();
        assert_eq!(found.eval_integ().unwrap().expand(), Ok(ex(series)), "{integral}");
    }
}

#[test]
fn a_feature_that_an_exponent_places_near_an_end_is_found() {
    agree(&[
        ("0, 1, step(1/2 - x^(1/100))/x^(99/100)", "50"),
        ("0, 1, 1 + exp(-(log(x) + 100)^2)/x", "1 + sqrt(Pi)"),
    ]);
}

#[test]
fn a_ramp_may_vanish_on_a_whole_stretch() {
    agree(&[("-1, 1, sqrt(abs(x) + x)", "2*sqrt(2)/3"), ("-1, 1, abs(x - abs(x))", "1")]);
}
