//! A user's crate, in an older edition, that knows `ginac` under another name.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use algebra::prelude::*;

declare_function! {
    /// Twice its argument, once that is a number.
    pub fn doubled(x) {
        eval: |x| x.as_number().map(|_| expr!(2*x)),
    }
}

/// A class from another crate.
#[derive(Clone, Debug, Algebraic)]
#[algebraic(print = "[{0}]")]
pub struct Boxed(pub Ex);

/// Returns `doubled(x)` in a box.
pub fn boxed_call() -> Ex {
    sym!(x);
    expr!(#Boxed(doubled(x)))
}
