//! The trace of `n` different slashed vectors in `D` dimensions, beside GiNaC and FORM.
//!
//! Run `cargo bench --bench trace`. We and GiNaC are timed from the product to a polynomial with a
//! symbol for each scalar product, which for us is still packed. FORM's time is that of its whole
//! process, start-up included. GiNaC runs once; the other figures are the least of several runs.

#[path = "peers/programs.rs"]
mod programs;

use std::fs;
use std::process::Command;
use std::time::Instant;

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::ScalarProducts;
use programs::{Outcome, build_with_ginac, numbers_from, output_of, scratch};

const RUNS: usize = 5;
/// GiNaC takes seconds for these, and the next size has eleven times the terms.
const MOST_FOR_GINAC: usize = 10;

/// The number of ways to pair `count` vectors.
fn terms(count: usize) -> usize {
    (1..count).step_by(2).product()
}

/// The least time of `work`, without that of dropping its result, and the last result.
fn least_seconds<T>(mut work: impl FnMut() -> Outcome<T>) -> Outcome<(f64, T)> {
    let mut timed = || {
        let start = Instant::now();
        work().map(|result| (start.elapsed().as_secs_f64(), result))
    };
    (1..RUNS).try_fold(timed()?, |(least, _), _| {
        timed().map(|(seconds, result)| (least.min(seconds), result))
    })
}

/// The seconds for the trace alone, and with a symbol put in for each scalar product.
fn ours(count: usize) -> Outcome<[f64; 2]> {
    let gamma = Dirac::new(Symbol::named("D"));
    let p: Vec<_> = (0..count).map(|i| Symbol::named(&format!("p{i}"))).collect();
    let pairs = (0..count).flat_map(|i| (0..i).map(move |j| (i, j)));
    let products = pairs.fold(ScalarProducts::new(), |table, (i, j)| {
        table.with(p[i], p[j], Symbol::named(&format!("s{i}_{j}")))
    });
    let string: Ex = p.iter().map(|&vector| gamma.slash(vector)).product();
    let (alone, _) = least_seconds(|| Ok(gamma.trace(&string)?))?;
    let (whole, trace) =
        least_seconds(|| Ok(gamma.trace(&string)?.simplify_indexed_with(&products)?))?;
    assert_eq!(trace.nops(), terms(count));
    Ok([alone, whole])
}

fn ginac(count: usize) -> Outcome<f64> {
    let program = build_with_ginac("trace", include_str!("peers/trace.cpp"))?;
    let printed = numbers_from(Command::new(program).arg(count.to_string()))?;
    assert_eq!(printed[1], terms(count) as f64);
    Ok(printed[0])
}

fn form(count: usize) -> Outcome<f64> {
    let script = format!(
        "Symbol D;\nDimension D;\nVectors p1,...,p{count};\n\
         Local F = g_(1,p1,...,p{count});\ntracen,1;\n.end\n"
    );
    fs::write(scratch("trace.frm"), script)?;
    let (seconds, report) = least_seconds(|| output_of(Command::new("form").arg("trace.frm")))?;
    assert!(report.split_whitespace().any(|word| word == terms(count).to_string()), "{report}");
    Ok(seconds)
}

fn main() -> Outcome<()> {
    for count in [10, 12, 14] {
        let [alone, whole] = ours(count)?;
        println!("{count} slashes, {} terms", terms(count));
        println!("  ginac  {:10.2} ms, of which {:.2} ms for the trace", whole * 1e3, alone * 1e3);
        let report = |name: &str, outcome: Outcome<f64>| match outcome {
            Ok(time) => {
                println!("  {name:6} {:10.2} ms, {:.2} times ours", time * 1e3, time / whole)
            }
            Err(error) => println!("  {name:6} not measured: {error}"),
        };
        if count <= MOST_FOR_GINAC {
            report("GiNaC", ginac(count));
        }
        report("FORM", form(count));
    }
    Ok(())
}
