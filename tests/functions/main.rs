//! The built-in functions, checked against numbers.

mod complex;
mod derivatives;
mod laws;
mod rewrites;
mod samples;
#[path = "../support/mod.rs"]
mod support;
mod values;
