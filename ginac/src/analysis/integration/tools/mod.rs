//! What the methods share: ways to read an integrand, and arithmetic on its parts.

pub(super) mod constants;
pub(super) mod dense;
pub(super) mod elimination;
pub(super) mod groups;
pub(super) mod kernels;
