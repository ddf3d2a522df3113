//! Compile errors that say what is wrong, then what to write.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;

/// An error that underlines `tokens`.
pub fn mistake(tokens: impl ToTokens, problem: impl Display, help: impl Display) -> syn::Error {
    // `syn::Error` has no field for advice, so it travels in the message.
    syn::Error::new_spanned(tokens, format!("{problem}\nhelp: {help}"))
}

/// The error for a `word` that is no `kind` of thing, naming the nearest of `known` or else all.
pub fn unknown(kind: &str, word: &syn::Ident, known: &[&str]) -> syn::Error {
    let text = word.to_string();
    let nearest = known.iter().map(|name| (edit_distance(&text, name), name)).min();
    let help = match nearest {
        Some((distance, name)) if 5 * distance <= 2 * text.len().max(name.len()) => {
            format!("write `{name}`")
        }
        _ => format!("write {}", alternatives(known)),
    };
    mistake(word, format!("unknown {kind} `{word}`"), help)
}

/// Joins names as in "`a`, `b` or `c`".
pub fn alternatives(names: &[impl Display]) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{name}`")).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Levenshtein's distance, one row of the table at a time.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.chars().count()).collect();
    for (i, from) in a.chars().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, to) in b.chars().enumerate() {
            let best = (diagonal + usize::from(from != to)).min(row[j].min(row[j + 1]) + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}

/// The mistakes found so far, so that one compilation reports them all.
#[derive(Default)]
pub struct Mistakes(Vec<syn::Error>);

impl Mistakes {
    /// Notes an error, unless it repeats the last, as that of a template used twice would.
    pub fn push(&mut self, error: syn::Error) {
        let key = |error: &syn::Error| format!("{error} {:?}", error.span());
        if self.0.last().map(key) != Some(key(&error)) {
            self.0.push(error);
        }
    }

    /// Returns the value, or notes the error.
    pub fn check<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }
}

/// Joins the errors into one, if there are any.
impl From<Mistakes> for syn::Result<()> {
    fn from(mistakes: Mistakes) -> Self {
        let joined = mistakes.0.into_iter().reduce(|mut all, next| {
            all.combine(next);
            all
        });
        joined.map_or(Ok(()), Err)
    }
}

impl ToTokens for Mistakes {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().map(syn::Error::to_compile_error));
    }
}

/// Parses entries separated by commas, going on after the next comma when one is faulty.
pub fn parse_entries<T>(
    input: syn::parse::ParseStream<'_>,
    mistakes: &mut Mistakes,
    mut entry: impl FnMut(syn::parse::ParseStream<'_>) -> syn::Result<T>,
) -> Vec<T> {
    let mut entries = Vec::new();
    while !input.is_empty() {
        let parsed = mistakes.check(entry(input));
        if parsed.is_some() && !input.is_empty() && !input.peek(syn::Token![,]) {
            mistakes.push(input.error("expected `,`"));
        }
        entries.extend(parsed);
        skip_entry(input);
    }
    entries
}

/// Skips past the next comma that is not between the bars of a closure.
fn skip_entry(input: syn::parse::ParseStream<'_>) {
    while !input.is_empty() {
        if input.peek(syn::Token![|]) && input.fork().parse::<syn::ExprClosure>().is_ok() {
            drop(input.parse::<syn::ExprClosure>());
        } else if matches!(input.parse(), Ok(proc_macro2::TokenTree::Punct(p)) if p.as_char() == ',')
        {
            return;
        }
    }
}
