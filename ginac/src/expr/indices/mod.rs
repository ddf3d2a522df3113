//! Indices, and the dummy indices that a product binds.

pub(super) mod index;
