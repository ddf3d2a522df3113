//! Macros of the `ginac` crate, which re-exports them.
