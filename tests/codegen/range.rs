//! Values that are ordinary although parts of their formulas are not.

use std::process::Command;

use ginac::codegen::{Language, Program};
use ginac::math::*;
use ginac::{BigRational, Complex64, Error, Number};

use crate::derivatives::values;
use crate::source::{run, rustc};
use crate::support::ex;

fn inputs() -> [Symbol; 2] {
    ["u", "v"].map(Symbol::named)
}

fn by_evalf(formula: &Ex, point: [f64; 2]) -> f64 {
    let point = point.map(|x| Number::from(BigRational::from_float(x).unwrap()).to_float(500));
    formula.subs_all(inputs().into_iter().zip(point)).unwrap().to_f64().unwrap()
}

/// Programs, each with a point and its outputs there, that need no second evaluation.
fn arranged_cases() -> Vec<(Program, [f64; 2], Vec<f64>)> {
    let mut cases = Vec::new();
    let mut add = |text: &str, point, expected: Option<[f64; 3]>| {
        let formula = ex(text);
        let [by_u, by_v] = inputs().map(|x| formula.diff(x).unwrap());
        let outputs = [formula.clone(), by_u, by_v];
        let expected = expected.unwrap_or_else(|| outputs.each_ref().map(|f| by_evalf(f, point)));
        for program in
            [Program::new(&outputs, inputs()), Program::with_gradient(formula, inputs(), [])]
        {
            cases.push((program.unwrap(), point, expected.to_vec()));
        }
    };
    for (text, point) in [
        ("(u/v)^12", [3.4e-30, 3e-30]),
        ("4*((u/v)^12 - (u/v)^6)", [3.4e-60, 3e-60]),
        ("(u/v)^200", [1001.0, 1000.0]),
        ("(u*v)^12", [2e-40, 1e40]),
        ("u^13/v^11", [2e-30, 1e-30]),
        ("u^200/200!", [100.0, 0.0]),
        ("u^170*v/170!", [100.0, 2.0]),
        ("200!/u^200", [100.0, 0.0]),
        ("10^400*u*v", [1e-150, 1e-150]),
        ("1/(1 + exp(-u))", [-900.0, 0.0]),
        ("1/(1 + exp(-u))", [900.0, 0.0]),
        ("u/(1 + v*exp(-2*u))^2", [-900.0, 3.0]),
        ("exp(u)/(v + exp(u))", [900.0, 3.0]),
        ("exp(u)/(exp(u) + exp(v))", [900.0, 901.0]),
        ("u^3/(exp(u/v) - 1)", [900.0, 1.0]),
        ("asinh(u) + acosh(v)", [-1e308, 1e308]),
    ] {
        add(text, point, None);
    }
    for (text, point, expected) in [
        ("u^v", [0.0, 2.0], [0.0; 3]),
        ("(2*u + 2)^v", [-1.0, 3.0], [0.0; 3]),
        ("(u/3)^v/(1 + (u/3)^v)", [0.0, 2.5], [0.0; 3]),
        ("u*abs(u) + abs(v)^3", [0.0, 0.0], [0.0; 3]),
        ("(u^2 + v^2)^(3/2)", [0.0, 0.0], [0.0; 3]),
        ("u*step(u) + v^2*step(v)", [2.0, 0.0], [2.0, 1.0, 0.0]),
    ] {
        add(text, point, Some(expected));
    }
    cases
}

#[track_caller]
fn check(values: &[f64], expected: &[f64], point: [f64; 2]) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b.abs() + 1e-300;
    assert!(
        values.iter().zip(expected).all(is_close),
        "at {point:?}: {values:?}, not {expected:?}"
    );
}

#[test]
fn the_evaluator_gives_ordinary_values() {
    for (program, point, expected) in arranged_cases() {
        check(&values(&program, &point), &expected, point);
    }
}

#[test]
fn source_gives_ordinary_values() {
    let (cases, mut source, mut main) = (arranged_cases(), String::new(), String::new());
    for (index, (program, [u, v], _)) in cases.iter().enumerate() {
        source += &program.source(Language::Rust, &format!("f{index}")).unwrap();
        main +=
            &format!(r#"f{index}({u:?}, {v:?}).iter().for_each(|value| println!("{{value:e}}"));"#);
    }
    let printed = run(&mut rustc(), "range.rs", &format!("{source} fn main() {{ {main} }}"), &[]);
    assert_eq!(printed.len(), 3 * cases.len());
    for (values, (_, point, expected)) in printed.chunks(3).zip(&cases) {
        check(values, expected, *point);
    }
}

#[test]
fn a_point_that_overflows_is_evaluated_again() {
    for (text, point) in [
        ("log(1 + exp(u))", [900.0, 0.0]),
        ("(exp(u) - exp(-u))/(exp(u) + exp(-u))", [-900.0, 0.0]),
        ("sinh(u)/cosh(v)", [900.0, 901.0]),
        ("sqrt(u^2 + v^2)", [3e200, 4e200]),
        ("u*v/(u^2 + v^2)", [3e-200, 4e-200]),
        ("tgamma(u)/tgamma(v)", [200.5, 199.0]),
        ("exp(u^2)*erfc(u)", [40.0, 0.0]),
        ("u^v*exp(-u)", [800.0, 120.0]),
        ("piecewise(exp(u) > exp(v), log(max(exp(u), exp(v))), 1/(u - 901))", [901.0, 900.0]),
    ] {
        let (formula, expected) = (ex(text), by_evalf(&ex(text), point));
        let (compiled, mut batch) = (formula.compile(inputs()).unwrap(), [0.0; 33]);
        compiled.eval_batch(&point.repeat(33), &mut batch).unwrap();
        let complex = formula.compile_complex(inputs()).unwrap().eval(&point.map(Complex64::from));
        check(
            &[compiled.eval(&point).unwrap(), batch[0], batch[32], complex.unwrap().re],
            &[expected; 4],
            point,
        );
    }
    let at = |text, u| ex(text).compile(inputs()).unwrap().eval(&[u, 0.0]).unwrap();
    assert_eq!(
        [at("1/u", 0.0), at("-exp(u)", 900.0), at("exp(exp(u))", 900.0)],
        [1.0, -1.0, 1.0].map(|sign| sign * f64::INFINITY)
    );
    assert!(at("log(-exp(u))", 900.0).is_nan() && at("sin(exp(u))", 1e15).is_nan());
}

#[test]
fn a_norm_is_flat_at_the_origin_for_a_jacobian_only() {
    let drag = Program::with_gradient(ex("u*sqrt(u^2 + v^2)"), inputs(), []).unwrap();
    assert_eq!(values(&drag, &[0.0, 0.0]), [0.0; 3]);
    let cosine = Program::with_hessian(ex("cos(sqrt(u^2 + v^2))"), inputs(), []).unwrap();
    assert!(values(&cosine, &[0.0, 0.0])[3].is_nan());
    let root = Program::with_gradient(ex("sqrt(u)"), inputs(), []).unwrap();
    assert_eq!(values(&root, &[0.0, 0.0])[1], f64::INFINITY);
}

#[test]
fn a_call_gets_its_argument_to_the_last_bit() {
    let near_one = [1.0 + 4.0 * f64::EPSILON, 0.0];
    for formula in ["zeta(u)", "zetaderiv(1, u)", "psi(1, 1 - u)"].map(ex) {
        check(
            &[formula.compile(inputs()).unwrap().eval(&near_one).unwrap()],
            &[by_evalf(&formula, near_one)],
            near_one,
        );
    }
}

#[test]
fn no_operation_hides_a_part_that_is_not_real() {
    let texts = "log(u)^v; (v + 1)^log(u); max(log(u), v); min(v, sqrt(u)); piecewise(log(u) > v, 1, 2);
        piecewise(v == 0 && log(u) != v, 1, 2); piecewise(v > 1 || sqrt(u) < 1, 1, 2); sign(log(u))";
    let program = Program::new(texts.split(';').map(ex), inputs()).unwrap();
    let mut results = values(&program, &[-1.0, 0.0]);
    let main = r#"fn main() { f(-1.0, 0.0).iter().for_each(|value| println!("{value}")); }"#;
    results.extend(run(
        &mut rustc(),
        "unreal.rs",
        &(program.source(Language::Rust, "f").unwrap() + main),
        &[],
    ));
    assert!(results.len() == 16 && results.iter().all(|value| value.is_nan()), "{results:?}");
    let ordered = ex("piecewise(u > 0, 1, u == v, 2, 3)").compile_complex(inputs()).unwrap();
    assert!(ordered.eval(&[Complex64::I; 2]).unwrap().is_nan());
}

#[test]
fn constants_are_scaled_for_single_precision() {
    if Command::new("cc").arg("--version").output().is_err() {
        return eprintln!("there is no C compiler to test with");
    }
    let formulas = ["10^40*u", "v^40/40!", "v^30/10^50", "u^2*10^45 + u*10^20"].map(ex);
    let source = Program::new(&formulas, inputs()).unwrap().source(Language::CFloat, "f").unwrap()
        + r#"#include <stdio.h>
        int main(void) { float y[4]; f(1e-20f, 20.0f, y); for (int i = 0; i < 4; i++) printf("%.9g\n", y[i]); }"#;
    let printed = run(&mut Command::new("cc"), "single.c", &source, &["-lm"]);
    assert_eq!(printed.len(), 4);
    for (formula, value) in formulas.iter().zip(printed) {
        assert!(
            (value / by_evalf(formula, [1e-20, 20.0]) - 1.0).abs() < 1e-5,
            "{formula}: {value}"
        );
    }
}

#[test]
fn a_constant_that_cannot_be_scaled_is_named() {
    let program = |text| Program::new([ex(text)], inputs()).unwrap();
    let error = program("u + 10^400").compile().unwrap_err();
    assert_eq!(error.to_string(), "the constant 1.0E400 is out of the range of a 64-bit float");
    let error = program("log(u + exp(-1000))").compile_complex().unwrap_err();
    assert_eq!(error.to_string(), "the constant exp(-1000) is out of the range of a 64-bit float");
    assert!(program("10^1000*u").source(Language::C, "f").is_err());
    assert!(program("u + 10^400").source(Language::Cln, "f").is_ok());
    for source in [
        program("u + 10^40").source(Language::RustF32, "f"),
        ex("u + 10^(-50)").to_source(Language::CFloat),
    ] {
        assert!(matches!(source, Err(Error::OutOfRange { bits: 32, .. })));
    }
}
