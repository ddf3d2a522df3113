//! `sym!`: a `let` for each symbol.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, ExprLit, Lit, LitStr, Token, token};

use crate::builtin;
use crate::root::Root;
use crate::support::{Mistakes, mistake, parse_entries, unknown};

/// Each domain, and its variant of `Domain`.
const DOMAINS: [(&str, &str); 3] =
    [("complex", "Complex"), ("real", "Real"), ("positive", "Positive")];

/// `name` or `name[length]`, then perhaps `: domain`, then perhaps `= "latex"`.
struct Declaration {
    name: Ident,
    length: Option<Expr>,
    domain: Option<Ident>,
    latex: Option<LitStr>,
}

fn parse_domain(input: ParseStream<'_>) -> syn::Result<Option<Ident>> {
    input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()
}

/// A declaration, or several in parentheses with one domain after them.
fn parse_entry(input: ParseStream<'_>) -> syn::Result<Vec<Declaration>> {
    if !input.peek(token::Paren) {
        return Ok(vec![Declaration::parse(input)?]);
    }
    let inside;
    syn::parenthesized!(inside in input);
    let mut members = Vec::from_iter(inside.parse_terminated(Declaration::parse, Token![,])?);
    let domain = parse_domain(input)?;
    for member in &mut members {
        if let Some(own) = &member.domain {
            let help = "write it after the parentheses, as in `(a, b): real`";
            return Err(mistake(own, "the symbols of a group have one domain", help));
        }
        member.domain.clone_from(&domain);
    }
    Ok(members)
}

impl Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (name, mut length) = (input.parse()?, None);
        if input.peek(token::Bracket) {
            let inside;
            syn::bracketed!(inside in input);
            length = Some(inside.parse()?);
        }
        Ok(Self {
            name,
            length,
            domain: parse_domain(input)?,
            latex: input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?,
        })
    }

    fn literal_length(&self) -> Option<usize> {
        let mut length = self.length.as_ref()?;
        while let Expr::Group(group) = length {
            length = &group.expr;
        }
        match length {
            Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) => literal.base10_parse().ok(),
            _ => None,
        }
    }

    /// Tells whether this is an array, and one of its symbols has the name of the first of `other`.
    fn overlaps(&self, other: &Self) -> bool {
        let first = format!("{}{}", other.name.unraw(), other.length.as_ref().map_or("", |_| "0"));
        let digits = first.strip_prefix(&self.name.unraw().to_string()).unwrap_or_default();
        let index = digits.parse::<usize>().ok().filter(|index| index.to_string() == digits);
        index.zip(self.literal_length()).is_some_and(|(index, length)| index < length)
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
        if let Some(other) =
            earlier.iter().find(|other| other.overlaps(self) || self.overlaps(other))
        {
            let problem = format!("`{name}` and `{}` make a symbol of the same name", other.name);
            return Err(mistake(name, problem, "rename one"));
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
        let value = match (&self.length, self.literal_length()) {
            (None, _) => quote!(__SITE.get()),
            (_, Some(length)) => quote!(__SITE.array::<#length>()),
            (Some(length), None) => quote!(__SITE.numbered(#length)),
        };
        // With `@ _` the pattern counts as generated, which spares it the lints on short names.
        quote! {
            #[allow(non_snake_case, unused_variables, clippy::redundant_pattern)]
            let #name @ _ = {
                static __SITE: #site = #site::new(#text, #root::Domain::#domain, #latex);
                #value
            };
        }
    }
}

pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let parser = |input: ParseStream<'_>| Ok(parse_entries(input, &mut mistakes, parse_entry));
    let parsed = parser.parse2(input);
    let declarations: Vec<_> = mistakes.check(parsed).into_iter().flatten().flatten().collect();
    let mut output = TokenStream::new();
    for (index, declaration) in declarations.iter().enumerate() {
        mistakes.check(declaration.check_name(&declarations[..index]));
        let domain = mistakes.check(declaration.domain_variant()).unwrap_or(DOMAINS[0].1);
        output.extend(declaration.emit(root, domain));
    }
    quote!(#mistakes #output)
}
