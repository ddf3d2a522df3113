//! Generated source: its text, and what it computes once it is compiled.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use ginac::codegen::{Language, Program};
use ginac::{Ex, Symbol};

use crate::samples::{POINTS, check_real, real_formulas};
use crate::support::{ex, variables};

const AWKWARD_NAMES: [&str; 18] = [
    "fn",
    "double",
    "self",
    "_",
    "",
    "1x",
    "a b",
    "x); exit(1",
    "*/",
    "α",
    "None",
    "M_PI",
    "X",
    "x",
    "t0",
    "arg0",
    "output",
    "sin",
];

/// The sum of `(k + 1)*sin(s)^2 + sin(s)` over symbols `s` with awkward names, two of them alike,
/// and its value if all are 1. One more input is unused.
fn awkward_program() -> (Program, f64) {
    let names = AWKWARD_NAMES.into_iter().chain(["x", "unused"]);
    let inputs: Vec<_> = names.map(Symbol::unique).collect();
    let sines = inputs[..19].iter().map(ginac::functions::sin);
    let sum: Ex = sines.zip(1_i64..).map(|(sine, k)| k * &sine * &sine + sine).sum();
    (Program::new([sum], inputs).unwrap(), 190.0 * 1_f64.sin().powi(2) + 19.0 * 1_f64.sin())
}

/// The Rust compiler, set to refuse any warning.
pub fn rustc() -> Command {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "-Dwarnings"]);
    rustc
}

/// Compiles `source`, runs it, and returns the numbers that it prints.
pub fn run(compiler: &mut Command, file: &str, source: &str, libraries: &[&str]) -> Vec<f64> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    let binary = path.with_extension("exe");
    std::fs::write(&path, source).unwrap();
    let built = compiler.arg(&path).arg("-o").arg(&binary).args(libraries).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let printed = String::from_utf8(Command::new(binary).output().unwrap().stdout).unwrap();
    printed.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// Checks the output of a driver: the awkward program, then at each point the formulas for each of
/// the `tolerances`.
fn check_printed(printed: &[f64], formulas: &[Ex], tolerances: &[f64]) {
    assert_eq!(printed.len(), 1 + POINTS.len() * tolerances.len() * formulas.len());
    assert!((printed[0] - awkward_program().1).abs() < 1e-12);
    let mut values = printed[1..].iter();
    for point in POINTS {
        for &tolerance in tolerances {
            for (formula, &value) in formulas.iter().zip(&mut values) {
                check_real(formula, point, value, tolerance);
            }
        }
    }
}

#[test]
fn rust_compiles_without_warnings_and_agrees_with_evalf() {
    let formulas = real_formulas();
    let (program, count) = (Program::new(&formulas, variables()).unwrap(), formulas.len());
    let mut source = [
        awkward_program().0.source(Language::Rust, "Awkward"),
        program.source(Language::Rust, "double"),
        program.array_source(Language::RustF32, "single"),
    ]
    .map(Result::unwrap)
    .concat();
    let expressions = Ex::list(&formulas).to_source(Language::Rust).unwrap();
    let ones = ["1.0"; 20].join(", ");
    write!(
        source,
        r#"fn main() {{
            println!("{{}}", Awkward({ones}));
            for [x, y, z] in {POINTS:?} as [[f64; 3]; 3] {{
                let mut output = [0.0; {count}];
                single(&[x as f32, y as f32, z as f32], &mut output);
                for value in [double(x, y, z), {expressions}, output.map(f64::from)].concat() {{
                    println!("{{value}}");
                }}
            }}
        }}"#
    )
    .unwrap();
    let printed = run(&mut rustc(), "in_rust.rs", &source, &[]);
    check_printed(&printed, &formulas, &[1e-11, 1e-11, 1e-3]);
}

#[test]
fn c_compiles_without_warnings_and_agrees_with_evalf() {
    if Command::new("cc").arg("--version").output().is_err() {
        return eprintln!("there is no C compiler to test with");
    }
    let mut formulas = real_formulas();
    formulas.extend(["tgamma(x*y)", "lgamma(x + y/2)"].map(ex));
    let (program, count) = (Program::new(&formulas, variables()).unwrap(), formulas.len());
    let mut source = [
        awkward_program().0.source(Language::C, "Awkward"),
        program.source(Language::C, "in_double"),
        program.array_source(Language::CFloat, "in_float"),
    ]
    .map(Result::unwrap)
    .concat();
    let expressions = Ex::list(&formulas).to_source(Language::C).unwrap();
    let ones = ["1.0"; 20].join(", ");
    let points = format!("{POINTS:?}").replace('[', "{").replace(']', "}");
    write!(
        source,
        r#"#include <stdio.h>
        int main(void) {{
            const float points[3][3] = {points};
            printf("%.17g\n", Awkward({ones}));
            for (int p = 0; p < 3; p++) {{
                double x = points[p][0], y = points[p][1], z = points[p][2];
                double doubles[{count}], expressions[] = {expressions};
                float floats[{count}];
                in_double(x, y, z, doubles);
                in_float(points[p], floats);
                for (int i = 0; i < {count}; i++) printf("%.17g\n", doubles[i]);
                for (int i = 0; i < {count}; i++) printf("%.17g\n", expressions[i]);
                for (int i = 0; i < {count}; i++) printf("%.17g\n", floats[i]);
            }}
        }}"#
    )
    .unwrap();
    let flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
    let printed = run(Command::new("cc").args(flags), "in_c.c", &source, &["-lm"]);
    check_printed(&printed, &formulas, &[1e-11, 1e-11, 1e-3]);
}

#[test]
fn expressions_read_as_one_would_write_them() {
    use Language::{C, CFloat, Cln, Rust, RustF32, RustLibmF32};
    for (formula, language, text) in [
        ("3/2*x^2 + 4.5*I", C, "1.5 * (x * x) + std::complex<double>(0.0, 4.5)"),
        ("3/2*x^2 + 4.5*I", CFloat, "1.5f * (x * x) + std::complex<float>(0.0f, 4.5f)"),
        (
            "3/2*x^2 + 4.5*I",
            Cln,
            r#"cln::cl_RA("3/2") * (x * x) + cln::complex(cln::cl_I("0"), cln::cl_F("4.5_17"))"#,
        ),
        ("x^y + log(x)", Cln, "cln::expt(x, y) + cln::log(x)"),
        ("log(abs(x))", Cln, "cln::log(cln::cl_N(cln::abs(x)))"),
        ("sqrt(real_part(x))", Cln, "cln::sqrt(cln::cl_N(cln::realpart(x)))"),
        ("asin(imag_part(x))", Cln, "cln::asin(cln::cl_N(cln::imagpart(x)))"),
        ("acosh(x)", Rust, "2.0 * f64::asinh(f64::sqrt(0.5 * (x - 1.0)))"),
        ("zeta(Li2(x))", C, "zeta(Li2(x))"),
        ("Li(3, x)", Rust, "Li(3.0, x)"),
        ("abs(x)/(x + y)^3", C, "fabs(x) / pow(x + y, 3.0)"),
        ("sqrt(x)/3", CFloat, "0.33333334f * sqrtf(x)"),
        ("(x + 1)^2", Rust, "{ let t0 = x + 1.0; t0 * t0 }"),
        ("10^50*log(x)", RustF32, "1.0339757e25 * (9.671407e24 * f32::ln(x))"),
        ("piecewise(x > 0 && y != 1, x, -x)", C, "x > 0.0 && y != 1.0 ? x : -x"),
        ("2*piecewise(x < y, x, 1)", Rust, "2.0 * (if x < y { x } else { 1.0 })"),
        ("piecewise(x < y, x, 1) < 2", C, "(x < y ? x : 1.0) < 2.0"),
        ("erf(x)*floor(y)", RustLibmF32, "libm::erff(x) * libm::floorf(y)"),
        ("floor + M_1", C, "M_1 + floor"),
        ("[[x, 1], [-2, Pi]]", C, "{{x, 1.0}, {-2.0, 3.141592653589793}}"),
        ("{x <= -y}", Rust, "[x <= -y]"),
    ] {
        assert_eq!(ex(formula).to_source(language).unwrap(), text);
    }
}

#[test]
fn a_name_that_would_break_the_source_is_refused() {
    let program = Program::new([ex("x")], variables()).unwrap();
    for language in [Language::Rust, Language::C, Language::Cln] {
        for name in ["", "_", "1f", "f g", "f(){} g", "f\n", "if", "main", "é"] {
            let error = program.source(language, name).unwrap_err().to_string();
            assert!(error.starts_with(&format!("{name:?} cannot be")), "{error}");
        }
        for name in ["while", "a; b", ""] {
            assert!(Ex::from(Symbol::named(name)).to_source(language).is_err());
        }
        assert!((Symbol::unique("x") + Symbol::unique("x")).to_source(language).is_err());
    }
    for formula in ["M_E*x", "M_PIl", "HUGE_VAL", "FP_NAN", "floor*floor(x)"] {
        assert!(ex(formula).to_source(Language::C).is_err(), "{formula}");
    }
    assert!(program.source(Language::Rust, "fn").is_err());
    let reserved = ["sinf", "y1", "double", "exit", "printf", "index", "roundeven", "sinf32"];
    assert!(reserved.iter().all(|name| program.source(Language::C, name).is_err()));
}

#[test]
fn what_a_language_lacks_is_named() {
    let refusal = |formula, language| {
        let program = Program::new([ex(formula)], variables()).unwrap();
        program.source(language, "f").unwrap_err().to_string()
    };
    assert_eq!(refusal("tgamma(x)", Language::Rust), "Rust has no counterpart of tgamma");
    assert_eq!(refusal("Li(3, x)", Language::C), "C has no counterpart of Li");
    assert_eq!(refusal("I*x", Language::C), "real code cannot hold the constant I");
    assert!(ex("csgn(x + I)").to_source(Language::C).is_err());
}

ginac::declare_function! {
    fn external(a, b) {}
    fn abort(a) {}
}

#[test]
fn an_expression_calls_a_declared_function_by_name() {
    let [x, ..] = variables();
    assert_eq!(external(x, 2).to_source(Language::C).unwrap(), "external(x, 2.0)");
    for (call, reason) in [
        (abort(x), "cannot be the name of a function"),
        (external(Symbol::named("external"), x), "both named external"),
        (ex("H({2, -1}, x)"), "no counterpart of H"),
    ] {
        let message = call.to_source(Language::C).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}
