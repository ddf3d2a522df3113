use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};

use ginac::{Algebra, Algebraic, Ex, Function, Output, Precedence, Printer, ReturnType, Symbol};

use crate::support::ex;

/// An operator that does not commute, around an expression.
#[derive(Clone, Debug)]
struct Hat(Ex);

impl Algebraic for Hat {
    const NAME: &'static str = "hat";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text("<")?;
        out.expression(&self.0)?;
        out.text(">")
    }

    fn return_type(&self) -> ReturnType {
        ReturnType::Noncommutative(Algebra::new("hat"))
    }
}

#[track_caller]
fn check(printer: &Printer, pairs: &[(&str, &str)]) {
    for (text, expected) in pairs {
        assert_eq!(printer.display(&ex(text)).to_string(), *expected);
    }
}

#[test]
fn factors_that_do_not_commute_keep_their_order() {
    let (a, b) = (Ex::from(Hat(ex("a"))), Ex::from(Hat(ex("b"))));
    assert_eq!((&b * ex("2*x/y") / &a * (&a + &b)).to_string(), "2*x*<b>*<a>^(-1)*(<a> + <b>)/y");
    assert_eq!((ex("x") / &a).to_string(), "x*<a>^(-1)");
    assert_eq!(a.pow(ex("n")).latex().to_string(), "{<a>}^{n}");
}

#[test]
fn latex_has_fractions_roots_and_relations() {
    let pairs = [
        ("x^2 - 2*x/(3*y)", r"x^{2} - \frac{2 x}{3 y}"),
        ("(x + 1)/(x - 1)", r"\frac{x + 1}{x - 1}"),
        ("(x + 1)^(1/3)", r"\left(x + 1\right)^{\frac{1}{3}}"),
        ("sqrt(x)^a", r"\left(\sqrt{x}\right)^{a}"),
        ("2*speed*t", r"2\, \mathit{speed}\, t"),
        ("2*3^x", r"2 \cdot 3^{x}"),
        ("1.5E40^x", r"\left(1.5 \cdot 10^{40}\right)^{x}"),
        ("I*Pi <= {$0}", r"\mathrm{i} \pi \leq \left\{\$_{0}\right\}"),
        ("sin(x)", r"\sin\left(x\right)"),
    ];
    check(&Printer::latex(), &pairs);
}

#[test]
fn latex_names_are_greek_subscripted_and_escaped() {
    let pairs = [
        ("alpha", r"\alpha"),
        ("Ω", r"\Omega"),
        ("x12", "x_{12}"),
        ("g_mu_nu", r"g_{\mu,\nu}"),
        ("v_max", r"v_{\mathrm{max}}"),
        ("Δx", r"\mathit{{\Delta}x}"),
        ("_a_", r"\mathit{\_a\_}"),
        ("a#b% c", r"\mathit{a\#b\%\ c}"),
    ];
    for (name, expected) in pairs {
        assert_eq!(Ex::from(Symbol::named(name)).latex().to_string(), expected);
    }
    let starred = Symbol::named("z").with_latex("z^*");
    assert_eq!(starred.pow(2).latex().to_string(), "{z^*}^{2}");
}

#[test]
fn a_tree_has_a_line_for_each_node() {
    let expected = "relation ==\n  product\n    symbol x\n    number 2\n  list\n    constant Pi";
    assert_eq!(ex("2*x == {Pi}").tree().to_string(), expected);
}

#[test]
fn an_override_of_powers_reaches_factors_and_denominators() {
    let printer = Printer::plain().on_power(|out, base, exponent| {
        out.operand(base)?;
        out.text("**")?;
        out.operand(exponent)
    });
    let pairs = [
        ("(x + 1)^2", "(x + 1)**2"),
        ("-3*x^2/y^3 - 1", "-3*x**2/y**3 - 1"),
        ("(x^(1/2))^a", "(x**(1/2))**a"),
    ];
    check(&printer, &pairs);
}

#[test]
fn an_override_of_numbers_sees_each_numeral() {
    let printer = Printer::plain().on_number(|out, number| write!(out, "[{number}]"));
    check(&printer, &[("-2*I*x^3/5 + 1/2", "-[2]*[I]*x^[3]/[5] + [1]/[2]"), ("1/x", "[1]/x")]);
}

#[test]
fn an_override_of_products_sees_terms_without_their_sign() {
    let printer =
        Printer::plain().on_product(|out, product| write!(out, "P{}", product.coefficient()));
    check(&printer, &[("x^2 - 2*x*y - z", "x^2 - P2 - z")]);
}

#[test]
fn the_latest_override_wins_at_every_depth() {
    let printer = Printer::plain()
        .on_symbol(|out, symbol| out.text(&symbol.name().to_uppercase()))
        .on(|part| *part == ex("y"), Precedence::Sum, |out, _| out.text("u + v"))
        .on_function(Function::find("sin", 1).unwrap(), |out, arguments| {
            out.text("Sin[")?;
            out.expression(&arguments[0])?;
            out.text("]")
        });
    check(&printer, &[("x*y*cos(x)", "X*(u + v)*cos(X)")]);
    let hat = Ex::from(Hat(ex("sin(x)")));
    assert_eq!(printer.display(&hat).to_string(), "<Sin[X]>");
    let derived = printer.on_class(|out, hat: &Hat| out.expression(&hat.0));
    assert_eq!(derived.display(&(2 * hat)).to_string(), "2*Sin[X]");
}

#[test]
fn a_precision_is_that_of_each_float() {
    assert_eq!(format!("{:.2}", ex("1.23456*x^2.34567 + 2/3")), "1.23*x^2.35 + 2/3");
    assert_eq!(format!("{:>16.1}", ex("[[0.26 - 1.57*I]]")), " [[0.3 - 1.6*I]]");
    assert_eq!(format!("{:.1}", ex("1.27E40*x").latex()), r"1.3 \cdot 10^{40} x");
    assert_eq!(Printer::default().display(&ex("1.27*x")).to_string(), "1.27*x");
}
