//! Differentiation.

mod diff;
