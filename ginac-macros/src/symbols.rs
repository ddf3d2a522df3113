//! `sym!`: a `let` for each symbol.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Token};

use crate::builtin;
use crate::root::Root;
use crate::support::{Mistakes, mistake, parse_entries, unknown};

/// Each domain, and its variant of `Domain`.
const DOMAINS: [(&str, &str); 3] =
    [("complex", "Complex"), ("real", "Real"), ("positive", "Positive")];

/// `name`, `name: domain`, `name = "latex"` or `name: domain = "latex"`.
struct Declaration {
    name: Ident,
    domain: Option<Ident>,
    latex: Option<LitStr>,
}

impl Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self {
            name: input.parse()?,
            domain: input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()?,
            latex: input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?,
        })
    }

    fn domain_variant(&self) -> syn::Result<&'static str> {
        let Some(domain) = &self.domain else { return Ok(DOMAINS[0].1) };
        let known = DOMAINS.iter().find(|(name, _)| domain == name);
        known
            .map(|(_, variant)| *variant)
            .ok_or_else(|| unknown("domain", domain, &DOMAINS.map(|d| d.0)))
    }

    fn check_name(&self, earlier: &[Self]) -> syn::Result<()> {
        let name = &self.name;
        if builtin::constant(name).is_some() {
            let problem = format!("`{name}` is a built-in constant in every formula");
            return Err(mistake(name, problem, "give the symbol another name"));
        }
        if earlier.iter().any(|other| other.name == *name) {
            return Err(mistake(name, format!("`{name}` is declared twice"), "remove one"));
        }
        Ok(())
    }

    fn emit(&self, root: &Root, domain: &str) -> TokenStream {
        let (name, domain) = (&self.name, format_ident!("{domain}"));
        let text = name.unraw().to_string();
        let latex = match &self.latex {
            Some(latex) => quote!(::core::option::Option::Some(#latex)),
            None => quote!(::core::option::Option::None),
        };
        let site = quote!(#root::__private::SymbolSite);
        // With `@ _` the pattern counts as generated, which spares it the lints on short names.
        quote! {
            #[allow(non_snake_case, unused_variables, clippy::redundant_pattern)]
            let #name @ _ = {
                static __SITE: #site = #site::new(#text, #root::Domain::#domain, #latex);
                __SITE.get()
            };
        }
    }
}

pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let parser =
        |input: ParseStream<'_>| Ok(parse_entries(input, &mut mistakes, Declaration::parse));
    let parsed = parser.parse2(input);
    let declarations = mistakes.check(parsed).unwrap_or_default();
    let mut output = TokenStream::new();
    for (index, declaration) in declarations.iter().enumerate() {
        mistakes.check(declaration.check_name(&declarations[..index]));
        let domain = mistakes.check(declaration.domain_variant()).unwrap_or(DOMAINS[0].1);
        output.extend(declaration.emit(root, domain));
    }
    quote!(#mistakes #output)
}
