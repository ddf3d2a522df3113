//! Dummy indices in any expression: finding, naming, renaming, hiding and summing over them.

mod census;
mod hiding;
mod names;
mod renaming;
mod summation;

pub(super) use census::{Census, for_each_index};
pub(super) use names::{Pool, note_symbols};
