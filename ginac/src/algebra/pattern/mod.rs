//! Finding and replacing parts of an expression.
//!
//! A *pattern* is an expression with wildcards. `matcher` decides whether one expression fits it;
//! `find` and `subs` take that question through a whole expression.

mod algebraic;
mod find;
mod hidden;
mod matcher;
mod options;
mod packed;
mod rule;
mod subs;
mod subs_function;
mod substitutions;

pub use matcher::Bindings;
pub use options::PatternOptions;
pub use rule::{IntoRule, Rule};

pub(crate) use packed::map_atoms;
pub use substitutions::Substitutions;
