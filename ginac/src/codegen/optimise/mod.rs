//! The optimiser: from expressions to one [`Graph`].
//!
//! [`lower`] visits each shared node once and folds constants. In a sum, [`subsums`] finds the earlier
//! sums that it contains, [`term`] arranges each term so that it stays in range, and [`horner`] nests
//! the terms. [`builder`] makes each distinct operation once. [`derive`] adds derivatives.
//!
//! **Cost.** Without derivatives it is linear in the size of the DAG, but for sorting the terms of
//! each sum.

mod branches;
mod builder;
mod calls;
mod derive;
mod horner;
mod limits;
mod lower;
mod subsums;
mod term;

pub(super) use derive::{Derivatives, Order, differentiate, optimise_with_jacobians};

use crate::codegen::graph::{Graph, Numbers};
use crate::{Ex, Result, Symbol};

/// The kind of code that a graph is made for.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub layout: Layout,
    pub calls: Calls,
    pub numbers: Numbers,
}

impl Target {
    /// That of a whole function.
    pub fn function(numbers: Numbers) -> Self {
        Self { layout: Layout::Shared, calls: Calls::Evaluated, numbers }
    }
}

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

pub(super) fn optimise(outputs: &[Ex], inputs: &[Symbol], target: Target) -> Result<Graph> {
    let (lowering, nodes) = lower::Lowering::of(outputs, inputs, target)?;
    Ok(lowering.builder.finish(nodes))
}
