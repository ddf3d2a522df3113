//! What `ginac-macros` and `ginac-derive` share.
//!
//! A procedural crate can export nothing but macros, so each compiles this folder: it is linked
//! into `ginac-derive/src`, and `cargo package` puts a copy in place of the link.

mod diagnostics;
mod hook;
mod spans;
mod tokens;

pub use diagnostics::*;
pub use hook::*;
pub use spans::*;
pub use tokens::*;
