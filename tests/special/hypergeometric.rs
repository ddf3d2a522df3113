//! The numerical values of the hypergeometric family: Bessel, Airy, exponential integrals and so on.

use std::time::Duration;

use ginac::math::*;
use ginac::{Budget, Error, Limit, Result};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{ex, for_all};

/// Asserts that each part of `found` has `digits` digits of that of `expected`.
#[track_caller]
fn assert_digits(found: &Number, expected: &Number, digits: u32, what: &dyn std::fmt::Display) {
    for part in [Number::real_part, Number::imag_part] {
        let error = (part(found).to_float(80) - part(expected)).abs();
        let error = error * Number::from(10).pow_integer(digits - 1).unwrap();
        assert!(error.cmp_value(&part(expected).abs()).is_le(), "{what}: {found}, not {expected}");
    }
}

/// The values were recorded from FLINT and, for `3F2` outside the unit disc, mpmath.
#[test]
fn each_part_has_the_recorded_digits() -> Result<()> {
    for line in include_str!("hypergeometric.tsv").lines().skip(1) {
        let [call, re, im] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let expected =
            Number::complex(re.parse::<Number>()?.to_float(40), im.parse::<Number>()?.to_float(40));
        assert_digits(&ex(call).to_number(25)?, &expected, 25, &call);
    }
    Ok(())
}

/// Sums that vanish for all `n` and `x`: differential equations, recurrences and Wronskians. No two
/// terms are merged by a rule, so they test the numbers and the derivatives.
const LAWS: &[&[&str]] = &[
    &["x^2*D2(BesselJ(n, x))", "x*D1(BesselJ(n, x))", "(x^2 - n^2)*BesselJ(n, x)"],
    &["x^2*D2(BesselK(n, x))", "x*D1(BesselK(n, x))", "-(x^2 + n^2)*BesselK(n, x)"],
    &["BesselJ(n, x)*D1(BesselY(n, x))", "-BesselY(n, x)*D1(BesselJ(n, x))", "-2/(Pi*x)"],
    &["BesselI(n, x)*D1(BesselK(n, x))", "-BesselK(n, x)*D1(BesselI(n, x))", "1/x"],
    &["AiryAi(x)*D1(AiryBi(x))", "-AiryBi(x)*D1(AiryAi(x))", "-1/Pi"],
    &["gamma_upper(n + 1, x)", "-n*gamma_upper(n, x)", "-x^n*exp(-x)"],
    &["Shi(x)", "Chi(x)", "-Ei(x)", "-(log(x) + log(1/x))/2"],
    &["Ci(x)", "I*Si(x)", "gamma_upper(0, -I*x)", "log(-I*x)", "-log(x)"],
    &["FresnelC(x)", "I*FresnelS(x)", "-(1 + I)*erf(sqrt(Pi)*(1 - I)*x/2)/2"],
    &["erfi(x)", "-2*x*hypergeometric({1/2}, {3/2}, x^2)/sqrt(Pi)"],
    &["(1 - x^2)*D2(LegendreP(n, x))", "-2*x*D1(LegendreP(n, x))", "n*(n + 1)*LegendreP(n, x)"],
    &["(1 - x^2)*D2(ChebyshevT(n, x))", "-x*D1(ChebyshevT(n, x))", "n^2*ChebyshevT(n, x)"],
    &["D2(HermiteH(n, x))", "-2*x*D1(HermiteH(n, x))", "2*n*HermiteH(n, x)"],
    &["x*D2(LaguerreL(n, x))", "(1 - x)*D1(LaguerreL(n, x))", "n*LaguerreL(n, x)"],
    &[
        "x*(1 - x)*D2(hypergeometric({n, 2}, {7/3}, x))",
        "(7/3 - (n + 3)*x)*D1(hypergeometric({n, 2}, {7/3}, x))",
        "-2*n*hypergeometric({n, 2}, {7/3}, x)",
    ],
    &["Li(n - 9, I*x)", "Li(n - 9, -I*x)", "-2^(10 - n)*Li(n - 9, -x^2)"],
];

/// Reads a term in which `D1(f)` or `D2(f)` at the end is a derivative by `x`.
fn term(text: &str) -> Result<Ex> {
    let x = Symbol::named("x");
    let Some((factor, rest)) = text.split_once('D') else { return text.parse() };
    let first = ex(&rest[1..]).diff(x)?;
    Ok(ex(&format!("{factor}1")) * if rest.starts_with('2') { first.diff(x)? } else { first })
}

/// Points on both axes and between them, from 10^-3 to 40 in size.
fn points() -> impl Strategy<Value = Number> {
    let size = (1..280, select(&[7, 71, 997][..]))
        .prop_map(|(n, d)| Number::ratio(2 * n + 1, 2 * d).unwrap());
    let ways = &["1", "-1", "I", "-I", "1 + I/3", "-1 + I/9", "-1/2 - I", "1/2 + 7*I/8"][..];
    (size, select(ways)).prop_map(|(size, way)| size * ex(way).as_number().unwrap())
}

#[test]
fn the_functions_obey_their_equations_at_two_precisions() {
    let orders = &["0", "1", "-2", "5", "1/2", "-7/2", "1/3", "-13/5", "2*I", "3/2 - I"][..];
    for_all(48, (select(LAWS), select(orders), points()), |(law, n, x)| {
        let point = [(Symbol::named("n"), ex(n)), (Symbol::named("x"), x.into())];
        let (mut sum, mut scale) = (Number::ZERO, Number::ZERO);
        for text in law {
            let term = term(text).unwrap().subs_all(point.clone()).unwrap();
            let value = term.to_number(24).unwrap();
            assert_digits(&term.to_number(8).unwrap(), &value, 8, &term);
            (sum, scale) = (sum + &value, scale + value.norm_sqr());
        }
        assert!(
            (sum.norm_sqr() * Number::from(10).pow_integer(44).unwrap()).cmp_value(&scale).is_le()
        );
    });
}

#[test]
fn degenerate_and_extreme_cases_have_their_closed_forms() -> Result<()> {
    for (call, closed) in [
        ("hypergeometric({1, 1}, {2}, -10^20)", "log(1 + 10^20)/10^20"),
        ("hypergeometric({1, 1}, {2}, 1 - 1/10^20)", "log(10^20)/(1 - 1/10^20)"),
        ("hypergeometric({1, 3}, {2}, -7 + I)", "(9 - I)/(2*(8 - I)^2)"),
        (
            "hypergeometric({1/3, 4/3}, {1/2}, 20)",
            "hypergeometric({1/3, -5/6}, {1/2}, 20/19 + I/10^30)/(-19)^(1/3)",
        ),
        ("hypergeometric({1, 1}, {2}, 3)", "-log(-2)/3"),
        ("hypergeometric({1, 1}, {2}, exp(I))", "-log(1 - exp(I))/exp(I)"),
        ("hypergeometric({1, 1, 1}, {2, 2}, 1)", "Pi^2/6"),
        ("hypergeometric({1, 1, 1}, {2, 2}, 40)", "Li2(40)/40"),
        ("hypergeometric({1/2, 1/2}, {1}, 4)", "2*EllipticK(2)/Pi"),
        ("BesselJ(1/2, 10^40)", "sqrt(2/Pi)*sin(10^40)/10^20"),
        ("BesselK(1/2, -1000)", "-I*sqrt(Pi/2000)*exp(1000)"),
        ("BesselK(sin(1)^2 + cos(1)^2, 2)", "BesselK(1, 2)"),
        ("gamma_upper(-1/2, -10^6)", "-2*sqrt(Pi) + 2*I*(sqrt(Pi)*erfi(1000) - exp(10^6)/1000)"),
        ("Li(-3, 10^20)", "10^20*(1 + 4*10^20 + 10^40)/(1 - 10^20)^4"),
        ("Li(-1, I)", "-1/2"),
        ("ChebyshevT(10^6, 3/10)", "cos(10^6*acos(3/10))"),
        (
            "gamma_upper(10^6 + 1, 1100000)",
            "10^6*gamma_upper(10^6, 1100000) + exp(10^6*log(1100000) - 1100000)",
        ),
        ("LegendreP(3000, 1/3)", "(5999*LegendreP(2999, 1/3)/3 - 2999*LegendreP(2998, 1/3))/3000"),
        ("LegendreP(101, 0.0)", "0"),
    ] {
        assert_digits(&ex(call).to_number(15)?, &ex(closed).to_number(20)?, 15, &call);
    }
    Ok(())
}

#[test]
fn they_work_in_integrals_and_roots() -> Result<()> {
    for (integral, closed) in [
        ("integral(x, 0, 10, x*BesselJ(0, x))", "10*BesselJ(1, 10)"),
        ("integral(x, 0, Infinity, exp(-x)*Si(x))", "Pi/4"),
        ("integral(x, -3, -1, Ci(x))", "3*Ci(-3) - Ci(-1) + sin(1) - sin(3)"),
        ("integral(x, -4, 2, x*AiryAi(x))", "AiryAiPrime(2) - AiryAiPrime(-4)"),
        ("integral(x, -1, 1, LegendreP(20, x)^2)", "2/41"),
        (
            "integral(x, -2, 0, hypergeometric({1/3}, {5/4}, x))",
            "3*(hypergeometric({-2/3}, {1/4}, -2) - 1)/8",
        ),
        ("integral(x, 0, exp(1), LambertW(x))", "exp(1) - 1"),
    ] {
        assert_digits(&ex(integral).to_number(12)?, &ex(closed).to_number(20)?, 12, &integral);
    }
    sym!(x);
    for (function, low, high, root) in [
        ("BesselJ(0, x)", 2, 3, "2.40482555769577"),
        ("AiryAiPrime(x)", -2, 0, "-1.01879297164747"),
        ("LambertW(x) - 3", 0, 1000, "60.256610769563"),
    ] {
        assert_eq!(ex(function).fsolve(x, low, high, 15)?.to_string(), root);
    }
    Ok(())
}

#[test]
fn what_has_no_value_or_costs_too_much_is_an_error() {
    let value = |text: &str| text.parse::<Ex>()?.evalf();
    for pole in [
        "Ci(0.0)",
        "li(1)",
        "BesselJ(-1/3, 0)",
        "BesselY(0.3, 0)",
        "gamma_upper(I, 0)",
        "LegendreP(1/2, -1)",
        "hypergeometric({0.3}, {-2}, 0.7)",
        "hypergeometric({1, 1, 1}, {1/2, 2}, 1)",
        "Li(-2, 1.0)",
    ] {
        let message = value(pole).unwrap_err().to_string();
        assert!(message.contains(" pole ") || message.contains("singularity"), "{pole}: {message}");
    }
    assert!(
        value("hypergeometric({1, 1}, {}, 1/10)").unwrap_err().to_string().contains("diverges")
    );
    assert_eq!(value("hypergeometric({1}, {2, 3}, 10^30)"), Err(Error::Limit(Limit::Effort)));
    assert_eq!(value("BesselI(0, 10^30)"), Err(Error::Limit(Limit::FloatExponent)));
    let budget = Budget::new().time(Duration::from_millis(20));
    assert!(budget.run(|| value("BesselJ(10^5, 10^5)")).unwrap_err().is_interruption());
}
