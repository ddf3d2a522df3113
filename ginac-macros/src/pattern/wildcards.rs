//! The named wildcards of one pattern.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::root::Root;
use crate::support::{Mistakes, alternatives, any_token, generated_at, local, mistake};

/// Named wildcards are numbered from here, clear of the `$0` and `$1` that a user writes.
const FIRST_LABEL: u32 = 1 << 31;

/// The names in the order of their labels; `_` is a new one each time.
#[derive(Default)]
pub struct Wildcards(Vec<Ident>);

/// Replaces each `?name` by what `replace` gives for it and its `?`. A `?` after an operand is Rust's.
fn replace_marked(
    tokens: TokenStream,
    replace: &mut impl FnMut(&TokenTree, Ident) -> TokenStream,
) -> TokenStream {
    let mut output = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    let mut expects_operand = true;
    while let Some(token) = tokens.next() {
        let is_mark = is_punct(&token, '?');
        let next_expects_operand = matches!(token, TokenTree::Punct(_)) && !is_mark;
        let is_name = |next: &TokenTree| matches!(next, TokenTree::Ident(_));
        match tokens.next_if(|next| is_mark && expects_operand && is_name(next)) {
            Some(TokenTree::Ident(name)) => output.extend(replace(&token, name)),
            _ => output.extend([map_group(token, |inner| replace_marked(inner, replace))]),
        }
        expects_operand = next_expects_operand;
    }
    output
}

fn map_group(token: TokenTree, map: impl FnOnce(TokenStream) -> TokenStream) -> TokenTree {
    let TokenTree::Group(group) = token else { return token };
    let mut mapped = Group::new(group.delimiter(), map(group.stream()));
    mapped.set_span(group.span());
    mapped.into()
}

pub fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// The variable that holds the wildcard at `index`, placed at the user's `name`.
fn variable(index: usize, name: &Ident) -> Ident {
    format_ident!("wildcard_{index}", span = generated_at(name.span()))
}

impl Wildcards {
    /// Takes in the wildcards of `pattern`, and returns it with variables in their place.
    pub fn declare(&mut self, pattern: TokenStream) -> TokenStream {
        let mut declare = |name: Ident| {
            let known = self.0.iter().position(|known| name != "_" && *known == name);
            let variable = variable(known.unwrap_or(self.0.len()), &name);
            self.0.extend(known.is_none().then_some(name));
            quote!(#variable)
        };
        replace_marked(mark_blanks(pattern), &mut |_, name| declare(name))
    }

    /// Replaces each `?name` of a guard or a replacement: by `name` if `as_value`, and otherwise by
    /// the variable that holds the wildcard.
    pub fn resolve(
        &self,
        root: &Root,
        tokens: TokenStream,
        as_value: bool,
        mistakes: &mut Mistakes,
    ) -> TokenStream {
        replace_marked(
            tokens,
            &mut |mark, name| match self.named().find(|(_, own)| **own == name) {
                Some(_) if as_value => quote!(#name),
                Some((index, _)) => TokenTree::from(variable(index, &name)).into(),
                None => {
                    let names: Vec<_> = self.named().map(|(_, own)| format!("?{own}")).collect();
                    let help = match names.as_slice() {
                        [] => format!("write `?{name}` in the pattern first"),
                        _ => format!("write {}", alternatives(&names)),
                    };
                    let problem = format!("the pattern does not bind `?{name}`");
                    mistakes.push(mistake(quote!(#mark #name), problem, help));
                    quote!(#root::Ex::ZERO)
                }
            },
        )
    }

    fn named(&self) -> impl Iterator<Item = (usize, &Ident)> {
        self.0.iter().enumerate().filter(|(_, name)| *name != "_")
    }

    /// Tells whether `tokens` use the name of a wildcard as a Rust variable.
    pub fn are_named_in(&self, tokens: &TokenStream) -> bool {
        any_token(
            tokens,
            &|token, _| matches!(token, TokenTree::Ident(name) if self.named().any(|(_, own)| own == name)),
        )
    }

    /// Tells whether `name` is a variable that [`Wildcards::declare`] has put in.
    pub fn is_variable(&self, name: &Ident) -> bool {
        (0..self.0.len()).any(|index| variable(index, name) == *name)
    }

    /// Statements that put each wildcard into its variable.
    pub fn definitions(&self, root: &Root) -> TokenStream {
        let definitions =
            self.0.iter().enumerate().zip(FIRST_LABEL..).map(|((index, name), label)| {
                let variable = variable(index, name);
                quote!(#[allow(unused_variables)] let #variable = #root::Ex::wildcard(#label);)
            });
        definitions.collect()
    }

    /// Statements that give each name its value among the `Bindings` in the variable `found`.
    pub fn values(&self, root: &Root) -> TokenStream {
        let (private, found) = (root.private(), local("found"));
        let named = self.0.iter().zip(FIRST_LABEL..).filter(|(name, _)| *name != "_");
        let values = named.map(|(name, label)| {
            quote!(#[allow(unused_variables)] let #name = #private::value_of(&#found, #label);)
        });
        quote!(let _ = &#found; #(#values)*)
    }
}

/// Writes `?_` for each `_`.
fn mark_blanks(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    let mut is_marked = false;
    for token in tokens {
        if !is_marked && matches!(&token, TokenTree::Ident(name) if name == "_") {
            output.extend(quote!(?));
        }
        is_marked = is_punct(&token, '?');
        output.extend([map_group(token, mark_blanks)]);
    }
    output
}
