//! `simplify` keeps the value, on the cuts too, does not grow, and is idempotent.

use std::time::Duration;

use ginac::math::*;
use ginac::{Budget, Domain, Error, Matrix};

use crate::in_domain;
use crate::support::{at, expression, for_all, point, variables};

/// Names and numbers as they are printed.
fn size(ex: &Ex) -> usize {
    let text = ex.to_string().replace("sqrt", "root 2").replace("1/", "/");
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| word.starts_with(char::is_alphabetic))
        .count()
}

#[test]
#[rustfmt::skip::macros(expr, try_expr)]
fn the_value_is_kept_in_each_domain() {
    const EXPONENTS: &[(i64, i64)] = &[(2, 1), (3, 1), (-1, 1), (1, 2), (-1, 2), (1, 3)];
    const FUNCTIONS: &[&str] = &["sin", "cos", "tan", "cot", "exp", "log", "sinh", "abs", "atan"];
    let part = || expression(EXPONENTS, FUNCTIONS);
    for_all(90, (part(), part(), point(), 0..3_usize), |(a, b, point, domain)| {
        let domain = [Domain::Complex, Domain::Real, Domain::Positive][domain];
        let into_domain = |z: &Ex| match domain {
            Domain::Complex => z.clone(),
            Domain::Real => real_part(z) + imag_part(z),
            _ => abs(real_part(z) + 2 * imag_part(z)) + expr!(1/97),
        };
        let point = point.each_ref().map(into_domain);
        let renamed = variables().map(|x| (x, Symbol::named_in(x.name(), domain)));
        let Ok(input) = try_expr!((a + b)*a - a*b + b).and_then(|e| e.subs_all(renamed)) else {
            return;
        };
        let value =
            |e: &Ex| at(&e.subs_all(renamed.map(|(x, y)| (y, x)))?, &point)?.to_complex_f64();
        let Some(before) = value(&input).ok().filter(|z| z.norm() < 1e30) else { return };
        let simple = input.simplify().unwrap();
        let after = value(&simple).unwrap();
        assert!((before - after).norm() <= 1e-12 * before.norm(), "{input} is not {simple}");
        assert_eq!(simple.simplify().unwrap(), simple, "of {input}");
        let has_roots_of_numbers = input.preorder().any(|e| e.symbols().is_empty() && e.nops() > 0);
        assert!(
            has_roots_of_numbers || size(&simple) <= size(&input) + 1,
            "{input} grew to {simple}"
        );
    });
}

#[test]
fn identities_are_found() {
    #[rustfmt::skip]
    let cases = [
        (Domain::Complex, "(1 - cos(x))/sin(x)", "tan(x/2)"),
        (Domain::Complex, "cos(x)^4 - sin(x)^4", "cos(2*x)"),
        (Domain::Complex, "sin(100*x)^2 + cos(100*x)^2 + sin(x)", "sin(x) + 1"),
        (Domain::Complex, "sqrt(2)*sin(x + Pi/4) - sin(x)", "cos(x)"),
        (Domain::Complex, "sin(acsc(x))", "1/x"),
        (Domain::Complex, "exp(asinh(x)) - sqrt(x^2 + 1)", "x"),
        (Domain::Complex, "log(x + sqrt(x^2 + 1)) - asinh(x)", "0"),
        (Domain::Complex, "sqrt(exp(2))", "exp(1)"),
        (Domain::Complex, "1/(1 + 1/(1 + 1/(1 + 1/(1 + 1/x))))", "(3*x + 2)/(5*x + 3)"),
        (Domain::Positive, "abs(sqrt(x^2 - 1)/sqrt(x))", "sqrt(abs(x - 1/x))"),
        (Domain::Complex, "1 - 2*exp(-x) + exp(-2*x)", "(exp(-x) - 1)^2"),
        (Domain::Complex, "sqrt(10 + 2*sqrt(6) + 2*sqrt(10) + 2*sqrt(15))", "sqrt(2) + sqrt(3) + sqrt(5)"),
        (Domain::Complex, "(20 + 14*sqrt(2))^(1/3) + (20 - 14*sqrt(2))^(1/3)", "4"),
        (Domain::Complex, "binomial(n, k) + binomial(n, k + 1)", "binomial(n + 1, k + 1)"),
        (Domain::Complex, "beta(a + 1, b)/beta(a, b)", "a/(a + b)"),
        (Domain::Complex, "tgamma(x)*tgamma(1 - x)", "Pi/sin(Pi*x)"),
        (Domain::Complex, "LambertW(x)*exp(LambertW(x))", "x"),
        (Domain::Complex, "RootOf(t^3 - t - 1, t, 1)^3 - 1", "RootOf(t^3 - t - 1, t, 1)"),
        (Domain::Complex, "a/(a + b) + b/(a + b) + 1/(c + d)", "1 + 1/(c + d)"),
        (Domain::Complex, "x^(10^20)*(x^2 - 1)/(x - 1)", "x^(10^20)*(x + 1)"),
        (Domain::Complex, "(x + 1)^(10^6) + (x^2 - 1)/(x - 1)", "(x + 1)^(10^6) + x + 1"),
        (Domain::Complex, "sin((a + b + c + d + e)^50)^2 + cos((a + b + c + d + e)^50)^2", "1"),
        (Domain::Real, "abs(x)*sign(x) + abs(x^2 - x + 1)", "x^2 + 1"),
        (Domain::Real, "abs(x - y) - abs(y - x)", "0"),
        (Domain::Positive, "1/sqrt(1 - v^2/c^2) - c/sqrt(c^2 - v^2)", "0"),
        (Domain::Positive, "log(a) + log(b) - log(c)", "log(a*b/c)"),
    ];
    for (domain, input, expected) in cases {
        assert_eq!(in_domain(input, domain).simplify(), Ok(in_domain(expected, domain)), "{input}");
    }
}

#[test]
#[rustfmt::skip::macros(expr)]
fn it_reaches_into_a_users_function_and_reports_a_hidden_pole() {
    declare_function! { fn source(x, y) {} }
    sym!(x);
    let one = expr!(sin(x)^2 + cos(x)^2);
    assert_eq!(expr!(source(one, x)/source(1, x*one)).simplify(), Ok(expr!(1)));
    assert_eq!(expr!(1/(one - 1)).simplify(), Err(Error::DivisionByZero));
}

#[test]
#[rustfmt::skip::macros(matrix)]
fn a_chain_of_rotations_is_orthogonal() {
    let about = |k: usize| {
        let q = Symbol::named(&format!("q{k}"));
        match k % 3 {
            0 => matrix![[1, 0, 0], [0, cos(q), -sin(q)], [0, sin(q), cos(q)]],
            _ => matrix![[cos(q), -sin(q), 0], [sin(q), cos(q), 0], [0, 0, 1]],
        }
    };
    let chain = (1..6).fold(Matrix::identity(3), |chain, k| chain * about(k));
    assert_eq!((chain.transpose() * &chain).simplify(), Ok(Matrix::identity(3)));
}

#[test]
#[rustfmt::skip::macros(expr)]
fn a_deep_nest_is_survived_and_a_budget_obeyed() {
    sym!(x, y);
    let nest = |start: Ex| (0..3000).fold(start, |inner, _| expr!(erf(inner)));
    assert_eq!(nest(expr!((x^2 - y^2)/(x - y))).simplify(), Ok(nest(expr!(x + y))));
    let shared = (0..200).fold(Ex::from(x), |e, _| expr!(e^2 + y*e + 1));
    let stopped = Budget::new().time(Duration::ZERO).run(|| shared.simplify());
    assert!(stopped.unwrap_err().is_interruption());
}
