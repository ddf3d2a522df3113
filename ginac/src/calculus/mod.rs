//! Derivatives and roots.

mod diff;
mod root;
