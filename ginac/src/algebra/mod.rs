//! Algorithms that need no particular function: expanding, collecting, numerical evaluation.

mod collect;
mod degree;
mod evalf;
mod expand;
mod growth;
pub(crate) mod ring;
mod truth;
mod zero;
