//! The built-in functions, checked against numbers.

mod branching;
mod complex;
mod derivatives;
mod error_function;
mod kinks;
mod laws;
mod rewrites;
mod samples;
#[path = "../support/mod.rs"]
mod support;
mod values;
