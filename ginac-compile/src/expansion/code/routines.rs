//! The functions that generated code carries with it, and only if it calls them.
//!
//! A macro cannot tell whether `std` is there. But the code calls `f64::sin`, which is the inherent
//! method if `std` is linked, and else that of a trait in scope. So the macro writes such a trait,
//! with the routines of `elementary.rs`; beside `std` it is dead code.

use std::collections::BTreeSet;

use ginac::__private::compile_time::SPECIAL_FUNCTIONS;
use ginac::codegen::{Dialect, Language};
use ginac::{Function, Result};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// The methods of floats that `core` lacks. Each has a function of its name in `elementary.rs`.
const METHODS: &str = "acos asin asinh atan atan2 atanh ceil cos cosh exp exp_m1 floor ln ln_1p \
    powf powi round sin sinh sqrt tan tanh";

/// The functions of one argument that are in `reciprocal.rs` under their own names.
const RECIPROCALS: &str = "sec csc cot sech csch coth asec acsc acot asech acsch acoth";

/// The special functions of one argument, each with its name in [`SPECIAL_FUNCTIONS`].
const SPECIAL: [(&str, &str); 6] = [
    ("tgamma", "tgamma"),
    ("lgamma", "lgamma"),
    ("psi", "psi"),
    ("Li2", "dilogarithm"),
    ("EllipticK", "elliptic_k"),
    ("EllipticE", "elliptic_e"),
];

type Names = BTreeSet<String>;

/// `language`, with a spelling for each function that it lacks and that has a routine here.
pub fn dialect(language: Language, is_single: bool) -> Result<Dialect> {
    let mut dialect = Dialect::new(language);
    for (name, routine) in RECIPROCALS.split(' ').map(|name| (name, name)).chain(SPECIAL) {
        let spelling = match is_single {
            true => format!("special::{routine}(f64::from({{0}})) as f32"),
            false => format!("special::{routine}"),
        };
        dialect = dialect.with_function(Function::find(name, 1)?, &spelling)?;
    }
    Ok(dialect)
}

/// The tokens of Rust that ginac wrote or holds, with `core` for `std`.
pub fn tokens(text: &str) -> TokenStream {
    text.replace("std::", "::core::").parse().expect("the text is Rust")
}

/// Tells whether `code` that needs no routine can run in a constant. It cannot if it defines a
/// function, calls `libm`, or joins undecided conditions by `i32::min`.
pub fn is_constant(code: &TokenStream) -> bool {
    names(code).is_disjoint(&["fn", "i32", "libm"].map(String::from).into())
}

/// The items that `code` needs beside it.
pub fn needed_by(code: &TokenStream) -> TokenStream {
    let (mut items, mut called) = (TokenStream::new(), members(code));
    let special = [SPECIAL_FUNCTIONS, include_str!("reciprocal.rs")].concat();
    let special =
        if names(code).contains("special") { select(&special, &called) } else { quote!() };
    called.extend(members(&special));
    if !special.is_empty() {
        items.extend(quote!(mod special { use super::*; use ::core::f64::consts::*; #special }));
    }
    called.retain(|name| METHODS.split(' ').any(|method| method == name));
    if !called.is_empty() {
        items.extend(fallback(&called));
    }
    items
}

/// The trait that has these `methods` for `f64` and `f32`. Both compute in `f64`.
fn fallback(methods: &Names) -> TokenStream {
    let (mut declarations, mut definitions) = (TokenStream::new(), TokenStream::new());
    for method in methods {
        let (parameter, argument) = match method.as_str() {
            "atan2" | "powf" => (quote!(other: Self), quote!(other as f64)),
            "powi" => (quote!(exponent: i32), quote!(exponent)),
            _ => (quote!(), quote!()),
        };
        let name = Ident::new(method, Span::call_site());
        let signature = quote!(fn #name(self, #parameter) -> Self);
        declarations.extend(quote!(#signature;));
        definitions
            .extend(quote!(#signature { elementary::#name(self as f64, #argument) as Self }));
    }
    let routines = select(include_str!("elementary.rs"), methods);
    quote! {
        trait WithoutStd { #declarations }
        impl WithoutStd for f64 { #definitions }
        impl WithoutStd for f32 { #definitions }
        mod elementary { use ::core::prelude::v1::*; use ::core::f64::consts::*; #routines }
    }
}

fn names(code: &TokenStream) -> Names {
    let mut names = Names::new();
    collect_names(code, false, &mut names);
    names
}

/// The names that follow a `.` or a `:`, as those of methods and of paths do.
fn members(code: &TokenStream) -> Names {
    let mut names = Names::new();
    collect_names(code, true, &mut names);
    names
}

fn collect_names(code: &TokenStream, only_members: bool, names: &mut Names) {
    let mut is_member = false;
    for token in code.clone() {
        match &token {
            TokenTree::Ident(name) if is_member || !only_members => {
                _ = names.insert(name.to_string())
            }
            TokenTree::Group(group) => collect_names(&group.stream(), only_members, names),
            _ => {}
        }
        is_member =
            matches!(token, TokenTree::Punct(punct) if ['.', ':'].contains(&punct.as_char()));
    }
}

/// The functions and constants of `source` that are named in `roots`, and those that they name.
fn select(source: &str, roots: &Names) -> TokenStream {
    let (mut items, mut wanted, mut selected) = (split(source), roots.clone(), TokenStream::new());
    while let Some(place) = items.iter().position(|(name, _)| wanted.contains(name)) {
        let (_, item) = items.remove(place);
        collect_names(&item, false, &mut wanted);
        selected.extend(quote!(pub #item));
    }
    selected
}

/// The functions and constants of `source` by name, without their attributes and visibility.
fn split(source: &str) -> Vec<(String, TokenStream)> {
    let (mut items, mut item) = (Vec::new(), Vec::new());
    for token in tokens(source) {
        let is_end = match &token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            token => token.to_string() == ";",
        };
        let is_start = matches!(&token, TokenTree::Ident(word) if word == "fn" || word == "const");
        if is_start || !item.is_empty() {
            item.push(token);
        }
        if is_end && let Some(name) = item.iter().skip(1).find(|word| word.to_string() != "fn") {
            items.push((name.to_string(), item.drain(..).collect()));
        }
    }
    items
}
