//! A series as part of an expression.

use ginac::{Archive, Domain, Ex, Result, Symbol, expr, sym};

use crate::support::ex;
use crate::{check, series};

fn object(function: &str, point: &str, order: i64) -> Ex {
    series(function, point, order).into()
}

#[test]
fn the_distance_is_printed_in_one_piece() {
    check("x^2", "1/2", 2, "1/4 + (x - 1/2) + Order((x - 1/2)^2)");
    check("1/x", "-1 + I", 1, "-1/2 - I/2 + Order(x + 1 - I)");
    check("1/x - a - I*x - (a + 1)*x^2", "0", 3, "1/x - a - I*x - x^2*(a + 1)");
    let sine = object("sin(x)", "0", 4);
    assert_eq!(sine.latex().to_string(), r"x - \frac{x^{3}}{6} + \mathcal{O}\left(x^{4}\right)");
    assert_eq!((2 * sine).to_string(), "2*(x - x^3/6 + Order(x^4))");
}

#[test]
fn the_printed_form_expands_to_the_same_series() {
    let cases = [
        ("tgamma(x)", "-2", 2),
        ("log(x)", "-1/2", 3),
        ("x^x", "0", 3),
        ("sqrt(x^2 + x^3)", "0", 4),
        ("1/sin(x)", "0", 0),
        ("exp(x)", "a", 3),
        ("atanh(x)", "1", 3),
    ];
    for (function, point, order) in cases {
        let original = series(function, point, order);
        assert_eq!(series(&original.to_string(), point, order + 5), original);
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn arithmetic_goes_as_far_as_its_operands_are_known() -> Result<()> {
    sym!(x);
    let (s, c) = (series("sin(x)", "0", 5), series("cos(x)", "0", 3));
    assert_eq!(expr!(s/c).series(x, 0, 9)?, series("tan(x)", "0", 4));
    assert_eq!(expr!(1/s).series(x, 0, 9)?, series("1/sin(x)", "0", 3));
    assert_eq!(expr!(exp(s)).series(x, 0, 4)?, series("exp(sin(x))", "0", 4));
    assert_eq!(expr!(s).series(x, 1, 4)?.to_string(), "Order(1)");
    Ok(())
}

#[test]
fn the_derivative_is_the_series_of_the_derivative() -> Result<()> {
    sym!(x, a);
    for (function, point) in [("exp(a*x)/x", "0"), ("log(1 - x)^2*x^a", "1"), ("a*log(x)", "-1")] {
        for (by, order) in [(x, 3), (a, 4)] {
            let derivative = object(function, point, 4).diff(by)?.expand()?;
            let expected = ex(function).diff(by)?.series(x, ex(point), order)?;
            assert_eq!(derivative, Ex::from(expected).expand()?, "{function} by {by}");
        }
    }
    assert_eq!(object("exp(x)", "a", 3).diff(a)?.to_string(), "Order((x - a)^2)");
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn substitution_keeps_the_remainder_while_it_has_a_meaning() -> Result<()> {
    sym!(x, y, a);
    let s = object("exp(a*x)", "0", 3);
    assert_eq!(s.subs(a, 0)?.to_string(), "1 + Order(x^3)");
    assert_eq!(s.subs(x, y)?, expr!(exp(a*y)).series(y, 0, 3)?.into());
    assert_eq!(s.subs(x, 2)?, expr!(1 + 2*a + 2*a^2));
    assert_eq!(s.subs(x, expr!(x^2))?.series(x, 0, 9)?, series("exp(a*x^2)", "0", 6));
    assert_eq!(s.subs(a, x)?.series(x, 0, 9)?, series("exp(x^2)", "0", 3));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn algorithms_act_on_the_terms() -> Result<()> {
    sym!(x, a);
    let s = object("(a + 1)^2/(x - 1) + x^2/4", "1", 2);
    assert_eq!(s.expand()?.coeff(x, -1)?, expr!(a^2 + 2*a + 1));
    assert_eq!((s.ldegree(x)?, s.degree(x)?, s.degree(a)?), (-1, 2, 2));
    assert_eq!(s.coeff(x, 2)?, expr!(Order(1)));
    assert_eq!(object("Pi*x^2", "2", 1).evalf_digits(4)?.to_string(), "12.57 + Order(x - 2)");
    let t = Symbol::named_in("t", Domain::Real);
    let wave = Ex::from(expr!(exp(I*t)).series(t, 0, 5)?);
    assert_eq!(wave.imag_part()?, expr!(sin(t)).series(t, 0, 5)?.into());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn order_drops_numerical_factors() -> Result<()> {
    sym!(x);
    assert_eq!(expr!(Order(0) + Order(5) + Order(-3*x^2)).to_string(), "Order(x^2) + Order(1)");
    assert_eq!(expr!(Order(x^3)).diff(x)?, expr!(Order(x^2)));
    check("exp(x) + Order(sin(x)^2)", "0", 5, "1 + x + Order(x^2)");
    Ok(())
}

#[test]
fn a_series_survives_an_archive() -> Result<()> {
    for s in [object("1/sin(x)", "Pi", 3), object("x^2", "a", 3), object("0", "0", 1)] {
        let mut archive = Archive::new();
        archive.insert("s", &s)?;
        assert_eq!(Archive::from_bytes(&archive.to_bytes())?.get("s")?, s);
    }
    Ok(())
}

#[test]
fn a_series_prints_in_latex_as_its_expression_does() {
    let series = crate::series("1/sin(x)", "0", 3);
    assert_eq!(series.latex().to_string(), ginac::Ex::from(&series).latex().to_string());
}
