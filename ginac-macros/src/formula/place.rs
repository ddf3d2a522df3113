//! Rust values that need no `#(..)`: a name with fields, method calls and subscripts after it.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Token, token};

use super::ast::Formula;
use crate::support::mistake;

/// Reads on from the tokens of `place`. Only a subscript at the very end can be a symbolic one.
pub fn continued(input: ParseStream<'_>, mut place: TokenStream) -> syn::Result<Formula> {
    loop {
        if input.peek(Token![.]) && !input.peek(Token![..]) {
            input.parse::<Token![.]>()?.to_tokens(&mut place);
            input.parse::<TokenTree>()?.to_tokens(&mut place);
            if input.peek(token::Paren) {
                input.parse::<Group>()?.to_tokens(&mut place);
                input.parse::<Option<Token![?]>>()?.to_tokens(&mut place);
            }
        } else if input.peek(token::Bracket) {
            let brackets: Group = input.parse()?;
            if !input.peek(Token![.]) && !input.peek(token::Bracket) {
                return Ok(subscripted(Formula::Rust(place), &brackets));
            }
            brackets.to_tokens(&mut place);
        } else {
            return Ok(Formula::Rust(place));
        }
    }
}

/// `base` with the indices in `brackets`.
pub fn subscripted(base: Formula, brackets: &Group) -> Formula {
    let parsed = Punctuated::<syn::Expr, Token![,]>::parse_terminated.parse2(brackets.stream());
    let indices: Vec<_> = match parsed {
        Ok(indices) if !indices.is_empty() => indices.into_iter().collect(),
        Ok(_) => {
            let help = "write `a[i]` or `a[i, j]`";
            return Formula::Invalid(mistake(brackets, "expected an index", help));
        }
        Err(error) => return Formula::Invalid(error),
    };
    match base {
        Formula::Rust(base) => Formula::Subscript { base, indices, brackets: brackets.span() },
        _ => Formula::Indexed { base: base.into(), indices, brackets: brackets.span() },
    }
}
