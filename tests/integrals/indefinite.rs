//! Antiderivatives: their form, their reach, and what is refused.

use std::time::Duration;

use ginac::math::*;
use ginac::{Budget, Domain, Error, Limit, Result};

use crate::{assert_same_values, read, variable};

fn antiderivative(f: &str) -> Result<Ex> {
    read(f, Domain::Real).integrate(variable())
}

#[test]
fn answers_have_the_form_of_a_textbook() {
    for (f, expected) in [
        ("x^a", "x^(a + 1)/(a + 1)"),
        ("x*(x + 1)^500", "(x + 1)^502/502 - (x + 1)^501/501"),
        ("1/(x^2 - 9)", "-atanh(x/3)/3"),
        ("1/(x^2 + 6*x + 13)", "atan((x + 3)/2)/2"),
        ("1/sqrt(25 - x^2)", "asin(x/5)"),
        ("x/sqrt(7 - x^2)", "-sqrt(7 - x^2)"),
        ("tan(3*x)", "-log(cos(3*x))/3"),
        ("1/sin(5*x)^2", "-cot(5*x)/5"),
        ("3^x", "3^x/log(3)"),
        ("log(3*x)", "x*log(3*x) - x"),
        ("x*exp(-x)*(2 - x)", "x^2*exp(-x)"),
        ("exp(-4*x^2)", "sqrt(Pi)*erf(2*x)/4"),
        ("log(1 - x)/x", "-Li2(x)"),
        ("exp(1/x)", "x*exp(1/x) - Ei(1/x)"),
        ("exp(x)/sqrt(x)", "sqrt(Pi)*erfi(sqrt(x))"),
        ("log(log(x))", "x*log(log(x)) - li(x)"),
        ("sin(x^2)/x", "Si(x^2)/2"),
        ("Si(x)", "x*Si(x) + cos(x)"),
        ("x*BesselJ(0, 2*x)", "x*BesselJ(1, 2*x)/2"),
    ] {
        assert_eq!(antiderivative(f), Ok(read(expected, Domain::Real)), "{f}");
    }
}

#[test]
fn each_method_holds_on_both_half_lines_and_for_parameters_of_both_signs() {
    for f in [
        "(x^4 + a)/(x*(x^2 + b)^3)",
        "1/(x^5 - 3)",
        "1/(x^7 - 1)",
        "1/(x^3 + x + 3)",
        "1/((x + I)*(x^2 + 1))",
        "(x^2 + 3)/(x^4 + 7*x^2 + 9)",
        "sqrt(a*x^2 + b*x + 1)/x",
        "(x + 5)/((x^2 + 2)*sqrt(x^2 + 2*x + 3))",
        "sqrt(x^3 + 2*x^2)",
        "((x - 2)/(x + 3))^(2/3)",
        "(5 + x^3)^(2/3)",
        "(x^2 - 2)/((x^2 + 2)*sqrt(x^4 + 4))",
        "(3*x + 1)/sqrt((x^2 + x)^2 + 4*x)",
        "1/(a + b*sin(2*x + 1))^2",
        "sqrt(2 - 2*cos(3*x))",
        "x^2*exp(a*x)*sin(b*x)^2",
        "x^2/(exp(x) + 3)",
        "x*tan(2*x)",
        "atan(3*x)/x",
        "x*acos(x/a)^2",
        "exp(exp(2*x))*(2*x*exp(2*x) + 1)",
        "(x*cos(x)*log(x) + sin(x))/(x*(sin(x)*log(x) + 2))",
        "abs(x - 1)*x",
        "sqrt(exp(I*x))",
        "exp(a*x)/(x^2 + 1)",
        "x^2*exp(a*x^2 + b*x)",
        "x^a*exp(-b*x)",
        "exp(-1/x^2)",
        "x^2/log(x)^2",
        "sin(a*x + b)/(x - c)^2",
        "cosh(x)^2/x^3",
        "x^2*cos(a*x^2 + b*x)",
        "sin(x^2)/x^2",
        "Ei(x)^2 + x*li(x) + erfi(x) + x*FresnelC(3*x) + Chi(x) + gamma_upper(a, x)",
        "x^3*BesselK(0, x) + BesselY(3, x) + BesselJ(0, x) + x^(1 - a)*BesselI(a, 2*x)",
        "AiryAi(2*x) + x*hypergeometric({1/3}, {a}, x)",
        "LegendreP(a, x/9) + ChebyshevT(a, x/9) + ChebyshevU(a, x/9) + HermiteH(a, x) + LaguerreL(a, x)",
    ] {
        let found = antiderivative(f).unwrap_or_else(|error| panic!("{f}: {error}"));
        assert_same_values(&found.diff(variable()).unwrap(), &read(f, Domain::Real), f);
    }
}

#[test]
fn what_has_no_closed_form_is_refused() {
    for f in [
        "x^x",
        "sin(sin(x))",
        "1/sqrt(x^3 + x + 1)",
        "exp(x)/log(x)",
        "x^(sin(a)^2 + cos(a)^2 - 2)",
    ] {
        assert!(matches!(antiderivative(f), Err(Error::NoClosedForm { .. })), "{f}");
    }
}

declare_function! {
    fn bump(x) {
        antiderivative: |x| ramp(x),
    }

    fn ramp(x) {
        derivative: |x| bump(x),
        antiderivative: |x| slide(1, x),
    }

    fn slide(a, x) {
        derivative(x): |a, x| a * ramp(x),
        antiderivative(a): |a, x| a * slide(a, x) / 2,
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_hook_serves_under_substitution_and_parts_and_is_checked() -> Result<()> {
    sym!(x, y);
    assert_eq!(expr!(bump(3*x + 1)).integrate(x)?, expr!(ramp(3*x + 1)/3));
    assert_eq!(expr!(cos(x)*bump(sin(x))).integrate(x)?, expr!(ramp(sin(x))));
    assert_eq!(expr!(x*bump(x)).integrate(x)?, expr!(x*ramp(x) - slide(1, x)));
    assert_eq!(expr!(bump(x)*ramp(x)^2).integrate(x)?, expr!(ramp(x)^3/3));
    assert_eq!(expr!(bump(x)).diff(x)?.integrate(x)?, expr!(bump(x)));
    // Nothing says what the derivative by `a` is.
    assert!(matches!(expr!(slide(x, y)).integrate(x), Err(Error::NoClosedForm { .. })));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn containers_go_entry_by_entry_and_floats_stay_floats() -> Result<()> {
    sym!(x);
    assert_eq!(
        Ex::list([expr!(1), expr!(cos(x))]).integrate(x)?,
        Ex::list([expr!(x), expr!(sin(x))])
    );
    assert_eq!(Ex::from(matrix![[2 * x, 0]]).integrate(x)?, Ex::from(matrix![[x ^ 2, 0]]));
    let found = expr!(x*exp(-0.5*x)).integrate(x)?;
    assert!(found.to_string().contains('.'), "{found}");
    assert_same_values(&found, &expr!(-2*(x + 2)*exp(-x/2)), "floats");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn deep_and_shared_input_is_refused_or_integrated_without_being_unfolded() {
    sym!(x, a);
    let deep = (0..5000).fold(Ex::from(x), |inner, _| sin(inner));
    let shared =
        |start: Symbol| (0..80).fold(Ex::from(start), |inner, _| expr!(sin(inner)*cos(inner)));
    for f in [deep, shared(x)] {
        assert!(matches!(f.integrate(x), Err(Error::NoClosedForm { .. })));
        assert!(f.integrate_over(x, 0, 1).is_err());
    }
    let c = shared(a);
    assert!(expr!(c*cos(x)).integrate(x) == Ok(expr!(c*sin(x))));
}

#[test]
fn a_budget_stops_the_search() {
    let f = read("(x + a)^90/((x + b)^80*(x^2 + c)^70)", Domain::Real);
    let outcome = Budget::new().time(Duration::from_millis(20)).run(|| f.integrate(variable()));
    assert_eq!(outcome, Err(Error::Limit(Limit::Time)));
}
