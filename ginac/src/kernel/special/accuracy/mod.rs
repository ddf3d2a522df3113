//! Values that know their errors, and the search for the precision at which they are right.

mod argument;
mod effort;
mod estimate;
mod search;

pub(super) use argument::{mirrored, modulus, shifted};
pub(super) use effort::{afford, elementary_cost, loop_bits};
pub(super) use estimate::{Estimate, Tilt};
pub(super) use search::Search;
