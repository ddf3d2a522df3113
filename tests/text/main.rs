//! Expressions to text and back.

mod formats;
mod macro_agreement;
mod parser;
mod plain;
mod pretty;
mod pretty_laws;
mod round_trip;
#[path = "../support/mod.rs"]
mod support;
