//! Dirac matrices, general Clifford algebras and the colour algebra su(3).
//!
#![doc = include_str!("../../../docs/physics.md")]

mod archive;
mod clifford;
mod color;
mod line;

pub use clifford::{Clifford, Dirac};
pub use color::{Color, ColorTensor};
