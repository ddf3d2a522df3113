//! The special functions: exact values, rules, and numerical values.

#[path = "../support/mod.rs"]
mod support;

mod hypergeometric;
mod hypergeometric_rules;
mod identities;
mod iterated;
mod numerical;
mod polylog_rules;
mod polylog_values;
mod symbolic;
