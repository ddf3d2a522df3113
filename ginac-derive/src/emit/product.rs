//! `return_type` and `simplify_product`, for a class that is `noncommutative`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::Noncommutative;
use crate::class::Class;
use crate::support::call_hook;

pub fn methods(class: &Class<'_>) -> TokenStream {
    let Some(options) = &class.options.noncommutative else { return quote!() };
    let name = options.algebra.as_ref().map_or_else(|| class.name.clone(), syn::LitStr::value);
    let label = options.label.iter().map(|label| {
        if Noncommutative::is_fixed(label) {
            quote!(#label)
        } else {
            call_hook(label, [quote!(self)], "label")
        }
    });
    let powers = options.like_matrices.then(|| quote!(.like_matrices()));
    let simplify =
        options.simplify.iter().map(|hook| call_hook(hook, [quote!(__factors)], "outcome"));
    quote! {
        fn return_type(&self) -> __ginac::ReturnType {
            let __algebra = __ginac::Algebra::new(#name) #(.with_label(#label))* #powers;
            __ginac::ReturnType::Noncommutative(__algebra)
        }

        #(fn simplify_product(&self, __factors: &[__ginac::Ex]) -> __private::Rewritten #simplify)*
    }
}
