//! Expressions as text: printing, parsing, and scripts with their commands.

pub(crate) mod commands;
pub(crate) mod parse;
pub(crate) mod print;
