//! The implementations of `Algebraic` and `Component`, one group of methods from each module.
//!
//! The output sits in an anonymous constant, where `__ginac` names the crate and `__private` its
//! run-time support. Everything else is named by its full path. The methods of `Component` are
//! `#[inline]`, so that they are compiled only for a class that is a field of another.

mod archiving;
mod bounds;
mod comparison;
mod operands;
mod printing;
mod product;

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::class::{Class, Field};
use crate::support::{any_token, generated_at};

pub fn class(class: &Class<'_>) -> TokenStream {
    let (ident, name, multilinear) = (&class.input.ident, &class.name, class.options.multilinear);
    let root = class.options.root.as_ref().map_or_else(dependency, |path| quote!(#path));
    let generics = bounds::generics(class);
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let field_conditions = conditions.map_or_else(bounds::assumed, |own| quote!(#own));

    let groups = [
        comparison::methods,
        operands::methods,
        printing::methods,
        product::methods,
        archiving::methods,
    ];
    let methods = groups.map(|group| group(class));
    let hooks = class.options.hooks.iter().map(|(hook, code)| hook.method(code));
    let visitors = operands::visitors(class);
    let (as_field, loader) = (archiving::as_field(class), archiving::loader(class));
    let registration = archiving::registration(class);
    quote! {
        #[allow(unused_imports, unused_qualifications, clippy::unit_arg)]
        const _: () = {
            use #root as __ginac;
            use __ginac::__private;
            use __private::{AsComponent as _, AsData as _, AsDefault as _, AsDisplay as _, AsHash as _, AsObject as _};

            #[automatically_derived]
            impl #parameters __ginac::Algebraic for #ident #arguments #conditions {
                const NAME: &'static ::core::primitive::str = #name;
                const MULTILINEAR: ::core::primitive::bool = #multilinear;

                #(#methods)*
                #(#hooks)*
            }

            #[automatically_derived]
            impl #parameters __ginac::Component for #ident #arguments #field_conditions {
                #[inline]
                fn order(&self, __other: &Self) -> ::core::cmp::Ordering {
                    __ginac::Algebraic::compare(self, __other)
                }

                #[inline]
                fn digest(&self, mut __state: &mut dyn ::core::hash::Hasher) {
                    __ginac::Algebraic::hash_into(self, &mut __state);
                }

                #[inline]
                fn write(
                    &self,
                    __out: &mut __ginac::Output<'_>,
                    __bare: ::core::primitive::bool,
                ) -> ::core::fmt::Result {
                    __private::write_nested(self, __out, __bare)
                }

                #visitors
                #as_field
            }

            #[automatically_derived]
            impl #parameters __private::Fields for #ident #arguments #conditions {
                #loader
            }

            #registration
        };
    }
}

/// The name under which the crate being compiled depends on `ginac`. A derive gets no `$crate`.
fn dependency() -> TokenStream {
    let name = match crate_name("ginac") {
        Ok(FoundCrate::Name(name)) => format_ident!("{name}"),
        _ => format_ident!("ginac"),
    };
    quote!(::#name)
}

/// Calls a `method` whose implementation the type of `field` selects; errors underline that type.
fn probe(field: &Field<'_>, method: &str, arguments: &TokenStream) -> TokenStream {
    let (ty, span) = (field.ty, generated_at(field.ty.span()));
    let method = format_ident!("{method}", span = span);
    quote_spanned!(span=> (&&&__private::Probe::<#ty>::NEW).#method(#arguments))
}

/// Tells whether `ty` holds the identifier `name`.
fn mentions(ty: &syn::Type, name: impl AsRef<str>) -> bool {
    any_token(&quote!(#ty), &|token, _| matches!(token, TokenTree::Ident(own) if *own == name))
}

/// Tells whether `ty` is a `PhantomData`, which holds nothing of what it mentions.
fn is_phantom(ty: &syn::Type) -> bool {
    let syn::Type::Path(path) = ty else { return false };
    path.path.segments.last().is_some_and(|last| last.ident == "PhantomData")
}
