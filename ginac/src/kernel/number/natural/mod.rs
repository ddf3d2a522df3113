//! Natural numbers of one word, of a few words, and of very many.

pub(crate) mod limbs;
pub(super) mod long;
mod medium;
pub(super) mod word;
