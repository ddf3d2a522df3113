//! Writing Rust: the arithmetic of a function, and the item around it.

mod blame;
#[cfg(test)]
#[allow(dead_code, reason = "its text is copied into generated code")]
mod elementary;
mod item;
mod program;
#[cfg(test)]
#[allow(dead_code, reason = "its text is copied into generated code")]
mod reciprocal;
mod routines;

pub use item::item;
pub use program::module;
