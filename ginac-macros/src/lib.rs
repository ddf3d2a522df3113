//! The formula macros of the `ginac` crate, which documents and re-exports them.
//!
//! Each is called through a `macro_rules!` wrapper that puts `$crate` before the user's tokens, so
//! the output works under any name for the dependency. Each parses, validates, then emits; bad
//! input gives every error at once, beside a stub that keeps them from cascading.

mod builtin;
mod formula;
mod function;
mod other_names;
mod pattern;
mod root;
mod support;
mod symbols;

use proc_macro::TokenStream;

use crate::root::Root;

/// The implementation of `ginac::sym!`.
#[proc_macro]
pub fn sym(input: TokenStream) -> TokenStream {
    Root::run(input, symbols::expand)
}

/// The implementation of `ginac::expr!`.
#[proc_macro]
pub fn notation(input: TokenStream) -> TokenStream {
    Root::run(input, formula::expand_notation)
}

/// The implementation of `ginac::try_expr!`.
#[proc_macro]
pub fn try_expr(input: TokenStream) -> TokenStream {
    Root::run(input, formula::expand)
}

/// The implementation of `ginac::matrix!`.
#[proc_macro]
pub fn try_matrix(input: TokenStream) -> TokenStream {
    Root::run(input, formula::expand_matrix)
}

/// The implementation of `ginac::declare_function!`.
#[proc_macro]
pub fn declare_function(input: TokenStream) -> TokenStream {
    Root::run(input, function::expand)
}

/// The implementation of `ginac::rules!`.
#[proc_macro]
pub fn rules(input: TokenStream) -> TokenStream {
    Root::run(input, pattern::expand_rules)
}

/// The implementation of `ginac::match_expr!`.
#[proc_macro]
pub fn match_expr(input: TokenStream) -> TokenStream {
    Root::run(input, pattern::expand_match)
}

/// The items of `ginac::__private::other_names`.
#[proc_macro]
pub fn other_names(_: TokenStream) -> TokenStream {
    other_names::items().into()
}

/// Runs a statement as the program or its shared library is loaded, as a C constructor does.
///
/// The loader calls each pointer in the section without arguments, which is this function's type.
#[proc_macro]
pub fn before_main(statement: TokenStream) -> TokenStream {
    let statement = proc_macro2::TokenStream::from(statement);
    quote::quote! {
        extern "C" fn __construct() {
            #statement;
        }

        #[used]
        #[cfg_attr(windows, unsafe(link_section = ".CRT$XCU"))]
        #[cfg_attr(
            target_vendor = "apple",
            unsafe(link_section = "__DATA,__mod_init_func,mod_init_funcs")
        )]
        #[cfg_attr(
            not(any(windows, target_vendor = "apple")),
            unsafe(link_section = ".init_array")
        )]
        static __CONSTRUCTOR: extern "C" fn() = __construct;
    }
    .into()
}
