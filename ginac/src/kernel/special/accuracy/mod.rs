//! The errors of a computed value, and the search for the precision at which it is right.

mod argument;
mod effort;
mod errors;
mod search;

pub(super) use argument::{mirrored, modulus, shifted};
pub(super) use effort::{afford, elementary_cost, loop_bits};
pub(super) use errors::ImaginaryShare;
pub(super) use search::Search;
