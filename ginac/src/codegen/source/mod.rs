//! Source code: expressions and whole functions in Rust and C.
//!
//! The only text of the user's that reaches the source is names, each of which has passed [`names`],
//! and the spellings of a [`Dialect`].

mod dialect;
#[cfg(test)]
mod error_function;
mod expression;
mod function;
mod language;
mod names;
mod routines;
mod signature;
mod spelling;
mod writer;

pub use dialect::Dialect;
pub use language::Language;
pub use signature::Signature;

pub(super) use expression::expression;
pub(super) use function::function;
