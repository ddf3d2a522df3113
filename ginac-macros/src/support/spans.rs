//! Hygiene.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// A span that errors show at `span`, but that lints and name resolution know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// A variable that the user's tokens cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The code `prefix(inside)`, placed so that an error in it underlines all of the user's `tokens`.
///
/// A stable compiler cannot join spans, so `prefix` takes that of the first token, and the
/// parentheses that of the last.
pub fn call_over(tokens: impl ToTokens, prefix: TokenStream, inside: TokenStream) -> TokenStream {
    let mut spans = tokens.into_token_stream().into_iter().map(|token| generated_at(token.span()));
    let first = spans.next().unwrap_or_else(Span::mixed_site);
    let prefix = prefix.into_iter().map(|mut token| {
        token.set_span(first);
        token
    });
    let mut parentheses = Group::new(Delimiter::Parenthesis, inside);
    parentheses.set_span(spans.last().unwrap_or(first));
    quote_spanned!(first=> #(#prefix)* #parentheses)
}
