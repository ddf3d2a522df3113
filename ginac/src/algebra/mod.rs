//! Exact algorithms on expressions: expanding, collecting, rational functions, matrices, patterns
//! and named rewrites.

mod collect;
pub(crate) mod contractions;
mod degree;
mod disguise;
mod expand;
pub(crate) mod floats;
mod growth;
mod map_terms;
pub(crate) mod matrix;
pub(crate) mod pattern;
pub(crate) mod rational;
mod rewrite;
pub(crate) mod ring;
#[cfg(feature = "solvers")]
pub(crate) mod simplify;
#[cfg(feature = "solvers")]
pub(crate) mod solve;
mod truth;
pub(crate) mod zero;
