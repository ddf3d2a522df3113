//! Runs the examples of the pages that use `compile!` as doc tests.

#![cfg(doctest)]

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../../docs/compile-time.md")]
mod compile_time {}

#[doc = include_str!("../../ginac-compile/src/compile.md")]
mod reference {}

#[cfg(feature = "nalgebra")]
#[doc = include_str!("../../docs/nalgebra.md")]
mod nalgebra {}
