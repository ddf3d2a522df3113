//! The function of a call, written so that an unknown name gets a useful error.
//!
//! A formula finds a function as a type. Whether that type exists is known only to rustc, so the
//! code must compile if it does, and explain the mistake if it does not.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::ast::Formula;
use crate::root::Root;
use crate::support::{generated_at, local};
use crate::{builtin, other_names};

/// The letters that commonly name a variable.
const GREEK: &str = "alpha delta epsilon theta kappa lambda mu nu xi rho sigma tau phi chi omega";

/// The Rust function of the run-time support that applies `function` to `arguments`.
pub fn callee(root: &Root, function: &syn::Path, arguments: &[Formula]) -> TokenStream {
    let (private, span, count) = (root.private(), generated_at(function.span()), arguments.len());
    let Some(name) = function.get_ident().filter(|name| *name != "Self") else {
        return quote!(#private::call::<#function, #count>);
    };
    if builtin::is_function(name) {
        let root = root.at(span);
        let function = quote_spanned!(span=> #root::functions::#name);
        return quote!(#private::call::<#function, #count>);
    }
    // In parentheses the name can only be a type, so rustc takes no variable for a constant.
    let as_type = quote_spanned!(span=> (#name));
    let text = name.unraw().to_string();
    if let Some(meant) = other_names::function_meant(&text) {
        let meant = format_ident!("{meant}");
        return quote!(({
            #[allow(unused_imports)]
            use #private::other_names::#meant as _;
            #private::call::<#as_type, #count>
        }));
    }
    let Some(advice) = advice(&text, arguments) else {
        return quote!(#private::call::<#as_type, #count>);
    };
    // A bare generic argument is a type if one has that name, and else this constant, whose
    // deprecation note is the only way to have rustc print advice at that point.
    let (mut fallback, callee) = (name.clone(), local("callee"));
    fallback.set_span(span);
    let note = format!("`{text}` is not a function here: {advice}");
    quote!(({
        #[deprecated = #note]
        const #fallback: () = ();
        #[deny(deprecated)]
        let #callee = #private::call::<#name, #count>;
        #callee
    }))
}

/// What to write if `name` is no function. `None` leaves it to rustc, which finds typos and imports.
fn advice(name: &str, arguments: &[Formula]) -> Option<String> {
    if let Some(formula) = other_names::formula_meant(name) {
        return Some(format!("write `{formula}`"));
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_one_letter = stem.chars().count() == 1 || GREEK.split(' ').any(|letter| letter == stem);
    (is_one_letter || matches!(arguments, [Formula::Sum(_)])).then(|| {
        format!(
            "for a product, write `{name}*(..)`; a function must come from `declare_function!` or \
             be imported, for example from `ginac::math`"
        )
    })
}
