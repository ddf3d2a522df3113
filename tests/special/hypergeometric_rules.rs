//! The exact values, series, conjugates and LaTeX of the hypergeometric family.

use ginac::Result;
use ginac::math::*;

use crate::support::ex;

#[test]
fn exact_values() {
    for (call, value) in [
        ("Si(-2) + li(0) + li(exp(3))", "Ei(3) - Si(2)"),
        (
            "BesselJ(-3, x) + BesselK(-1/3, x) + BesselI(1, -2)",
            "BesselK(1/3, x) - BesselJ(3, x) - BesselI(1, 2)",
        ),
        ("BesselY(-3/2, 0) + BesselJ(1 + I, 0)", "0"),
        ("BesselY(2.0, x) + LegendreP(1.0, x)", "BesselY(2, x) + x"),
        ("gamma_upper(3, 2)", "10*exp(-2)"),
        ("gamma_upper(3/2, x)", "sqrt(x)*exp(-x) + sqrt(Pi)*erfc(sqrt(x))/2"),
        ("hypergeometric({a, 2}, {2}, x)", "(1 - x)^(-a)"),
        ("hypergeometric({a, 1/2, 3}, {b, a}, x)", "hypergeometric({1/2, 3}, {b}, x)"),
        ("hypergeometric({3}, {2}, x)", "exp(x)*(1 + x/2)"),
        ("hypergeometric({-2}, {-2}, x)", "1 + x + x^2/2"),
        ("hypergeometric({1/2, 1/2}, {2}, 1)", "4/Pi"),
        ("LegendreP(-3, x) + ChebyshevU(-3, x)", "3*x^2/2 - 1/2 - 2*x"),
        ("LegendreP(n, 1) + ChebyshevU(n, 1) + LaguerreL(n, 0)", "n + 3"),
        ("ChebyshevT(60, 1/2) + HermiteH(10^6 + 1, 0)", "1"),
    ] {
        assert_eq!(ex(call), ex(value), "{call}");
    }
}

#[test]
fn a_long_polynomial_stays_a_call_until_it_is_expanded() -> Result<()> {
    sym!(x);
    for name in ["LegendreP", "ChebyshevT", "ChebyshevU", "HermiteH", "LaguerreL"] {
        let call = ex(&format!("{name}(15, x)"));
        assert_eq!(call.to_string(), format!("{name}(15, x)"));
        assert_eq!(call.diff(x)?.expand()?, call.expand()?.diff(x)?);
        assert_eq!(call.expand()?.subs(x, expr!(2 / 7))?, call.subs(x, expr!(2 / 7))?);
        let other = ex(&format!("x*{name}(1/2, x)"));
        assert_eq!((&other * (x + 1)).expand()?, &other * x + other);
    }
    Ok(())
}

/// At singular points and on cuts, from every side.
#[test]
fn a_series_approximates_its_function_all_around_the_point() -> Result<()> {
    sym!(x);
    for (function, point) in [
        ("Ei(x)", "0"),
        ("Ei(x)", "-1"),
        ("li(x)", "1/2"),
        ("li(x)", "1"),
        ("li(x)", "-2"),
        ("Ci(x)", "-2"),
        ("Chi(-x)", "0"),
        ("gamma_upper(-2, x)", "0"),
        ("gamma_upper(-1, x)", "-1"),
        ("gamma_upper(1/3, x)", "-1"),
        ("BesselY(1, x)", "0"),
        ("BesselY(2, x)", "0"),
        ("BesselK(1, x)", "0"),
        ("BesselK(1/3, x)", "-1"),
        ("BesselY(1/4, x)", "-2"),
        ("BesselI(1/2, x)", "-2"),
        ("AiryBi(x)", "0"),
        ("hypergeometric({1/3, 2/3}, {3}, x)", "1"),
        ("hypergeometric({1/2, 3/2}, {1}, x)", "1"),
        ("ChebyshevU(1/3, x)", "1"),
        ("Li(-2, x)", "1"),
    ] {
        let (function, point) = (ex(function), ex(point));
        let error = function.series(x, &point, 3)?.to_poly() - &function;
        for way in ["1", "-1", "1 + I", "-1 - I"] {
            let error = error.subs(x, &point + ex(way) / 1024)?.to_number(3)?;
            assert!(error.norm_sqr().to_f64() < Some(1e-14), "{function} at {point} from {way}");
        }
    }
    assert!(expr!(hypergeometric({ 1 / 2, 1 / 3 }, { 2 }, x)).series(x, 3, 2).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn conjugates_and_parts_respect_the_cuts() -> Result<()> {
    sym!(r: real, p: positive);
    for real in [
        expr!(Ei(r)),
        expr!(BesselJ(2, r)),
        expr!(BesselK(r, p)),
        expr!(Ci(p)),
        expr!(hypergeometric({r}, {3}, r)),
        expr!(Li(1/2, -p)),
    ] {
        assert_eq!((real.conjugate()?, real.imag_part()?), (real, expr!(0)));
    }
    for on_cut in [
        expr!(Ci(r)),
        expr!(BesselJ(1/2, r)),
        expr!(LegendreP(1/3, r)),
        expr!(hypergeometric({1/2, 1}, {3}, p)),
        expr!(li(r)),
    ] {
        assert_eq!(on_cut.conjugate()?.to_string(), format!("conjugate({on_cut})"));
    }
    assert_eq!(expr!(BesselY(I, r + I)).conjugate()?, expr!(BesselY(-I, r - I)));
    Ok(())
}

#[test]
fn latex() {
    for (call, latex) in [
        ("BesselK(n + 1, x)", r"K_{n + 1}\left(x\right)"),
        ("hypergeometric({a, b}, {c}, x)", r"{}_{2}F_{1}\left(a,b;c;x\right)"),
        ("Ei(x)", r"\operatorname{Ei}\left(x\right)"),
    ] {
        assert_eq!(ex(call).latex().to_string(), latex);
    }
}
