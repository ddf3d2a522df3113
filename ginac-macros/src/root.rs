//! How generated code names the `ginac` crate.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// The `$crate` that a wrapper passes as the first token.
pub struct Root(TokenTree);

impl Root {
    /// Splits the root off `input`, and hands both to a macro's `expand`.
    pub fn run(
        input: proc_macro::TokenStream,
        expand: fn(&Root, TokenStream) -> TokenStream,
    ) -> proc_macro::TokenStream {
        let mut tokens = TokenStream::from(input).into_iter();
        let output = match tokens.next() {
            Some(root) => expand(&Self(root), tokens.collect()),
            None => syn::Error::new(Span::call_site(), "call this macro through the `ginac` crate")
                .into_compile_error(),
        };
        output.into()
    }

    /// The path of the run-time support.
    pub fn private(&self) -> TokenStream {
        quote!(#self::__private)
    }

    /// The root, placed at `span`.
    pub fn at(&self, span: Span) -> TokenTree {
        let mut root = self.0.clone();
        root.set_span(root.span().located_at(span));
        root
    }
}

impl ToTokens for Root {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}
