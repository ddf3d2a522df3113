//! What a class sees of an archive: nodes of named properties, and the means to write and read one.
//!
//! The walk over an expression and the bytes of a file belong to `archive/`, which the hooks reach
//! through [`Destination`] and [`Source`].

mod graph;
mod reader;
mod registration;
mod writer;

pub use graph::{Node, Property};
pub use reader::NodeReader;
pub use registration::{CLASSES, ClassRegistration};
pub use writer::NodeWriter;

pub(crate) use graph::{Graph, Slot, SlotType};
pub(crate) use reader::Source;
pub(crate) use writer::Destination;

use crate::{ArchiveFault, Result};

/// The property that marks a function made by `Function::named`, which reading makes again.
const RUN_TIME: &str = "run_time";

/// The property that marks a built-in function whose name a program may take. Without it, the name
/// means the function of the program that wrote the file.
const BUILT_IN: &str = "built_in";

/// How deep the nodes inside one object may nest. They become a value of the class's own type,
/// whose `Clone` and `Drop` do not watch the stack. Expressions nest to any depth.
const NESTING: u32 = 1024;

fn one_deeper(depth: u32) -> Result<u32> {
    if depth == NESTING {
        let message = format!("the data of one object is nested more than {NESTING} deep");
        return Err(ArchiveFault::Oversized.because(message));
    }
    Ok(depth + 1)
}
