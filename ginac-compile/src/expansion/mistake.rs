//! Compile errors that say what is wrong, then what to write.

use std::fmt::Display;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// A message, and the user's tokens that it underlines.
#[derive(Clone)]
pub struct Mistake {
    pub tokens: TokenStream,
    pub message: String,
}

impl Mistake {
    pub fn new(tokens: impl ToTokens, problem: impl Display, help: impl Display) -> Self {
        Self::plain(tokens, format_args!("{problem}\nhelp: {help}"))
    }

    pub fn plain(tokens: impl ToTokens, message: impl Display) -> Self {
        Self { tokens: tokens.into_token_stream(), message: message.to_string() }
    }

    fn first_and_last(&self) -> (Span, Span) {
        let mut spans = self.tokens.clone().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        (first, spans.last().unwrap_or(first))
    }
}

/// A stable compiler cannot join spans, so the call starts at the first token and ends at the last.
impl ToTokens for Mistake {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (first, last) = self.first_and_last();
        let mut message = Literal::string(&self.message);
        message.set_span(last);
        tokens.extend(quote_spanned!(first=> ::core::compile_error!));
        tokens.extend(quote_spanned!(last=> { #message }));
    }
}

/// The mistakes found so far, so that one compilation reports them all.
#[derive(Default)]
pub struct Mistakes(Vec<Mistake>);

impl Mistakes {
    pub fn push(&mut self, mistake: Mistake) {
        self.0.push(mistake);
    }

    /// Returns the value, or notes the mistake.
    pub fn check<T>(&mut self, result: Result<T, Mistake>) -> Option<T> {
        result.map_err(|mistake| self.push(mistake)).ok()
    }

    pub fn into_vec(self) -> Vec<Mistake> {
        self.0
    }
}
