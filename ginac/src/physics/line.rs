//! Reading an expression as strings of matrices from one algebra, as on one fermion line.

use crate::budget::tick;
use crate::compact::Gather;
use crate::expr::{Algebra, Ex, Flow, ProductBuilder, ReturnType, Symbol};
use crate::kernel::number::Number;
use crate::tensor::{Index, ordered_factors};
use crate::{Error, Result};

/// One term: members of the algebra in their order, times what commutes with them.
pub(super) struct Chain {
    pub coefficient: Ex,
    pub members: Vec<Ex>,
}

/// Expands `ex` and takes each term apart.
pub(super) fn chains(ex: &Ex, algebra: Algebra) -> Result<Vec<Chain>> {
    let chain = |(monomial, coefficient): (&Ex, &Number)| {
        tick()?;
        let (mut rest, mut members) = (ProductBuilder::from(coefficient.clone()), Vec::new());
        for (base, exponent) in monomial.factors() {
            let power = base.power(exponent)?;
            for factor in ordered_factors(&power) {
                if involves(factor, algebra) {
                    members.push(factor.clone());
                } else {
                    rest.push(factor)?;
                }
            }
        }
        Ok(Chain { coefficient: rest.finish()?, members })
    };
    ex.expand()?.terms().map(chain).gather()
}

/// Tells whether `ex` is or holds a matrix of `algebra`.
pub(super) fn involves(ex: &Ex, algebra: Algebra) -> bool {
    match ex.return_type() {
        ReturnType::Commutative => false,
        ReturnType::Noncommutative(own) => own == algebra,
        ReturnType::Composite => holds(ex, &|own| own == algebra),
    }
}

/// Tells whether a factor of `ex`, at any depth, belongs to an algebra that is `wanted`.
pub(super) fn holds(ex: &Ex, wanted: &dyn Fn(Algebra) -> bool) -> bool {
    ex.search(|part| match part.return_type() {
        ReturnType::Noncommutative(own) if wanted(own) => Flow::Stop,
        ReturnType::Composite => Flow::Descend,
        _ => Flow::Skip,
    })
}

/// An index like `model` for a new sum. It is distinct from all others, so that results can be
/// multiplied; `number` tells it apart in print.
pub(super) fn new_dummy(model: &Index, stem: &str, number: usize) -> Index {
    model.with_value(Symbol::unique(&format!("{stem}_{number}")))
}

/// The error for a member of a chain that is a function or an inverse of matrices.
pub(super) fn untraceable(member: &Ex) -> Error {
    let member = member.brief();
    Error::invalid_argument(format!("the trace needs a polynomial in the matrices, not {member}"))
}

/// Checks that `object` is given `count` indices.
pub(super) fn check_count(object: &str, count: usize, indices: &[Index]) -> Result<()> {
    if indices.len() == count {
        return Ok(());
    }
    let given = Index::in_a_row(indices);
    let noun = if count == 1 { "index" } else { "indices" };
    let message = format!("{object} takes {count} {noun}, but has {}: {given}", indices.len());
    Err(Error::invalid_index(message))
}
