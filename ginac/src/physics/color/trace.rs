//! Traces of generators, over all the lines that indices join at once.
//!
//! The lines, and the colour tensors that lie between them or in loops, go through
//! [colour flow](super::flow) together. Only the traces of free indices that remain are written in
//! structure constants.

use super::element::{Element, algebra};
use super::flow::Flow;
use super::group::Group;
use super::vertex::{self, Vertex, factors_of, product_without, vertices, without_branches};
use super::writing::{Notation, write};
use crate::Result;
use crate::budget::poll;
use crate::compact::Gather;
use crate::expr::{self, Algebra, Ex, SumBuilder};
use crate::physics::line::{involves, untraceable};
use crate::physics::trace::Tracer;
use crate::sort::sort_by_key;

pub(super) struct ColorTracer(pub Group);

impl Tracer for ColorTracer {
    fn trace_of_one(&self) -> Ex {
        self.0.colors()
    }

    fn absorbs(&self, tensors: &[&Ex], _lines: &[Ex]) -> Vec<bool> {
        let find = |part: &Ex| match vertex::read(part, self.0) {
            Some(_) => expr::Flow::Stop,
            None if part.has_indices() && (part.is_sum() || part.is_product()) => {
                expr::Flow::Descend
            }
            None => expr::Flow::Skip,
        };
        tensors.iter().map(|tensor| tensor.search(find)).gather()
    }

    fn trace(&self, factors: &[Ex], algebras: &[Algebra]) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in Ex::try_product(factors)?.expand()?.terms() {
            poll()?;
            sum.add_scaled(self.trace_term(factors_of(monomial)?, algebras)?, coefficient.clone())?;
        }
        Ok(sum.finish())
    }
}

impl ColorTracer {
    fn trace_term(&self, mut factors: Vec<Ex>, algebras: &[Algebra]) -> Result<Ex> {
        // A factor that mixes other algebras may stand between two generators of a line.
        sort_by_key(&mut factors, |factor| algebras.iter().position(|&own| involves(factor, own)));
        let (group, factors) = (self.0, &factors[..]);
        for factor in factors.iter().filter(|factor| vertex::read(factor, group).is_none()) {
            if algebras.iter().any(|&algebra| involves(factor, algebra)) {
                return Err(match Element::of(factor) {
                    Some((_, [index])) => index.error(format!(
                        "of a colour generator must be of dimension {} in this trace",
                        group.dimension()?
                    )),
                    _ => untraceable(factor),
                });
            }
        }
        let all = vertices(factors, group);
        let is_traced =
            |own: &&Vertex| own.label().is_none_or(|own| algebras.contains(&algebra(own)));
        let part =
            without_branches(all.iter().filter(is_traced).gather(), |own| own.label().is_some())?;
        let absent = algebras.len() - part.iter().filter(|own| own.label().is_some()).count();
        let rest = product_without(factors, &part)?.times(&group.colors().try_pow(absent)?)?;
        let notation = Notation::for_vertices(&part);
        rest.times(&write(Flow::of(group, part, true)?.terms()?, group, notation)?)?.expand()
    }
}
