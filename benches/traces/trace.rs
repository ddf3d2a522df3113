//! Takes the traces that its arguments spell, and prints the terms of the result and its value at one point.
//!
//! The first argument is the dimension, or `colour`. Then `iN` is a gamma matrix or a generator whose index occurs
//! twice, `p1+p2+m` a propagator, `L` a projector, and `|` starts the next line.

use std::collections::HashSet;

use ginac::physics::{Color, Dirac};
use ginac::prelude::*;
use ginac::tensor::{Index, ScalarProducts};

const MOMENTA: i64 = 12;

fn momentum(k: i64) -> Symbol {
    Symbol::named(&format!("p{k}"))
}

fn product_name(j: i64, k: i64) -> Symbol {
    Symbol::named(&format!("s{j}x{k}"))
}

fn pairs() -> impl Iterator<Item = (i64, i64)> {
    (1..=MOMENTA).flat_map(|j| (j..=MOMENTA).map(move |k| (j, k)))
}

/// The Minkowski product of two fixed vectors, as in compare.py.
fn product_value(j: i64, k: i64) -> i64 {
    let part = |n: i64, axis: i64| (n * n * (axis + 2) + 3 * n + axis * axis) % 13 - 6;
    (0..4).map(|axis| if axis == 0 { 1 } else { -1 } * part(j, axis) * part(k, axis)).sum()
}

fn dirac(dimension: &Ex, words: &[String]) -> ginac::Result<Ex> {
    let (mut gamma, mut label, mut seen, mut string) =
        (Dirac::new(dimension), 0, HashSet::new(), Ex::ONE);
    for word in words {
        string *= match word.as_str() {
            "|" => {
                label += 1;
                gamma = gamma.with_label(label);
                continue;
            }
            "L" => gamma.left(),
            _ if word.starts_with('i') => {
                let index = Index::contravariant(Symbol::named(word), dimension)?;
                if seen.insert(word) { expr!(gamma[index]) } else { expr!(gamma[-index]) }
            }
            _ => (word.split('+').map(Symbol::named))
                .map(|s| if s == Symbol::named("m") { s * gamma.one() } else { gamma.slash(s) })
                .sum(),
        };
    }
    let products = pairs().fold(ScalarProducts::new(), |all, (j, k)| {
        all.with(momentum(j), momentum(k), product_name(j, k))
    });
    gamma.trace_over(string, 0..=label)?.simplify_indexed_with(&products)?.expand()
}

fn colour(words: &[String]) -> ginac::Result<Ex> {
    let (mut t, mut label, mut string) = (Color::new(), 0, Ex::ONE);
    for word in words {
        if word == "|" {
            label += 1;
            t = t.with_label(label);
        } else {
            let index = Index::new(Symbol::named(word), 8)?;
            string *= expr!(t[index]);
        }
    }
    t.trace_over(string, 0..=label)?.simplify_indexed()
}

fn main() -> ginac::Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let result = if words[0] == "colour" {
        colour(&words[1..])?
    } else {
        dirac(&words[0].parse()?, &words[1..])?
    };
    println!("{}", if matches!(result.kind(), ginac::Kind::Sum(_)) { result.nops() } else { 1 });
    if std::env::var_os("VALUE").is_some() {
        let scalars = [(Symbol::named("D"), 37), (Symbol::named("m"), 11)];
        println!(
            "{}",
            result.subs_all(
                pairs().map(|(j, k)| (product_name(j, k), product_value(j, k))).chain(scalars)
            )?
        );
    }
    Ok(())
}
