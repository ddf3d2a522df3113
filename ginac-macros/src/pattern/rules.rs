//! `rules![pattern [if guard] => replacement, ..]`

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::{ParseStream, Parser};

use super::head::{Head, tokens_until};
use super::wildcards::is_punct;
use crate::formula::{Emitter, Formula};
use crate::root::Root;
use crate::support::{Mistakes, any_token, mistake, parse_entries};

/// Expands to an array of `Rule`s.
pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    let (mut mistakes, mut unbound) = (Mistakes::default(), Mistakes::default());
    let parser = |input: ParseStream<'_>| {
        Ok(parse_entries(input, &mut mistakes, |input| rule(root, input, &mut unbound)))
    };
    let rules = parser.parse2(input);
    let rules = mistakes.check(rules).unwrap_or_default();
    let (private, count) = (root.private(), rules.len());
    quote!({ #mistakes #unbound #private::rules::<#count>([#(#rules),*]) })
}

fn rule(root: &Root, input: ParseStream<'_>, mistakes: &mut Mistakes) -> syn::Result<TokenStream> {
    let head = Head::parse(root, input, mistakes)?;
    let written = tokens_until(input, |next| next.peek(Token![,]))?;
    if written.is_empty() {
        let help = "write a formula after `=>`";
        return Err(mistake(head.written, "this pattern has no replacement", help));
    }
    let pattern = head.pattern(root);
    let template = head.wildcards.resolve(root, written.clone(), false, mistakes);
    let rule = if needs_values(&head, &template) {
        let formula = head.wildcards.resolve(root, written, true, &mut Mistakes::default());
        let closure =
            head.closure(root, &Emitter::new(root).result(&Formula::from_tokens(formula)));
        quote!(#root::Rule::computed(#pattern, move #closure))
    } else {
        let template = head.template(root, template);
        quote!(#root::Rule::new(#pattern, #template))
    };
    let guard = head.guard.as_ref().map(|guard| head.closure(root, guard)).into_iter();
    Ok(quote!(#rule #(.when(move #guard))*))
}

/// Tells whether Rust code may see a wildcard in `template`, and so has to wait for its value.
fn needs_values(head: &Head, template: &TokenStream) -> bool {
    let has_wildcard = any_token(
        template,
        &|token, _| matches!(token, TokenTree::Ident(name) if head.wildcards.is_variable(name)),
    );
    let has_rust = any_token(template, &|token, _| is_punct(token, '#') || is_punct(token, '.'));
    head.wildcards.are_named_in(template) || has_wildcard && has_rust
}
