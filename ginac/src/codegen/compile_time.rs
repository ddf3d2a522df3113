//! What the crate `ginac-compile` needs beyond the public interface.

use super::Program;
use super::graph::{Numbers, Op, Unary};
use super::program::Formulas;
use crate::{Ex, Result, Symbol};

/// The source of the special functions on `f64`, which generated code gets copies of.
pub const SPECIAL_FUNCTIONS: &str = include_str!("../kernel/special/machine.rs");

/// A matrix of derivatives that is taken on the operations of a program.
#[derive(Clone)]
pub struct Jacobian {
    /// They may hold the symbols of earlier Jacobians, except inside `piecewise`, whose slope in a
    /// gap comes from `diff`.
    pub functions: Vec<Ex>,
    /// Distinct inputs of the program.
    pub variables: Vec<Symbol>,
    /// Row by row, the symbol that stands for each entry that is needed.
    pub entries: Vec<Option<Symbol>>,
    /// Whether the functions are a gradient, and each symbol above the diagonal repeats one below.
    pub is_symmetric: bool,
}

/// Optimises `outputs` that hold the symbols of `jacobians`, for real code only.
///
/// Also tells whether the program has a branch or a kink. It may then have a value at a point
/// where the results of `diff` have none.
pub fn program_with_jacobians(
    outputs: Vec<Ex>,
    inputs: Vec<Symbol>,
    jacobians: Vec<Jacobian>,
) -> Result<(Program, bool)> {
    let formulas = Formulas { jacobians, ..Formulas::new(outputs, inputs) };
    let graph = formulas.graph(Numbers::Double)?;
    let has_branch =
        graph.ops.iter().any(|op| matches!(op, Op::Select(_) | Op::Unary(Unary::Sign, _)));
    Ok((Program::of(formulas, graph), has_branch))
}
