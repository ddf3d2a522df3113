//! Functions with named arrays and matrices.

use std::process::Command;

use ginac::codegen::{Language, Program, Signature};
use ginac::math::*;

use crate::source::{run, rustc};

/// The form `k*q'*M*q/2` of a symmetric matrix, with its gradient and Hessian.
#[rustfmt::skip::macros(expr)]
fn quadratic_form() -> (Program, Signature) {
    sym!(q0, q1, a, b, c, k, spare);
    let program =
        Program::with_hessian(expr!(k*(a*q0^2 + 2*b*q0*q1 + c*q1^2)/2), [q0, q1], [a, b, c, k]);
    let signature = Signature::new("energy")
        .scalar(k)
        .matrix("M", &matrix![[a, b, 0], [b, c, 0]])
        .array("q", [q0, q1])
        .array("ignored", [spare])
        .scalar_output("value")
        .array_output("q0", 2)
        .matrix_output("hessian", 2, 2);
    (program.unwrap(), signature)
}

const EXPECTED: [f64; 7] = [49.0, 14.0, 28.0, 2.0, 4.0, 4.0, 8.0];

#[test]
fn rust_takes_arrays_of_rows() {
    let (program, signature) = quadratic_form();
    let source = program.source_with(Language::Rust, &signature).unwrap()
        + r#"fn main() {
            let (mut value, mut gradient, mut hessian) = (0.0, [0.0; 2], [[0.0; 2]; 2]);
            energy(2.0, &[[1.0, 2.0, 9.0], [9.0, 4.0, 9.0]], &[1.0, 3.0], &[9.0], &mut value, &mut gradient, &mut hessian);
            [&[value][..], &gradient, hessian.as_flattened()].concat().iter().for_each(|x| println!("{x}"));
        }"#;
    assert_eq!(run(&mut rustc(), "rows.rs", &source, &[]), EXPECTED);
}

#[test]
fn c_may_write_an_output_over_an_input() {
    if Command::new("cc").arg("--version").output().is_err() {
        return eprintln!("there is no C compiler to test with");
    }
    let (program, signature) = quadratic_form();
    let source = program.source_with(Language::C, &signature).unwrap()
        + r#"#include <stdio.h>
        int main(void) {
            const double m[2][3] = {{1, 2, 9}, {9, 4, 9}};
            double value, q[2] = {1, 3}, h[2][2];
            energy(2, m, q, q, &value, q, h);
            printf("%g %g %g %g %g %g %g", value, q[0], q[1], h[0][0], h[0][1], h[1][0], h[1][1]);
        }"#;
    let flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"];
    assert_eq!(run(Command::new("cc").args(flags), "signature.c", &source, &["-lm"]), EXPECTED);
}

#[test]
fn a_signature_that_does_not_fit_is_refused_with_its_cause() {
    sym!(x, y);
    let program = Program::new([floor(x), y.into()], [x, y]).unwrap();
    let named = |name: &str| Signature::new("f").array(name, [x, y]);
    for (signature, message) in [
        (Signature::new("f").scalar(x), "no parameter holds the input y"),
        (
            named("q").array_output("a", 3),
            "the signature has room for 3 outputs, and the program has 2",
        ),
        (named("q").array_output("q", 2), "two parameters are named q"),
        (named("output"), "two parameters are named output"),
        (named("q").array("p", []), "the parameter p has no entries"),
        (named("q").matrix("m", &matrix![[2 * x]]), "the entry 2*x of m is no symbol"),
        (named("M_PI"), r#""M_PI" cannot be the name of a parameter in C"#),
        (named("floor"), r#""floor" cannot be the name of a parameter in C"#),
    ] {
        assert_eq!(program.source_with(Language::C, &signature).unwrap_err().to_string(), message);
    }
}
