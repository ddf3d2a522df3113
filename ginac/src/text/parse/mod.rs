//! Reading expressions and scripts in the syntax of ginsh.
//!
//! Text is first checked and translated into postfix [`program`]s by the [`grammar`], and only
//! then evaluated, so that a syntax error has no effect. An [`Environment`] gives names their
//! meaning: [`Parser`] is the one for single expressions, and a shell brings its own to a
//! [`Script`].

mod chain;
mod environment;
mod evaluate;
mod fault;
mod grammar;
mod lexer;
mod mistakes;
mod parser;
mod program;
mod script;

pub use environment::Environment;
pub use parser::Parser;
pub use script::{Script, Statement};
