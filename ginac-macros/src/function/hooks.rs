//! The hooks of a function, and the adapters that fit a user's closure to a field of `Definition`.
//!
//! A field takes the arguments as one slice and returns one fixed type. A user's hook takes them
//! one by one, and returns whatever the hook's `outcome` function accepts.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

use super::declaration::Parameters;
use crate::support::{call_hook, local};

pub struct Hook {
    /// The option, and the field of `Definition`.
    pub name: &'static str,
    /// What it takes after the arguments. A leading `&` lends what the field's function owns.
    extras: &'static [&'static str],
    /// The function of the run-time support that converts what it returns.
    outcome: &'static str,
    /// Whether the arguments are copied to it rather than lent.
    copies: bool,
}

/// Every hook but `derivative` and `antiderivative`, which come once for each parameter.
pub const HOOKS: &[Hook] = &[
    Hook::rule("eval", &[]),
    Hook::rule("evalf", &["digits"]),
    Hook::new("enclosure", &[], "enclosed"),
    Hook { copies: true, ..Hook::new("f64", &[], "real") },
    Hook::rule("explicit_derivative", &["symbol"]),
    Hook::rule("series", &["at"]),
    Hook::rule("power", &["&exponent"]),
    Hook::rule("expand", &["options"]),
    Hook::rule("conjugate", &[]),
    Hook::rule("real_part", &[]),
    Hook::rule("imag_part", &[]),
    Hook::new("info", &["flag"], "answer"),
    Hook::new("print", &["out"], "printed"),
    Hook::new("print_latex", &["out"], "printed"),
];

impl Hook {
    const fn new(
        name: &'static str,
        extras: &'static [&'static str],
        outcome: &'static str,
    ) -> Self {
        Self { name, extras, outcome, copies: false }
    }

    /// A hook that gives an expression, or leaves the call alone.
    const fn rule(name: &'static str, extras: &'static [&'static str]) -> Self {
        Self::new(name, extras, "outcome")
    }

    fn extra_names(&self) -> impl Iterator<Item = &'static str> {
        self.extras.iter().map(|extra| extra.trim_start_matches('&'))
    }

    pub fn parameter_names(&self, parameters: &Parameters) -> Vec<String> {
        parameters.names().map(Ident::to_string).chain(self.extra_names().map(Into::into)).collect()
    }

    /// The closure for the field.
    pub fn adapter(&self, hook: &Expr, parameters: &Parameters) -> TokenStream {
        let names: Vec<_> = self.extra_names().map(local).collect();
        let extras = self.extras.iter().zip(&names).map(|(extra, name)| {
            if extra.starts_with('&') { quote!(&#name) } else { quote!(#name) }
        });
        let (arguments, call) =
            (local("arguments"), invoke(hook, parameters, extras, self.outcome, self.copies));
        quote!(|#arguments #(, #names)*| #call)
    }
}

/// The derivative or the antiderivative by one parameter.
pub struct Partial {
    pub index: usize,
    pub rule: Expr,
}

/// The closure for the field `derivative` or `antiderivative`, which picks a rule by the index of
/// an argument.
pub fn derivative_adapter(partials: &[Partial], parameters: &Parameters) -> TokenStream {
    let (arguments, position) = (local("arguments"), local("position"));
    let cases = partials.iter().map(|Partial { index, rule }| {
        let by_rest = *index == parameters.fixed.len();
        let offset = by_rest.then(|| quote!(#position - #index));
        let call = invoke(rule, parameters, offset.into_iter(), "outcome", false);
        let pattern = if by_rest { quote!(#index..) } else { quote!(#index) };
        quote!(#pattern => #call,)
    });
    quote!(|#arguments, #position| match #position {
        #(#cases)*
        #[allow(unreachable_patterns)]
        _ => ::core::result::Result::Ok(::core::option::Option::None),
    })
}

/// Calls `hook` with the arguments one by one, then the `extras`.
fn invoke(
    hook: &Expr,
    parameters: &Parameters,
    extras: impl Iterator<Item = TokenStream>,
    outcome: &str,
    copies: bool,
) -> TokenStream {
    let (arguments, count) = (local("arguments"), parameters.fixed.len());
    let lend = (!copies).then(|| quote!(&));
    let fixed = (0..count).map(|index| quote!(#lend #arguments[#index]));
    let rest = parameters.rest.iter().map(|_| quote!(&#arguments[#count..]));
    let call = call_hook(hook, fixed.chain(rest).chain(extras), outcome);
    // A hook on machine numbers runs in inner loops, and never where a budget could unwind.
    let (guard, is_shielded) = (local("_shield"), !copies);
    let shield = is_shielded.then(|| quote!(let #guard = __private::shield();));
    quote!({ #shield #call })
}
