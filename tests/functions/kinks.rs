//! Derivatives at points where a part of the formula has none.

use ginac::Result;
use ginac::math::*;

#[test]
#[rustfmt::skip::macros(expr)]
fn a_formula_that_smooths_an_absolute_value_has_a_derivative_at_zero() -> Result<()> {
    sym!(r: real, w: real, z);
    for u in [r, z] {
        let cases = [
            (expr!(u*abs(u)), 0),
            (expr!(abs(u)^3), 0),
            (expr!(abs(u)^(3/2)), 0),
            (expr!(sin(u)*abs(u)), 0),
            (expr!(cos(abs(u))), 0),
            (expr!(u/(1 + abs(u))), 1),
            (expr!((u + abs(u))^2 + 3*u), 3),
            (expr!(u*w*abs(-2*u*w)), 0),
        ];
        for (f, slope) in cases {
            assert_eq!(f.diff(u)?.subs(u, 0)?, expr!(slope), "{f}");
            for point in [expr!(-3/4), expr!(5/3)] {
                let at = |f: &Ex, shift: Ex| f.subs_all([(u, &point + shift), (w, expr!(2))]);
                let quotient =
                    (at(&f, expr!(1/10^20))? - at(&f, expr!(-1/10^20))?) * expr!(10^20/2);
                assert!(
                    (quotient.to_f64()? - at(&f.diff(u)?, expr!(0))?.to_f64()?).abs() < 1e-12,
                    "{f}"
                );
            }
        }
    }
    assert_eq!(expr!(r*abs(r)).diff(r)?, expr!(2*abs(r)));
    assert_eq!(expr!((w - r)*abs(w - r)).diff(r)?, expr!(-2*abs(w - r)));
    assert_eq!(expr!(abs(r)^3).diff_n(r, 2)?, expr!(6*abs(r)));
    assert_eq!(expr!(log(abs(r))).diff(r)?, expr!(1/r));
    // A bare kink has no derivative.
    assert!(expr!(w*abs(r) + r).diff(r)?.subs(r, 0).is_err());
    Ok(())
}

#[test]
#[rustfmt::skip::macros(expr)]
fn steps_and_powers_have_their_ordinary_derivatives() -> Result<()> {
    sym!(u, v);
    let slope = expr!(u*step(u) + csgn(u)).diff(u)?;
    for (point, value) in [(expr!(2), 1), (expr!(-0.5), 0), (expr!(Pi - 3), 1), (expr!(1 + I), 1)] {
        assert_eq!(slope.subs(u, &point)?.to_f64()?, f64::from(value));
        assert_eq!(slope.diff(u)?.subs(u, point)?, expr!(0));
    }
    let force = expr!(u^2*step(u)).diff(u)?;
    assert_eq!(expr!(force == 3).fsolve(u, 1, 2, 10)?.to_f64(), Some(1.5));
    assert!(expr!(integral(u, -1, 2, #(step(u).diff(u)?))).to_f64().is_err());
    assert_eq!(step(u).diff(u)?.subs(u, 0)?.to_string(), "D[0](step)(0)");
    assert_eq!(expr!(u^v).diff(u)?.subs_all([(u, 0), (v, 2)])?, expr!(0));
    assert_eq!(expr!(u^v).diff_n(u, 2)?.subs_all([(u, 0), (v, 3)])?, expr!(0));
    Ok(())
}
