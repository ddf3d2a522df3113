//! Patterns with named wildcards: `rules!` and `match_expr!`.
//!
//! Each `?name` is replaced by a variable before the formula parser sees it, so a wildcard can
//! stand wherever a Rust value can.

mod arms;
mod head;
mod rules;
mod wildcards;

pub use arms::expand as expand_match;
pub use rules::expand as expand_rules;
