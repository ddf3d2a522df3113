//! The options in the body of a declaration. Each sets the field of `Definition` of its name.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Expr, Token};

use super::declaration::Parameters;
use super::hooks::{HOOKS, Hook, Partial};
use super::symmetry;
use crate::support::{alternatives, check_hook, mistake, unknown};

/// An option that is not a hook.
struct Setting {
    name: &'static str,
    /// How it is written, for messages.
    example: &'static str,
    /// Reads the value, and gives the code for the field. `__private` is in scope there.
    read: fn(ParseStream<'_>, &Parameters) -> syn::Result<TokenStream>,
    /// The value if the name stands alone.
    default: Option<&'static str>,
    builtin_only: bool,
}

impl Setting {
    const fn new(
        name: &'static str,
        example: &'static str,
        read: fn(ParseStream<'_>, &Parameters) -> syn::Result<TokenStream>,
    ) -> Self {
        Self { name, example, read, default: None, builtin_only: false }
    }
}

const SETTINGS: &[Setting] = &[
    Setting::new("latex", r#"r"\name""#, optional),
    Setting::new("evalf_params", "false", plain),
    Setting::new("return_type", "ReturnType::Commutative", optional),
    Setting::new("symmetry", "symmetric", symmetry::parse),
    Setting { default: Some("4096"), ..Setting::new("remember", "4096", memory) },
    Setting { builtin_only: true, ..Setting::new("exponential", "true", plain) },
    Setting { builtin_only: true, ..Setting::new("logarithmic", "true", plain) },
    Setting { builtin_only: true, ..Setting::new("levels", "|arguments| values", optional) },
    Setting { builtin_only: true, ..Setting::new("is_special", "true", plain) },
    Setting { builtin_only: true, ..Setting::new("is_polynomial", "true", plain) },
    Setting { builtin_only: true, ..Setting::new("lazy", "function", optional) },
    Setting { builtin_only: true, ..Setting::new("chain_rule", "function", optional) },
    Setting { builtin_only: true, ..Setting::new("eval_derivative", "function", optional) },
];

fn plain(input: ParseStream<'_>, _: &Parameters) -> syn::Result<TokenStream> {
    input.parse().map(|value: Expr| quote!(#value))
}

fn optional(input: ParseStream<'_>, parameters: &Parameters) -> syn::Result<TokenStream> {
    plain(input, parameters).map(|value| quote!(::core::option::Option::Some(#value)))
}

fn memory(input: ParseStream<'_>, _: &Parameters) -> syn::Result<TokenStream> {
    let capacity: Expr = input.parse()?;
    Ok(quote!({
        static __MEMORY: __private::CallCache = __private::CallCache::new(#capacity);
        ::core::option::Option::Some(|| &__MEMORY)
    }))
}

#[derive(Default)]
pub struct Options {
    /// Fields of `Definition`, with the code for their values.
    pub settings: Vec<(Ident, TokenStream)>,
    pub hooks: Vec<(&'static Hook, Expr)>,
    pub partials: Vec<Partial>,
    pub antiderivatives: Vec<Partial>,
    /// The options met so far, the faulty ones included.
    seen: Vec<String>,
}

impl Options {
    pub fn parse_next(
        &mut self,
        input: ParseStream<'_>,
        parameters: &Parameters,
        is_builtin: bool,
    ) -> syn::Result<()> {
        let name = Ident::parse_any(input)?;
        if name == "derivative" || name == "antiderivative" {
            return self.parse_partial(input, &name, parameters);
        }
        if let Some(hook) = HOOKS.iter().find(|hook| name == hook.name) {
            self.note(&name, name.to_string())?;
            let expected = hook.parameter_names(parameters);
            self.hooks.push((hook, parse_hook(input, &name, &expected)?));
            return Ok(());
        }
        let settings = || SETTINGS.iter().filter(|setting| is_builtin || !setting.builtin_only);
        let Some(setting) = settings().find(|setting| name == setting.name) else {
            let hooks = HOOKS.iter().map(|hook| hook.name).chain(["derivative", "antiderivative"]);
            let known: Vec<_> = hooks.chain(settings().map(|setting| setting.name)).collect();
            return Err(unknown("option", &name, &known));
        };
        self.note(&name, name.to_string())?;
        let value = match setting.default {
            Some(default) if input.is_empty() || input.peek(Token![,]) => {
                let read = |input: ParseStream<'_>| (setting.read)(input, parameters);
                syn::parse::Parser::parse_str(read, default)?
            }
            _ => {
                parse_colon(input, &name, setting.example)?;
                (setting.read)(input, parameters)?
            }
        };
        self.settings.push((name, value));
        Ok(())
    }

    /// Parses what follows `derivative` or `antiderivative`: the parameter in parentheses, unless there
    /// is only one.
    fn parse_partial(
        &mut self,
        input: ParseStream<'_>,
        option: &Ident,
        parameters: &Parameters,
    ) -> syn::Result<()> {
        let names: Vec<_> = parameters.names().collect();
        let forms: Vec<_> = names.iter().map(|name| format!("{option}({name})")).collect();
        let help = match forms.as_slice() {
            [] => "remove this option".to_owned(),
            _ => format!("write {}", alternatives(&forms)),
        };
        let index = if input.peek(syn::token::Paren) {
            let inside;
            syn::parenthesized!(inside in input);
            let by: Ident = inside.parse()?;
            let index = names.iter().position(|name| **name == by);
            index.ok_or_else(|| mistake(&by, format!("there is no parameter `{by}`"), help))?
        } else if names.len() == 1 {
            0
        } else {
            let article = if option == "derivative" { "a" } else { "an" };
            return Err(mistake(
                option,
                format!("{article} {option} must name its parameter"),
                help,
            ));
        };
        self.note(option, forms[index].clone())?;
        let by_rest = index == parameters.fixed.len();
        let names = names.iter().map(ToString::to_string);
        let expected: Vec<_> = names.chain(by_rest.then(|| "index".to_owned())).collect();
        let rules =
            if option == "derivative" { &mut self.partials } else { &mut self.antiderivatives };
        rules.push(Partial { index, rule: parse_hook(input, option, &expected)? });
        Ok(())
    }

    fn note(&mut self, token: &Ident, option: String) -> syn::Result<()> {
        if self.seen.contains(&option) {
            return Err(mistake(token, format!("`{option}` is given twice"), "remove one"));
        }
        self.seen.push(option);
        Ok(())
    }
}

fn parse_colon(input: ParseStream<'_>, option: &Ident, example: &str) -> syn::Result<()> {
    let help = format!("write `{option}: {example}`");
    let colon = input.parse::<Token![:]>();
    colon.map(drop).map_err(|_| mistake(option, format!("expected `:` after `{option}`"), help))
}

/// Parses `: hook`, where the hook takes the `expected` parameters.
fn parse_hook(input: ParseStream<'_>, option: &Ident, expected: &[String]) -> syn::Result<Expr> {
    parse_colon(input, option, &format!("|{}| ..", expected.join(", ")))?;
    check_hook(input.parse()?, option, expected)
}
