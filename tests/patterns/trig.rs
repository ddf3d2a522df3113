//! `trig_expand` and `trig_reduce`.

use ginac::{Error, Ex, Kind, Limit, Number, Result, expr, sym};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{assert_close, at, ex, for_all, point};

const REWRITES: [fn(&Ex) -> Result<Ex>; 2] = [Ex::trig_expand, Ex::trig_reduce];

#[test]
fn both_take_identities_to_zero() {
    for identity in [
        "2*sin(1)^2 + cos(2) + sin(5*x)*cos(2*x) - sin(2*x)*cos(5*x) + sin(x) - 4*sin(x)*cos(x)^2
            + cos(2*y) - 2*cos(y)^2",
        "cos(3*x) + 3*cos(x) - 4*cos(x)^3",
        "1 - cos(x) - 2*sin(x/2)^2",
        "sin(x - y) + sin(y - x)",
        "cos(x + Pi) + sin(x + Pi/2)",
        "sin(x + Pi/4) - cos(x - Pi/4)",
        "sinh(x + y)*sinh(x - y) - cosh(x)^2 + cosh(y)^2",
        "log(sin(x)^2 + cos(x)^2)",
        "sin(x*(y + 1)) - sin(x*y)*cos(x) - cos(x*y)*sin(x)",
    ] {
        for rewrite in REWRITES {
            assert_eq!(rewrite(&ex(identity)), Ok(Ex::ZERO), "{identity}");
        }
    }
}

#[test]
fn expanding_gives_the_textbook_forms() {
    for (given, expected) in [
        ("sin(2*x)", "2*sin(x)*cos(x)"),
        ("cos(2*x)", "cos(x)^2 - sin(x)^2"),
        ("cos(2*x) - 1", "-2*sin(x)^2"),
        ("cosh(x - y)", "cosh(x)*cosh(y) - sinh(x)*sinh(y)"),
        ("tanh(2*x)", "2*sinh(x)*cosh(x)/(cosh(x)^2 + sinh(x)^2)"),
        ("sin(x)^2 + tan(-x) + sin(1000)", "sin(x)^2 - tan(x) + sin(1000)"),
        ("{(x + 1)^2, 1/sin(-2*x)}", "{(x + 1)^2, -1/(2*sin(x)*cos(x))}"),
    ] {
        assert_eq!(ex(given).trig_expand(), Ok(ex(expected)));
    }
}

#[test]
fn reducing_gives_the_textbook_forms() {
    for (given, expected) in [
        ("sin(x)^2", "1/2 - cos(2*x)/2"),
        ("4*a*sinh(x)^3", "a*sinh(3*x) - 3*a*sinh(x)"),
        ("2*cos(x)*cos(y)*tan(x)", "cos(x + y)*tan(x) + cos(x - y)*tan(x)"),
        ("exp(2*sin(x)*cos(x))/sin(x)^2", "exp(sin(2*x))/sin(x)^2"),
    ] {
        assert_eq!(ex(given).trig_reduce(), Ok(ex(expected)));
    }
}

#[test]
fn a_result_too_large_is_refused() {
    assert_eq!(ex("sin(x)^(10^30)").trig_expand(), Ok(ex("sin(x)^(10^30)")));
    assert_eq!(ex("sin(x)^(10^6) + 1").trig_expand(), Err(Error::Limit(Limit::ExpansionBits)));
    assert_eq!(ex("cos(x)^(10^6) + 1").trig_expand(), Ok(ex("cos(x)^(10^6) + 1")));
    assert_eq!(ex("sin(10^30*x)").trig_expand(), Err(Error::Limit(Limit::ExpansionBits)));
    assert_eq!(ex("sin(x)^(10^30)").trig_reduce(), Err(Error::Limit(Limit::ExpansionBits)));
}

/// Sums of products of powers of calls.
fn polynomial(functions: &'static [&'static str]) -> impl Strategy<Value = Ex> {
    let angles = &[
        "x",
        "-y",
        "2*x",
        "x/2",
        "x + y",
        "y - 2*x",
        "z + 1",
        "x + Pi/3",
        "I*z",
        "sin(2*z)/9",
    ][..];
    let factor = (select(functions), select(angles), 1..3)
        .prop_map(|(function, angle, n)| ex(&format!("{function}({angle})^{n}")));
    let term = (-3..4_i64, vec(factor, 1..3))
        .prop_map(|(c, factors)| c * factors.into_iter().product::<Ex>());
    vec(term, 1..3).prop_map(|terms| terms.into_iter().sum())
}

#[test]
fn both_keep_the_value() {
    for_all(
        40,
        (polynomial(&["sin", "cos", "sinh", "cosh", "tanh"]), point()),
        |(given, point)| {
            let point = point.map(|value| value / 3);
            for rewrite in REWRITES {
                assert_close(
                    &at(&rewrite(&given).unwrap(), &point).unwrap(),
                    &at(&given, &point).unwrap(),
                    12,
                );
            }
        },
    );
}

#[test]
fn no_product_of_sines_and_cosines_survives_reduction() {
    for_all(60, polynomial(&["sin", "cos"]), |given| {
        let reduced = given.trig_reduce().unwrap();
        assert!(!reduced.has(ex("sin($0)*cos($1)*$2")), "{reduced}");
        let is_power_of_call = |part: Ex| match part.kind() {
            Kind::Power(power) => power.exponent().as_number().is_some_and(Number::is_integer),
            _ => false,
        };
        assert!(!reduced.preorder().any(is_power_of_call), "{reduced}");
    });
}

#[test]
#[rustfmt::skip::macros(expr)]
fn chained_rotations_keep_the_length_of_a_vector() -> Result<()> {
    sym!(q[7]);
    let mut v = [expr!(1), expr!(0), expr!(0)];
    for (k, t) in q.into_iter().enumerate() {
        let (i, j) = (k % 3, (k + 1) % 3);
        (v[i], v[j]) = (expr!(cos(t)*v[i] - sin(t)*v[j]), expr!(sin(t)*v[i] + cos(t)*v[j]));
    }
    assert_eq!(expr!(v[0]^2 + v[1]^2 + v[2]^2).trig_reduce()?, expr!(1));

    // Here little cancels.
    let part = expr!(v[0]^2 + 0.5*v[1]*cosh(q[0])^2).subs_all([(q[5], q[0]), (q[6], q[1])])?;
    let point = q.into_iter().zip([0.3, 0.5, 0.7, 1.1, 1.3]);
    let error = (part.trig_reduce()? - part).subs_all(point)?.to_f64()?;
    assert!(error.abs() < 1e-13);
    Ok(())
}
