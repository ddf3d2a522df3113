//! From the input of `compile!` to Rust: [`syntax`] reads the items, [`algebra`] works out the value
//! of each, and [`code`] optimises and writes it.
//!
//! No stage stops at a mistake. It notes it, and a part without a value silently fails whatever
//! depends on it. A function that fails is written as a stub, so that its callers still compile.

mod algebra;
mod code;
mod mistake;
mod syntax;

use proc_macro2::TokenStream;

use algebra::{Definitions, Evaluation};
pub use mistake::Mistake;
use mistake::Mistakes;
use syntax::Item;

/// Returns the items as Rust, and the mistakes in them.
pub fn expand(input: TokenStream) -> (TokenStream, Vec<Mistake>) {
    let mut mistakes = Mistakes::default();
    let items = syntax::items(input, &mut mistakes);
    let mut definitions = Definitions::new(&items);
    let mut sources = Vec::new();
    for item in &items {
        sources.push(compile(item, &mut definitions, &mut mistakes));
    }
    let written = items.iter().zip(sources).map(|(item, source)| {
        code::item(item, source, definitions.is_used(&item.name.to_string()))
    });
    (written.collect(), mistakes.into_vec())
}

/// Returns the module that computes `item`, and lets later items call it.
fn compile(
    item: &Item,
    definitions: &mut Definitions,
    mistakes: &mut Mistakes,
) -> Option<TokenStream> {
    let mut evaluation = Evaluation::new(item, definitions, mistakes);
    let outcome = item.options.budget().run(|| {
        let Some(function) = evaluation.function() else { return Ok(None) };
        Ok(code::module(item, &function, &mut evaluation).map(|module| (function, module)))
    });
    let (function, module) = evaluation.check(&item.name, outcome).flatten().unzip();
    definitions.define(item, function);
    module
}
