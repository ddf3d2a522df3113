//! Natural numbers of one word, of a few words, and of very many.

#[cfg(target_arch = "x86_64")]
mod adx;
pub(crate) mod limbs;
pub(super) mod long;
mod medium;
pub(super) mod word;
