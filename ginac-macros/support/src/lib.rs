//! What `ginac-macros` and `ginac-derive` share, since a procedural crate can export nothing but
//! macros. It has no stable interface.

mod diagnostics;
mod hook;
mod spans;

pub use diagnostics::{Mistakes, alternatives, mistake, parse_entries, unknown};
pub use hook::{call_hook, check_hook};
pub use spans::{call_over, generated_at, local};
