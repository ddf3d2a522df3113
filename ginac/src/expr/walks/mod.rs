//! Walks over an expression that visit a shared node once and survive any depth.

pub(super) mod dependence;
pub(super) mod memo;
pub(super) mod stack;
pub(super) mod task;
pub(super) mod traverse;
