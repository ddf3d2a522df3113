//! The operands of a class: the expressions in its fields, in the order of declaration.

use proc_macro2::TokenStream;
use quote::quote;

use super::{is_phantom, mentions, probe};
use crate::class::Class;

/// The methods of `Algebraic`, which collect what the [`visitors`] find.
pub fn methods(_: &Class<'_>) -> TokenStream {
    quote! {
        #[inline]
        fn operands(&self) -> impl ::core::iter::Iterator<Item = &__ginac::Ex> {
            __private::operands(self)
        }

        #[inline]
        fn operands_mut(&mut self) -> impl ::core::iter::Iterator<Item = &mut __ginac::Ex> {
            __private::operands_mut(self)
        }
    }
}

/// The methods of `Component` that visit each operand.
pub fn visitors(class: &Class<'_>) -> TokenStream {
    let body = |method: &str| {
        class.for_each_variant(|_, variant| {
            let fields = variant.significant_fields().filter(|field| !field.options.opaque);
            let visits = fields.map(|field| {
                let binding = field.binding();
                // A container of `Ex` that is no `Component` would hide its expressions silently.
                let shows_ex = mentions(field.ty, "Ex");
                let check = (shows_ex && !is_phantom(field.ty))
                    .then(|| probe(field, "__require_component", &quote!()))
                    .into_iter();
                let visit = probe(field, method, &quote!(#binding, __visitor));
                quote!(#(#check;)* #visit;)
            });
            quote!(#(#visits)*)
        })
    };
    let (shared, exclusive) = (body("__visit"), body("__visit_mut"));
    quote! {
        #[inline]
        fn visit<'__a>(&'__a self, __visitor: &mut impl ::core::ops::FnMut(&'__a __ginac::Ex)) {
            #shared
        }

        #[inline]
        fn visit_mut<'__a>(
            &'__a mut self,
            __visitor: &mut impl ::core::ops::FnMut(&'__a mut __ginac::Ex),
        ) {
            #exclusive
        }
    }
}
