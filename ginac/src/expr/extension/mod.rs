//! The extension points: how functions and classes declare themselves, and what their hooks
//! receive.

pub(super) mod archiving;
pub(super) mod call_cache;
pub(super) mod class;
pub(super) mod function;
pub(super) mod linking;
pub(super) mod options;
pub(super) mod output;
pub(super) mod registry;
pub(super) mod series;
pub(super) mod symmetry;
