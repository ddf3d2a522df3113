//! The methods of `Algebraic` that an option of the same name hands to a closure or a path.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Expr;

use crate::support::{call_hook, local};

pub struct Hook {
    /// The option, and the method.
    pub name: &'static str,
    /// The name and the type of each parameter after `&self`. `__ginac` is the crate.
    parameters: &'static [(&'static str, &'static str)],
    /// The type that the method returns.
    result: &'static str,
    /// The function of the run-time support that converts what the hook returns to that type.
    outcome: &'static str,
}

pub const HOOKS: &[Hook] = &[
    Hook::rule("eval", &[]),
    Hook::rule("evalf", &[("digits", "::core::primitive::u32")]),
    Hook::rule("derivative", &[("x", "__ginac::Symbol")]),
    Hook::rule("expand", &[("options", "__ginac::ExpandOptions")]),
    Hook::rule("series", &[("at", "__ginac::SeriesContext<'_>")]),
    Hook::rule("polynomial", &[("variable", "&__ginac::Ex")]),
    Hook::rule("conjugate", &[]),
    Hook::rule("real_part", &[]),
    Hook::rule("imag_part", &[]),
    Hook::rule("eval_indexed", &[("indices", "&[__ginac::tensor::Index]")]),
    Hook::rule("contract", &[("factors", "&[__ginac::Ex]")]),
    Hook {
        name: "first_index",
        parameters: &[],
        result: "::core::primitive::usize",
        outcome: "count",
    },
    Hook {
        name: "info",
        parameters: &[("flag", "__ginac::Info")],
        result: "::core::primitive::bool",
        outcome: "answer",
    },
    Hook {
        name: "return_type",
        parameters: &[],
        result: "__ginac::ReturnType",
        outcome: "return_type",
    },
];

impl Hook {
    /// A hook that gives an expression, or leaves the object alone.
    const fn rule(name: &'static str, parameters: &'static [(&'static str, &'static str)]) -> Self {
        Self { name, parameters, result: "__private::Rewritten", outcome: "outcome" }
    }

    /// The parameters of the user's closure, as a message names them.
    pub fn parameter_names(&self) -> Vec<&'static str> {
        ["this"].into_iter().chain(self.parameters.iter().map(|(name, _)| *name)).collect()
    }

    pub fn method(&self, hook: &Expr) -> TokenStream {
        let tokens = |text: &str| text.parse::<TokenStream>().expect("the table holds types");
        let names: Vec<_> = self.parameters.iter().map(|(name, _)| local(name)).collect();
        let types = self.parameters.iter().map(|(_, text)| tokens(text));
        let values = [quote!(self)].into_iter().chain(names.iter().map(|name| quote!(#name)));
        let (method, result) = (format_ident!("{}", self.name), tokens(self.result));
        let body = call_hook(hook, values, self.outcome);
        quote!(fn #method(&self #(, #names: #types)*) -> #result #body)
    }
}
