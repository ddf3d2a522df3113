//! The handle `Ex`, the nodes behind it, and their equality and order.
//!
//! Sums and products have canonical forms of their own, in the folders `sum` and `product`.

pub(super) mod argument;
pub(super) mod compound;
pub(super) mod convert;
pub(super) mod ex;
pub(super) mod heap;
pub(super) mod list;
pub(super) mod meta;
pub(super) mod operators;
pub(super) mod order;
mod ownership;
pub(super) mod relation;
mod scalar;
