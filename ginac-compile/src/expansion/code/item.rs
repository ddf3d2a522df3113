//! The user's item, whose body passes its parameters on to the arithmetic.
//!
//! The arithmetic is in a module inside that body. So it sees none of the user's names, adds none,
//! and the item can stand wherever a function can.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::expansion::syntax::{Item, Shape};

/// Writes `item` around the `module` that computes it, or as a stub if there is none.
pub fn item(item: &Item, module: Option<TokenStream>, is_used: bool) -> TokenStream {
    let Item { attributes, head, name, declaration, signature, is_function, .. } = item;
    let (mut allowed, mut body) = (Vec::new(), quote!(loop {}));
    if signature.is_none() {
        allowed.push(quote!(unused));
    } else if is_used {
        allowed.push(quote!(dead_code));
    }
    if let Some(signature) = signature {
        let mut inputs = Vec::new();
        for parameter in &signature.parameters {
            let (variable, shape) = (&parameter.variable, &parameter.shape);
            let place =
                if parameter.is_reference { quote!((*#variable)) } else { quote!(#variable) };
            take_apart(&place, shape, &mut inputs);
        }
        // Formulas have names such as `T` and `L`.
        let variables = signature.parameters.iter().map(|own| own.variable.to_string());
        if variables.collect::<String>().contains(char::is_uppercase) {
            allowed.push(quote!(non_snake_case));
        }
        let (output, shape) = (Ident::new("__output", Span::mixed_site()), &signature.result);
        let (count, result) = (shape.size(), put_together(shape, &output, &mut 0));
        let (inputs, number) = (quote!(&[#(#inputs),*]), &signature.number);
        let computation = match module {
            Some(module) => quote! {
                mod __arithmetic { #module }
                __arithmetic::evaluate(#inputs, &mut #output);
            },
            None => quote!(let _: (&[#number], _) = (#inputs, &mut #output);),
        };
        body = quote!(let mut #output = [0.0; #count]; #computation #result);
    } else if !is_function {
        return TokenStream::new();
    }
    let body = if *is_function { quote!({ #body }) } else { quote!(= { #body };) };
    quote! {
        #[allow(#(#allowed,)* clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #attributes #head #name #declaration #body
    }
}

/// Adds an expression for each number at `place`, row by row.
fn take_apart(place: &TokenStream, shape: &Shape, numbers: &mut Vec<TokenStream>) {
    if let Shape::Number(_) = shape {
        numbers.push(place.clone());
    }
    for (index, entry) in shape.entries().into_iter().enumerate() {
        let index = Literal::usize_unsuffixed(index);
        match shape {
            Shape::Tuple(_) => take_apart(&quote!(#place.#index), entry, numbers),
            Shape::Nalgebra(..) => {
                numbers.extend((0..entry.size()).map(|column| quote!(#place[(#index, #column)])));
            }
            _ => take_apart(&quote!(#place[#index]), entry, numbers),
        }
    }
}

/// An expression of `shape` that holds the entries of `output` from `next` on.
fn put_together(shape: &Shape, output: &Ident, next: &mut usize) -> TokenStream {
    let (first, entries) = (*next, shape.entries());
    let parts: Vec<_> = entries.iter().map(|entry| put_together(entry, output, next)).collect();
    match shape {
        Shape::Array(..) => quote!([#(#parts),*]),
        Shape::Tuple(_) => quote!((#(#parts,)*)),
        // It converts from an array of columns.
        Shape::Nalgebra(..) => {
            let width = entries[0].size();
            let columns = (first..first + width).map(|top| {
                let places = (top..*next).step_by(width);
                quote!([#(#output[#places]),*])
            });
            quote!(::core::convert::From::from([#(#columns),*]))
        }
        Shape::Number(_) => {
            *next += 1;
            quote!(#output[#first])
        }
    }
}
