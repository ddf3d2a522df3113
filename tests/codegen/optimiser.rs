//! What the optimiser saves, and that it copes with any size.

use ginac::Ex;
use ginac::codegen::{Language, Program};
use ginac::functions::{cos, sin};

use crate::support::{ex, variables};

fn program(outputs: &str) -> Program {
    Program::new(outputs.split(';').map(ex), variables()).unwrap()
}

fn value(formula: &str, x: f64) -> f64 {
    program(formula).compile().unwrap().eval(&[x, 0.0, 0.0]).unwrap()
}

#[test]
fn operations_are_few() {
    for (outputs, count) in [
        ("2*x^4 + 3*x^3 - 5*x^2 + 7*x - 11", 8),
        ("x*y*z + x*y + x", 4),
        ("x^16; x^8; x^17", 5),
        ("sin(x + y); cos(x + y); 2*sin(x + y)", 4),
        ("exp(x - y); sin(z + y - x)", 4),
        ("2*x*y; 3*x*y", 3),
        ("sqrt(2)*Pi*x + sin(1)*x", 1),
        ("x/y", 1),
        ("3*x*y + 3*sin(z) - 3*z", 5),
        ("sin(x + y + z); 2*x + 2*y + 2*z + x^2", 6),
        ("(x/y)^8", 4),
    ] {
        assert_eq!(program(outputs).operation_count(), count, "{outputs}");
    }
}

#[test]
fn a_reciprocal_is_shared() {
    let source = program("x/(z + 1); y/(z + 1)^2; (z + 1)^(-3)").source(Language::C, "f").unwrap();
    assert_eq!(source.matches(" / ").count(), 1, "{source}");
}

#[test]
fn constants_are_folded_before_they_are_rounded() {
    assert_eq!(value("(1 - cos(10^(-30)))*x", 1.0), 5e-61);
    assert_eq!(value("sqrt(10^40 + 1)*x - 10^20*x", 1.0), 5e-21);
    assert_eq!(value("exp(1000)*x/10^434", 1.0), 1.970_071_114_017_047);
}

#[test]
fn a_huge_exponent_keeps_its_parity() {
    assert_eq!(value("x^(2^70 + 1)", -1.0), -1.0);
    assert_eq!(value("x^(-2^70 - 1)", -1.0), -1.0);
    assert_eq!(value("x^(2^70)", -1.0), 1.0);
}

#[test]
fn a_shared_node_is_compiled_once() {
    let x = variables()[0];
    let formula = (0..200).fold(Ex::from(x), |inner, _| sin(&inner) + cos(&inner));
    let expected = (0..200).fold(0.5_f64, |inner, _| inner.sin() + inner.cos());
    let program = Program::new([&formula], [x]).unwrap();
    assert_eq!(program.operation_count(), 600);
    assert!((program.compile().unwrap().eval(&[0.5]).unwrap() - expected).abs() < 1e-14);
    assert!(formula.to_source(Language::Rust).unwrap().len() < 20_000);
    assert!(formula.to_source(Language::C).unwrap_err().to_string().contains("2^24"));
}

#[test]
fn any_depth_compiles() {
    let x = variables()[0];
    let formula = (0..30_000).fold(Ex::from(x), |inner, _| sin(inner));
    let expected = (0..30_000).fold(0.5_f64, |inner, _| inner.sin());
    assert_eq!(formula.compile([x]).unwrap().eval(&[0.5]), Ok(expected));
    assert_eq!(formula.to_source(Language::C).unwrap().len(), 5 * 30_000 + 1);
}

#[test]
fn a_product_that_many_sums_share_is_compiled_once() {
    // The calls have one owner each, and are reached through their product from both sums.
    let [x, y, _] = variables();
    let formula = (0..100).fold(x * y, |inner, _| sin(&inner + 1) * cos(&inner + 2));
    assert_eq!(Program::new([formula], [x, y]).unwrap().operation_count(), 501);
}
