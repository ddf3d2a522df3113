//! What pretty formulas look like.

use ginac::math::*;
use ginac::physics::Dirac;
use ginac::script::Session;
use ginac::{Matrix, lsolve};

use crate::support::ex;

/// `expected` starts on a line of its own.
#[track_caller]
fn check(drawn: impl std::fmt::Display, expected: &str) {
    assert_eq!(format!("\n{drawn}"), expected);
}

fn run(statement: &str) -> Ex {
    Session::new().evaluate(statement).unwrap()
}

declare_function! {
    fn q(t);
    fn u(x, t);
}

#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "<{0}|{1}>", latex = r"\langle {0} | {1} \rangle")]
struct Braket(Ex, Ex);

#[test]
fn signs_and_order_are_those_of_people() {
    for text in [
        "p*(1 - p)",
        "sqrt(1 - x^2)",
        "1/(1 - x)",
        "p^2*(1 - p)^3",
        "(1 - p)*log(1 - p) + y",
        "(b - a)/(x - 1)",
        "-(x - 2)*(x - 1)",
        "-sqrt(x - 1)",
        "1/(x - 2) - 1/(x - 1)",
        "1/(1 + I*w)",
        "1/(R + I*L*w)",
        "1/((1 + I*w)*(1 + 2*I*w))",
        "1/(x - I)",
        "(x - I)*(x + I)",
        "cos(x) + I*sin(x)",
        "-1/2 + I*sqrt(3)/2",
        "1 + I*w - w^2",
        "1 - x - x^2",
        "1 - x - y",
        "1/(1 + exp(-x))",
        "1 + 1/x",
        "-1/x + 1 + sqrt(x) + Order(x)",
        "x + 1/2 - 1/(8*x) + Order(1/x^2)",
        "(1 - exp(-t))^2",
        "x + 1 + 1/x",
        "sqrt(2)*Pi*x",
        "x^2 + 2*x*y + y^2",
        "x^3 + a^5*b*x^2 + c^4*x + d",
        "(y + z)*x^3 + z*x^2 + (1 - y)*x + y^4",
    ] {
        assert_eq!(ex(text).pretty().plain().to_string(), text);
    }
    let roots = ex("sin(sqrt(x))").puiseux_series(Symbol::named("x"), 0, 2).unwrap();
    assert_eq!(roots.pretty().plain().to_string(), "sqrt(x) - x^(3/2)/6 + Order(x^2)");
    let series = run("series(1/(1 - z*x - x^2), x, 3)");
    assert_eq!(series.pretty().to_string(), "1 + z·x + (z² + 1)·x² + O(x³)");
    assert_eq!(series.pretty().plain().to_string(), "1 + z*x + (z^2 + 1)*x^2 + Order(x^3)");
}

#[test]
fn names_numbers_and_functions_have_their_signs() {
    for (text, expected) in [
        (
            "{theta1, x_12, omega_n, a_1_2, a1b, _1, x_, pi, Pi}",
            "{θ₁, x₁₂, ω_n, a₁,₂, a1b, _₁, x_, pi, π}",
        ),
        (
            "{1.5e-20*x, 1 - 2*I, (1 + 2*I)*x, 0, 0.0, 2^(1/3)}",
            "{1.5·10⁻²⁰·x, 1 - 2·ⅈ, (1 + 2·ⅈ)·x, 0, 0.0, ∛2}",
        ),
        (
            "{abs(x), floor(x), (n + 1)!, n!^2, tgamma(x), exp(2)}",
            "{|x|, ⌊x⌋, (n + 1)!, (n!)², Γ(x), ℯ²}",
        ),
        ("x < 0 && y >= 1 || z != 2", "(x < 0 ∧ y ≥ 1) ∨ z ≠ 2"),
    ] {
        assert_eq!(ex(text).pretty().to_string(), expected);
    }
    assert_eq!(format!("{:.2}", ex("1.23456*x^2").pretty()), "1.23·x²");
}

#[test]
#[rustfmt::skip::macros(expr)]
fn derivatives_have_primes_or_their_variables() -> ginac::Result<()> {
    sym!(x, t);
    let second = q(t).diff(t)?.diff(t)?;
    let forms = Ex::list([second.diff(t)?.diff(t)?, second, expr!(u(x, x*t)).diff(t)?]).pretty();
    assert_eq!(forms.to_string(), "{q⁽⁴⁾(t), q''(t), x·∂₁u(x, t·x)}");
    assert!(
        forms.latex().to_string().starts_with(r"\left\{q^{(4)}\left(t\right), q''\left(t\right)")
    );
    let mixed = u(x, t).diff(x)?.diff(x)?.diff(t)?.pretty();
    check(
        &mixed,
        r"
 ∂³u
──────(x, t)
∂x² ∂t",
    );
    assert_eq!(
        mixed.latex().to_string(),
        r"\frac{\partial^{3} u}{\partial x^{2}\,\partial t}\left(x, t\right)"
    );
    Ok(())
}

#[test]
fn latex_makes_the_same_choices_and_its_usual_form_stays() {
    let f = ex("p*(1 - p)*exp(-t)/(1 + I*w)");
    assert_eq!(
        f.pretty().latex().to_string(),
        r"\frac{p \left(1 - p\right) \mathrm{e}^{-t}}{1 + \mathrm{i} w}"
    );
    assert!(f.latex().to_string().contains(r"\left(p - 1\right) \exp"));
}

#[test]
fn formulas_take_two_dimensions() {
    check(
        ex("exp(-x^2/2)/sqrt(1 - v^2/c^2) - abs(x/y)^3").pretty(),
        r"
   -x²/2
  ℯ          │x│³
────────── - │─│
  ┌──────    │y│
  │    v²
  │1 - ──
 ╲│    c²",
    );
    check(
        ex("piecewise(x < 0, -x, x < 1, x^2, 1)").pretty(),
        r"
⎧ -x  if x < 0
⎨ x²  if x < 1
⎩ 1   otherwise",
    );
    check(
        ex("integral(x, 0, Infinity, 1/(x^2 + 1)) == Pi/2").pretty(),
        r"
∞
⌠   1         π
⎮ ────── dx = ─
⌡ x² + 1      2
0",
    );
    check(
        ex("-1/(1 + 1/x)").pretty(),
        r"
     1
- ───────
       1
   1 + ─
       x",
    );
}

#[test]
#[rustfmt::skip::macros(expr)]
fn indices_classes_and_factors_keep_their_order() {
    sym!(A, m, p, psi);
    varidx!(mu, nu: 4);
    let gamma = Dirac::new(4);
    check(
        expr!(A[mu, -nu]*gamma[nu]*#(gamma.slash(p) - m*gamma.one())*gamma[-mu]*#(gamma.gamma5()))
            .pretty(),
        r"
 μ   ν
A  ·γ ·(m·𝟙 - p̸)·γ₅·γ
  ν                  μ",
    );
    check(
        expr!(#Braket(psi, 1 - m^2)/2).pretty(),
        r"
<ψ|1 - m²>
──────────
    2",
    );
    check(ex("[[1, -20], [300, 4]]/x").pretty(), "\n1\n─·⎡  1  -20⎤\nx ⎣300    4⎦");
    let product = ex("-x*[[0, 1]]*([[a], [b]] - [[1], [2]])*[[3, 4]]*(y - 1)");
    assert_eq!(ex(&product.pretty().plain().to_string()), product);
    check(
        product.pretty(),
        r"
x·(1 - y)·[0  1]·⎛⎡a⎤ - ⎡1⎤⎞·[3  4]
                 ⎝⎣b⎦   ⎣2⎦⎠",
    );
}

#[test]
#[rustfmt::skip::macros(expr)]
fn what_is_too_wide_is_wrapped() -> ginac::Result<()> {
    sym!(x, y, a);
    check(
        run("expand((x - 1)^8)/(x + y)").pretty().width(36),
        r"
x⁸ - 8·x⁷ + 28·x⁶ - 56·x⁵ + 70·x⁴
  - 56·x³ + 28·x² - 8·x + 1
────────────────────────────────────
               x + y",
    );
    check(
        Matrix::symbolic(2, 7, "a").pretty().width(26),
        r"
⎡a₀₀  a₀₁  a₀₂  a₀₃ ⋯
⎣a₁₀  a₁₁  a₁₂  a₁₃

⋯ a₀₄  a₀₅  a₀₆⎤
  a₁₄  a₁₅  a₁₆⎦",
    );
    check(
        run("[[expand((x + 1)^5), 0], [0, 1]]").pretty().width(26),
        r"
[[x⁵ + 5·x⁴ + 10·x³
    + 10·x² + 5·x + 1,
  0],
 [0, 1]]",
    );
    let solution = lsolve([expr!(x + y == a^3 + a + 1), expr!(y == 2*a^2 + 7)], [x, y])?.unwrap();
    check(
        solution.pretty().width(30),
        r"
{x = a³ - 2·a² + a - 6,
 y = 2·a² + 7}",
    );
    check(
        ex("2^100").pretty().width(20),
        r"
126765060022822940\
 1496703205376",
    );
    Ok(())
}
