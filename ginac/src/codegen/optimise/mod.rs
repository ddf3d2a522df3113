//! The optimiser: from expressions to one [`Graph`].
//!
//! [`lower`] visits each shared node once and folds constants, [`horner`] nests the terms of a sum,
//! and [`builder`] makes each distinct operation once.
//!
//! **Cost.** Linear in the size of the DAG, but for sorting the terms of each sum.

mod builder;
mod calls;
mod horner;
mod lower;

use crate::codegen::graph::Graph;
use crate::{Ex, Result, Symbol};

/// Whether the code can name a value to use it twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Shared,
    /// It is one C expression, so the optimiser must not make new uses of a value.
    Nested,
}

/// What becomes of a call that has no operation of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Calls {
    /// The hooks of the function give its value.
    Evaluated,
    /// It is written by name, for the code around it to define.
    Named,
}

pub(super) fn optimise(
    outputs: &[Ex],
    inputs: &[Symbol],
    layout: Layout,
    calls: Calls,
) -> Result<Graph> {
    let mut lowering = lower::Lowering::new(outputs, inputs, layout, calls)?;
    let nodes = outputs.iter().map(|output| lowering.node(output)).collect::<Result<_>>()?;
    Ok(lowering.builder.finish(nodes))
}
