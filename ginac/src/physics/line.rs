//! Reading an expression as strings of matrices from one algebra, as on one fermion line.

use crate::expr::{
    Algebra, Ex, Flow, Head, Memo, ProductBuilder, ReturnType, SumBuilder, Symbol, View,
};
use crate::kernel::number::Number;
use crate::sort::sort;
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
    ex.expand()?.terms().map(chain).collect()
}

fn involves(ex: &Ex, algebra: Algebra) -> bool {
    match ex.return_type() {
        ReturnType::Commutative => false,
        ReturnType::Noncommutative(own) => own == algebra,
        ReturnType::Composite => holds(ex, &|own| own == algebra),
    }
}

/// Tells whether a factor of `ex`, at any depth, belongs to an algebra that is `wanted`.
fn holds(ex: &Ex, wanted: &dyn Fn(Algebra) -> bool) -> bool {
    ex.search(|part| match part.return_type() {
        ReturnType::Noncommutative(own) if wanted(own) => Flow::Stop,
        ReturnType::Composite => Flow::Descend,
        _ => Flow::Skip,
    })
}

/// Applies `function` to each entry of a list, a matrix or a relation, or else to `ex` itself.
pub(super) fn entrywise(ex: &Ex, function: &mut dyn FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
    fn walk(
        ex: &Ex,
        function: &mut dyn FnMut(&Ex) -> Result<Ex>,
        memo: &mut Memo<Ex>,
    ) -> Result<Ex> {
        let is_container = !ex.is_sum()
            && (ex.as_matrix().is_some()
                || matches!(ex.view(), View::Compound(Head::List | Head::Relation(_), _)));
        if !is_container {
            return function(ex);
        }
        memo.once(ex, |memo| ex.map_children(|entry| walk(entry, function, memo)))
    }
    walk(ex, function, &mut Memo::default())
}

/// The trace over each of `algebras`, given that of a sum of chains.
pub(super) fn trace_over(
    ex: Ex,
    mut algebras: Vec<Algebra>,
    of_chains: &dyn Fn(&[Chain]) -> Result<Ex>,
) -> Result<Ex> {
    sort(&mut algebras);
    algebras.dedup();
    let is_other = |own: Algebra| {
        !algebras.contains(&own) && algebras.first().is_some_and(|first| first.name() == own.name())
    };
    algebras.iter().try_fold(ex, |ex, &algebra| trace(&ex, algebra, &is_other, of_chains))
}

/// Only the factors that involve `algebra` are expanded. A term with no member of it is left as it
/// is if it has one of a line that `is_other`, and is otherwise a multiple of the unit.
fn trace(
    ex: &Ex,
    algebra: Algebra,
    is_other: &dyn Fn(Algebra) -> bool,
    of_chains: &dyn Fn(&[Chain]) -> Result<Ex>,
) -> Result<Ex> {
    let of_term = |(monomial, coefficient): (&Ex, &Number)| {
        let (mut outside, mut inside) = (ProductBuilder::new(), ProductBuilder::new());
        for (base, exponent) in monomial.factors() {
            let side = if involves(base, algebra) { &mut inside } else { &mut outside };
            side.push_power(base, exponent)?;
        }
        let (outside, inside) = (outside.finish()?, inside.finish()?);
        if inside.is_one() && holds(&outside, is_other) {
            return outside.scale(coefficient);
        }
        let trace = of_chains(&chains(&inside, algebra)?)?;
        if outside.is_one() { trace } else { Ex::product_apart(vec![outside, trace])? }
            .scale(coefficient)
    };
    entrywise(ex, &mut |entry| {
        entry.free_indices()?;
        let mut traces = entry.terms().map(of_term).collect::<Result<Vec<_>>>()?;
        traces.retain(|trace| !trace.is_zero());
        // A lone trace stays packed.
        if traces.len() == 1 {
            return Ok(traces.swap_remove(0));
        }
        let mut sum = SumBuilder::new();
        traces.iter().for_each(|trace| sum.add(trace));
        Ok(sum.finish())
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
