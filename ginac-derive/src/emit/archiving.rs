//! Archiving: a property for each field, under the field's name, unless hooks say otherwise.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Data;

use super::probe;
use crate::class::{Class, Variant};
use crate::support::{call_hook, local};

fn is_enum(class: &Class<'_>) -> bool {
    matches!(class.input.data, Data::Enum(_))
}

/// The methods of `Algebraic`.
pub fn methods(class: &Class<'_>) -> TokenStream {
    let node = local("__node");
    let archive = match &class.options.archive {
        Some(hook) => call_hook(hook, [quote!(self), quote!(#node)], "archived"),
        None => class.for_each_variant(|_, variant| store_fields(class, variant)),
    };
    let unarchive = match &class.options.unarchive {
        Some(hook) => call_hook(hook, [quote!(#node)], "unarchived"),
        None => quote! {
            __ginac::Ex::try_from_object(<Self as __private::Fields>::load_fields(#node)?)
        },
    };
    quote! {
        fn archive(&self, #node: &mut __ginac::archive::NodeWriter<'_>) -> __ginac::Result<()> {
            #archive
        }

        fn unarchive(#node: &mut __ginac::archive::NodeReader<'_>) -> __ginac::Result<__ginac::Ex> {
            #unarchive
        }
    }
}

fn store_fields(class: &Class<'_>, variant: &Variant<'_>) -> TokenStream {
    let (node, name) = (local("__node"), &variant.name);
    let tag = is_enum(class).then(|| quote!(__private::store_variant(#node, #name);));
    let steps = variant.fields.iter().map(|field| {
        let (binding, name) = (field.binding(), &field.name);
        let method = if field.options.skip { "__store_skipped" } else { "__store" };
        probe(field, method, &quote!(#binding, #name, #node))
    });
    quote!(#tag #(#steps?;)* ::core::result::Result::Ok(()))
}

/// The method of `Fields`.
pub fn loader(class: &Class<'_>) -> TokenStream {
    let node = local("__node");
    let mut values = class.variants.iter().map(|variant| {
        let value = variant.with_fields(|field| {
            let name = &field.name;
            let method = if field.options.skip { "__load_skipped" } else { "__load" };
            let load = probe(field, method, &quote!(#name, #node));
            quote!(#load?)
        });
        quote!(::core::result::Result::Ok(#value))
    });
    let only = if is_enum(class) { None } else { values.next() };
    let body = only.unwrap_or_else(|| {
        let names = class.variants.iter().map(|variant| &variant.name);
        quote!(match __private::load_variant(#node)? {
            #(#names => #values,)*
            __other => ::core::result::Result::Err(__private::unknown_variant(#node, __other)),
        })
    });
    quote! {
        fn load_fields(#node: &mut __ginac::archive::NodeReader<'_>) -> __ginac::Result<Self> {
            #body
        }
    }
}

/// The methods of `Component`, for an object that is a field of another.
pub fn as_field(class: &Class<'_>) -> TokenStream {
    let name = &class.name;
    let (store, load) = if class.options.archive.is_some() || class.options.unarchive.is_some() {
        (
            quote!(__private::store_object(self, __name, __node)),
            quote!(__private::load_object(__name, __node)),
        )
    } else {
        (
            quote!(__node.nested(__name, #name, |__node| __ginac::Algebraic::archive(self, __node))),
            quote!(__node.nested(__name, <Self as __private::Fields>::load_fields)),
        )
    };
    quote! {
        #[inline]
        fn store(
            &self,
            __name: &::core::primitive::str,
            __node: &mut __ginac::archive::NodeWriter<'_>,
        ) -> __ginac::Result<()> {
            #store
        }

        #[inline]
        fn load(
            __name: &::core::primitive::str,
            __node: &mut __ginac::archive::NodeReader<'_>,
        ) -> __ginac::Result<Self> {
            #load
        }
    }
}

/// Only the user knows which instances of a generic class there are.
pub fn registration(class: &Class<'_>) -> Option<TokenStream> {
    let (ident, name) = (&class.input.ident, &class.name);
    let is_generic = !class.input.generics.params.is_empty();
    (!is_generic).then(|| quote!(__ginac::register_class!(#ident: #name);))
}
