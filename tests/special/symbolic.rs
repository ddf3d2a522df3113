//! Exact values, poles, and the rules that need no numbers.

use ginac::{Error, Ex, Function, Info, Number, Result, expr, sym};

use crate::support::{assert_close, ex};

fn call(name: &str, arguments: &str) -> Result<Ex> {
    let arguments: Vec<_> = arguments.split(';').map(ex).collect();
    Function::find(name, arguments.len())?.try_call(&arguments)
}

#[test]
fn calls_have_their_closed_forms() {
    for (call, value) in [
        ("tgamma(6)", "120"),
        ("tgamma(1/2)", "sqrt(Pi)"),
        ("tgamma(-9/2)", "-32/945*sqrt(Pi)"),
        ("lgamma(2)", "0"),
        ("lgamma(7)", "log(720)"),
        ("beta(x, 1)", "1/x"),
        ("beta(y, x)", "beta(x, y)"),
        ("beta(7, 9)", "1/45045"),
        ("beta(4, -5)", "1/20"),
        ("beta(-2, 2)", "1/2"),
        ("beta(1/3, 2)", "9/4"),
        ("beta(1/2, 1/2)", "Pi"),
        ("beta(I, -I)", "0"),
        ("psi(4)", "11/6 - Euler"),
        ("psi(-1/2)", "2 - 2*log(2) - Euler"),
        ("psi(0, x)", "psi(x)"),
        ("psi(-1, x)", "log(tgamma(x))"),
        ("psi(3, 4)", "Pi^4/15 - 1393/216"),
        ("psi(2, -3/2)", "448/27 - 14*zeta(3)"),
        ("zeta(0)", "-1/2"),
        ("zeta(12)", "691/638512875*Pi^12"),
        ("zeta(-7)", "1/240"),
        ("zeta(-10^30)", "0"),
        ("zeta({x})", "zeta(x)"),
        ("zeta(x, 1)", "zeta(x)"),
        ("zetaderiv(0, x)", "zeta(x)"),
        ("EllipticK(0)", "Pi/2"),
        ("EllipticE(-1)", "1"),
    ] {
        assert_eq!(ex(call), ex(value), "{call}");
    }
}

#[test]
fn calls_without_a_short_closed_form_stay() {
    for text in [
        "tgamma(1/3)",
        "tgamma(10000000000)",
        "lgamma(10000000)",
        "psi(10000000)",
        "psi(1/2, 2)",
        "beta(1/3, 10000000)",
        "zeta(1)",
        "zeta(3)",
        "zeta(1000000)",
    ] {
        assert!(matches!(ex(text).kind(), ginac::Kind::Call(_)), "{text}");
    }
}

#[test]
fn exact_values_agree_with_numerical_ones() -> Result<()> {
    let templates = "tgamma # | lgamma # | psi # | psi 1;# | psi 6;# | zeta # | beta #;3 | beta #;5/2 \
                     | EllipticK # | EllipticE #";
    for (name, arguments) in templates.split(" | ").filter_map(|text| text.split_once(' ')) {
        for halves in (-21..=21).filter(|&halves| (name, halves) != ("zeta", 2)) {
            let with = |x: String| call(name, &arguments.replace('#', &x));
            match (with(format!("{halves}/2")), with(format!("{halves}.0/2"))) {
                (Ok(exact), Ok(float)) => assert_close(&exact, &float, 16),
                (exact, float) => assert_eq!(exact, float, "{name} at {halves}/2"),
            }
        }
    }
    assert_close(&ex("zeta(3, -1)"), &ex("-3/4*zeta(3)"), 30);
    assert_eq!(Number::from(-3).beta(&Number::TWO, 5)?.to_string(), "0.16667");
    Ok(())
}

#[test]
fn poles_have_their_order() {
    for (name, arguments, order) in [
        ("tgamma", "0", 1),
        ("tgamma", "-10^40", 1),
        ("tgamma", "-3.0", 1),
        ("lgamma", "-8", 0),
        ("beta", "-2;3", 1),
        ("beta", "1/2;-2", 1),
        ("beta", "-1;-1", 1),
        ("psi", "-2", 1),
        ("psi", "2;0", 3),
        ("zetaderiv", "2;1", 3),
        ("EllipticK", "-1", 0),
    ] {
        assert_eq!(call(name, arguments), Err(Error::pole(name, order)), "{name}({arguments})");
    }
    assert_eq!(Number::ONE.zeta(17), Err(Error::pole("zeta", 1)));
}

#[test]
fn an_order_is_no_variable() {
    sym!(n);
    for call in ["psi(n, x)", "zetaderiv(n, x)"] {
        assert!(matches!(ex(call).diff(n), Err(Error::InvalidArgument { .. })), "{call}");
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugation_stops_at_cuts() -> Result<()> {
    sym!(z, r: real);
    assert_eq!(expr!(tgamma(z + I)).conjugate()?, expr!(tgamma(conjugate(z) - I)));
    assert_eq!(expr!(psi(2, z)*zeta(r + I)).conjugate()?, expr!(psi(2, conjugate(z))*zeta(r - I)));
    assert_eq!(expr!(lgamma(r + I)).conjugate()?, expr!(lgamma(r - I)));
    for call in [expr!(lgamma(r)), expr!(EllipticK(r)), expr!(EllipticE(2))] {
        assert_eq!(call.conjugate()?.to_string(), format!("conjugate({call})"));
    }
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn signs_are_known_where_they_are_certain() {
    sym!(r: real, p: positive);
    let positive =
        expr!({tgamma(p), lgamma(p + 2), beta(p, 3), psi(1, r), zeta(p + 1), EllipticK(I*r)});
    assert!(positive.operands().all(|call| call.info(Info::Positive)));
    let real =
        expr!({tgamma(r), lgamma(p), beta(r, p), psi(r), psi(2, r), zeta(p), zetaderiv(1, r)});
    assert!(real.operands().all(|call| call.info(Info::Real) && !call.info(Info::Positive)));
    assert!(!expr!({lgamma(r), EllipticE(p)}).operands().any(|call| call.info(Info::Real)));
    assert!(expr!(psi(2, p)).info(Info::Negative));
}

#[test]
fn latex_has_the_usual_names() {
    for (call, name) in [
        ("tgamma(x)", r"\Gamma"),
        ("lgamma(x)", r"\log \Gamma"),
        ("beta(x, y)", r"\mathrm{B}"),
        ("psi(2, x)", r"\psi"),
        ("zeta(x)", r"\zeta"),
        ("EllipticK(x)", r"\mathrm{K}"),
        ("EllipticE(x)", r"\mathrm{E}"),
    ] {
        assert!(ex(call).latex().to_string().starts_with(name), "{call}");
    }
}
