//! Numerical code: the optimiser, the evaluator, and source that is compiled and run.

mod dialect;
mod evaluator;
mod optimiser;
mod samples;
mod source;
#[path = "../support/mod.rs"]
mod support;
