//! `ginsh` as a user meets it: a process with its streams and its exit status.

#[path = "ginsh_parts/plots.rs"]
mod plots;
#[path = "support/process.rs"]
mod process;

use std::io::{BufRead, BufReader, Write};

const GINSH: &str = env!("CARGO_BIN_EXE_ginsh");

/// Returns the output, the errors and the exit status.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (String, String, Option<i32>) {
    process::run(GINSH, arguments, input)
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
fn a_limit_stops_one_statement_and_the_next_runs() {
    let script = "p = (1 + x + y + z)^500: expand(p); degree(p, x);";
    let (output, errors, status) = run(&["--memory-limit", "2"], script);
    assert_eq!((&*output, status), ("500\n", Some(0)));
    assert!(errors.contains("more memory than"), "{errors}");

    let (output, errors, _) = run(&["--time-limit", "500ms"], "Digits = 10^6: evalf(Euler); 1;");
    assert!(output == "1\n" && errors.contains("more time than"), "{errors}");
    for wrong in [["--time-limit", "0"], ["--time-limit", "soon"], ["--memory-limit", "2 parsecs"]]
    {
        let (_, errors, status) = run(&wrong, "");
        assert!(status == Some(2) && errors.contains("give a positive"), "{errors}");
    }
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
fn every_listed_topic_and_every_sign_has_help_of_its_own() {
    let (index, ..) = run(&[], "??");
    let listed = index.lines().filter(|line| line.starts_with(' ')).flat_map(str::split_whitespace);
    let signs = "! ^ + - * / < > <= >= == != = % %% %%% $ ' { [ # // π sin(x)".split(' ');
    let script: String = listed.chain(signs).map(|topic| format!("?{topic}\n")).collect();
    let (output, errors, _) = run(&[], script);
    assert_eq!(errors, "");
    assert!(!output.contains("a symbolic function") && output.contains("tanh(x) - the hyper"));
    check_error("?Determ", "", "try ?determinant");
}

#[test]
fn every_name_of_ginacs_shell_is_known() {
    let names = "ELi_kernel Ebar_kernel Eisenstein_h_kernel Eisenstein_kernel EllipticE EllipticK G \
        H Kronecker_dtau_kernel Kronecker_dz_kernel Li Li2 Li3 Order S abs acos acosh asin asinh \
        atan atan2 atanh basic_log_kernel beta binomial charpoly coeff collect \
        collect_common_factors collect_distributed conjugate content convert_H_to_Li cos cosh csgn \
        decomp_rational degree denom determinant diag diff divide eta eval_integ evalf evalm exp \
        expand factor factorial find fsolve gcd has imag_part integer_content integral inverse \
        iprint is iterated_integral lcm lcoeff ldegree lgamma log lsolve map match \
        modular_form_kernel multiple_polylog_kernel nops normal numer numer_denom op pow power \
        prem primpart print print_csrc print_latex psi q_expansion_modular_form quo rank real_part \
        rem resultant series series_to_poly sin sinh sprem sqrfree sqrfree_parfrac sqrt step subs \
        tan tanh tcoeff tgamma time trace transpose unassign unit user_defined_kernel zeta zetaderiv";
    let script: String =
        names.split(' ').map(|name| format!("{name}(x, x, x, x, x, x, x);")).collect();
    let (_, errors, _) = run(&[], script.replace("diag(", "diag() + diag("));
    let refusals = errors.lines().filter(|line| line.contains(" takes "));
    assert_eq!(refusals.count(), names.split(' ').count(), "{errors}");
}

#[test]
fn fractions_and_factors_go_further_than_in_ginac() {
    check("partial_fractions(1/(x^2 + x), x) - 1/x;", "-1/(x + 1)\n");
    check("factor_over_atoms(sin(x)^2 + 2*sin(x) + 1);", "(sin(x) + 1)^2\n");
}

#[test]
fn a_modular_form_has_a_q_expansion() {
    check(
        "e = Eisenstein_kernel(4, 1, 1, 1, 1, 1): q_expansion_modular_form(e, q, 3);
         q_expansion_modular_form(modular_form_kernel(8, e^2, 1), q, 2);
         q_expansion_modular_form(Eisenstein_h_kernel(4, 2, 0, 1, 1), q, 2);",
        "1/240 + q + 9*q^2 + Order(q^3)\n1/57600 + q/120 + Order(q^2)\n-7/1920 + q/8 + Order(q^2)\n",
    );
    check_error("q_expansion_modular_form(x, q, 2);", "", "modular form kernel");
}

#[test]
fn a_decimal_comma_is_named_wherever_it_breaks_a_statement() {
    let calls = ["evalf(1,5)", "sin(0,5)", "sin(0,5 + 1,5)", "pow(2, 0,5)", "subs(x, x == 1,5)"];
    for text in calls.into_iter().chain(["1,5", "(1,5)", "diff(1,5*x, x)"]) {
        check_error(format!("{text};"), "", "decimal comma");
    }
    let unrelated = ["fsolve(x^2 + 1,x,0,1)", "fsolve(x,1,0,1)", "series(x==1,x==0,3)"];
    for text in unrelated.into_iter().chain(["evalf(1, 5)", "sin(0, 5)", "quo(1,5)"]) {
        let errors = run(&[], format!("{text};")).1;
        assert!(!errors.is_empty() && !errors.contains("comma"), "{errors}");
    }
}

#[test]
#[cfg(unix)]
fn a_script_runs_commands_of_the_system_only_if_allowed() {
    let script = "#!/usr/bin/env ginsh\n3!;\n!echo a; echo b\n4;\n!exit 3\n";
    check_error(script, "6\n4\n", "--allow-shell");
    let (output, errors, _) = run(&["--allow-shell"], script);
    assert_eq!((&*output, &*errors), ("6\na\nb\n4\n", "`!exit 3` ended with exit status: 3\n"));
    assert_eq!(run(&["-e", "!echo a"], "").2, Some(1));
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
    check_error("gro\u{308}ße; 1;", "1\n", "separate accent");
    check_error("\u{1b}[32m2; 1;", "1\n", "colour code");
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
    assert_eq!(outcome(&["-e", "-1", "-", "--eval=-3"], "2;"), ("-1\n2\n-3\n".into(), 0));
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
    let mut shell = process::start(GINSH, &[]);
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

#[test]
fn pretty_is_a_flag_and_a_command() {
    check("pretty(p*(1 - p)); pretty_latex(1 - x^2); %;", "p·(1 - p)\n1 - x^{2}\n0\n");
    let (output, ..) = run(&["--pretty", "--width", "16"], "1/x; expand((x + 1)^4);");
    assert_eq!(output, "1\n─\nx\nx⁴ + 4·x³\n  + 6·x² + 4·x\n  + 1\n");
    check("plot + pretty; plot = 2: pretty = 3: plot*pretty;", "plot + pretty\n6\n");
}
