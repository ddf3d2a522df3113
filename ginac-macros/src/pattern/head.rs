//! What a rule and an arm share: `pattern [if guard] =>`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::ParseStream;

use super::wildcards::{Wildcards, is_punct};
use crate::builtin;
use crate::formula::{Emitter, Formula};
use crate::root::Root;
use crate::support::{Mistakes, any_token, local, mistake};

pub struct Head {
    /// The pattern as the user wrote it.
    pub written: TokenStream,
    pub wildcards: Wildcards,
    /// The pattern with variables for its wildcards.
    pattern: TokenStream,
    /// A Rust condition on the names of the wildcards.
    pub guard: Option<TokenStream>,
}

/// Reads tokens up to the end, or up to where `is_end` holds.
pub fn tokens_until(
    input: ParseStream<'_>,
    is_end: fn(ParseStream<'_>) -> bool,
) -> syn::Result<TokenStream> {
    let mut tokens = TokenStream::new();
    while !input.is_empty() && !is_end(input) {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

impl Head {
    pub fn parse(
        root: &Root,
        input: ParseStream<'_>,
        mistakes: &mut Mistakes,
    ) -> syn::Result<Self> {
        let written = tokens_until(input, |next| {
            next.peek(Token![=>]) || next.peek(Token![if]) || next.peek(Token![,])
        })?;
        if written.is_empty() {
            return Err(input.error("expected a pattern"));
        }
        let mut wildcards = Wildcards::default();
        let pattern = wildcards.declare(written.clone());
        let mut guard = None;
        if let Some(keyword) = input.parse::<Option<Token![if]>>()? {
            let condition = tokens_until(input, |next| next.peek(Token![=>]))?;
            if condition.is_empty() {
                return Err(mistake(
                    keyword,
                    "expected a condition after `if`",
                    "write a Rust `bool`",
                ));
            }
            guard = Some(wildcards.resolve(root, condition, true, mistakes));
        }
        if input.parse::<Option<Token![=>]>>()?.is_none() {
            let help = "write `pattern => result` or `pattern if condition => result`";
            return Err(mistake(written, "expected `=>` after this pattern", help));
        }
        Ok(Self { written, wildcards, pattern, guard })
    }

    /// Tells whether the pattern is the same each time, because it holds no Rust value.
    pub fn is_constant(&self) -> bool {
        !any_token(&self.pattern, &|token, next| match (token, next) {
            (TokenTree::Ident(_), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                false
            }
            (TokenTree::Ident(name), _) => {
                builtin::constant(name).is_none() && !self.wildcards.is_variable(name)
            }
            _ => is_punct(token, '#'),
        })
    }

    /// The pattern, as an expression of type `Ex`.
    pub fn pattern(&self, root: &Root) -> TokenStream {
        self.template(root, self.pattern.clone())
    }

    /// A formula in the variables of the wildcards, as an expression of type `Ex`.
    pub fn template(&self, root: &Root, formula: TokenStream) -> TokenStream {
        let (private, definitions) = (root.private(), self.wildcards.definitions(root));
        let result = Emitter::new(root).result(&Formula::from_tokens(formula));
        quote!({ #definitions #private::or_panic(#result) })
    }

    /// A closure from `&Bindings` to `body`, which may use the names of the wildcards.
    pub fn closure(&self, root: &Root, body: &TokenStream) -> TokenStream {
        let (found, values) = (local("found"), self.wildcards.values(root));
        quote!(|#found: &#root::Bindings| { #values #body })
    }
}
