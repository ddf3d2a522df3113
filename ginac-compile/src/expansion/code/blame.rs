//! Results that cannot be real code, and the tokens that caused them.

use std::collections::HashSet;

use ginac::codegen::{Dialect, Program};
use ginac::{Error, Ex, Extended, Symbol};
use proc_macro2::TokenStream;

use crate::expansion::Mistake;
use crate::expansion::algebra::{Evaluation, Function, is_never_real};
use crate::expansion::syntax::Item;

const NOT_REAL_HELP: &str =
    "the code computes with real numbers; take `real_part`, `imag_part` or `abs`";

/// Reports the symbols that are left over, and the outputs that are no real numbers.
pub fn check_outputs(item: &Item, function: &Function, evaluation: &mut Evaluation) -> Option<()> {
    let (outputs, result) = (function.outputs(), &item.body.result.tokens);
    let all = Ex::list(&outputs);
    let mut mistakes = Vec::from_iter(outputs.iter().find_map(|output| {
        let (what, help) = match output {
            _ if output.as_relation().is_some() => ("a relation", "take a side with `rhs(..)`"),
            _ if output.as_series().is_some() => ("a series", "write `series_to_poly(..)`"),
            _ => return None,
        };
        Some(Mistake::new(result, format_args!("the result holds {what}, not a number"), help))
    }));
    let (inputs, mut reported) = (HashSet::<&Symbol>::from_iter(&function.inputs), Vec::new());
    let mut leftovers = all.symbols();
    leftovers.retain(|symbol| mistakes.is_empty() && !inputs.contains(symbol));
    // If the optimiser takes the result, they are bound, as the variable of an `integral` is.
    if !leftovers.is_empty() && Program::new(&outputs, &function.inputs).is_ok() {
        leftovers.clear();
    }
    for symbol in leftovers {
        let declaration = evaluation.declared.iter().find(|own| own.0 == symbol).map(|own| &own.1);
        if declaration.is_some() && reported.contains(&declaration) {
            continue;
        }
        reported.push(declaration);
        let problem = format!("the result still depends on `{symbol}`");
        let help = "make it a parameter, or give it a value with `subs`";
        mistakes.push(match declaration {
            Some(name) => Mistake::new(name, problem, help),
            None if Extended::recognize(&symbol.into()) == Extended::Infinity => Mistake::plain(
                origin_of(&symbol.into(), evaluation).unwrap_or(result),
                "the result is infinite",
            ),
            None => Mistake::plain(result, problem),
        });
    }
    // The optimiser judges constants, whose parts need not be real.
    let is_faulty = |part: &Ex| is_never_real(part) && !part.symbols().is_empty();
    if let Some(part) = all.preorder().distinct().find(is_faulty) {
        let tokens = origin_of(&part, evaluation).unwrap_or(result);
        mistakes.push(Mistake::new(tokens, "this value is never real", NOT_REAL_HELP));
    }
    let is_valid = mistakes.is_empty();
    mistakes.into_iter().for_each(|mistake| _ = evaluation.fail::<()>(mistake));
    is_valid.then_some(())
}

/// The tokens of the first value that held `part`.
fn origin_of<'a>(part: &Ex, evaluation: &Evaluation<'a>) -> Option<&'a TokenStream> {
    evaluation.origins.iter().find(|(value, _)| value.has(part)).map(|origin| origin.1)
}

/// Reports an `error` of the code generator, at the first value that has the same fault by itself.
pub fn report<T>(
    item: &Item,
    error: Error,
    dialect: &Dialect,
    evaluation: &mut Evaluation,
) -> Option<T> {
    let result = &item.body.result.tokens;
    if error.is_interruption() {
        return evaluation.check(result, Err(error));
    }
    let is_complex = |error: &Error| error.to_string().starts_with("real code cannot hold");
    let mut tokens = result;
    for (value, origin) in &evaluation.origins {
        match Program::new([value], value.symbols()).and_then(|own| own.array_source(dialect, "f"))
        {
            Err(own) if own.is_interruption() => break,
            Err(own) if own == error || (is_complex(&own) && is_complex(&error)) => {
                tokens = origin;
                break;
            }
            _ => {}
        }
    }
    let text = error.to_string();
    evaluation.fail(match text.split_once(" has no counterpart of ") {
        _ if is_complex(&error) => Mistake::new(tokens, "this value is complex", NOT_REAL_HELP),
        Some((_, function)) => Mistake::new(
            tokens,
            format_args!("there is no floating-point code for `{function}`"),
            "take `evalf` of it at constants, or approximate it with `series`",
        ),
        None => Mistake::plain(tokens, error),
    })
}
