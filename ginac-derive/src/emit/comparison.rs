//! `compare` and `hash_into`. Under each policy, objects that compare as equal hash alike.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::probe;
use crate::attributes::Comparison;
use crate::class::{Class, Field};
use crate::support::{call_hook, generated_at};

pub fn methods(class: &Class<'_>) -> TokenStream {
    let (order, mut hash) = match &class.options.comparison {
        Comparison::Fields => by_fields(class, "__comparison"),
        Comparison::Bitwise => by_fields(class, "__bitwise"),
        Comparison::AllEqual => (quote!(::core::cmp::Ordering::Equal), quote!()),
        // Only the type's own `Hash` is known to agree with its `Ord`.
        Comparison::Ord(word) => {
            let compare =
                quote_spanned!(generated_at(word.span())=> __private::compare_by_ord::<Self>);
            let hash = quote!((&&__private::Probe::<Self>::NEW).__hash(self, __state););
            (quote!(#compare(self, __other)), hash)
        }
        Comparison::Hook(hook) => {
            (call_hook(hook, [quote!(self), quote!(__other)], "ordering"), quote!())
        }
    };
    if let Some(hook) = &class.options.hash {
        let key = call_hook(hook, [quote!(self)], "hash_key");
        hash = quote!(::core::hash::Hash::hash(&#key, __state););
    }
    quote! {
        #[inline]
        fn compare(&self, __other: &Self) -> ::core::cmp::Ordering {
            #order
        }

        #[inline]
        fn hash_into<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
            #hash
        }
    }
}

/// Compares variants in the order of their declaration, then field by field.
fn by_fields(class: &Class<'_>, selector: &str) -> (TokenStream, TokenStream) {
    let comparison = |field: &Field<'_>| probe(field, selector, &quote!());
    let positions = class.variants.iter().enumerate().map(|(index, variant)| {
        let pattern = variant.pattern(Field::other_binding);
        quote!(#pattern => #index,)
    });
    let order = class.for_each_variant(|index, variant| {
        let steps = variant.significant_fields().map(|field| {
            let (comparison, own, other) =
                (comparison(field), field.binding(), field.other_binding());
            quote!(.then_with(|| #comparison.order(#own, #other)))
        });
        let pattern = variant.pattern(Field::other_binding);
        quote!(match __other {
            #pattern => ::core::cmp::Ordering::Equal #(#steps)*,
            #[allow(unreachable_patterns)]
            _ => ::core::cmp::Ord::cmp(&#index, &__position()),
        })
    });
    let order = if class.variants.is_empty() {
        order
    } else {
        quote!(let __position = || match __other { #(#positions)* }; #order)
    };
    let hash = class.for_each_variant(|index, variant| {
        let steps = variant.significant_fields().map(|field| {
            let (comparison, own) = (comparison(field), field.binding());
            quote!(#comparison.digest(#own, __state);)
        });
        quote!(::core::hash::Hasher::write_usize(__state, #index); #(#steps)*)
    });
    (order, hash)
}
