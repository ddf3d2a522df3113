//! What the macro says about each mistake, and which tokens it underlines.
//!
//! `mistakes.txt` has a paragraph for each case: the input, then a `^` line for each error with its
//! tokens, and the message below it. `SNAPSHOTS=overwrite` renews the file.

use std::fmt::Write;

use crate::expansion::expand;

const SNAPSHOT: &str = include_str!("mistakes.txt");

fn report(input: &str) -> String {
    let mut report = format!("{input}\n");
    for mistake in expand(input.parse().unwrap()).1 {
        let tokens = mistake.tokens.to_string().replace(' ', "");
        writeln!(report, "^ {tokens}\n  {}", mistake.message.replace('\n', "\n  ")).unwrap();
    }
    report
}

#[test]
fn each_mistake_is_reported_once_at_its_token() {
    let inputs = SNAPSHOT.split("\n\n").map(|case| case.split("\n^ ").next().unwrap().trim());
    let reports: Vec<String> = inputs.map(report).collect();
    if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/suite/mistakes.txt");
        return std::fs::write(path, reports.join("\n")).unwrap();
    }
    for (report, case) in reports.iter().zip(SNAPSHOT.split("\n\n")) {
        assert_eq!(report.trim_end(), case.trim_end());
    }
}

#[test]
fn a_function_with_a_mistake_can_still_be_called() {
    let (items, _) =
        expand("pub fn f(x: f64) -> f64 { y } fn g(n: i32) -> f64 { 1 }".parse().unwrap());
    let items = items.to_string().replace(' ', "");
    assert!(items.contains("pubfnf(x:f64,)->f64{") && items.contains("fng(n:i32)->f64{loop{}}"));
}

#[test]
fn deep_nesting_is_refused_and_a_long_sum_is_not() {
    let mistakes = |formula: String| {
        let input = format!("fn f(x: f64) -> f64 {{ {formula} }}");
        Vec::from_iter(expand(input.parse().unwrap()).1.into_iter().map(|own| own.message))
    };
    let nested = |depth: usize| format!("{}x{}", "sin(".repeat(depth), ")".repeat(depth));
    for formula in [
        nested(300),
        "-".repeat(999) + "x",
        "x^".repeat(999) + "x",
        "x".to_owned() + &"!".repeat(999),
    ] {
        assert!(mistakes(formula)[0].starts_with("this is nested more than 64 deep"));
    }
    assert!(mistakes(nested(60)).is_empty() && mistakes("x + ".repeat(2000) + "1").is_empty());
}

#[test]
fn a_deadline_stops_one_function_and_not_the_next() {
    let input = "#[budget(seconds = 0.01)] fn f(x: f64) -> f64 { expand((x + sin(x) + cos(x) + Pi + 1)^150) }
        fn g(x: f64) -> f64 { expand((x + 1)^2) }";
    let mistakes = expand(input.parse().unwrap()).1;
    assert_eq!(mistakes.len(), 1);
    assert!(mistakes[0].message.starts_with("the algebra of `f` takes more than 0.01 s"));
}
