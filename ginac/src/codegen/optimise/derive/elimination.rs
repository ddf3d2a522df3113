//! Vertex elimination: each path through a vertex becomes an edge that goes past it.
//!
//! **Invariant.** Between an input and an output, the sum over all paths of the products of their
//! weights stays the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::weight::{Coefficient, Weight};
use crate::codegen::graph::Node;
use crate::codegen::optimise::builder::Builder;
use crate::compact::{Gather, Map};
use crate::{Result, budget};

pub(super) type Vertex = u32;

/// The row, the column and the node of a derivative.
pub(super) type Entry = (usize, usize, Node);

/// An order in which to eliminate.
#[derive(Clone, Copy)]
pub(super) enum Strategy {
    /// From the outputs down.
    Reverse,
    /// From the inputs up.
    Forward,
    /// Reverse mode within each statement, where a value has one use; then forward mode.
    ForwardByStatements,
    /// Forward mode along each chain, where a value has one varying operand; then reverse mode.
    ReverseByChains,
    /// Next comes the vertex with the fewest paths through it: Markowitz's rule.
    FewestPaths,
    /// The same, with ties broken from the inputs up.
    FewestPathsUpward,
    /// Next comes the vertex whose elimination adds the fewest edges.
    LeastFill,
}

pub(super) const STRATEGIES: [Strategy; 7] = [
    Strategy::LeastFill,
    Strategy::FewestPaths,
    Strategy::FewestPathsUpward,
    Strategy::Reverse,
    Strategy::ReverseByChains,
    Strategy::ForwardByStatements,
    Strategy::Forward,
];

#[derive(Clone, Default)]
struct Links {
    /// The other ends of the edges that come in and go out, with some that are eliminated.
    below: SmallVec<[Vertex; 4]>,
    above: SmallVec<[Vertex; 4]>,
    /// The numbers of those that are not.
    operands: u32,
    uses: u32,
}

/// The first vertices are the inputs, and the next the outputs.
#[derive(Clone)]
pub(super) struct Network {
    inputs: usize,
    outputs: usize,
    links: Vec<Links>,
    /// The terms of each edge's weight. They are added when the edge is used.
    edges: Map<(Vertex, Vertex), SmallVec<[Weight; 1]>>,
    /// The inner vertices, each before its operands.
    pub inner: Vec<Vertex>,
    /// How many more products may be formed.
    allowance: isize,
}

impl Network {
    pub fn new(inputs: usize, outputs: usize) -> Self {
        let links = vec![Links::default(); inputs + outputs];
        Self { inputs, outputs, links, edges: Map::default(), inner: Vec::new(), allowance: 0 }
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn add_vertex(&mut self) -> Vertex {
        self.links.push(Links::default());
        (self.links.len() - 1) as Vertex
    }

    /// Adds `weight` to the derivative of `to` by `from`.
    pub fn add_edge(&mut self, from: Vertex, to: Vertex, weight: Weight) {
        let terms = self.edges.entry((from, to)).or_insert_with(|| {
            let source = &mut self.links[from as usize];
            source.above.push(to);
            source.uses += 1;
            let target = &mut self.links[to as usize];
            target.below.push(from);
            target.operands += 1;
            SmallVec::new()
        });
        terms.push(weight);
    }

    /// Returns the entries, and the number of products that were formed; or `None` if that would
    /// pass the `allowance`. Of a symmetric matrix it leaves out the entries above the diagonal.
    pub fn eliminate(
        mut self,
        builder: &mut Builder,
        strategy: Strategy,
        allowance: usize,
        is_symmetric: bool,
    ) -> Result<Option<(Vec<Entry>, usize)>> {
        self.allowance = isize::try_from(allowance).unwrap_or(isize::MAX);
        let down = std::mem::take(&mut self.inner);
        let up: Vec<_> = down.iter().rev().copied().gather();
        match strategy {
            Strategy::Reverse => self.sweep(builder, &down, |_| true)?,
            Strategy::Forward => self.sweep(builder, &up, |_| true)?,
            Strategy::ForwardByStatements => {
                self.sweep(builder, &down, |links| links.uses == 1)?;
                self.sweep(builder, &up, |_| true)?;
            }
            Strategy::ReverseByChains => {
                self.sweep(builder, &up, |links| links.operands == 1)?;
                self.sweep(builder, &down, |_| true)?;
            }
            Strategy::FewestPaths => self.greedily(builder, &down, |a, b| a * b)?,
            Strategy::FewestPathsUpward => self.greedily(builder, &up, |a, b| a * b)?,
            Strategy::LeastFill => self.greedily(builder, &down, |a, b| a * b - a - b)?,
        }
        if self.allowance < 0 {
            return Ok(None);
        }
        let mut entries = Vec::new();
        for row in 0..self.outputs {
            let output = (self.inputs + row) as Vertex;
            for input in std::mem::take(&mut self.links[output as usize].below) {
                budget::poll()?;
                if !(is_symmetric && input as usize > row)
                    && let Some(weight) = self.take_edge(builder, input, output)?
                {
                    let value = builder.value_of(&weight)?;
                    entries.push((row, input as usize, builder.settle(value)));
                }
            }
        }
        Ok(Some((entries, allowance - self.allowance as usize)))
    }

    fn sweep(
        &mut self,
        builder: &mut Builder,
        order: &[Vertex],
        is_due: fn(&Links) -> bool,
    ) -> Result<()> {
        for &vertex in order {
            if self.allowance >= 0 && is_due(&self.links[vertex as usize]) {
                self.bypass(builder, vertex)?;
            }
        }
        Ok(())
    }

    /// Takes the vertex of least `cost`, by its operands and uses; of equals, the first in `order`.
    fn greedily(
        &mut self,
        builder: &mut Builder,
        order: &[Vertex],
        cost: fn(i64, i64) -> i64,
    ) -> Result<()> {
        let price = |links: &Links| cost(links.operands.into(), links.uses.into());
        // The place in `order` of each vertex that is still to go.
        let mut places = vec![None; self.links.len()];
        let mut queue = BinaryHeap::new();
        for (place, &vertex) in order.iter().enumerate() {
            places[vertex as usize] = Some(place);
            queue.push(Reverse((price(&self.links[vertex as usize]), place)));
        }
        while let Some(Reverse((quoted, place))) = queue.pop().filter(|_| self.allowance >= 0) {
            let vertex = order[place] as usize;
            if places[vertex].is_none() || quoted != price(&self.links[vertex]) {
                continue;
            }
            places[vertex] = None;
            let Links { below, above, .. } = self.bypass(builder, order[place])?;
            for neighbour in below.into_iter().chain(above).map(|own| own as usize) {
                let offer = |place| Reverse((price(&self.links[neighbour]), place));
                queue.extend(places[neighbour].map(offer));
            }
        }
        Ok(())
    }

    /// Eliminates `vertex`, and returns the links that it had.
    fn bypass(&mut self, builder: &mut Builder, vertex: Vertex) -> Result<Links> {
        let Links { operands, uses, .. } = self.links[vertex as usize];
        self.allowance = self.allowance.saturating_sub_unsigned(operands as usize * uses as usize);
        if self.allowance < 0 {
            return Ok(Links::default());
        }
        budget::charge(operands as usize * uses as usize * size_of::<Weight>())?;
        let links = self.links[vertex as usize].clone();
        let mut incoming = SmallVec::<[(Vertex, Weight); 8]>::new();
        let mut outgoing = SmallVec::<[(Vertex, Weight); 8]>::new();
        for &from in &links.below {
            incoming.extend(self.take_edge(builder, from, vertex)?.map(|weight| (from, weight)));
        }
        for &to in &links.above {
            outgoing.extend(self.take_edge(builder, vertex, to)?.map(|weight| (to, weight)));
        }
        self.links[vertex as usize] = Links::default();
        let varying =
            |edges: &[(Vertex, Weight)]| edges.iter().filter(|e| !e.1.is_constant()).count();
        let (fan_in, fan_out) = (varying(&incoming), varying(&outgoing));
        for (from, first) in &incoming {
            budget::poll()?;
            let is_last_use =
                (*from as usize) < self.inputs && self.links[*from as usize].uses == 0;
            for (to, second) in &outgoing {
                // A coefficient that stays apart in many products would cost a multiplication in each.
                let place = match (*to as usize) < self.inputs + self.outputs {
                    true if is_last_use => Coefficient::IntoFirstWithSign,
                    _ if fan_in.max(fan_out) <= 1 => Coefficient::Pending,
                    true if fan_in >= fan_out => Coefficient::IntoAdjoint,
                    _ => Coefficient::IntoFirst,
                };
                let (a, b) = if fan_out > fan_in { (first, second) } else { (second, first) };
                self.add_edge(*from, *to, builder.product_of(a, b, place)?);
            }
        }
        Ok(links)
    }

    /// Removes an edge, and returns its weight unless there was no edge or its terms cancel.
    fn take_edge(
        &mut self,
        builder: &mut Builder,
        from: Vertex,
        to: Vertex,
    ) -> Result<Option<Weight>> {
        let Some(mut terms) = self.edges.remove(&(from, to)) else { return Ok(None) };
        self.links[from as usize].uses -= 1;
        self.links[to as usize].operands -= 1;
        builder.sum_of(&mut terms)
    }
}
