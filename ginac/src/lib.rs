//! Symbolic algebra as a Rust DSL.

mod error;
mod number;
mod poly;

pub use error::{Error, Limit, Result};
pub use number::Number;
