//! `declare_function!`: declarations are parsed, checked against each other, and emitted.

mod declaration;
mod emit;
mod hooks;
mod options;
mod symmetry;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use self::declaration::Declaration;
use crate::root::Root;
use crate::support::{Mistakes, mistake};

pub fn expand(root: &Root, input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let parser = |input: ParseStream<'_>| declaration::parse_all(input, &mut mistakes);
    let parsed = parser.parse2(input);
    let declarations = mistakes.check(parsed).unwrap_or_default();
    let families = group_overloads(declarations, &mut mistakes);
    let items = families.iter().map(|overloads| emit::family(root, overloads));
    quote!(#mistakes #(#items)*)
}

/// Groups declarations by name, leaving out each that clashes with an earlier one.
fn group_overloads(
    declarations: Vec<Declaration>,
    mistakes: &mut Mistakes,
) -> Vec<Vec<Declaration>> {
    let mut families: Vec<Vec<Declaration>> = Vec::new();
    for new in declarations {
        match families.iter_mut().find(|family| family[0].name == new.name) {
            None => families.push(vec![new]),
            Some(family) => {
                let fits = family.iter().try_for_each(|earlier| check_overload(earlier, &new));
                family.extend(mistakes.check(fits).map(|()| new));
            }
        }
    }
    families
}

fn check_overload(earlier: &Declaration, new: &Declaration) -> syn::Result<()> {
    let name = &new.name;
    if earlier.parameters.rest.is_some() || new.parameters.rest.is_some() {
        let problem = format!("`{name}` is variadic, so it cannot be overloaded");
        return Err(mistake(name, problem, "tell the cases apart in its hooks"));
    }
    if earlier.parameters.fixed.len() == new.parameters.fixed.len() {
        let problem = format!("`{name}` is already declared with this number of parameters");
        return Err(mistake(name, problem, "rename or remove one declaration"));
    }
    Ok(())
}
