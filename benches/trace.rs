//! The trace of `n` different slashed vectors in `D` dimensions, beside GiNaC and FORM.
//!
//! Run `cargo bench --bench trace`. We and GiNaC are timed from the product to a polynomial with a
//! symbol for each scalar product, which for us is still packed. FORM's time is that of its whole
//! process, start-up included. GiNaC runs once; the other figures are the least of several runs.

use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use ginac::physics::Dirac;
use ginac::prelude::*;
use ginac::tensor::ScalarProducts;

type Outcome<T> = Result<T, Box<dyn Error>>;

const RUNS: usize = 5;
/// GiNaC takes seconds for these, and the next size has eleven times the terms.
const MOST_FOR_GINAC: usize = 10;

/// Prints the seconds and the number of terms for the number of vectors in its argument.
const GINAC_PROGRAM: &str = r#"
#include <chrono>
#include <iostream>
#include <ginac/ginac.h>
using namespace GiNaC;

int main(int, char **argv) {
    symbol D("D");
    std::vector<symbol> p(std::stoi(argv[1]));
    scalar_products products;
    ex string = dirac_ONE();
    for (size_t i = 0; i < p.size(); i++) {
        string *= dirac_slash(p[i], D);
        for (size_t j = 0; j < i; j++) products.add(p[i], p[j], symbol());
    }
    auto start = std::chrono::steady_clock::now();
    ex trace = dirac_trace(string).simplify_indexed(products).expand();
    std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::cout << time.count() << " " << trace.nops();
}
"#;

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

fn output_of(command: &mut Command) -> Outcome<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        let cause = complaint.lines().find(|line| line.contains("error")).unwrap_or_default();
        return Err(format!("{program} failed: {cause}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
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

fn ginac(count: usize, folder: &Path) -> Outcome<f64> {
    let (source, program) = (folder.join("trace.cpp"), folder.join("trace_ginac"));
    fs::write(&source, GINAC_PROGRAM)?;
    output_of(
        Command::new("g++")
            .args(["-O2", "-o"])
            .args([&program, &source])
            .args(["-lginac", "-lcln"]),
    )?;
    let report = output_of(Command::new(&program).arg(count.to_string()))?;
    let (seconds, found) = report.split_once(' ').ok_or("GiNaC's program reported nothing")?;
    assert_eq!(found.parse::<usize>()?, terms(count));
    Ok(seconds.parse()?)
}

fn form(count: usize, folder: &Path) -> Outcome<f64> {
    let script = format!(
        "Symbol D;\nDimension D;\nVectors p1,...,p{count};\n\
         Local F = g_(1,p1,...,p{count});\ntracen,1;\n.end\n"
    );
    fs::write(folder.join("trace.frm"), script)?;
    let (seconds, report) =
        least_seconds(|| output_of(Command::new("form").arg("trace.frm").current_dir(folder)))?;
    assert!(report.split_whitespace().any(|word| word == terms(count).to_string()), "{report}");
    Ok(seconds)
}

fn main() -> Outcome<()> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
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
            report("GiNaC", ginac(count, folder));
        }
        report("FORM", form(count, folder));
    }
    Ok(())
}
