//! The engine: canonical forms, and the algorithms that work on any expression.

#[path = "../support/mod.rs"]
mod support;

mod canonical;
mod collect;
mod diff;
mod evalf;
mod expand;
mod integral;
mod iterated;
mod large;
mod map_terms;
mod mechanics;
mod noncommutative;
mod packed;
mod root;
mod structure;
