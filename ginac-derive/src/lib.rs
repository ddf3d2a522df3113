//! `#[derive(Algebraic)]`, which the `ginac` crate documents and re-exports.
//!
//! The input is read into a `Class`, which holds only what is valid, and the
//! implementations are emitted from that even after a mistake, so that errors do not cascade.

mod attributes;
mod class;
mod emit;
mod hooks;
#[cfg_attr(without_links, path = "../../ginac-macros/src/support/mod.rs")]
mod support;
mod template;

use proc_macro::TokenStream;
use quote::quote;
use syn::{DeriveInput, parse_macro_input};

use crate::support::Mistakes;

/// Makes a type an algebraic class.
#[proc_macro_derive(Algebraic, attributes(algebraic))]
pub fn derive_algebraic(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut mistakes = Mistakes::default();
    let implementations = emit::class(&class::Class::new(&input, &mut mistakes));
    quote!(#mistakes #implementations).into()
}
