//! Working out what a function computes, as expressions in the symbols of its parameters.

mod arithmetic;
mod calls;
mod complex;
mod definitions;
mod derivatives;
mod evaluation;
mod forms;
mod value;

use std::fmt::Display;

pub use complex::is_never_real;
pub use definitions::{Definitions, Function};
pub use evaluation::Evaluation;

/// An error that says what is wrong, then what to write.
pub fn refusal(problem: impl Display, help: impl Display) -> ginac::Error {
    ginac::Error::invalid_argument(format!("{problem}\nhelp: {help}"))
}
