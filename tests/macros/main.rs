//! The macros, as a user's crate sees them. What they emit must pass the strictest lints.

#![deny(warnings, clippy::pedantic)]

mod classes;
mod diagnostics;
mod formulas;
mod functions;
mod hygiene;
mod names;
#[allow(clippy::pedantic)]
#[path = "../support/mod.rs"]
mod support;
mod symbols;
mod traps;
