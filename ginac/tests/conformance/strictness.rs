//! The judge refuses what it should, each answer for its own reason.

use crate::{judge, verdict};

/// The mode, the expected answer, another as good, a bad one, and what is said of that.
#[rustfmt::skip]
const ANSWERS: &[[&str; 5]] = &[
    ["value", "1/3*x+1", "1 + x/3", "1 + x/4", "value differs"],
    ["value", "x+3^(-70)", "1/3^70 + x", "x + 1/3^71", "value differs"],
    ["loose", "sqrt(x^2)", "(x^2)^(1/2)", "x", "value differs"],
    ["loose", "log(x*y)", "log(y*x)", "log(x) + log(y)", "value differs"],
    ["value", "Li(2,1/3*x)", "Li(2, x/3)", "Li(3, x/3)", "value differs"],
    ["value", "1/2", "1/2", "2/4", "unreduced"],
    ["value", "1/2", "1/2", "0.5", "a float"],
    ["value", "2*x", "x*2", "x + x", "terms left"],
    ["value", "x^2", "x^2", "x*x", "factors left"],
    ["value", "6*x", "x*6", "2*3*x", "unmultiplied"],
    ["value", "x^2*y^2", "y^2*x^2", "(x*y)^2", "undistributed"],
    ["value", "x^6", "x^6", "(x^2)^3", "power of a power"],
    ["value", "8", "8", "2^3", "power of a number"],
    ["value", "x", "x", "x^1", "trivial power"],
    ["value", "2", "2", "sqrt(4)", "unevaluated"],
    ["value", "0", "0", "sin(Pi)", "has no"],
    ["value", "sin(1)", "sin(1)", "-sin(-1)", "call is left"],
    ["value", "(1+x)^4", "(x + 1)^4", "x^4 + 4*x^3 + 6*x^2 + 4*x + 1", "too large"],
    ["value", "{x==1,[[2]]}", "{x == 1, [[2]]}", "{x != 1, [[2]]}", "another shape"],
    ["value", "x", "x", "x y", "cannot parse"],
    ["roots", "{x==1,x==2}", "{x == 2, x == 1}", "{x == 1}", "members differ"],
    ["roots", "{RootOf(t^2-2,t,1)}", "{sqrt(2)}", "{-sqrt(2)}", "members differ"],
    ["roots", "{sqrt(2)}", "{2/sqrt(2)}", "{RootOf(u^2 - 2, u, 1)}", "no RootOf"],
    ["closed", "5/LambertW(5)", "exp(LambertW(5))", "LambertW(5)", "value differs"],
    ["simplified", "sqrt(1/x)", "(1/x)^(1/2)", "1/sqrt(x)", "value differs"],
    ["simplified", "2*sqrt(2)", "sqrt(2)*2", "sqrt(8)", "perfect power"],
    ["simplified", "sqrt(2)-1", "-1 + sqrt(2)", "1/(sqrt(2) + 1)", "not rationalised"],
    ["set", "{x,y}", "{y, x}", "{x, x}", "members differ"],
    ["expanded", "x+x^2", "x^2 + x", "x*(x + 1)", "inside a product"],
    ["collected:x", "x*(a+b)+1", "1 + (b + a)*x", "a*x + b*x + 1", "grouped"],
    ["factored", "(1+x)*(-1+x)", "-(1 - x)*(x + 1)", "x^2 - 1", "factors or"],
    ["squarefree", "(-1+x^2)^2", "(x - 1)^2*(x + 1)^2", "x^4 - 2*x^2 + 1", "factors or"],
    ["fraction", "(1+x)^(-1)", "1/(x + 1)", "(x - 1)/(x^2 - 1)", "not cancelled"],
    ["fraction", "(1+x)*x^(-1)", "(x + 1)/x", "1 + 1/x", "single fraction"],
    ["unit", "-1+x", "1 - x", "2*x - 2", "value differs"],
    ["parfrac:x", "x^(-1)-(1+x)^(-1)", "-1/(x + 1) + 1/x", "1/(x^2 + x)", "partial"],
    ["series:x", "1+1*x+Order(x^2)", "1 + x + Order(x^2)", "1 + x + Order(x^3)", "value differs"],
    ["series:x", "(-1+x)^2", "(x - 1)^2", "x^2 - 2*x + 1", "distance"],
    ["float:5", "3.1415926E-9", "3.14159e-9", "3.1415e-9", "value differs"],
    ["float:5", "0.5", "0.50", "1/2", "exact where"],
];

#[test]
fn a_wrong_value_or_form_is_refused() {
    for [mode, expected, good, bad, reason] in ANSWERS {
        assert_eq!(judge::check(mode, "", expected, good), Ok(()), "{good}");
        let why = judge::check(mode, "", expected, bad).expect_err(bad);
        assert!(why.contains(reason), "{bad}: {why}");
    }
}

#[test]
fn symbols_are_real_only_where_the_script_says_so() {
    let check = |script| judge::check("loose", script, "conjugate(x)", "x").is_ok();
    assert!(check("real_symbols; x;") && !check("x; real_symbols; x;"));
}

#[test]
fn a_crash_or_silence_is_no_refusal() {
    let passes = |mode, output: &str, errors: &str, status| {
        verdict(mode, "", "1", &(output.into(), errors.into(), status)).is_ok()
    };
    assert!(passes("error", "", "no", Some(0)) && passes("value", "2\n1\n", "", Some(0)));
    assert!(!passes("error", "1\n", "no", Some(0)) && !passes("error", "", "", Some(0)));
    assert!(!passes("error", "", "panicked at", Some(101)) && !passes("error", "", "no", None));
    assert!(!passes("value", "", "no", Some(0)) && !passes("value", "1\n", "", Some(1)));
}
