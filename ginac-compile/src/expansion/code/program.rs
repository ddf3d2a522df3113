//! The arithmetic of a function, as the module that holds it.

use ginac::__private::compile_time::program_with_jacobians;
use ginac::codegen::{Dialect, Language, Program};
use ginac::{Error, Result};
use proc_macro2::TokenStream;
use quote::quote;

use super::{blame, routines};
use crate::expansion::Mistake;
use crate::expansion::algebra::{Evaluation, Function};
use crate::expansion::syntax::Item;

/// The items of a module whose `fn evaluate` reads an array of inputs and fills one of outputs.
pub fn module(
    item: &Item,
    function: &Function,
    evaluation: &mut Evaluation,
) -> Option<TokenStream> {
    let is_single = item.signature.as_ref()?.number == "f32";
    let language = match (item.options.uses_libm, is_single) {
        (false, false) => Language::Rust,
        (false, true) => Language::RustF32,
        (true, false) => Language::RustLibm,
        (true, true) => Language::RustLibmF32,
    };
    let dialect = evaluation.check(&item.name, routines::dialect(language, is_single))?;
    blame::check_outputs(item, function, evaluation)?;
    let code = match source(function, &dialect) {
        Ok(code) => code,
        Err(error) => return blame::report(item, error, &dialect, evaluation),
    };
    let routines = routines::needed_by(&code);
    let constness = item.constness.as_ref().map(|_| quote!(const));
    if let Some(keyword) = &item.constness
        && !(routines.is_empty() && routines::is_constant(&code))
    {
        let problem = "this formula calls a function that Rust cannot run in a constant";
        return evaluation.fail(Mistake::new(keyword, problem, "remove `const`"));
    }
    Some(quote! {
        use ::core::prelude::v1::*;
        #routines
        #[inline(always)]
        pub #constness fn evaluate #code
    })
}

/// The parameters and the body of the function.
fn source(function: &Function, dialect: &Dialect) -> Result<TokenStream> {
    let mut failure = None;
    for program in programs(function)? {
        match program.array_source(dialect, "evaluate") {
            Ok(text) => {
                let code = text.split_once("pub fn evaluate").map_or("", |parts| parts.1);
                return Ok(routines::tokens(code));
            }
            Err(error) => failure = Some(error),
        }
    }
    Err(failure.unwrap_or_else(|| Error::invalid_argument("the function has no code")))
}

/// The ways to compute the outputs, the best first. One may need a function that another does not.
fn programs(function: &Function) -> Result<Vec<Program>> {
    let Function { inputs, jacobians, .. } = function;
    let by_formulas = || Program::new(function.outputs(), inputs);
    if jacobians.is_empty() {
        return Ok(vec![by_formulas()?]);
    }
    // This fails if a derivative is by a symbol that is no input.
    let by_operations =
        program_with_jacobians(function.deferred_outputs(), inputs.clone(), jacobians.clone());
    match (by_operations, by_formulas()) {
        (Err(error), _) | (_, Err(error)) if error.is_interruption() => Err(error),
        (Ok((first, has_branch)), Ok(second)) => {
            let is_better = has_branch || first.operation_count() <= second.operation_count();
            Ok(if is_better { vec![first, second] } else { vec![second, first] })
        }
        (Ok((only, _)), Err(_)) => Ok(vec![only]),
        (Err(_), second) => Ok(vec![second?]),
    }
}
