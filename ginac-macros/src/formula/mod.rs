//! Formulas: tokens are parsed into a [`Formula`], which an [`Emitter`] turns into code.

mod ast;
mod callee;
mod emit;
mod literal;
mod parse;
mod place;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub use self::ast::Formula;
pub use self::emit::Emitter;
use crate::root::Root;

/// Expands a formula to an expression of type `Result<Ex>`.
pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    Emitter::fallible(root).result(&Formula::from_tokens(without_angle_brackets(input)))
}

/// As [`expand`], for a formula that must not fail for a budget.
pub fn expand_notation(root: &Root, input: TokenStream) -> TokenStream {
    Emitter::new(root).result(&Formula::from_tokens(without_angle_brackets(input)))
}

/// Expands rows of formulas to an expression of type `Result<Matrix>`.
pub fn expand_matrix(root: &Root, input: TokenStream) -> TokenStream {
    match parse::rows(&Group::new(Delimiter::Bracket, input)) {
        Ok(rows) => Emitter::new(root).matrix_result(&rows),
        Err(error) => Emitter::new(root).result(&Formula::Invalid(error)),
    }
}

/// No formula starts with `<` or ends with `>`, so such a pair can only enclose it.
fn without_angle_brackets(input: TokenStream) -> TokenStream {
    match input.clone().into_iter().collect::<Vec<_>>().as_slice() {
        [TokenTree::Punct(open), inner @ .., TokenTree::Punct(close)]
            if open.as_char() == '<' && close.as_char() == '>' =>
        {
            inner.iter().cloned().collect()
        }
        _ => input,
    }
}
