//! Derivatives on the graph of operations.
//!
//! [`partials`] turns the graph into a network whose edges carry the derivative of an operation by an
//! operand. A derivative of an output by an input is the sum, over all paths between them, of the
//! products of these [weights](weight). [`elimination`] removes the inner vertices one by one, until
//! only those sums are left. From the inputs up that is forward mode, and from the outputs down
//! reverse mode; mixed orders are often shorter than both. Several are tried, and the shortest code
//! is kept. A pair without a path is a structural zero, and costs nothing.
//!
//! **Reference.** A. Griewank and A. Walther, "Evaluating Derivatives", 2nd edition, chapter 9.

mod elimination;
mod partials;
mod weight;

use super::Target;
use super::builder::Builder;
use super::lower::Lowering;
use super::term::count_divisions;
use crate::codegen::Jacobian;
use crate::codegen::graph::{Graph, Node};
use crate::compact::Gather;
use crate::sort::sort;
use crate::{Ex, Result, Symbol, budget};
use elimination::{Entry, Network, STRATEGIES};

/// Which derivatives follow the values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// The Jacobian.
    First,
    /// The gradient of the only output, and then its Hessian.
    Second,
}

/// Code for some values and for a matrix of their derivatives.
pub(crate) struct Derivatives {
    /// Its outputs are the values, the gradient if the matrix is a Hessian, and the entries at
    /// `places`. An output follows that is zero.
    pub graph: Graph,
    /// The rows and columns of the entries that are not structurally zero, row by row. Of a Hessian
    /// these are the entries on and below the diagonal.
    pub places: Vec<(usize, usize)>,
    /// Whether a function without a complex derivative, such as `abs`, was differentiated.
    pub assumes_real: bool,
}

/// Differentiates `outputs` by the first so many `variables` among the `inputs`.
pub(crate) fn differentiate(
    outputs: &[Ex],
    inputs: &[Symbol],
    variables: usize,
    order: Order,
    target: Target,
) -> Result<Derivatives> {
    let (mut lowering, mut nodes) = Lowering::of(outputs, inputs, target)?;
    let (network, mut assumes_real) = lowering.linearise(&nodes, &inputs[..variables], order)?;
    let mut entries = accumulate(&mut lowering.builder, &network, &nodes, false)?;
    if order == Order::Second {
        let mut gradient = vec![Builder::ZERO.node; variables];
        entries.iter().for_each(|&(_, column, node)| gradient[column] = node);
        nodes.extend(&gradient);
        let (network, assumes_real_too) =
            lowering.linearise(&gradient, &inputs[..variables], order)?;
        entries = accumulate(&mut lowering.builder, &network, &nodes, true)?;
        assumes_real |= assumes_real_too;
    }
    sort(&mut entries);
    nodes.extend(entries.iter().map(|entry| entry.2).chain([Builder::ZERO.node]));
    let places = entries.into_iter().map(|(row, column, _)| (row, column)).gather();
    Ok(Derivatives { graph: lowering.builder.finish(nodes), places, assumes_real })
}

/// Code for `outputs` that hold the symbols of `jacobians` besides the `inputs`.
pub(crate) fn optimise_with_jacobians(
    outputs: &[Ex],
    inputs: &[Symbol],
    jacobians: &[Jacobian],
    target: Target,
) -> Result<Graph> {
    let mut functions = Vec::new();
    for jacobian in jacobians {
        functions.extend_from_slice(&jacobian.functions);
    }
    let is_nested = Ex::list(&functions).symbols().iter().any(|symbol| !inputs.contains(symbol));
    let order = if is_nested { Order::Second } else { Order::First };
    functions.extend_from_slice(outputs);
    let (mut lowering, _) = Lowering::of(&[], inputs, target)?;
    lowering.scope.divisions = count_divisions(&functions);
    for Jacobian { functions, variables, entries, is_symmetric } in jacobians {
        let nodes = lowering.nodes(functions)?;
        let (network, _) = lowering.linearise(&nodes, variables, order)?;
        for &symbol in entries.iter().flatten() {
            lowering.scope.symbols.insert(symbol, Builder::ZERO.node);
        }
        for (row, column, node) in
            accumulate(&mut lowering.builder, &network, &nodes, *is_symmetric)?
        {
            if let Some(symbol) = entries[row * variables.len() + column] {
                lowering.scope.symbols.insert(symbol, node);
            }
        }
    }
    let nodes = lowering.nodes(outputs)?;
    Ok(lowering.builder.finish(nodes))
}

/// The entries by the strategy that gives the shortest code for them and the `values` together.
///
/// A bad strategy can take quadratic time where a good one takes linear. So each is given up after
/// a number of products, which grows until one finishes.
fn accumulate(
    builder: &mut Builder,
    network: &Network,
    values: &[Node],
    is_symmetric: bool,
) -> Result<Vec<Entry>> {
    let mut allowance = 4 * network.edge_count() + 256;
    loop {
        let mut best: Option<(usize, Builder, Vec<Entry>)> = None;
        for strategy in STRATEGIES {
            budget::poll()?;
            let mut trial = builder.clone();
            let outcome =
                network.clone().eliminate(&mut trial, strategy, allowance, is_symmetric)?;
            let Some((entries, products)) = outcome else { continue };
            // Many products are by 1 and cost nothing, so their number is only a rough guide.
            allowance =
                if best.is_some() { allowance.min(2 * products + 256) } else { 2 * products + 256 };
            let roots = values.iter().copied().chain(entries.iter().map(|entry| entry.2));
            let ops = trial.graph().ops.iter().zip(trial.graph().needed_by(roots));
            let length = ops.filter(|(op, is_needed)| *is_needed && !op.is_leaf()).count();
            if best.as_ref().is_none_or(|best| length < best.0) {
                best = Some((length, trial, entries));
            }
        }
        if let Some((_, shortest, entries)) = best {
            *builder = shortest;
            return Ok(entries);
        }
        allowance = allowance.saturating_mul(4);
    }
}
