//! Polylogarithms and iterated integrals.

use ginac::functions::convert_H_to_Li;

use super::Command;

pub const COMMANDS: &[Command] = &[Command {
    name: "convert_H_to_Li",
    parameters: "indices, argument",
    counts: 2..=2,
    help: "the harmonic polylogarithm H in terms of Li and log",
    handler: |_, args| convert_H_to_Li(&args[0], &args[1]),
}];
