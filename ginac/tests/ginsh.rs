//! `ginsh` as a user meets it: a process with its streams and its exit status.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ginsh"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// Returns the output, the errors and the exit status.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (String, String, Option<i32>) {
    let mut shell = start(arguments);
    // The shell may have left before its input is written.
    shell.stdin.take().unwrap().write_all(input.as_ref()).ok();
    let output = shell.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr), output.status.code())
}

#[track_caller]
fn check(script: impl AsRef<[u8]>, output: &str) {
    assert_eq!(run(&[], script), (output.into(), String::new(), Some(0)));
}

#[track_caller]
fn check_error(script: impl AsRef<[u8]>, output: &str, error: &str) {
    let (shown, errors, status) = run(&[], script);
    assert_eq!((&*shown, status), (output, Some(0)), "{errors}");
    assert!(errors.contains(error), "{errors}");
}

#[test]
fn a_colon_hides_a_result_that_is_still_remembered() {
    check("2: 3; ;; 5: % + 10*%% + 100*%%%;", "3\n235\n");
    check("%;", "0\n");
}

#[test]
fn a_value_is_stored_as_it_is_when_assigned() {
    check(
        "a = b = x + 1: x = 3: a; 'x' + x; unassign('x'): x; (c = 2) + c;",
        "x + 1\nx + 3\nx\n4\n",
    );
}

#[test]
fn an_error_names_its_place_and_the_next_statement_runs() {
    check_error("3:\n  1/0; % + 1;", "4\n", "line 2, column 4: division by zero");
    check_error("diff(x, 2); 1;", "1\n", "argument 2 of diff must be a symbol");
    check_error("expand(x, y);", "", "expand takes 1 argument, not 2");
    check_error("a = 1\nb = 2; a;", "a\n", "end a statement with `;`");
    check_error("x + y = 3; y;", "y\n", "`==`");
    check_error("Pi = 3;", "", "constant");
    check_error("FAIL = 3; FAIL;", "FAIL\n", "reserved");
}

#[test]
fn a_syntax_error_has_no_effect() {
    check_error("a = 2: (a = 3) + ; a;", "2\n", "line 1, column 18");
}

#[test]
fn digits_sets_the_precision() {
    check("Digits = 5: evalf(1/3); 2.0/3; Digits;", "0.33333\n0.66667\n5\n");
    check_error("Digits = 0: Digits = 10^7: Digits;", "17\n", "10^6 digits");
}

#[test]
fn real_symbols_applies_to_new_names() {
    check(
        "x: real_symbols\nconjugate(x + y); complex_symbols; is(z == z);",
        "y + conjugate(x)\n1\n",
    );
}

#[test]
fn comments_hide_terminators() {
    check("# 1;\n2 + // 3;\n#xff;\n4; quitx; quit\n5;", "6\nquitx\n");
}

#[test]
fn reports_stand_in_for_a_result() {
    check(
        "7: iprint(-255); print_latex(x/2): print(x); %;",
        "-255\n-#o377\n-#xff\n\\frac{x}{2}\nsymbol x\n7\n",
    );
    check("print_csrc(x^2/4 + abs(y));", "0.25 * (x * x) + fabs(y)\n");
    let (output, ..) = run(&[], "time(1);");
    assert!(output.strip_suffix("s\n").unwrap().parse::<f64>().is_ok());
}

#[test]
fn help_is_found_by_topic() {
    let (output, errors, _) = run(&[], "?diff\n?^\n??\n?nothing\n");
    assert!(output.starts_with("diff(expression, symbol") && output.contains("Operators"));
    assert!(output.contains("  unassign") && errors.contains("no help on `nothing`"));
}

#[test]
fn saved_text_reads_alike_in_every_encoding() {
    let script = "# größe\nα = 2:\n// 1;\nα**2 − x;";
    for line_break in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = mark.to_owned() + &script.replace('\n', line_break);
            check(&text, "-x + 4\n");
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                check(text.encode_utf16().flat_map(bytes).collect::<Vec<_>>(), "-x + 4\n");
            }
        }
    }
    check(b"// gr\xf6\xdfe\n1;", "1\n");
    check_error(b"gr\xf6\xdfe; 1;", "1\n", "not UTF-8");
}

#[test]
fn places_are_counted_across_reads() {
    check_error("1:\r\n".repeat(40_000) + "2: @;", "", "line 40001, column 4");
}

#[test]
fn an_unfinished_statement_fails_the_run() {
    let (output, errors, status) = run(&[], "1; 2 +");
    assert_eq!((&*output, status), ("1\n", Some(1)));
    assert!(errors.starts_with("line 1, column 4"));
}

#[test]
fn options_choose_the_input_and_the_status() {
    let outcome = |arguments: &[&str], input: &str| {
        let (output, _, status) = run(arguments, input);
        (output, status.unwrap())
    };
    assert_eq!(outcome(&["-e", "a = 2:", "-e", "a^2 // square"], "5;"), ("4\n".into(), 0));
    assert_eq!(outcome(&["-e", "1/0"], ""), (String::new(), 1));
    assert_eq!(outcome(&["--stop-on-error"], "1; 1/0; 2;"), ("1\n".into(), 1));
    assert_eq!(outcome(&["no such file"], "1;"), (String::new(), 1));
    assert_eq!(outcome(&["--frobnicate"], ""), (String::new(), 2));
    assert!(outcome(&["--version"], "").0.starts_with("ginsh "));
}

#[test]
fn files_run_before_standard_input() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/definitions.ginsh");
    std::fs::write(path, "a = 6: 1 +;").unwrap();
    let (output, errors, _) = run(&[path], "a;");
    assert_eq!(output, "6\n");
    assert!(errors.contains("definitions.ginsh: line 1, column 11"));
}

#[test]
fn a_result_arrives_before_the_input_ends_and_a_closed_pipe_is_quiet() {
    let mut shell = start(&[]);
    let mut input = shell.stdin.take().unwrap();
    input.write_all(b"1 + 1;\n").unwrap();
    let mut line = String::new();
    BufReader::new(shell.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "2\n");
    input.write_all(b"3;\n").unwrap();
    drop(input);
    let end = shell.wait_with_output().unwrap();
    assert_eq!((end.status.code(), end.stderr), (Some(0), Vec::new()));
}
