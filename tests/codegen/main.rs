//! Numerical code: the optimiser, the evaluator, and source that is compiled and run.

mod back_ends;
mod derivatives;
mod dialect;
mod evaluator;
mod graphs;
mod linear;
mod optimiser;
mod range;
mod samples;
mod signature;
mod source;
mod special;
#[path = "../support/mod.rs"]
mod support;
