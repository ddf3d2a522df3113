//! Exact and floating numbers.
