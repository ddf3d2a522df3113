//! The syntax of a declaration: `pub fn name(a, b) { options }` or `pub fn name(a, rest..);`.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::parse::ParseStream;
use syn::{Attribute, Token, Visibility};

use super::options::Options;
use crate::builtin;
use crate::support::{Mistakes, mistake, parse_entries};

pub struct Declaration {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub parameters: Parameters,
    pub options: Options,
    /// Whether the Rust function of this name is written by hand, and so is not emitted.
    pub is_written_by_hand: bool,
}

/// The inner attributes of an invocation, which only `ginac` itself uses.
#[derive(Clone, Copy, Default)]
struct Mode {
    /// `#![builtin]`
    is_builtin: bool,
    /// `#![rust_functions_by_hand]`
    is_written_by_hand: bool,
}

#[derive(Default)]
pub struct Parameters {
    pub fixed: Vec<Ident>,
    /// The parameter that takes all further arguments.
    pub rest: Option<Ident>,
}

impl Parameters {
    pub fn names(&self) -> impl Iterator<Item = &Ident> {
        self.fixed.iter().chain(&self.rest)
    }

    fn parse_next(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let name: Ident = input.parse()?;
        let is_rest = input.parse::<Option<Token![..]>>()?.is_some();
        if self.names().any(|earlier| *earlier == name) {
            return Err(mistake(&name, format!("two parameters are named `{name}`"), "rename one"));
        }
        if let Some(rest) = &self.rest {
            let problem = format!("`{rest}..` has taken all further arguments");
            return Err(mistake(&name, problem, format!("put `{name}` before it")));
        }
        if is_rest {
            self.rest = Some(name.clone());
        } else {
            self.fixed.push(name.clone());
        }
        if let Some(colon) = input.parse::<Option<Token![:]>>()? {
            let problem = "every parameter is an expression, and has no type";
            return Err(mistake(colon, problem, format!("write just `{name}`")));
        }
        Ok(())
    }
}

/// Parses a whole invocation. After a faulty declaration it goes on with the next.
pub fn parse_all(input: ParseStream<'_>, mistakes: &mut Mistakes) -> syn::Result<Vec<Declaration>> {
    let mut mode = Mode::default();
    for attribute in input.call(Attribute::parse_inner)? {
        if attribute.path().is_ident("builtin") {
            mode.is_builtin = true;
        } else if attribute.path().is_ident("rust_functions_by_hand") {
            mode.is_written_by_hand = true;
        } else {
            let help = "put the attribute on a function, as `#[..]`";
            mistakes.push(mistake(attribute, "unexpected inner attribute", help));
        }
    }
    let mut declarations = Vec::new();
    while !input.is_empty() {
        match parse_one(input, mode, mistakes) {
            Ok(declaration) => declarations.push(declaration),
            Err(error) => {
                mistakes.push(error);
                skip_declaration(input)?;
            }
        }
    }
    Ok(declarations)
}

fn parse_one(
    input: ParseStream<'_>,
    Mode { is_builtin, is_written_by_hand }: Mode,
    mistakes: &mut Mistakes,
) -> syn::Result<Declaration> {
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility = input.parse()?;
    input.parse::<Token![fn]>()?;
    let name: Ident = input.parse()?;
    if builtin::is_function(&name) && !is_builtin {
        let problem = format!("`{name}` is a built-in function in every formula");
        mistakes.push(mistake(&name, problem, format!("choose another name, such as `my_{name}`")));
    }

    let list;
    syn::parenthesized!(list in input);
    let mut parameters = Parameters::default();
    parse_entries(&list, mistakes, |entry| parameters.parse_next(entry));

    if input.peek(Token![->]) {
        let result: syn::ReturnType = input.parse()?;
        mistakes.push(mistake(result, "every call is an expression", "remove the return type"));
    }
    let mut options = Options::default();
    if is_builtin && !builtin::is_function(&name) {
        options.settings.push((quote::format_ident!("can_be_hidden"), quote::quote!(true)));
    }
    if input.parse::<Option<Token![;]>>()?.is_none() {
        let body;
        syn::braced!(body in input);
        parse_entries(&body, mistakes, |entry| options.parse_next(entry, &parameters, is_builtin));
    }
    Ok(Declaration { attributes, visibility, name, parameters, options, is_written_by_hand })
}

fn skip_declaration(input: ParseStream<'_>) -> syn::Result<()> {
    while !input.is_empty() {
        match input.parse()? {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => break,
            TokenTree::Punct(punct) if punct.as_char() == ';' => break,
            _ => {}
        }
    }
    Ok(())
}
