//! Dummy indices in tensor algebra: their canonical names, and writing their sums out.

mod names;
mod summation;

pub(super) use names::Pool;
