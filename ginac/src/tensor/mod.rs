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

mod archive;
mod cancellation;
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
mod predefined;
mod print;
mod renaming;
mod scalar_products;
mod simplify;
mod symmetrize;
mod symmetry;

pub use indexed::{Indexed, Tensor};
pub use predefined::{
    Predefined, Signature, delta, epsilon, lorentz_epsilon, metric, minkowski, spinor_metric,
};
pub use scalar_products::ScalarProducts;
pub use symmetry::Symmetry;

pub use crate::dsl::Indexable;
pub use crate::expr::Index;

pub(crate) use archive::{IndexedForm, read_indices};
pub(crate) use indexed::diff_base;
pub(crate) use scalar_products::Dot;
