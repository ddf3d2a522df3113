//! The classes: indices, symmetries, indexed objects and the predefined tensors.

mod archive;
mod epsilon;
mod index;
mod indexed;
mod matrix;
mod permutations;
mod predefined;
mod print;
mod symmetry;

pub use indexed::{Indexed, Tensor};
pub use predefined::{
    Predefined, Signature, delta, epsilon, lorentz_epsilon, metric, minkowski, spinor_metric,
};
pub use symmetry::Symmetry;

pub(crate) use archive::{INDEXED_FORMS, IndexedForm, read_indices};
pub(crate) use epsilon::contract_any_epsilons;
pub(crate) use indexed::diff_base;
pub(crate) use matrix::symmetric_part;
pub(crate) use permutations::{chain, for_each_permutation};
pub(crate) use symmetry::Kind;
