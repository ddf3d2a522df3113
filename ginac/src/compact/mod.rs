//! Stand-ins for parts of the standard library that are costly to compile.
//!
//! The standard library's generic code is compiled anew for each type and each closure that it is
//! used with, and the crate's users wait for that. These share one copy among their uses, at the
//! price of a call. A measured inner loop uses the originals.

mod gather;
mod job;
mod map;
mod outlined;
mod positions;
mod set;

pub(crate) use gather::Gather;
pub(crate) use job::{Job, Pending};
pub(crate) use map::{Entry, Map};
pub(crate) use outlined::Outlined;
pub(crate) use set::Set;
