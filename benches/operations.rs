//! The small operations that programs do in loops, beside GiNaC's C++ API if `g++` and GiNaC are
//! installed: `cargo bench --bench operations`.
//!
//! Each figure is from the quickest of many batches. The operands are built anew for every batch,
//! outside the time, since GiNaC merges two expressions that it has once found equal. The time
//! includes dropping the result.

#[path = "peers/programs.rs"]
mod programs;

use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use ginac::prelude::*;
use programs::{build_with_ginac, numbers_from};

const BATCH: usize = 64;
const ROUNDS: usize = 4;

/// The seconds that `work` takes on one pair of operands.
fn measure<T>(operands: impl Fn() -> (Ex, Ex), work: impl Fn(&mut Ex, &Ex) -> T) -> f64 {
    let (start, mut least) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(200) {
        let mut inputs: Vec<_> = (0..BATCH).map(|_| operands()).collect();
        let before = Instant::now();
        for (f, g) in black_box(&mut inputs) {
            black_box(&work(f, g));
        }
        least = least.min(before.elapsed());
    }
    least.as_secs_f64() / BATCH as f64
}

#[rustfmt::skip]
fn ours() -> Vec<(&'static str, f64)> {
    sym!(x, y, z);
    let p = || expr!(2*x^2 + 3*x*y + 1/2);
    let q = || expr!(x*y - 5*y^2 + z);
    let wave = || expr!(x^2*sin(x*y));
    let none = || (Ex::ZERO, Ex::ZERO);
    vec![
        ("build p = 2*x^2 + 3*x*y + 1/2", measure(none, |_, _| p())),
        ("build 2*x^2 + sin(y)", measure(none, |_, _| expr!(2*x^2 + sin(y)))),
        ("build (x + 1)/(x*y - 2)", measure(none, |_, _| expr!((x + 1)/(x*y - 2)))),
        ("add x and y", measure(|| (x.into(), y.into()), |f, g| &*f + g)),
        ("add p and q = x*y - 5*y^2 + z", measure(|| (p(), q()), |f, g| &*f + g)),
        ("multiply 2*x^2 by 3*x*y", measure(|| (expr!(2*x^2), expr!(3*x*y)), |f, g| &*f * g)),
        ("multiply p by q", measure(|| (p(), q()), |f, g| &*f * g)),
        ("diff p", measure(|| (p(), Ex::ZERO), |f, _| f.diff(x))),
        ("diff w = x^2*sin(x*y)", measure(|| (wave(), Ex::ZERO), |f, _| f.diff(x))),
        ("subs 3 for x in p", measure(|| (p(), expr!(3)), |f, g| f.subs(x, g))),
        ("subs z + 1 for x in w", measure(|| (wave(), z + 1), |f, g| f.subs(x, g))),
        ("compare p == p, built apart", measure(|| (p(), p()), |f, g| f == g)),
        ("compare p == q", measure(|| (p(), q()), |f, g| f == g)),
        ("order p and q", measure(|| (p(), q()), |f, g| Ex::cmp(f, g))),
        ("drop p", measure(|| (p(), Ex::ZERO), |f, _| *f = Ex::ZERO)),
    ]
}

fn main() {
    let peer = build_with_ginac("operations", include_str!("peers/operations.cpp"))
        .inspect_err(|error| println!("GiNaC is left out: {error}"));
    let theirs = || peer.iter().flat_map(|peer| numbers_from(&mut Command::new(peer))).flatten();
    // The two take turns and the best round counts, so that other load hits both alike.
    let rounds: Vec<_> = (0..ROUNDS).map(|_| (ours(), theirs().collect::<Vec<_>>())).collect();
    println!("{:32}{:>8}{:>8}{:>8}", "nanoseconds", "ours", "GiNaC", "ratio");
    for (row, (name, _)) in rounds[0].0.iter().enumerate() {
        let seconds = rounds.iter().map(|round| round.0[row].1).fold(f64::MAX, f64::min);
        print!("{name:32}{:8.1}", seconds * 1e9);
        let theirs = rounds.iter().filter_map(|round| round.1.get(row).copied());
        if let Some(theirs) = theirs.reduce(f64::min) {
            print!("{:8.1}{:8.1}", theirs * 1e9, theirs / seconds);
        }
        println!();
    }
}
