//! Derivatives and roots.

mod diff;
mod high_order;
mod root;
