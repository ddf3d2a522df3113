//! Named rewrites that rest on the identities of particular functions.

mod trig;
mod trig_expand;
mod trig_reduce;
