//! Hygiene.

use proc_macro2::{Ident, Span};

/// A span that errors show at `span`, but that lints and name resolution know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// A variable that the user's tokens cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
