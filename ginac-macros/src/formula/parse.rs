//! The grammar of formulas, which is that of ginsh.
//!
//! ```text
//! formula    = all { "||" all }
//! all        = negation { "&&" negation }
//! negation   = "!" negation | equation
//! equation   = comparison { ("==" | "!=") comparison }
//! comparison = sum { ("<" | "<=" | ">" | ">=") sum }
//! sum        = product { ("+" | "-") product }
//! product    = signed { ("*" | "/") signed }
//! signed     = ("+" | "-") signed | postfix [ "^" signed ]
//! postfix    = operand { "!" }
//! ```

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Token, token};

use super::ast::{Formula, Link};
use super::{literal, place};
use crate::support::{generated_at, mistake};

type Rule = fn(ParseStream<'_>) -> syn::Result<Formula>;

impl Parse for Formula {
    /// Reads as far as the formula goes, and leaves what follows, such as `,` or `=>`.
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        connected(input, ("||", "or"), |input| connected(input, ("&&", "and"), negation))
    }
}

impl Formula {
    /// Reads all of `tokens`. A mistake becomes an [`Invalid`](Formula::Invalid) part.
    pub fn from_tokens(tokens: TokenStream) -> Self {
        whole.parse2(tokens).unwrap_or_else(Self::Invalid)
    }
}

fn whole(input: ParseStream<'_>) -> syn::Result<Formula> {
    let formula = input.parse()?;
    if input.is_empty() { Ok(formula) } else { Err(stray_token(input)) }
}

/// Explains the token at which a formula stops too early.
fn stray_token(input: ParseStream<'_>) -> syn::Error {
    let token = match input.parse::<TokenTree>() {
        Ok(token) => token,
        Err(error) => return error,
    };
    let help = match &token {
        TokenTree::Punct(punct) => match punct.as_char() {
            '=' => "write `==` for an equation",
            ',' => "write `{a, b}` for a list",
            '&' | '|' => "join conditions with `&&` and `||`",
            '#' | '$' => "write `*` to multiply",
            _ => "the operators are `+ - * / ^ !` and the comparisons; put Rust code in `#(..)`",
        },
        _ => "write `*` to multiply",
    };
    mistake(token, "expected an operator", help)
}

/// Consumes `operator` if it comes next, its characters written without a space.
fn eat(input: ParseStream<'_>, operator: &str) -> bool {
    let step = input.step(|cursor| {
        let mut rest = *cursor;
        let mut joined = true;
        for expected in operator.chars() {
            match rest.punct() {
                Some((punct, next)) if joined && punct.as_char() == expected => {
                    joined = punct.spacing() == proc_macro2::Spacing::Joint;
                    rest = next;
                }
                _ => return Ok((false, *cursor)),
            }
        }
        Ok((true, rest))
    });
    step.unwrap_or(false)
}

/// Reads conditions joined by an operator, which stands for a function.
fn connected(
    input: ParseStream<'_>,
    (operator, function): (&str, &'static str),
    member: Rule,
) -> syn::Result<Formula> {
    let mut members = vec![member(input)?];
    while eat(input, operator) {
        members.push(member(input)?);
    }
    Ok(if members.len() == 1 { members.remove(0) } else { Formula::Connective(function, members) })
}

fn negation(input: ParseStream<'_>) -> syn::Result<Formula> {
    if !at_fragment(input) && eat(input, "!") {
        return Ok(Formula::Connective("not", vec![negation(input)?]));
    }
    relations(input, &[("==", "Equal"), ("!=", "NotEqual")], comparison)
}

fn relations(
    input: ParseStream<'_>,
    operators: &[(&str, &'static str)],
    side: Rule,
) -> syn::Result<Formula> {
    let mut left = side(input)?;
    while let Some((_, variant)) = operators.iter().find(|(operator, _)| eat(input, operator)) {
        left = Formula::Relation(left.into(), variant, side(input)?.into());
    }
    Ok(left)
}

fn comparison(input: ParseStream<'_>) -> syn::Result<Formula> {
    let operators =
        [("<=", "LessOrEqual"), (">=", "GreaterOrEqual"), ("<", "Less"), (">", "Greater")];
    relations(input, &operators, |input| chain(input, ["+", "-"], product, Formula::Sum))
}

fn product(input: ParseStream<'_>) -> syn::Result<Formula> {
    chain(input, ["*", "/"], signed, Formula::Product)
}

/// Reads members joined by an operator and its inverse.
fn chain(
    input: ParseStream<'_>,
    [direct, inverse]: [&str; 2],
    member: Rule,
    join: fn(Vec<Link>) -> Formula,
) -> syn::Result<Formula> {
    let mut links = vec![Link { inverted: false, operand: member(input)? }];
    while let Some(operator) = [direct, inverse].into_iter().find(|operator| eat(input, operator)) {
        links.push(Link { inverted: operator == inverse, operand: member(input)? });
    }
    Ok(if links.len() == 1 { links.remove(0).operand } else { join(links) })
}

fn signed(input: ParseStream<'_>) -> syn::Result<Formula> {
    // A sign inside a macro's fragment belongs to that fragment.
    if !at_fragment(input) {
        if eat(input, "-") {
            return Ok(Formula::Negation(signed(input)?.into()));
        }
        if eat(input, "+") {
            return signed(input);
        }
    }
    let mut base = operand(input)?;
    if input.peek(token::Bracket) {
        base = place::subscripted(base, &input.parse()?);
    }
    while input.peek(Token![!]) && !input.peek(Token![!=]) {
        let function = Ident::new("factorial", input.parse::<Token![!]>()?.span).into();
        base = Formula::Call { function, arguments: vec![base] };
    }
    Ok(if eat(input, "^") { Formula::Power(base.into(), signed(input)?.into()) } else { base })
}

/// Tells whether the invisible group comes next in which `macro_rules!` passes an `$e:expr`.
fn at_fragment(input: ParseStream<'_>) -> bool {
    input.cursor().group(Delimiter::None).is_some()
}

fn operand(input: ParseStream<'_>) -> syn::Result<Formula> {
    if at_fragment(input) {
        return fragment(input);
    }
    if input.cursor().literal().is_some() || input.peek(Token![.]) {
        return literal::number(input);
    }
    if input.cursor().ident().is_some() || input.peek(Token![::]) {
        return named(input);
    }
    if input.is_empty() {
        return Err(input.error("expected an operand"));
    }
    match input.parse()? {
        TokenTree::Group(group) => Ok(grouped(&group).unwrap_or_else(Formula::Invalid)),
        TokenTree::Punct(punct) if punct.as_char() == '#' => interpolation(input, &punct),
        TokenTree::Punct(punct) if punct.as_char() == '$' => {
            let label = input.parse::<syn::LitInt>().and_then(|label| label.base10_parse());
            let help = "write a label below 2^32, as in `$0`";
            label.map(Formula::Wildcard).map_err(|_| mistake(punct, "expected a wildcard", help))
        }
        TokenTree::Punct(punct) if punct.as_char() == '*' => {
            let help = "write `^` for a power; a reference needs no `*`";
            Err(mistake(punct, "expected an operand", help))
        }
        token => Err(mistake(token, "expected an operand", "put Rust code in `#(..)`")),
    }
}

/// Reads a fragment as a formula in parentheses if it is one, and as Rust otherwise.
fn fragment(input: ParseStream<'_>) -> syn::Result<Formula> {
    let group: Group = input.parse::<TokenTree>().and_then(|tree| match tree {
        TokenTree::Group(group) => Ok(group),
        other => Err(syn::Error::new_spanned(other, "expected a group")),
    })?;
    if input.peek(token::Paren) {
        return Ok(call(syn::parse2(group.stream())?, &input.parse()?));
    }
    let rust = Group::new(Delimiter::Parenthesis, group.stream()).into_token_stream();
    if input.peek(Token![.]) || input.peek(token::Bracket) {
        return place::continued(input, rust);
    }
    Ok(whole.parse2(group.stream()).unwrap_or(Formula::Rust(rust)))
}

/// Reads what starts with a name: a call, a constant, or a Rust value.
fn named(input: ParseStream<'_>) -> syn::Result<Formula> {
    let path: syn::ExprPath = input.parse()?;
    if input.peek(token::Paren) {
        return Ok(call(path.path, &input.parse()?));
    }
    match path.path.get_ident().and_then(crate::builtin::constant) {
        Some(constant) => Ok(Formula::Constant(constant)),
        None => place::continued(input, path.into_token_stream()),
    }
}

fn call(function: syn::Path, arguments: &Group) -> Formula {
    entries(arguments)
        .map_or_else(Formula::Invalid, |arguments| Formula::Call { function, arguments })
}

/// Reads what follows a `#`.
fn interpolation(input: ParseStream<'_>, pound: &proc_macro2::Punct) -> syn::Result<Formula> {
    if input.peek(token::Paren) && !at_fragment(input) {
        let group: Group = input.parse()?;
        let mut rust = Group::new(Delimiter::Parenthesis, group.stream());
        rust.set_span(generated_at(group.span()));
        return Ok(Formula::Rust(rust.into_token_stream()));
    }
    match input.parse() {
        Ok(function) if input.peek(token::Paren) => {
            let arguments = entries(&input.parse()?)?;
            Ok(Formula::RustCall { function, arguments, question: input.parse()? })
        }
        _ => {
            let help = "write `#(any Rust)` or `#function(formulas)`; a variable needs no `#`";
            Err(mistake(pound, "expected Rust code after `#`", help))
        }
    }
}

fn grouped(group: &Group) -> syn::Result<Formula> {
    match group.delimiter() {
        Delimiter::Brace => entries(group).map(Formula::List),
        Delimiter::Bracket => rows(group).map(Formula::Matrix),
        _ => inside(group, whole),
    }
}

/// Parses the inside of `group`, so that an early end is reported at its closing delimiter.
fn inside<T>(
    group: &Group,
    rule: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<T> {
    let mut parenthesised = Group::new(Delimiter::Parenthesis, group.stream());
    parenthesised.set_span(group.span());
    let parser = |input: ParseStream<'_>| {
        let content;
        syn::parenthesized!(content in input);
        rule(&content)
    };
    parser.parse2(parenthesised.into_token_stream())
}

fn separated<T>(
    group: &Group,
    entry: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    inside(group, |input| {
        let mut entries = Vec::new();
        while !input.is_empty() {
            entries.push(entry(input)?);
            if !input.is_empty() && !eat(input, ",") {
                return Err(stray_token(input));
            }
        }
        Ok(entries)
    })
}

fn entries(group: &Group) -> syn::Result<Vec<Formula>> {
    separated(group, Formula::parse)
}

/// Reads the rows of a matrix from their enclosing brackets.
pub fn rows(matrix: &Group) -> syn::Result<Vec<Vec<Formula>>> {
    const HELP: &str = "write a matrix as `[[a, b], [c, d]]`, and a list as `{a, b}`";
    let rows = separated(matrix, |input| match input.parse()? {
        TokenTree::Group(row) if row.delimiter() == Delimiter::Bracket => Ok((entries(&row)?, row)),
        other => Err(mistake(other, "expected a row in brackets", HELP)),
    })?;
    let width = rows.first().map_or(0, |(entries, _)| entries.len());
    if width == 0 {
        return Err(mistake(matrix, "a matrix needs an entry", HELP));
    }
    if let Some((entries, row)) = rows.iter().find(|(entries, _)| entries.len() != width) {
        let problem = format!("this row has length {}, and the first {width}", entries.len());
        return Err(mistake(row, problem, "give all rows one length"));
    }
    Ok(rows.into_iter().map(|(entries, _)| entries).collect())
}
