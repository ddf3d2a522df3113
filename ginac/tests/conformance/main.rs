//! The conformance cases, each run by a fresh `ginsh` and judged by value and form.
//!
//! A case is a line `id, mode, script, expected answer`, separated by tabs, where `\n` in a script
//! is a line break. The modes are those of [`judge::Mode`], `error` for a script that must be
//! refused, and `refused` for one whose second statement must be. The expected answers are those of GiNaC 1.8.6, checked with SymPy and mpmath where they
//! apply. An id that ends in `x` has the right answer where GiNaC lacks it, and `field.tsv` restates
//! faults that users have reported against algebra systems. `faults.tsv` has inputs that defeat
//! sampling, probing and the canonical form; its values come from ball arithmetic, mpmath, closed
//! forms or GiNaC. Where an id ends in `?`, a refusal passes too.

mod judge;
#[path = "../support/process.rs"]
mod process;
mod roots;
mod shape;
mod strictness;
mod tree;
mod undone;
mod values;

use judge::{Verdict, require};

/// What a process leaves: its output, its errors and its exit status.
type Outcome = (String, String, Option<i32>);

fn verdict(mode: &str, script: &str, expected: &str, outcome: &Outcome) -> Verdict {
    let (output, errors, status) = outcome;
    let has_complained = !errors.trim().is_empty();
    require(!errors.contains("panicked at"), "a panic")?;
    require(*status == Some(0) || (*status == Some(1) && has_complained), "a wrong exit status")?;
    match (mode, output.trim().lines().last()) {
        ("error", answer) => require(answer.is_none() && has_complained, "not refused"),
        (_, None) => Err("no answer".into()),
        ("refused", Some(answer)) => {
            require(output.trim().lines().count() == 1 && has_complained, "not refused")?;
            judge::check("value", script, expected, answer)
        }
        (_, Some(answer)) => judge::check(mode, script, expected, answer),
    }
}

fn run_cases(file: &str, count: usize) {
    let cases: Vec<_> = file.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(cases.len(), count);
    let failure = |case: &&str| {
        let [id, mode, script, expected] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four fields: {case}");
        };
        let script = script.replace("\\n", "\n") + "\n";
        let outcome = process::run(env!("CARGO_BIN_EXE_ginsh"), &[], &script);
        if id.ends_with('?') && verdict("error", &script, expected, &outcome).is_ok() {
            return None;
        }
        let why = verdict(mode, &script, expected, &outcome).err()?;
        Some(format!("{case}\n  got: {outcome:?}\n  why: {why}"))
    };
    let failures: Vec<_> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

/// A test for each file, with the number of its cases.
macro_rules! files {
    ($($name:ident: $count:literal,)*) => {
        $(
            #[test]
            fn $name() {
                run_cases(include_str!(concat!("cases/", stringify!($name), ".tsv")), $count);
            }
        )*

        #[test]
        fn no_file_is_left_out() {
            let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/conformance/cases");
            assert_eq!(std::fs::read_dir(folder).unwrap().count(), [$($count),*].len());
        }
    };
}

files! {
    calculus: 38,
    collect: 58,
    complex: 70,
    diff: 73,
    division: 69,
    errors: 78,
    evalf: 222,
    expand: 60,
    factor: 86,
    faults: 51,
    field: 35,
    functions: 131,
    gcd: 71,
    limits: 100,
    matrices: 75,
    more_functions: 140,
    normal: 62,
    numbers: 115,
    patterns: 87,
    polylogs: 125,
    powers: 97,
    series: 103,
    simplify: 120,
    solve: 99,
    sums: 50,
    syntax: 84,
    tutorial: 102,
}
