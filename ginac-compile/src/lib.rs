//! Symbolic algebra at compile time. [`compile!`] takes functions whose bodies are formulas. The
//! compiler differentiates, integrates and solves with [`ginac`](https://docs.rs/ginac), and the
//! program holds only optimised arithmetic: it has no dependency at run time, and needs no `std`.
//!
//! Cargo builds macros without optimisation. For large formulas, put this in `Cargo.toml`:
//!
//! ```toml
//! [profile.dev.build-override]
//! opt-level = 2
//!
//! [profile.release.build-override]
//! opt-level = 2
//! ```

mod expansion;

use proc_macro::TokenStream;
use quote::quote;

#[doc = include_str!("compile.md")]
#[proc_macro]
pub fn compile(input: TokenStream) -> TokenStream {
    let (items, mistakes) = expansion::expand(input.into());
    quote!(#(#mistakes)* #items).into()
}
