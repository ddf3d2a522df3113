//! Traces of generators, as deltas and structure constants.
//!
//! Summed indices go first, by [colour flow](super::flow). What is left is shortened from its end by
//! `T.a*T.b = delta.a.b*ONE/6 + h.a.b.k*T.k/2`, so the constants of a term never form a loop.

use rustc_hash::FxHashMap;

use super::element::{Element, GLUONS, h};
use super::flow::Flow;
use crate::expr::{Ex, ProductBuilder, SumBuilder, with_stack};
use crate::kernel::number::Number;
use crate::physics::line::{Chain, new_dummy, untraceable};
use crate::tensor::{Index, Indexable, delta};
use crate::{Limit, Result};

/// The trace of the sum of `chains`, expanded.
pub(super) fn of_chains(chains: &[Chain]) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for Chain { coefficient, members } in chains {
        let mut indices = Vec::new();
        for member in members {
            indices.extend_from_slice(Element::of(member).ok_or_else(|| untraceable(member))?.1);
        }
        let mut flow = Flow::new(&[])?;
        flow.multiply_by_trace(&indices)?;
        sum.add(&coefficient.times(&written_out(&flow, None)?)?.expand()?);
    }
    Ok(sum.finish())
}

/// The expression that `flow` stands for, with its open string on the line `label` if it has one.
pub(super) fn written_out(flow: &Flow, label: Option<u8>) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for term in flow.terms() {
        let mut product = ProductBuilder::from(term.coefficient);
        if let Some(label) = label {
            product.push(&Element::One(label).to_ex())?;
            for index in term.open {
                product.push(&Element::T(label).on(&[index])?)?;
            }
        }
        let mut dummies = 0;
        for indices in term.traces {
            let symbolic = indices.iter().filter(|index| !index.is_numeric()).count();
            // All but two of the indices each bring a choice of `f` or `d`.
            Limit::Terms
                .check(2_u64.saturating_pow(symbolic.try_into().unwrap_or(u32::MAX)) / 4)?;
            let names = (1..indices.len()).map(|at| new_dummy(&indices[0], "k", dummies + at));
            let mut tree =
                Tree { indices: &indices, dummies: names.collect(), known: FxHashMap::default() };
            product.push(&tree.prefix(indices.len())?)?;
            dummies += indices.len().saturating_sub(3);
        }
        product.add_to(&mut sum)?;
    }
    Ok(sum.finish())
}

/// The traces of the beginnings of one string without summed indices.
struct Tree<'a> {
    indices: &'a [Index],
    dummies: Vec<Index>,
    known: FxHashMap<(usize, Index), Ex>,
}

impl Tree<'_> {
    /// The trace of the first `count` generators.
    fn prefix(&mut self, count: usize) -> Result<Ex> {
        match count.checked_sub(1) {
            Some(rest) => self.ending_in(rest, &self.indices[rest]),
            None => Ok(3.into()),
        }
    }

    /// The trace of the first `count` generators and one with the index `last`.
    fn ending_in(&mut self, count: usize, last: &Index) -> Result<Ex> {
        let key = (count, last.clone());
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let trace = match &self.indices[..count] {
            [] => Ex::ZERO,
            [a] => delta.with_indices(&[a.clone(), last.clone()])?.try_div(2)?,
            [a, b] => h(&[a.clone(), b.clone(), last.clone()])?.try_div(4)?,
            [.., previous] => with_stack(|| self.merge(count - 1, previous, last))?,
        };
        self.known.insert(key, trace.clone());
        Ok(trace)
    }

    /// The trace of the first `count` generators, at least two, and `T.a*T.b`.
    fn merge(&mut self, count: usize, a: &Index, b: &Index) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        let unit_part = delta.with_indices(&[a.clone(), b.clone()])?.times(&self.prefix(count)?)?;
        sum.add_scaled(unit_part, Number::ratio(1, 6)?)?;
        let middles = match a.is_numeric() && b.is_numeric() {
            true => (1..=GLUONS).map(|value| a.with_value(value)).collect(),
            false => vec![self.dummies[count - 2].clone()],
        };
        for middle in middles {
            let vertex = h(&[a.clone(), b.clone(), middle.clone()])?;
            if !vertex.is_zero() {
                let term = vertex.times(&self.ending_in(count, &middle)?)?;
                sum.add_scaled(term, Number::ratio(1, 2)?)?;
            }
        }
        sum.finish().expand()
    }
}
