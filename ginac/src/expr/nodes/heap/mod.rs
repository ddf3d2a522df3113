//! The memory of nodes: a counted pointer, and the recycling of small blocks behind it.
//!
//! A short formula is a few small blocks, and without this unsafe code the system allocator and the
//! atomic counts are most of the cost of making and dropping one.

#![allow(unsafe_code, reason = "it halves the time of small operations: benches/operations.rs")]

mod pool;
mod shared;

pub(in crate::expr) use pool::{recycle, small_vec};
pub(in crate::expr) use shared::Shared;
