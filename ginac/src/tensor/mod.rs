//! Indexed objects: indices, symmetries, the predefined tensors, and sums over dummy indices.
//!
//! A subscript in a formula makes an indexed object, and an index that occurs twice is summed over.
//!
//! ```
//! use ginac::prelude::*;
//! use ginac::tensor::{delta, epsilon};
//!
//! sym!(A);
//! idx!(i, j, k: 3);
//! assert_eq!(expr!(delta[i, j] * A[j]).simplify_indexed()?, expr!(A[i]));
//! assert_eq!(expr!(epsilon[i, j, k] * A[j] * A[k]).simplify_indexed()?, expr!(0));
//! # Ok::<(), ginac::Error>(())
//! ```

// Imports run one way: `schouten` to `simplify` to `network` to `dummies` to `objects`.
mod dummies;
mod entrywise;
mod network;
mod objects;
mod schouten;
mod simplify;
mod symmetrize;

pub use objects::{
    Indexed, Predefined, Signature, Symmetry, Tensor, delta, epsilon, lorentz_epsilon, metric,
    minkowski, spinor_metric,
};
pub use simplify::ScalarProducts;

pub use crate::dsl::Indexable;
pub use crate::expr::Index;

pub(crate) use network::{UnionFind, ordered_factors};
pub(crate) use objects::{
    INDEXED_FORMS, IndexedForm, chain, diff_base, for_each_permutation, read_indices,
    symmetric_part,
};
pub(crate) use simplify::Dot;
