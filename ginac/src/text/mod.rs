//! Expressions as text: printing, parsing, and scripts.

pub(crate) mod parse;
pub(crate) mod print;
