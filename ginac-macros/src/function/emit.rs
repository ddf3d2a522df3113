//! The items for a function: a type and a Rust function of its name, and for each overload a
//! `static Definition`, its registration and an implementation of `Call`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::declaration::{Declaration, Parameters};
use super::hooks::derivative_adapter;
use crate::root::Root;
use crate::support::local;

/// Emits the `overloads` of one name. The first gives the visibility and the Rust function.
pub fn family(root: &Root, overloads: &[Declaration]) -> TokenStream {
    let first = &overloads[0];
    let Declaration { visibility, name, parameters, .. } = first;
    let (conditions, count) = (attributes_named(first, &["cfg"]), parameters.fixed.len());
    let function = (!first.is_written_by_hand).then(|| rust_function(root, overloads));
    let definitions = overloads.iter().map(|overload| definition(root, first, overload));
    let only_function = (overloads.len() == 1).then(|| {
        quote! {
            #conditions
            #[allow(dead_code)]
            impl #name {
                /// The function as a value.
                pub const FUNCTION: #root::Function = <Self as #root::Call<#count>>::FUNCTION;
            }
        }
    });
    quote! {
        #conditions
        #[doc(hidden)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
        #[non_exhaustive]
        #visibility struct #name {}

        #only_function
        #function
        #(#definitions)*
    }
}

fn attributes_named(declaration: &Declaration, names: &[&str]) -> TokenStream {
    let attributes = declaration.attributes.iter();
    let chosen = attributes.filter(|a| names.iter().any(|name| a.path().is_ident(name)));
    quote!(#(#chosen)*)
}

fn rust_function(root: &Root, overloads: &[Declaration]) -> TokenStream {
    let Declaration { attributes, visibility, name, parameters, .. } = &overloads[0];
    let Parameters { fixed, rest } = parameters;
    let further_docs = overloads[1..].iter().map(|overload| {
        let names: Vec<_> = overload.parameters.names().map(ToString::to_string).collect();
        let heading = format!("\n # `{name}({})`\n", names.join(", "));
        let docs = attributes_named(overload, &["doc"]);
        quote!(#[doc = #heading] #docs)
    });
    let (count, into) = (fixed.len(), quote!(impl ::core::convert::Into<#root::Ex>));
    let function = quote!(<#name as #root::Call<#count>>::FUNCTION);
    let arguments = quote!([#(::core::convert::Into::into(#fixed)),*]);
    let call = match rest {
        Some(rest) => quote!(#root::__private::call_variadic(#function, #arguments, #rest)),
        None => quote!(#root::__private::call_fixed(#function, &#arguments)),
    };
    let rest = rest.iter();
    quote! {
        #(#attributes)*
        #(#further_docs)*
        #[allow(dead_code, non_snake_case, clippy::too_many_arguments)]
        #[track_caller]
        #visibility fn #name(
            #(#fixed: #into,)*
            #(#rest: impl ::core::iter::IntoIterator<Item = #into>)*
        ) -> #root::Ex {
            #root::__private::or_panic(#call)
        }
    }
}

fn definition(root: &Root, first: &Declaration, declaration: &Declaration) -> TokenStream {
    let Declaration { name, parameters, options, .. } = declaration;
    let conditions = attributes_named(first, &["cfg"]);
    let attributes = attributes_named(declaration, &["cfg", "allow", "warn", "deny"]);
    let (text, count) = (name.unraw().to_string(), parameters.fixed.len());

    let settings = options.settings.iter().map(|(field, value)| quote!(#field: #value,));
    let hooks =
        options.hooks.iter().map(|(hook, code)| (hook.name, hook.adapter(code, parameters)));
    let by_parameter =
        [("derivative", &options.partials), ("antiderivative", &options.antiderivatives)]
            .into_iter()
            .filter(|(_, rules)| !rules.is_empty())
            .map(|(field, rules)| (field, derivative_adapter(rules, parameters)));
    let hooks = hooks.chain(by_parameter).map(|(field, adapter)| {
        let field = format_ident!("{field}");
        quote!(#field: ::core::option::Option::Some(#adapter),)
    });

    let function = quote!(#root::Function::from_definition(&__DEFINITION));
    let (arity, implementation) = if parameters.rest.is_some() {
        let (n, message) = (local("__N"), format!("`{text}` takes {count} or more arguments"));
        let implementation = quote! {
            impl<const #n: ::core::primitive::usize> #root::Call<#n> for #name {
                const FUNCTION: #root::Function = {
                    ::core::assert!(#n.checked_sub(#count).is_some(), #message);
                    #function
                };
            }
        };
        (quote!(AtLeast), implementation)
    } else {
        let constant = quote!(const FUNCTION: #root::Function = #function;);
        (quote!(Exactly), quote!(impl #root::Call<#count> for #name { #constant }))
    };
    quote! {
        #conditions
        #attributes
        const _: () = {
            use #root::__private;

            static __DEFINITION: __private::Definition = __private::Definition {
                #(#settings)*
                #(#hooks)*
                ..__private::Definition::new(
                    #text,
                    #root::Arity::#arity(#count),
                    ::core::module_path!(),
                )
            };

            #implementation

            __private::link_in!(__private::FUNCTIONS, #root::Function, #function);
        };
    }
}
