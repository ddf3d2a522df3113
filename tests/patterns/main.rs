//! Matching, searching and substitution with wildcards; their macros; the named rewrites.

mod hidden;
mod large;
mod laws;
mod macros;
mod matching;
mod substitution;
#[path = "../support/mod.rs"]
mod support;
mod trig;
