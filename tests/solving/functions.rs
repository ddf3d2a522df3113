//! `LambertW` and the reciprocal functions, against their definitions.

use ginac::math::*;
use ginac::{Error, Function};

use crate::support::{assert_close, ex, for_all, point};

#[test]
#[rustfmt::skip::macros(expr)]
fn lambert_w_lies_on_its_branch() {
    for_all(60, (point(), -2..3_i64, -3..4_i64), |([z, ..], k, scale)| {
        let z = expr!(z*5^scale);
        let w = Ex::from(expr!(LambertW(k, z)).to_number(45).unwrap());
        assert_close(&expr!(w*exp(w)/z), &Ex::ONE, 35);
        let turns =
            expr!((w + log(w) - log(z))/(2*Pi*I)).to_complex_f64().unwrap().re.round() as i64;
        assert_eq!(turns, if k == -1 && w.info(ginac::Info::Real) { 0 } else { k }, "{z}");
        assert_close(&expr!(LambertW(k, z)).evalf_digits(18).unwrap(), &w, 13);
    });
    assert_close(&ex("(LambertW(1/10^60 - exp(-1)) + 1)*10^30"), &ex("sqrt(2*exp(1))"), 20);
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn lambert_w_has_exact_values_a_series_and_machine_code() {
    sym!(x);
    assert_eq!(
        ex("{LambertW(2*exp(2)), LambertW(-1, -exp(-1)), LambertW(-1, -log(2)/2)}"),
        ex("{2, -1, -2*log(2)}")
    );
    assert!(matches!(try_expr!(LambertW(1, 0)), Err(Error::Pole { .. })));
    assert_eq!(expr!(LambertW(x)).series(x, 0, 4).unwrap().to_poly(), expr!(x - x^2 + 3*x^3/2));
    assert_eq!(expr!(LambertW(x)*exp(LambertW(x))).diff(x).unwrap().simplify(), Ok(Ex::ONE));
    for (branch, at) in
        [(0, -0.36), (0, -0.2), (0, 1e-9), (0, 2.0), (0, 1e300), (-1, -0.367), (-1, -1e-200)]
    {
        let w = expr!(LambertW(branch, x));
        let (fast, exact) = (
            w.compile([x]).unwrap().eval(&[at]).unwrap(),
            w.subs(x, at).unwrap().to_f64().unwrap(),
        );
        assert!((fast / exact - 1.0).abs() < 1e-14, "{w} at {at}: {fast}");
    }
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn each_reciprocal_agrees_with_its_formula() {
    sym!(x);
    let names = [
        ("sec", "cos"),
        ("csc", "sin"),
        ("cot", "tan"),
        ("sech", "cosh"),
        ("csch", "sinh"),
        ("coth", "tanh"),
    ];
    for (name, older) in names {
        let call = |name: &str, argument: Ex| Function::find(name, 1).unwrap().call([argument]);
        let direct = (call(name, x.into()), 1 / call(older, x.into()));
        let inverse = (call(&format!("a{name}"), x.into()), call(&format!("a{older}"), expr!(1/x)));
        for (f, formula) in [direct, inverse] {
            for z in ["3/7", "-3/7", "5/2", "-5/2", "2*I/3", "-3*I", "1/2 - 2*I"].map(ex) {
                let there = |e: &Ex| e.subs(x, &z).unwrap();
                assert_close(&there(&f), &there(&formula), 25);
                assert_close(&there(&f.diff(x).unwrap()), &there(&formula.diff(x).unwrap()), 25);
                if let (Ok(at), Ok(exact)) = (z.to_f64(), there(&f).to_f64()) {
                    assert!(
                        (f.compile([x]).unwrap().eval(&[at]).unwrap() / exact - 1.0).abs() < 1e-14,
                        "{f} at {z}"
                    );
                }
            }
        }
    }
    assert_eq!(
        ex("{sec(7*Pi/4), cot(3*Pi/2), cot(Pi/12), acsc(2), acot(0)}"),
        ex("{sqrt(2), 0, 2 + sqrt(3), Pi/6, Pi/2}")
    );
    assert!(matches!(try_expr!(csc(Pi)), Err(Error::Pole { function: "csc", order: 1, .. })));
    assert_eq!(csc(x).series(x, 0, 2).unwrap().to_poly(), expr!(1/x + x/6));
}
