//! The special functions: exact values, rules, and numerical values.

#[path = "../support/mod.rs"]
mod support;

mod identities;
mod numerical;
mod symbolic;
