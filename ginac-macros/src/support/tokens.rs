//! Searching among tokens.

use proc_macro2::{TokenStream, TokenTree};

/// Tells whether `test` holds for a token at any depth, given with the one after it.
pub fn any_token(
    tokens: &TokenStream,
    test: &impl Fn(&TokenTree, Option<&TokenTree>) -> bool,
) -> bool {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => any_token(&group.stream(), test),
        _ => test(token, tokens.get(index + 1)),
    })
}
