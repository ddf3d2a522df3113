//! What a function or a class of one's own costs beside a built-in one:
//! `cargo bench --bench extension`.
//!
//! Each row makes 20,000 terms `f(x + k)`, adds them, and substitutes for `x`, then by a pattern.
//! A class is set against the 1x1 matrix, the built-in class that holds one operand.

use std::hint::black_box;
use std::time::{Duration, Instant};

use ginac::functions::sinh;
use ginac::prelude::*;
use ginac::{Matrix, Result};

const TERMS: i64 = 20_000;
const ROUNDS: usize = 15;

declare_function! {
    /// A function with a rule of evaluation, as the built-in ones have.
    fn wave(x) {
        eval: |x| match_expr!(x, { 0 => Some(Ex::ZERO), asinh(?y) => Some(y), _ => None }),
    }
}

#[derive(Clone, Debug, Algebraic)]
struct Ket(Ex);

/// A name, and how to make a term from its operand.
type Subject = (&'static str, fn(Ex) -> Ex);

/// Each built-in subject is followed by its counterpart.
const SUBJECTS: [Subject; 4] = [
    ("built-in function", sinh),
    ("declared function", wave),
    ("built-in class", |x| Matrix::from_rows([[x]]).into()),
    ("derived class", |x| Ket(x).into()),
];

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

/// The times of the sum, the plain substitution and that by a pattern.
fn measure(make: fn(Ex) -> Ex) -> Result<[Duration; 3]> {
    sym!(x, y);
    let (sum, summing) = timed(|| (1..=TERMS).map(|k| make(x + k)).sum::<Ex>());
    let (renamed, renaming) = timed(|| sum.subs(x, y));
    let (unwrapped, matching) = timed(|| sum.subs(make(Ex::wildcard(0)), Ex::wildcard(0)));
    assert_eq!(renamed?.nops(), sum.nops());
    assert_eq!(unwrapped?, expr!(TERMS * x + TERMS * (TERMS + 1) / 2));
    Ok([summing, renaming, matching])
}

fn main() -> Result<()> {
    // The subjects take turns and the best round counts, so that other load hits all alike.
    let mut best = [[Duration::MAX; 3]; SUBJECTS.len()];
    for _ in 0..ROUNDS {
        for ((_, make), best) in SUBJECTS.iter().zip(&mut best) {
            best.iter_mut().zip(measure(*make)?).for_each(|(best, time)| *best = time.min(*best));
        }
    }
    println!("{:<20}{:>8}{:>8}{:>9}{:>14}", "ns per term", "sum", "subs", "pattern", "to built-in");
    let total = |row: usize| best[row].iter().sum::<Duration>();
    for (row, (name, _)) in SUBJECTS.iter().enumerate() {
        let [sum, subs, pattern] = best[row].map(|time| time.as_secs_f64() * 1e9 / TERMS as f64);
        let ratio = total(row).div_duration_f64(total(row - row % 2));
        println!("{name:<20}{sum:>8.0}{subs:>8.0}{pattern:>9.0}{ratio:>14.2}");
    }
    Ok(())
}
