//! Functional equations, in all four quadrants and on the axes.

use ginac::{Error, Ex, Result};

use crate::support::{assert_close, at, ex, for_all, point, variables};

/// Checks an identity in `x` and `y` at seeded points, other than its poles.
#[track_caller]
fn check(left: &Ex, right: &Ex) {
    for_all(20, point(), |point| match (at(left, &point), at(right, &point)) {
        (Ok(left), Ok(right)) => assert_close(&left, &right, 30),
        (Err(error), _) | (_, Err(error)) => {
            assert!(matches!(error, Error::Pole { .. } | Error::DivisionByZero), "{error}");
        }
    });
}

#[track_caller]
fn holds(left: &str, right: &str) {
    check(&ex(left), &ex(right));
}

#[test]
fn recurrences_hold() {
    holds("tgamma(x + 1)", "x*tgamma(x)");
    holds("lgamma(5*x + 1)", "lgamma(5*x) + log(5*x)");
    holds("psi(x + 1)", "psi(x) + 1/x");
    holds("psi(5, x + 1)", "psi(5, x) - 120/x^6");
    holds("beta(x + 1, y) + beta(x, y + 1)", "beta(x, y)");
}

#[test]
fn reflection_formulas_hold() {
    holds("tgamma(x)*tgamma(1 - x)", "Pi/sin(Pi*x)");
    holds("psi(1 - x) - psi(x)", "Pi*cos(Pi*x)/sin(Pi*x)");
    holds("psi(1, 1 - x) + psi(1, x)", "Pi^2/sin(Pi*x)^2");
}

#[test]
fn duplication_formulas_hold() {
    holds("tgamma(x)*tgamma(x + 1/2)", "2^(1 - 2*x)*sqrt(Pi)*tgamma(2*x)");
    holds("lgamma(3*x) + lgamma(3*x + 1/2)", "(1 - 6*x)*log(2) + log(Pi)/2 + lgamma(6*x)");
    holds("psi(x) + psi(x + 1/2)", "2*psi(2*x) - 2*log(2)");
    holds("psi(12, x) + psi(12, x + 1/2)", "2^13*psi(12, 2*x)");
}

#[test]
fn lgamma_and_beta_agree_with_tgamma() {
    holds("exp(lgamma(7*x))", "tgamma(7*x)");
    holds("beta(x, y)", "tgamma(x)*tgamma(y)/tgamma(x + y)");
}

#[test]
fn the_functional_equation_of_zeta_holds() {
    for s in ["x", "x/4", "1/2 + x/9 + 40*I"] {
        let completed = |s: &str| format!("Pi^(-({s})/2)*tgamma(({s})/2)*zeta({s})");
        // With both parts other than zero, `evalf` has no zero to search for.
        let ratio = format!("{}/({})", completed(s), completed(&format!("1 - ({s})")));
        holds(&format!("(1 + I)*{ratio}"), "1 + I");
    }
}

#[test]
fn legendres_relation_holds() {
    // With a parameter that is not real, neither modulus is on a cut.
    let (k, l) = ("(x + I/97 + 1/89)", "sqrt(1 - (x + I/97 + 1/89)^2)");
    let mixed = format!("EllipticE({k})*EllipticK({l}) + EllipticE({l})*EllipticK({k})");
    holds(&format!("{mixed} - EllipticK({k})*EllipticK({l})"), "Pi/2");
}

#[test]
fn derivatives_agree_with_difference_quotients() -> Result<()> {
    let [x, ..] = variables();
    let calls = "tgamma(x) lgamma(x) beta(x,y) beta(x,2*x) psi(x) psi(2,x) zeta(x) zetaderiv(2,x) \
                 EllipticK(x) EllipticE(x)";
    for call in calls.split(' ').map(ex) {
        let moved = |step| call.subs(x, ex(step));
        let quotient = (moved("x + 1/10^20")? - moved("x - 1/10^20")?) * ex("10^20/2");
        check(&call.diff(x)?, &quotient);
    }
    Ok(())
}
