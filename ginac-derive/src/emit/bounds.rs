//! What the implementations ask of the parameters of a generic class.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type, parse_quote};

use super::{is_phantom, mentions};
use crate::attributes::Comparison;
use crate::class::Class;

/// Lets an implementation assume the supertraits of `Algebraic`, so that a missing `Clone` is
/// reported once, and not at each call of a method. Without `for`, rustc would check the bound here.
pub fn assumed() -> TokenStream {
    quote!(where for<'__any> Self: __ginac::Algebraic)
}

/// Bounds go on parameters and not on the types of fields, which may be recursive.
pub fn generics(class: &Class<'_>) -> Generics {
    let declared = &class.input.generics;
    let mut generics = declared.clone();
    if declared.params.is_empty() {
        return generics;
    }
    let predicates = &mut generics.make_where_clause().predicates;
    predicates.push(parse_quote! {
        Self: ::core::clone::Clone + ::core::fmt::Debug + ::core::marker::Send
            + ::core::marker::Sync + 'static
    });
    let bound = match class.options.comparison {
        Comparison::Bitwise => quote!(__ginac::Component + __private::Bits),
        _ => quote!(__ginac::Component),
    };
    if matches!(class.options.comparison, Comparison::Ord(_)) {
        predicates.push(parse_quote!(Self: ::core::cmp::Ord));
    }
    let fields = class.variants.iter().flat_map(|variant| variant.significant_fields());
    for (ty, opaque) in fields.map(|field| (field.ty, field.options.opaque)) {
        for parameter in declared.type_params().map(|parameter| &parameter.ident) {
            if is_phantom(ty) || !mentions(ty, parameter.to_string()) {
                continue;
            }
            predicates.push(match ty {
                _ if opaque => parse_quote!(#ty: __private::Data + ::core::fmt::Debug),
                // An associated type, as in `T::Item`.
                Type::Path(path)
                    if path.qself.is_some() || path.path.segments[0].ident == *parameter =>
                {
                    parse_quote!(#ty: #bound)
                }
                _ => parse_quote!(#parameter: #bound),
            });
        }
    }
    generics
}
