//! `piecewise` and its conditions, `min`, `max`, `sign`, `floor` and `ceil`.

use ginac::math::*;
use ginac::{Domain, Error, Parser, Result};

/// Reads `text` with real symbols.
fn read(text: &str) -> Result<Ex> {
    Parser::new().domain(Domain::Real).parse(text)
}

#[test]
fn calls_take_their_exact_values() -> Result<()> {
    let cases = [
        (
            "{floor(-17/5), ceil(-17/5), floor(2.5), ceil(3), floor(5/2 - I/2)}",
            "{-4, -3, 2, 3, 2 - I}",
        ),
        ("ceil(exp(Pi*sqrt(163)))", "262537412640768744"),
        ("floor(sqrt(10^40 - 1))", "10^20 - 1"),
        ("{floor(-exp(-1000)), ceil(1 + exp(-100)), floor(Pi*I + sqrt(2))}", "{-1, 2, 1 + 3*I}"),
        ("floor(x + 2 + ceil(y))", "floor(x) + ceil(y) + 2"),
        ("{sign(22/7 - Pi), sign(3 - 4*I), sign(0), sign(-0.5)}", "{1, 3/5 - 4*I/5, 0, -1}"),
        ("sign(-2*x*exp(y)) + sign(sign(x))^3 + sign(x^2 + 1)", "1"),
        ("max(-1, exp(Pi), Pi^exp(1))", "exp(Pi)"),
        ("max(x, max(y, x + 1), 2, 3)", "max(3, y, x + 1)"),
        ("{min(x^2, -1), min(x), max(x, x)}", "{-1, x, x}"),
        ("piecewise(1 > 2, a, x > 0, b, Pi > 3, c, d)", "piecewise(x > 0, b, c)"),
        ("piecewise(x > 0, a, a)", "a"),
        ("!(x > 0 && y == 1) || 1 > 2", "or(x <= 0, y != 1)"),
        ("x > 0 || y > 0 && !z > 0", "or(x > 0, and(y > 0, z <= 0))"),
    ];
    for (text, expected) in cases {
        let found = read(text)?;
        assert_eq!(found, read(expected)?, "{text}");
        assert_eq!(read(&found.to_string())?, found);
    }
    assert_eq!(read("floor(sin(1)^2 + cos(1)^2 + x)")?.nops(), 1);
    Ok(())
}

#[test]
fn bad_arguments_are_named() {
    let cases = [
        ("piecewise(x, 1, 2)", "x is not a condition"),
        ("piecewise(x > 0, 1)", "not 2 arguments"),
        ("piecewise(I > 0, 1, 2)", "no order"),
        ("piecewise(x > 0, {1}, 2)", "{1} is none"),
        ("max(1, I)", "I is none"),
        ("min()", "needs a value"),
        ("x > 0 && 3", "3 is not a condition"),
        ("!x", "x is not a condition"),
        ("x > 0 & y > 0", "`&&`"),
        ("piecewise(1 > 0, 1, nosuch(2))", "unknown function"),
    ];
    for (text, message) in cases {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn a_branch_that_is_not_taken_may_have_a_pole() -> Result<()> {
    sym!(x: real, y: real);
    let n = 0;
    assert_eq!(expr!(piecewise(n == 0, 1, 1/n)), expr!(1));
    assert_eq!(expr!(piecewise(n != 0 && log(n) > 1, tan(Pi/2), 2)), expr!(2));
    assert_eq!(try_expr!(piecewise(n == 0, 1/n, 1)), Err(Error::DivisionByZero));
    assert_eq!(read("2*piecewise(0 == 0 || 1/0 > 1, 3, x + 2*(y - log(0))) + 1")?, expr!(7));
    assert_eq!(
        read("piecewise(1 > 0, piecewise(1 < 0, 1/0, 5), piecewise(1 > 0, 1/0, 6))")?,
        expr!(5)
    );
    assert!(matches!(read("piecewise(1 < 0, 1/0, log(0))"), Err(Error::Pole { .. })));

    let f = expr!(piecewise(x > 0 && log(x) < y, 1/x, x < 0, log(-x), y));
    assert_eq!(f.subs(x, 0)?, expr!(y));
    assert_eq!(f.subs(x, 0.0)?, expr!(y));
    assert_eq!(f.diff(y)?.subs(x, 0)?, expr!(1));
    assert_eq!(f.subs_all([(x, 2), (y, 1)])?.to_f64()?, 0.5);
    assert_eq!(expr!(max(sqrt(x), 1)).diff(x)?.subs(x, 0)?, expr!(0));
    let disguised = expr!(sin(1)^2 + cos(1)^2 - 1);
    assert_eq!(expr!(piecewise(disguised == 0, 4, 1/disguised)).to_f64()?, 4.0);
    assert_eq!(expr!(piecewise(x < 1, exp(x), exp(1/x))).series(x, 0, 2)?.to_poly(), expr!(1 + x));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_derivative_fills_the_gap_that_the_function_fills() -> Result<()> {
    sym!(x: real, a: real);
    let sinc = expr!(piecewise(x == 0, 1, sin(x)/x));
    assert_eq!(sinc.diff_n(x, 2)?.subs(x, 0)?, expr!(-1/3));
    let quotient = expr!(piecewise(x != a, (exp(x) - exp(a))/(x - a), exp(a)));
    assert_eq!(quotient.diff(x)?.subs(x, a)?, expr!(exp(a)/2));
    assert_eq!(quotient.diff(a)?.subs(x, a)?, expr!(exp(a)/2));
    assert_eq!(sinc.subs(x, expr!(Pi*x))?.diff_n(x, 2)?.subs(x, 0)?, expr!(-Pi^2/3));
    let rate = expr!(piecewise(x == -40, 1, 0.1*(x + 40)/(1 - exp(-(x + 40)/10))));
    assert!((rate.diff(x)?.subs(x, -40)?.to_f64()? - 0.05).abs() < 1e-15);
    let steep = expr!(piecewise(x == a, 0, (x + 1)^100000)).diff(x)?;
    assert_eq!(steep, expr!(piecewise(x == a, 0, 100000*(x + 1)^99999)));
    let nested = expr!(piecewise(x == 0, 1, (exp(x) - 1)/x)).subs(x, sin(x))?;
    assert_eq!(nested.diff(x)?.subs(x, 0)?, expr!(1/2));
    assert_eq!(expr!(piecewise(x == 0, 5, 1/x)).diff(x)?.subs(x, 0)?, expr!(0));
    assert_eq!(expr!(max(x, 0) - max(-x, 0)).diff(x)?.subs(x, 0)?, expr!(1));
    Ok(())
}

#[test]
fn derivatives_and_series_agree_with_values_on_both_sides() -> Result<()> {
    let x = Symbol::named_in("x", Domain::Real);
    let step = expr!(1 / 10 ^ 6);
    for text in [
        "piecewise(x > 0, x, exp(x) - 1)",
        "piecewise(x == 0, 1, sin(x)/x)",
        "piecewise(x^2 > 0 && x < 1/2, cos(x), 1/x)",
        "piecewise(x < -1, 7, sin(x) <= 0 || x > 3, x^2, 1 + x)",
        "max(x, sin(2*x), -x^2, -1)",
        "min(cos(x), 1 - x^2, exp(x))",
        "abs(x + abs(x) - x^2) + abs(max(x, 0) - x^2) + piecewise(max(x, 0) == 0, 1, 2)",
        "x*sign(sin(x)) + sign(x^2) + sign(x - 1)",
        "floor(x)*exp(x) + ceil(cos(x)) + floor(cos(x)) + ceil(x + 1/2) + ceil(2 - x^3)*x",
    ] {
        let f = read(text)?;
        let (slope, series) = (f.diff(x)?, f.series(x, 0, 3)?.to_poly());
        for point in [step.clone(), -&step] {
            let error = (&f - &series).subs(x, &point)?.to_f64()?;
            assert!(error.abs() < 1e-16, "{f} is not {series} at {point}");
        }
        for point in [expr!(-7 / 5), expr!(-1 / 3), expr!(1 / 5), expr!(13 / 4)] {
            let rise = f.subs(x, &point + &step)? - f.subs(x, &point - &step)?;
            let error = (rise / (2 * &step) - slope.subs(x, &point)?).to_f64()?;
            assert!(error.abs() < 1e-9, "{f} has not the slope {slope} at {point}");
        }
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn parts_and_latex() -> Result<()> {
    sym!(x: real, z);
    let f = expr!(piecewise(x > 0 && x < 1 || !(x != 2), I*x, z));
    assert_eq!(f.imag_part()?.op(1), Some(expr!(x)));
    assert_eq!(f.conjugate()?.op(2), Some(conjugate(z)));
    assert_eq!(
        expr!(sign(z*exp(I*z))).series(z, 0, 2)?.to_poly().expand()?,
        expr!(sign(z) + I*z*sign(z))
    );
    assert!(expr!(x > 0 && x < 1).diff(x).is_err());
    assert_eq!(sign(z).conjugate()?, sign(conjugate(z)));
    assert_eq!(expr!(abs(max(x, 0))), max(x, 0));
    assert_eq!(
        expr!(piecewise(x > 0 && x < 1 || x == 2, floor(x), ceil(x))).latex().to_string(),
        concat!(
            r"\left\{\begin{array}{ll}\left\lfloor x\right\rfloor & \mbox{if } ",
            r"\left(x > 0 \land x < 1\right) \lor x = 2 \\ ",
            r"\left\lceil x\right\rceil & \mbox{otherwise}\end{array}\right."
        )
    );
    Ok(())
}
