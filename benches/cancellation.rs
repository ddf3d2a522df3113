//! How soon each slow command returns once it is cancelled, at several moments of its work.
//!
//! `cargo bench --bench cancellation [-- NAME]` prints the longest wait of each, in milliseconds.

#[path = "../tests/embedding/commands.rs"]
mod commands;
#[path = "../tests/embedding/runner.rs"]
mod runner;

use std::time::Duration;

use commands::with_commands;
use runner::{cancel_after, session_of_large_inputs};

const DELAYS: [u64; 3] = [20, 150, 700];

macro_rules! slow_ones {
    (slow { $($name:ident: $statement:literal,)* } quick { $($rest:tt)* }) => {
        [$((stringify!($name), $statement)),*]
    };
}

fn main() {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let session = session_of_large_inputs();
    for (name, statement) in with_commands!(slow_ones) {
        if !wanted.is_empty() && !wanted.iter().any(|word| word == name) {
            continue;
        }
        let runs = DELAYS.map(|delay| {
            cancel_after(&mut session.clone(), statement, Duration::from_millis(delay))
        });
        let longest = runs.iter().map(|run| run.1).max().unwrap_or_default();
        let early =
            runs.iter().find(|run| !run.0.as_ref().is_err_and(|error| error.is_interruption()));
        let remark =
            early.map_or(String::new(), |run| format!("ended first: {:?}", run.0.as_ref().err()));
        println!("{name:26}{:8.1}  {remark}", longest.as_secs_f64() * 1e3);
    }
}
