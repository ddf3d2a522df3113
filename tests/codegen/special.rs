//! The special functions in machine precision: in the evaluator, and in generated source.

use std::process::Command;

use ginac::codegen::{Language, Program};
use ginac::{Ex, Result, Symbol};

use crate::source::{run, rustc};
use crate::support::ex;

const CALLS: &str = "{erfi(x), Ei(x), li(x), Si(x), Ci(x), Shi(x), Chi(x), FresnelS(x), FresnelC(x), \
    LambertW(x), LambertW(-1, x), BesselJ(0, x), BesselJ(25, x), BesselY(0, x), BesselY(3, x), \
    BesselI(2, x), BesselK(0, x), BesselK(7, x), AiryAi(x), AiryBi(x), AiryAiPrime(x), AiryBiPrime(x), \
    LegendreP(30, x), ChebyshevT(13, x), ChebyshevU(14, x), HermiteH(20, x), LaguerreL(40, x)}";

/// Each is a float of single precision too.
const POINTS: [f64; 10] =
    [-23.5, -5.25, -1.5, -0.25, 0.0000152587890625, 0.75, 1.875, 6.5, 12.25, 47.5];

fn program() -> Result<(Vec<Ex>, Program)> {
    let calls: Vec<Ex> = ex(CALLS).operands().collect();
    Ok((calls.clone(), Program::new(&calls, [Symbol::named("x")])?))
}

fn is_close(found: f64, expected: f64, tolerance: f64) -> bool {
    found == expected
        || (found - expected).abs() <= tolerance * expected.abs()
        || found.is_nan() && expected.is_nan()
}

#[test]
fn the_evaluator_agrees_with_evalf() -> Result<()> {
    let x = Symbol::named("x");
    for call in program()?.0.into_iter().chain(["BesselJ(1/3, x)", "HermiteH(-2, x)"].map(ex)) {
        let compiled = call.compile([x])?;
        for point in POINTS {
            let exact = ginac::Number::ratio((point * 65536.0) as i64, 65536)?;
            let (found, expected) = (compiled.eval(&[point])?, call.subs(x, exact)?.to_f64());
            assert!(
                is_close(found, expected.unwrap_or(f64::NAN), 5e-14),
                "{call} at {point}: {found}"
            );
        }
        // No loop may depend on an argument being finite.
        for point in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, 5e-324] {
            assert!(compiled.eval(&[point])?.is_nan() || !point.is_nan(), "{call}");
        }
    }
    Ok(())
}

#[test]
fn source_holds_the_routines_and_agrees_with_the_evaluator() -> Result<()> {
    let (calls, program) = program()?;
    let (count, mut expected) = (calls.len(), Vec::new());
    for call in calls {
        let compiled = call.compile([Symbol::named("x")])?;
        expected.push(POINTS.map(|point| compiled.eval(&[point]).unwrap()));
    }
    let check = |printed: Vec<f64>| {
        assert_eq!(printed.len(), 2 * count * POINTS.len());
        for (place, pair) in printed.chunks(2).enumerate() {
            let expected = expected[place % count][place / count];
            assert!(is_close(pair[0], expected, 1e-13), "value {place}: {}", pair[0]);
            assert!(
                is_close(pair[1], f64::from(expected as f32), 1e-6),
                "value {place}: {}",
                pair[1]
            );
        }
    };
    let both = |wide, narrow| -> Result<String> {
        Ok(program.source(wide, "wide")? + &program.source(narrow, "narrow")?)
    };
    let main = format!(
        r#"fn main() {{
            for x in {POINTS:?} as [f64; 10] {{
                for (a, b) in wide(x).into_iter().zip(narrow(x as f32)) {{
                    println!("{{a}} {{}}", f64::from(b));
                }}
            }}
        }}"#
    );
    check(run(
        &mut rustc(),
        "special_rust.rs",
        &(both(Language::Rust, Language::RustF32)? + &main),
        &[],
    ));
    assert!(!program.source(Language::RustLibm, "f")?.contains("f64::exp"));
    if Command::new("cc").arg("--version").output().is_err() {
        return Ok(());
    }
    let main = format!(
        r#"#include <stdio.h>
        int main(void) {{
            const double points[] = {{{}}};
            for (int p = 0; p < 10; p++) {{
                double a[{count}];
                float b[{count}];
                wide(points[p], a);
                narrow((float) points[p], b);
                for (int k = 0; k < {count}; k++) printf("%.17g %.17g\n", a[k], b[k]);
            }}
        }}"#,
        format!("{POINTS:?}").trim_matches(['[', ']'])
    );
    let mut compiler = Command::new("cc");
    compiler.args(["-Wall", "-Wextra", "-Werror"]);
    check(run(
        &mut compiler,
        "special_c.c",
        &(both(Language::C, Language::CFloat)? + &main),
        &["-lm"],
    ));
    Ok(())
}

#[test]
fn a_function_without_a_routine_is_refused_in_source() -> Result<()> {
    for (call, name) in [
        ("BesselJ(1/3, x)", "BesselJ"),
        ("gamma_upper(1/3, x)", "gamma_upper"),
        ("hypergeometric({1}, {3}, x)", "hypergeometric"),
    ] {
        let program = Program::new([ex(call)], [Symbol::named("x")])?;
        let error = program.source(Language::C, "f").unwrap_err().to_string();
        assert!(error.contains(&format!("no counterpart of {name}")), "{error}");
    }
    Ok(())
}
