//! Indexed objects: indices, symmetries, the predefined tensors, and sums over dummy indices.
//!
#![doc = include_str!("../../../docs/tensors.md")]

mod archive;
mod canonical;
mod components;
mod contraction;
mod dummies;
mod hiding;
mod index;
mod indexed;
mod matrices;
mod names;
mod network;
mod notation;
mod predefined;
mod print;
mod renaming;
mod scalar_products;
mod simplify;
mod symmetrize;
mod symmetry;

pub use index::Index;
pub use indexed::{Indexable, Indexed, Tensor};
pub use predefined::{
    Predefined, Signature, delta, epsilon, lorentz_epsilon, metric, minkowski, spinor_metric,
};
pub use scalar_products::ScalarProducts;
pub use symmetry::Symmetry;

pub(crate) use indexed::diff_base;
pub(crate) use scalar_products::Dot;
