//! Functions in the user's own spelling.

use ginac::codegen::{Dialect, Language, Program};
use ginac::prelude::*;
use ginac::{Function, Result};

use crate::support::ex;

declare_function! {
    fn norm_of(first, others..) {
        f64: |first, others| others.iter().fold(first, |norm, other| norm.hypot(*other)),
    }
}

fn spelling(language: Language, name: &str, count: usize, text: &str) -> Result<Dialect> {
    Dialect::new(language).with_function(Function::find(name, count)?, text)
}

fn body(formula: &str, inputs: &[&str], dialect: &Dialect) -> Result<String> {
    let inputs: Vec<_> = inputs.iter().copied().map(Symbol::named).collect();
    let source = Program::new([ex(formula)], inputs)?.source(dialect, "f")?;
    let (_, body) = source.split_once("{\n").unwrap();
    Ok(body.trim_end_matches(['}', '\n']).split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
fn a_name_is_called_with_all_arguments() -> Result<()> {
    let c = spelling(Language::C, "norm_of", 1, "std::hypot")?;
    assert_eq!(ex("norm_of(x + 1, y, -2)").to_source(&c)?, "std::hypot(x + 1.0, y, -2.0)");
    assert_eq!(body("norm_of(x, 3)", &["x"], &c)?, "return std::hypot(x, 3.0);");
    Ok(())
}

#[test]
fn constant_arguments_keep_their_places() -> Result<()> {
    let c = spelling(Language::C, "psi", 2, "polygamma({1}, (int){0})")?;
    assert_eq!(body("psi(2, x + 1)", &["x"], &c)?, "return polygamma(x + 1.0, (int)2.0);");
    let c = spelling(Language::C, "beta", 2, "b({0} - {1}, {1} - {0})")?;
    assert_eq!(body("beta(x, -1/2)", &["x"], &c)?.matches("(-0.5)").count(), 2);
    assert!(body("beta(x, I)", &["x"], &c).is_err());
    Ok(())
}

#[test]
fn a_formula_and_its_operands_get_the_parentheses_that_they_need() -> Result<()> {
    let c = spelling(Language::C, "abs", 1, "{0} < 0 ? -{0} : {0}")?;
    assert_eq!(ex("y + abs(x)").to_source(&c)?, "y + (x < 0 ? -x : x)");
    let rust = spelling(Language::Rust, "sqrt", 1, "{0}.sqrt()")?;
    assert_eq!(ex("sqrt(x + y)").to_source(&rust)?, "(x + y).sqrt()");
    let rust = spelling(Language::Rust, "atan2", 2, "if {1} > 0.0 {{ {0} }} else {{ 0.0 }}")?;
    assert_eq!(ex("atan2(y, x)").to_source(&rust)?, "if x > 0.0 { y } else { 0.0 }");
    Ok(())
}

#[test]
fn an_operand_that_is_written_twice_is_computed_once() -> Result<()> {
    let rust = spelling(Language::Rust, "tan", 1, "{0}.sin() / {0}.cos()")?;
    assert_eq!(body("tan(x + 1)", &["x"], &rust)?, "let t0 = x + 1.0; t0.sin() / t0.cos()");
    Ok(())
}

#[test]
fn no_variable_hides_a_name_in_a_spelling() -> Result<()> {
    let c = spelling(Language::C, "Li2", 1, "dilog({0}, t0)")?;
    assert_eq!(body("Li2(dilog)", &["dilog"], &c)?, "return dilog(arg0, t0);");
    assert!(body("Li2(x)^2", &["x"], &c)?.starts_with("const double t1 = dilog(x, t0);"));
    assert!(ex("Li2(dilog)").to_source(&c).is_err());
    assert_eq!(ex("dilog").to_source(&c)?, "dilog");
    Ok(())
}

#[test]
fn a_faulty_spelling_is_refused_with_its_cause() {
    for (name, text, cause) in [
        ("Li2", " ", "is empty"),
        ("Li2", "f({x})", "stray brace"),
        ("Li2", "f(0})", "stray brace"),
        ("Li2", "f({1})", "may lack"),
        ("factorial", "fact", "tgamma"),
    ] {
        let message = spelling(Language::C, name, 1, text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
