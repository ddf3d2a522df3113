use std::fmt::{self, Write};

use ginac::{Ex, Symbol};

use crate::support::ex;

#[track_caller]
fn check_printed_as_written(texts: &[&str]) {
    for text in texts {
        assert_eq!(ex(text).to_string(), *text);
    }
}

#[test]
fn sums_and_quotients_look_as_in_a_textbook() {
    check_printed_as_written(&[
        "x^2 + 2*x*y + y^2",
        "-x^3/6 + x",
        "x/2",
        "-2*x*y^3/3",
        "1/(x + 1)",
        "-1/x^2",
        "x/(2*y)",
        "2*(x + 1)/(3*y*z)",
        "-(x + 1)*(y + 1)",
        "1/(2*(x + 1))",
        "1.5*x - 0.25",
    ]);
}

#[test]
fn complex_coefficients_keep_their_sign_outside() {
    check_printed_as_written(&[
        "(1 + 2*I)*x",
        "(-1/2 + I/3)*x/y",
        "x - I*y",
        "-2*I*x/3",
        "I/x",
        "x - 1 + 2*I",
        "x - I/2",
        "1.0*I",
    ]);
}

#[test]
fn powers_get_the_parentheses_they_need() {
    check_printed_as_written(&[
        "x^(3/2)",
        "1/x^(1/3)",
        "(-1)^x",
        "(1/2)^x",
        "(2*I)^x",
        "I^x",
        "x^I",
        "x^(-a)",
        "1/x^a",
        "(x^a)^2",
        "(x^2)^a",
        "x^(y^z)",
        "(1/x)^a",
        "(-x)^(1/3)",
        "x^(-1.5)",
        "x^1180591620717411303424",
    ]);
}

#[test]
fn roots_and_calls_are_written_as_functions() {
    check_printed_as_written(&[
        "sqrt(x)",
        "1/sqrt(x)",
        "sqrt(1/x)",
        "sqrt(x)^a",
        "sqrt(2)/2",
        "2*x^2 + sin(y)",
        "exp(-x)",
        "D[0,1](atan2)(x, y^2)",
    ]);
}

#[test]
fn lists_and_relations_nest() {
    check_printed_as_written(&[
        "{}",
        "{a, {b, $0}}",
        "x == 1",
        "(a < b) != (c >= -1)",
        "2*(a <= b)",
    ]);
}

#[test]
fn width_and_alignment_are_honoured() {
    let f = ex("x + 1");
    assert_eq!(format!("[{f:7}][{f:>7}][{f:*^8}][{f:.2}]"), "[x + 1  ][  x + 1][*x + 1**][x + 1]");
    assert_eq!(format!("{f:?}"), "x + 1");
}

#[test]
fn any_depth_can_be_printed() {
    let x = Ex::from(Symbol::named("x"));
    let deep = (0..200_000).fold(x, |inner, _| Ex::list([inner]));
    assert_eq!(deep.to_string().len(), 400_001);
    assert!(deep.latex().to_string().ends_with(r"\right\}"));
    assert!(deep.tree().to_string().ends_with("[200000] symbol x"));
}

#[test]
fn printing_ends_when_the_destination_fails() {
    struct Room(usize);
    impl Write for Room {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 = self.0.checked_sub(text.len()).ok_or(fmt::Error)?;
            Ok(())
        }
    }
    let endless = (0..60).fold(ex("x + 1"), |inner, _| Ex::list([&inner, &inner]));
    assert!(write!(Room(1000), "{endless}").is_err());
    assert!(write!(Room(1000), "{}", endless.tree()).is_err());
}
