//! Hooks: the closures and paths with which a user gives a function or a class its rules.

use std::borrow::Borrow;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Expr;

use super::{call_over, local, mistake};

/// Returns `hook`, unless it plainly cannot be called with the `expected` parameters.
pub fn check_hook(hook: Expr, option: &Ident, expected: &[impl Borrow<str>]) -> syn::Result<Expr> {
    let help = format!("write `|{}| ..`, or the path of such a function", expected.join(", "));
    match hook {
        Expr::Closure(closure) if closure.inputs.len() != expected.len() => {
            let (open, inputs, close) = (closure.inputs_begin, closure.inputs, closure.inputs_end);
            let (wanted, found) = (expected.len(), inputs.len());
            let noun = if wanted == 1 { "parameter" } else { "parameters" };
            let problem = format!("`{option}` takes {wanted} {noun}, not {found}");
            Err(mistake(quote!(#open #inputs #close), problem, help))
        }
        Expr::Lit(_) | Expr::Macro(_) => {
            Err(mistake(hook, format!("`{option}` takes a closure"), help))
        }
        _ => Ok(hook),
    }
}

/// Calls `hook` with `values`, and passes what it returns to the function `outcome` of the module
/// `__private`, which must be in scope.
///
/// The call goes through a generic function, from whose bound a closure learns the types of its
/// parameters.
pub fn call_hook(
    hook: &Expr,
    values: impl IntoIterator<Item = TokenStream>,
    outcome: &str,
) -> TokenStream {
    let values: Vec<_> = values.into_iter().collect();
    let types: Vec<_> = (0..values.len()).map(|index| format_ident!("A{index}")).collect();
    let names: Vec<_> = (0..values.len()).map(|index| local(&format!("__{index}"))).collect();
    let outcome = format_ident!("{outcome}");
    let returned = call_over(hook, quote!(__call), quote!(#(#values,)* #hook));
    let call = call_over(hook, quote!(__private::#outcome), returned);
    quote!({
        #[allow(clippy::too_many_arguments)]
        fn __call<#(#types,)* R>(
            #(#names: #types,)*
            __hook: impl ::core::ops::FnOnce(#(#types),*) -> R,
        ) -> R {
            __hook(#(#names),*)
        }
        #call
    })
}
