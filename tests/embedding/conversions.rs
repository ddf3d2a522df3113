//! Arguments that have no value.
