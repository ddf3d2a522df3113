//! The terms of a [colour flow](super::flow) as an expression.
//!
//! To write a trace in structure constants, it is shortened from its end by
//! `T.a*T.b = delta.a.b*ONE/(2*N) + h.a.b.k*T.k/2`, so the constants of a term never form a loop.

use super::element::{Element, h};
use super::flow::{Leg, Term};
use super::group::Group;
use super::vertex::Vertex;
use crate::budget::{poll, tick};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, ProductBuilder, SumBuilder, with_stack};
use crate::kernel::number::Number;
use crate::physics::line::new_dummy;
use crate::tensor::{Index, Indexable, delta};
use crate::{Limit, Result};

/// How a trace of three generators or more is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// In `d`, `f` and `delta`.
    Constants,
    /// As `tr.a.b.c`.
    Traces,
}

impl Notation {
    /// What was written in traces stays so.
    pub fn for_vertices(vertices: &[&Vertex]) -> Self {
        let has_trace = vertices.iter().any(|own| own.element == Some(Element::Trace));
        if has_trace { Self::Traces } else { Self::Constants }
    }
}

/// The sum of `terms`, in which products of sums are not expanded.
pub(super) fn write(terms: Vec<Term>, group: Group, notation: Notation) -> Result<Ex> {
    let mut sum = SumBuilder::new();
    for Term { coefficient, traces } in terms {
        poll()?;
        let mut writer = Writer { group, notation, dummies: 0 };
        let mut product = ProductBuilder::new();
        product.push(&coefficient)?;
        for legs in traces {
            product.push(&writer.trace(legs)?)?;
        }
        product.add_to(&mut sum)?;
    }
    Ok(sum.finish())
}

/// Writes the traces of one term.
struct Writer {
    group: Group,
    notation: Notation,
    /// How many it has made.
    dummies: usize,
}

impl Writer {
    fn trace(&mut self, mut legs: Vec<Leg>) -> Result<Ex> {
        let line_at = |leg: &Leg| matches!(leg, Leg::Line(_));
        let first = legs.iter().position(line_at).unwrap_or(0);
        legs.rotate_left(first);
        if let Some(second) = (1..legs.len()).find(|&at| line_at(&legs[at])) {
            let others = legs.split_off(second);
            return self.cut(legs, others);
        }
        let gluon =
            |leg: &Leg| if let Leg::Gluon(index) = leg { Some(index.clone()) } else { None };
        let indices: Vec<_> = legs.iter().filter_map(gluon).gather();
        if let Some(&Leg::Line(label)) = legs.first() {
            let mut string = ProductBuilder::new();
            string.push(&Element::One(label).to_ex())?;
            for index in indices {
                string.push(&Element::T(label).on(&[index])?)?;
            }
            return string.finish();
        }
        if self.notation == Notation::Traces || indices.iter().all(Index::is_numeric) {
            return Element::Trace.on(&indices);
        }
        let symbolic = indices.iter().filter(|index| !index.is_numeric()).count();
        // All but two of the indices each bring a choice of `f` or `d`.
        Limit::Terms.check(2_u64.saturating_pow(symbolic.try_into().unwrap_or(u32::MAX)) / 4)?;
        let names = (1..indices.len()).map(|at| new_dummy(&indices[0], "k", self.dummies + at));
        let (dummies, colors, known) = (names.gather(), self.group.colors(), Map::default());
        self.dummies += indices.len().saturating_sub(3);
        PrefixTraces { indices: &indices, dummies, colors, known }.prefix(indices.len())
    }

    /// One trace through two open lines, as `tr(X Y) = 2*tr(X k)*tr(k Y) + tr(X)*tr(Y)/N`.
    fn cut(&mut self, mut x: Vec<Leg>, mut y: Vec<Leg>) -> Result<Ex> {
        poll()?;
        let apart = self.trace(x.clone())?.times(&self.trace(y.clone())?)?;
        self.dummies += 1;
        let k = new_dummy(&Index::new(0, self.group.dimension()?)?, "k", self.dummies);
        x.push(Leg::Gluon(k.clone()));
        y.push(Leg::Gluon(k));
        let joined = self.trace(x)?.times(&self.trace(y)?)?;
        joined.try_mul(2)?.try_add(apart.over(&self.group.colors())?)
    }
}

/// The traces of the beginnings of one string without summed indices.
struct PrefixTraces<'a> {
    indices: &'a [Index],
    dummies: Vec<Index>,
    colors: Ex,
    known: Map<(usize, Index), Ex>,
}

impl PrefixTraces<'_> {
    /// The trace of the first `count` generators.
    fn prefix(&mut self, count: usize) -> Result<Ex> {
        match count.checked_sub(1) {
            Some(rest) => self.ending_in(rest, &self.indices[rest]),
            None => Ok(self.colors.clone()),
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
        sum.add_scaled(unit_part.over(&self.colors)?, Number::ratio(1, 2)?)?;
        let values = a.extent().filter(|_| a.is_numeric() && b.is_numeric());
        let dummy = values.is_none().then(|| self.dummies[count - 2].clone());
        for middle in (1..=values.unwrap_or(0)).map(|value| a.with_value(value)).chain(dummy) {
            tick()?;
            let vertex = h(&[a.clone(), b.clone(), middle.clone()])?;
            if !vertex.is_zero() {
                let term = vertex.times(&self.ending_in(count, &middle)?)?;
                sum.add_scaled(term, Number::ratio(1, 2)?)?;
            }
        }
        sum.finish().expand()
    }
}
