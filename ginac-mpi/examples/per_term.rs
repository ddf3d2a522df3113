//! What one term costs: to hold, to map, to send and to store.
//!
//! ```text
//! cargo build --release -p ginac-mpi --example per_term
//! mpiexec -n 2 target/release/examples/per_term
//! ```
//!
//! The sum has 10^6 terms, each with powers of six symbols. The map multiplies by a symbol, which
//! costs little and gives each term a new owner. The figures are those of rank 0, for each of its
//! terms. Times are its processor time, which Linux reports, so other work disturbs them little.

use std::fs;

use ginac::prelude::*;
use ginac_mpi::Cluster;

const TERMS: usize = 1_000_000;

/// A number in a file of `/proc`, or 0 on a system without it.
fn counter(file: &str, label: &str) -> f64 {
    let text = fs::read_to_string(file).unwrap_or_default();
    let number = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
    number.and_then(|number| number.parse().ok()).unwrap_or(0.0)
}

fn microseconds() -> f64 {
    counter("/proc/thread-self/schedstat", "") / 1e3
}

fn resident_bytes() -> f64 {
    counter("/proc/self/status", "VmRSS:") * 1024.0
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let cluster = Cluster::start()?.with_buffer(1 << 14);
    let symbols = ["a", "b", "c", "d", "e", "f"].map(Symbol::named);
    let term = |number: usize| {
        let digit = |place: u32| number / 10_usize.pow(place) % 10;
        let powers = symbols.iter().zip(0..).map(|(x, place)| expr!(x^#(digit(place) + 1)));
        Ok(powers.product::<Ex>() * (number % 1000 + 1))
    };
    let empty = resident_bytes();
    let sum = cluster.generate(TERMS, term)?;
    let (held, own) = (resident_bytes() - empty, sum.counts()[cluster.rank()] as f64);
    let report = |what: &str, amount: f64| {
        if cluster.rank() == 0 {
            println!("{what}: {:.2}", amount / own);
        }
    };
    report("bytes of memory", held);

    let (start, sent) = (microseconds(), cluster.bytes_sent());
    let shifted = sum.map_terms(|term| term.try_mul(symbols[0]))?;
    report("microseconds to map, exchange and merge", microseconds() - start);
    if cluster.size() > 1 {
        let leaving = 1.0 - 1.0 / cluster.size() as f64;
        report("bytes on the wire, if it travels", (cluster.bytes_sent() - sent) as f64 / leaving);
    }
    drop(sum);

    let folder = std::env::temp_dir().join("ginac-mpi-per-term");
    let start = microseconds();
    shifted.checkpoint(&folder, 0)?;
    report("microseconds to store", microseconds() - start);
    let start = microseconds();
    let resumed = cluster.resume(&folder)?;
    report("microseconds to resume", microseconds() - start);
    assert_eq!(resumed.map(|(_, sum)| sum.count()), Some(TERMS as u64));
    if cluster.rank() == 0 {
        let sizes = fs::read_dir(&folder)?.map(|file| Ok(file?.metadata()?.len() as f64));
        report("bytes on disk", sizes.sum::<std::io::Result<f64>>()? * own / TERMS as f64);
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}
