//! `match_expr!(subject, { pattern [if guard] => result, .., _ => result })`

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::{ToTokens, quote};
use syn::Token;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;

use super::head::Head;
use crate::formula::{Emitter, Formula};
use crate::root::Root;
use crate::support::{Mistakes, generated_at, local, mistake};

struct Arm {
    head: Head,
    result: syn::Expr,
}

impl Arm {
    fn is_catch_all(&self) -> bool {
        self.head.guard.is_none() && self.head.written.to_string() == "_"
    }
}

struct Match {
    subject: syn::Expr,
    arms: Vec<Arm>,
    otherwise: syn::Expr,
}

/// Expands to a chain of `if let`, so that a result may `return`, `break` or use `?`.
pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let parsed = (|input: ParseStream<'_>| parse(root, input, &mut mistakes)).parse2(input);
    let Some(Match { subject, arms, otherwise }) = mistakes.check(parsed) else {
        return quote!({ #mistakes });
    };
    let (private, variable) = (root.private(), local("subject"));
    let arms = arms.iter().map(|arm| emit(root, arm));
    let mut parenthesised = Group::new(Delimiter::Parenthesis, subject.to_token_stream());
    parenthesised.set_span(generated_at(subject.span()));
    let value = Emitter::new(root).result(&Formula::Rust(parenthesised.into_token_stream()));
    quote!({
        #mistakes
        #[allow(unused_variables)]
        let #variable = #private::or_panic(#value);
        #(#arms else)* { #otherwise }
    })
}

fn parse(root: &Root, input: ParseStream<'_>, mistakes: &mut Mistakes) -> syn::Result<Match> {
    let subject: syn::Expr = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || !input.peek(syn::token::Brace) {
        let help = "write `match_expr!(x, { pattern => result, _ => result })`";
        return Err(mistake(subject, "expected arms in braces after this", help));
    }
    let braces: Group = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    let mut arms =
        (|input: ParseStream<'_>| parse_arms(root, input, mistakes)).parse2(braces.stream())?;
    let Some(last) = arms.iter().position(Arm::is_catch_all) else {
        let help = "end with `_ => ..`";
        return Err(mistake(braces, "these patterns do not cover every expression", help));
    };
    for unreachable in arms.split_off(last + 1) {
        let help = "move it above the arm `_`";
        mistakes.push(mistake(unreachable.head.written, "this pattern is never tried", help));
    }
    let otherwise = arms.remove(last).result;
    Ok(Match { subject, arms, otherwise })
}

fn parse_arms(
    root: &Root,
    input: ParseStream<'_>,
    mistakes: &mut Mistakes,
) -> syn::Result<Vec<Arm>> {
    let mut arms = Vec::new();
    while !input.is_empty() {
        let head = Head::parse(root, input, mistakes)?;
        // As in `match`, a block ends its arm, with or without a comma.
        let result = if input.peek(syn::token::Brace) {
            let block = syn::Expr::Block(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
            block
        } else {
            let result = input.parse()?;
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
            result
        };
        arms.push(Arm { head, result });
    }
    Ok(arms)
}

fn emit(root: &Root, Arm { head, result }: &Arm) -> TokenStream {
    let (private, subject, found) = (root.private(), local("subject"), local("found"));
    let (is_constant, pattern) = (head.is_constant(), head.pattern(root));
    let guard = head.closure(root, head.guard.as_ref().unwrap_or(&quote!(true)));
    let values = head.wildcards.values(root);
    quote!(
        if let ::core::option::Option::Some(#found) = {
            static __SITE: #private::PatternSite = #private::PatternSite::new(#is_constant);
            &__SITE
        }
        .matches(&#subject, || #pattern, #guard)
        {
            #values
            #result
        }
    )
}
