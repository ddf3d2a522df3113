//! Every back end against `evalf`, on random shared graphs and their Jacobians.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use ginac::Complex64;
use ginac::codegen::{Language, Program};
use ginac::math::*;

use crate::graphs::{POINTS, cases, check, graph, variables};
use crate::source::{run, rustc};

static CASES: LazyLock<Vec<(Program, Vec<Vec<f64>>)>> = LazyLock::new(|| cases(16));

const OUTPUTS: usize = 12;

/// The functions `f0`, `f1` and so on, with `stem` for `f`, and the list of their names.
fn functions(language: Language, stem: &str) -> (String, String) {
    let names: Vec<_> = (0..CASES.len()).map(|index| format!("{stem}{index}")).collect();
    let sources = CASES.iter().zip(&names).map(|(case, name)| case.0.array_source(language, name));
    (sources.map(Result::unwrap).collect(), names.join(", "))
}

/// Checks the outputs of each function at each point, once for each of the `tolerances`.
fn check_printed(what: &str, printed: &[f64], tolerances: &[f64]) {
    assert_eq!(printed.len(), tolerances.len() * CASES.len() * POINTS.len() * OUTPUTS);
    let mut chunks = printed.chunks(OUTPUTS);
    for &tolerance in tolerances {
        for (expected, values) in CASES.iter().flat_map(|case| &case.1).zip(&mut chunks) {
            check(what, values, expected, tolerance);
        }
    }
}

#[test]
fn the_evaluators_agree_with_evalf() {
    for (program, expected) in CASES.iter() {
        let (real, complex) = (program.compile().unwrap(), program.compile_complex().unwrap());
        let mut batch = [0.0; 36 * OUTPUTS];
        real.eval_batch(&POINTS.as_flattened().repeat(12), &mut batch).unwrap();
        for (index, (point, expected)) in POINTS.iter().zip(expected).enumerate() {
            let (mut values, mut complex_values) = ([0.0; OUTPUTS], [Complex64::ZERO; OUTPUTS]);
            real.eval_into(point, &mut values).unwrap();
            check("the evaluator", &values, expected, 1e-11);
            assert_eq!(batch[index * OUTPUTS..][..OUTPUTS], values);
            complex.eval_into(&point.map(Complex64::from), &mut complex_values).unwrap();
            check("complex code", &complex_values.map(|z| z.re), expected, 1e-11);
            check("complex code", &complex_values.map(|z| z.im), &[0.0; OUTPUTS], 1e-11);
        }
    }
}

#[test]
fn compiled_results_of_diff_agree_with_evalf() {
    for (seed, (_, expected)) in (0..).zip(CASES.iter()) {
        let outputs = graph(seed, 14);
        let jacobian = Matrix::jacobian(&outputs, variables()).unwrap();
        let compiled = Program::new(outputs.iter().chain(&jacobian), variables()).unwrap();
        for (point, expected) in POINTS.iter().zip(expected) {
            let mut values = [0.0; OUTPUTS];
            compiled.compile().unwrap().eval_into(point, &mut values).unwrap();
            check("diff", &values, expected, 1e-10);
        }
    }
}

/// The compiled `libm` that this test was linked with.
fn libm() -> Option<PathBuf> {
    let folder = std::fs::read_dir(std::env::current_exe().ok()?.parent()?).ok()?;
    let is_libm = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.starts_with("liblibm-") && name.ends_with(".rlib")
    };
    let paths = folder.flatten().map(|entry| entry.path()).filter(is_libm);
    paths.max_by_key(|path| path.metadata().and_then(|data| data.modified()).ok())
}

/// A program that prints the values of the functions in both `languages`, with `f64` and `f32`.
fn rust_program(languages: [Language; 2]) -> (String, String) {
    let ((double, doubles), (single, singles)) =
        (functions(languages[0], "f"), functions(languages[1], "g"));
    let calls = [(doubles, "f64"), (singles, "f32")].map(|(names, number)| {
        format!(
            r#"for function in [{names}] {{
                for point in {POINTS:?} as [[{number}; 3]; 3] {{
                    let mut output = [0.0; {OUTPUTS}];
                    function(&point, &mut output);
                    output.iter().for_each(|value| println!("{{value}}"));
                }}
            }}"#
        )
    });
    (double + &single, format!("fn main() {{ {} }}", calls.concat()))
}

#[test]
fn rust_agrees_with_evalf() {
    let (functions, main) = rust_program([Language::Rust, Language::RustF32]);
    let printed = run(&mut rustc(), "graphs_in_rust.rs", &(functions + &main), &[]);
    check_printed("Rust", &printed, &[1e-11, 2e-3]);
}

#[test]
fn rust_with_libm_needs_no_std_and_agrees_with_evalf() {
    let Some(libm) = libm() else { return eprintln!("there is no compiled libm to test with") };
    let libm = format!("--extern=libm={}", libm.display());
    let (functions, main) = rust_program([Language::RustLibm, Language::RustLibmF32]);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("no_std.rs");
    std::fs::write(&path, format!("#![no_std]\n{functions}")).unwrap();
    let mut check_only = rustc();
    check_only.args([&libm, "--crate-type=lib", "--emit=metadata", "-o"]);
    assert!(check_only.arg(path.with_extension("rmeta")).arg(&path).status().unwrap().success());
    let printed = run(rustc().arg(&libm), "with_libm.rs", &(functions + &main), &[]);
    check_printed("Rust with libm", &printed, &[1e-11, 2e-3]);
}

#[test]
fn c_agrees_with_evalf() {
    if Command::new("cc").arg("--version").output().is_err() {
        return eprintln!("there is no C compiler to test with");
    }
    let points = format!("{POINTS:?}").replace('[', "{").replace(']', "}");
    let (mut source, mut main) = (String::new(), String::new());
    for (language, stem, number) in [(Language::C, "f", "double"), (Language::CFloat, "g", "float")]
    {
        let ((functions, names), count) = (functions(language, stem), CASES.len());
        source += &functions;
        main += &format!(
            r#"for (int k = 0; k < 3 * {count}; k++) {{
                void (*functions[])(const {number} *, {number} *) = {{{names}}};
                {number} points[3][3] = {points}, output[{OUTPUTS}];
                functions[k / 3](points[k % 3], output);
                for (int i = 0; i < {OUTPUTS}; i++) printf("%.17g\n", output[i]);
            }}"#
        );
    }
    source += &format!("#include <stdio.h>\nint main(void) {{ {main} }}\n");
    let flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
    let printed = run(Command::new("cc").args(flags), "graphs_in_c.c", &source, &["-lm"]);
    check_printed("C", &printed, &[1e-11, 2e-3]);
}

#[test]
#[rustfmt::skip::macros(expr)]
fn cln_computes_only_the_branch_that_is_taken() {
    let has_cln = Command::new("pkg-config").args(["--exists", "cln"]).status();
    if !has_cln.is_ok_and(|status| status.success()) {
        return eprintln!("there is no CLN to test with");
    }
    let [x, y, _] = variables();
    let outputs = [
        expr!(piecewise(x != 0 && 1/x > 1/3, 1/x^2 + y/x, x < y || y == 7, y, 5)),
        expr!(max(x, y) - min(x, 1) + floor(y/2)*ceil(y/2)*sign(x - y)),
    ];
    let program = Program::with_jacobian(outputs, [x], [y]).unwrap();
    let source = program.source(Language::Cln, "f").unwrap()
        + r#"#include <cstdio>
        int main() {
            for (int x : {0, 2, 4}) {
                cln::cl_N output[4];
                f(x, 3, output);
                for (auto &value : output) std::printf("%.17g\n", cln::double_approx(cln::realpart(value)));
            }
        }"#;
    let printed =
        run(Command::new("c++").args(["-Wall", "-Werror"]), "in_cln.cpp", &source, &["-lcln"]);
    assert_eq!(printed, [3.0, 1.0, 0.0, -1.0, 1.75, 0.0, -1.0, 0.0, 5.0, 5.0, 0.0, 1.0]);
}
