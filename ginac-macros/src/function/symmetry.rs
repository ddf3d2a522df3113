//! The option `symmetry`: a kind alone, or a tree of kinds over the names of the parameters.
//!
//! The tree becomes a list of exchanges, the innermost first. Carried out in that order, they bring
//! the arguments into their least arrangement, because exchanged groups have one shape.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Token, token};

use super::declaration::Parameters;
use crate::support::{alternatives, mistake, unknown};

const KINDS: [&str; 4] = ["symmetric", "antisymmetric", "cyclic", "none"];

/// A name, and what stands in the parentheses after it.
struct Tree {
    name: Ident,
    children: Option<Vec<Tree>>,
}

impl Parse for Tree {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = input.parse()?;
        if !input.peek(token::Paren) {
            return Ok(Self { name, children: None });
        }
        let inside;
        syn::parenthesized!(inside in input);
        let children = inside.parse_terminated(Self::parse, Token![,])?;
        Ok(Self { name, children: Some(children.into_iter().collect()) })
    }
}

impl Tree {
    /// The tree without the names of the parameters.
    fn shape(&self) -> String {
        let Some(children) = &self.children else { return "_".to_owned() };
        format!("{}({})", self.name, children.iter().map(Self::shape).collect::<String>())
    }

    /// The code for the rule of this node, or `None` if its children stay in place.
    fn rule(&self) -> syn::Result<Option<TokenStream>> {
        let Some(kind) = KINDS.iter().find(|kind| self.name == kind) else {
            return Err(unknown("symmetry", &self.name, &KINDS));
        };
        let variant = format_ident!("{}{}", kind[..1].to_uppercase(), kind[1..]);
        Ok((*kind != "none").then(|| quote!(__private::ArgumentSymmetry::#variant)))
    }
}

/// Gives the code for the field `symmetry`.
pub fn parse(input: ParseStream<'_>, parameters: &Parameters) -> syn::Result<TokenStream> {
    let tree: Tree = input.parse()?;
    let mut exchanges = Exchanges { parameters, named: Vec::new(), code: Vec::new() };
    if tree.children.is_some() {
        exchanges.add(&tree, false)?;
    } else {
        exchanges.add_tail(tree.rule()?, 0);
    }
    let code = exchanges.code;
    Ok(quote!(&[#(#code),*]))
}

struct Exchanges<'a> {
    parameters: &'a Parameters,
    /// The parameters met so far.
    named: Vec<usize>,
    code: Vec<TokenStream>,
}

impl Exchanges<'_> {
    /// Adds the exchanges of `tree`, which `moves` if one above it permutes, and returns the
    /// positions of its parameters.
    fn add(&mut self, tree: &Tree, moves: bool) -> syn::Result<Vec<usize>> {
        let Some(children) = &tree.children else { return Ok(vec![self.fixed(&tree.name)?]) };
        let rule = tree.rule()?;
        if let [Tree { name, children: None }] = &children[..]
            && self.parameters.rest.as_ref() == Some(name)
            && !moves
        {
            let first = self.position(name)?;
            self.add_tail(rule, first);
            return Ok(Vec::new());
        }
        let groups = children.iter().map(|child| self.add(child, moves || rule.is_some()));
        let groups = groups.collect::<syn::Result<Vec<_>>>()?;
        if let Some(rule) = rule {
            if children.len() < 2 {
                let problem = format!("`{}` has nothing to exchange", tree.name);
                return Err(mistake(&tree.name, problem, "name two parameters or more"));
            }
            if let Some(odd) = children.iter().find(|child| child.shape() != children[0].shape()) {
                let help = "give each group the same symmetry and as many parameters";
                return Err(mistake(&odd.name, "unlike groups cannot be exchanged", help));
            }
            let groups = groups.iter().map(|group| quote!(&[#(#group),*]));
            self.code.push(quote!(__private::Exchange::Groups(#rule, &[#(#groups),*])));
        } else if children.is_empty() {
            return Err(mistake(&tree.name, "`none` holds nothing", "remove it"));
        }
        Ok(groups.concat())
    }

    fn add_tail(&mut self, rule: Option<TokenStream>, first: usize) {
        self.code.extend(rule.map(|rule| quote!(__private::Exchange::Tail(#rule, #first))));
    }

    fn fixed(&mut self, name: &Ident) -> syn::Result<usize> {
        if self.parameters.rest.as_ref() == Some(name) {
            let problem = format!("`{name}..` can only be permuted within itself");
            return Err(mistake(name, problem, format!("write `symmetric({name})` apart")));
        }
        self.position(name)
    }

    fn position(&mut self, name: &Ident) -> syn::Result<usize> {
        let names: Vec<_> = self.parameters.names().collect();
        let Some(position) = names.iter().position(|own| *own == name) else {
            let help = match names.as_slice() {
                [] => "remove this option".to_owned(),
                _ => format!("write {}", alternatives(&names)),
            };
            return Err(mistake(name, format!("there is no parameter `{name}`"), help));
        };
        if self.named.contains(&position) {
            return Err(mistake(name, format!("the symmetry names `{name}` twice"), "remove one"));
        }
        self.named.push(position);
        Ok(position)
    }
}
