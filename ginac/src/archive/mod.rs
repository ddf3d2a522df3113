//! Named expressions in GiNaC's `.gar` format, and the nodes in which they are stored.
//!
//! [`Archive`] is the way in. [`Node`] shows what a file holds; [`NodeWriter`] and [`NodeReader`]
//! serve the classes that archive themselves by hand.

mod allowance;
mod bytes;
mod classes;
mod collection;
mod number;
mod read;
#[cfg(feature = "serde")]
mod serde;
mod symbols;
mod validate;
mod write;

pub use crate::expr::{Node, NodeReader, NodeWriter, Property};
pub use classes::classes;
pub use collection::Archive;
pub use read::Reader;
