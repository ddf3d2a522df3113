//! Limits: answers worked out on paper, random functions against their values, and hostile sizes.

use std::cell::Cell;

use ginac::math::*;
use ginac::{Budget, CancelToken, Domain, Error, Extended, NoLimit, Number, Result, Side};

use crate::support::{Formula, assert_close, ex, for_all};

/// Parses `text` with the domains that `limits.txt` names.
fn parse(text: &str) -> Ex {
    let domains = [("abc", Domain::Positive), ("rs", Domain::Real)];
    let mut parsed = ex(text);
    for (names, domain) in domains {
        for name in names.chars().map(String::from) {
            parsed = parsed.subs(Symbol::named(&name), Symbol::named_in(&name, domain)).unwrap();
        }
    }
    parsed
}

fn limit(function: &str, point: &str) -> Result<Extended> {
    let (function, x) = (parse(function), Symbol::named("x"));
    match (point.strip_suffix('+'), point.strip_suffix('-')) {
        (Some(point), _) => function.limit_from(x, parse(point), Side::Above),
        (_, Some(point)) => function.limit_from(x, parse(point), Side::Below),
        _ => function.limit(x, Extended::recognize(&parse(point))),
    }
}

/// The value with a number for each parameter.
fn sample(value: &Ex) -> Ex {
    let values = ["3/7", "5/3", "11/4", "-2/5", "7/6", "1/3 + I/5"].map(ex);
    value.subs_all(["a", "b", "c", "r", "s", "z"].map(parse).into_iter().zip(values)).unwrap()
}

#[test]
fn limits_worked_out_on_paper() {
    for case in include_str!("limits.txt").lines().filter(|line| !line.starts_with('#')) {
        let [function, point, expected] = case.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("not three fields: {case}");
        };
        match (limit(function, point), expected.strip_prefix('!')) {
            (Err(error), Some(part)) => {
                assert!(error.to_string().contains(part), "{case}: {error}")
            }
            (Ok(Extended::Finite(value)), None) => {
                assert!(!value.has(Symbol::named("x")), "{case}: {value}");
                assert_close(&sample(&value), &sample(&parse(expected)), 20);
            }
            (Ok(infinity), None) => assert_eq!(infinity.to_string(), expected, "{case}"),
            (outcome, _) => panic!("{case}: {outcome:?}"),
        }
    }
}

/// Each function is compared with its leading term at `10^-15`, and the limit with that term. A logarithm
/// is only about 35 there, so the size of the next two terms is allowed for.
#[test]
#[rustfmt::skip::macros(expr)]
fn random_functions_come_near_their_limits() {
    const FUNCTIONS: &[&str] =
        &["exp", "exp", "log", "atan", "tanh", "abs", "asinh", "erfc", "lgamma", "acos"];
    sym!(x);
    let (near, checked) = (expr!(10^-15), Cell::new(0));
    let formulas = Formula::arbitrary(&[(-1, 1), (2, 1), (1, 2), (-2, 3)], FUNCTIONS);
    for_all(150, formulas, |formula| {
        let Ok(f) = formula.at(&[expr!(sin(x)), expr!(-1/x), expr!(exp(-1/x) - cos(x))]) else {
            return;
        };
        let Ok(series) = f.asymptotic_series(x, 0, 3) else { return };
        let Some((coefficient, gauge)) = series.terms().next().filter(|term| !term.0.has(x)) else {
            return;
        };
        let Ok(value) = f.subs(x, &near).and_then(|f| f.to_number(20)) else { return };
        let size = gauge.subs(x, &near).unwrap().to_number(20).unwrap();
        let first = coefficient.to_number(20).unwrap();
        let ratio = (value / (&size * &first)).to_complex_f64();
        let direction = (&first / first.norm(20).unwrap()).to_complex_f64();
        let later =
            series.terms().skip(1).map(|(c, own)| expr!(c*own/(coefficient*gauge)).subs(x, &near));
        let slack: f64 =
            later.map(|term| term.unwrap().to_number(5).unwrap().to_complex_f64().norm_sqr()).sum();
        assert!((ratio - 1.0).norm_sqr() < 9.0 * slack + 1e-12, "{f}: {series}");
        match f.limit_from(x, 0, Side::Above) {
            Ok(Extended::Finite(limit)) if gauge.is_one() => assert_close(&limit, coefficient, 15),
            Ok(Extended::Finite(limit)) => {
                assert!(limit.is_zero() && size.cmp_value(&Number::ONE).is_lt(), "{f}")
            }
            limit => {
                assert!(size.cmp_value(&Number::ONE).is_gt(), "{f}");
                let expected = if direction.re > 0.0 {
                    Extended::Infinity
                } else {
                    Extended::NegativeInfinity
                };
                assert_eq!(limit.ok(), (direction.im.abs() < 1e-15).then_some(expected), "{f}");
            }
        }
        checked.set(checked.get() + 1);
    });
    assert!(checked.get() > 110, "{}", checked.get());
}

#[test]
fn an_error_says_why_there_is_no_limit() {
    for (function, point, expected) in [
        ("1/x", "0", NoLimit::SidesDiffer),
        ("sin(x)", "Infinity", NoLimit::Oscillation),
        ("piecewise(x < 0, 1/(x^a + x^b), sin(1/x))", "0", NoLimit::Oscillation),
        ("1/(x^2 + 1)", "I", NoLimit::ComplexInfinity),
    ] {
        let outcome = limit(function, point);
        assert!(
            matches!(outcome, Err(Error::NoLimit { cause, .. }) if cause == expected),
            "{outcome:?}"
        );
    }
    for (function, point) in [("x", "x + 1"), ("x", "I*Infinity"), ("x == 1", "0")] {
        assert!(matches!(limit(function, point), Err(Error::InvalidArgument { .. })), "{function}");
    }
}

#[test]
fn floats_cancel_as_the_fractions_that_they_stand_for() {
    for (function, point, expected) in [
        ("(x^2 - 0.01)/(x - 0.1)", "0.1", "0.2"),
        ("(x^0.5 - 2)/(x - 4)", "4", "0.25"),
        ("(sin(x/3.0) - x/3)/x^3*162", "0", "-1.0"),
        ("1e-300*x", "Infinity", "Infinity"),
        ("{sin(x)/x, 1/x^2}", "0", "{1, Infinity}"),
    ] {
        assert_eq!(limit(function, point).unwrap().to_string(), expected);
    }
}

declare_function! {
    fn logistic(x) {
        series: |x, _| try_expr!(1/(1 + exp(-x))),
    }

    fn smooth(x) {
        eval: |x| x.is_zero().then(|| Ex::from(3)),
        derivative: |x| expr!(smooth(x)^2),
    }

    fn opaque(x) {}

    fn circular(x) {
        series: |x, at| Ok::<_, Error>(at.constant(try_expr!(circular(x))?)),
    }
}

/// Shares the name of a built-in function, but not its behaviour.
mod own {
    ginac::declare_function! {
        pub fn AiryBiPrime(x) {}
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_programs_functions_take_part_through_their_hooks() -> Result<()> {
    sym!(x, a);
    assert_eq!(expr!(exp(x)*(1 - logistic(x))).limit(x, Extended::Infinity)?, 1.into());
    assert_eq!(expr!((smooth(x*log(x)) - 3)/(x*log(x))).limit_from(x, 0, Side::Above)?, 9.into());
    let quotient = expr!((opaque(a + x) - opaque(a - x))/(2*x));
    assert_eq!(quotient.limit(x, 0)?, expr!(opaque(a)).diff(a)?.into());
    for unknown in [expr!(opaque(x)*exp(-exp(x))), expr!(circular(1/x)), own::AiryBiPrime(x)] {
        assert!(
            matches!(unknown.limit(x, Extended::Infinity), Err(Error::NoClosedForm { .. })),
            "{unknown}"
        );
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_positive_variable_tends_to_zero_from_above() -> Result<()> {
    sym!(p: positive);
    assert_eq!(expr!(1/p).limit(p, 0)?, Extended::Infinity);
    assert!(expr!(1/(p - 1)).limit(p, 1).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn depth_and_sharing_are_survived() -> Result<()> {
    sym!(x);
    let deep = (0..2000).fold(Ex::from(x), |f, _| expr!(sin(f)));
    assert_eq!(expr!(deep/x).limit_from(x, 0, Side::Above)?, 1.into());
    let shared = (0..100).fold(Ex::from(x), |f, _| expr!(sin(f) + log(1 + f)));
    assert_eq!(expr!(shared/x).limit(x, 0)?, expr!(2^100).into());
    let tower = (0..12).fold(Ex::from(x), |f, _| expr!(exp(f + 1/f)));
    assert_eq!(tower.limit(x, Extended::Infinity)?, Extended::Infinity);
    Ok(())
}

#[test]
fn a_budget_stops_a_limit() {
    let token = CancelToken::new();
    let (f, x) = (ex("(1 + 1/x)^x"), Symbol::named("x"));
    let outcome = Budget::new().cancel_by(&token).run(|| {
        token.cancel();
        assert_eq!(f.asymptotic_series(x, Extended::Infinity, 3), Err(Error::Cancelled));
        f.limit(x, Extended::Infinity)
    });
    assert_eq!(outcome, Err(Error::Cancelled));
}
