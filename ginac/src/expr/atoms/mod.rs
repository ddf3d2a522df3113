//! The named leaves of an expression: symbols and constants.

pub(super) mod constant;
pub(super) mod symbol;
