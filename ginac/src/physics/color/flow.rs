//! Colour flow: sums over gluon indices, done on traces of generators.
//!
//! A structure constant is two traces, `d.a.b.c = 2*(tr(abc) + tr(acb))` and
//! `f.a.b.c = -2*I*(tr(abc) - tr(acb))`, and `delta.a.b` is `2*tr(ab)`. An open string `X` is the
//! trace of `X` and an arbitrary matrix that marks its line. Fierz's identity then removes each
//! summed index:
//!
//! | Form | Result |
//! |---|---|
//! | `tr(X a Y a)` | `tr(X)*tr(Y)/2 - tr(X Y)/(2*N)` |
//! | `tr(X a)*tr(a Y)` | `tr(X Y)/2 - tr(X)*tr(Y)/(2*N)` |
//!
//! **Cost.** An index at most doubles the terms. Like ones are merged after each, so their number
//! depends on how many indices are open at a time.

use smallvec::{SmallVec, smallvec};

use super::element::Element;
use super::group::Group;
use super::vertex::Vertex;
use crate::budget::{Held, tick};
use crate::compact::{Gather, Map};
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::{Integer, Number};
use crate::sort::{sort, sorted_entries};
use crate::tensor::Index;
use crate::{Limit, Result};

/// What stands in a trace of the result.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Leg {
    /// The matrix that marks the open line with this label.
    Line(u8),
    Gluon(Index),
}

/// One term of a [`Flow`]: a Laurent polynomial in `N` times traces.
pub(super) struct Term {
    pub coefficient: Ex,
    pub traces: Vec<Vec<Leg>>,
}

/// The places of the legs of one trace in [`Flow::legs`].
type Cycle = SmallVec<[u32; 16]>;
/// A product of traces. Each starts at its least leg, and they ascend.
type Diagram = Vec<Cycle>;
/// The coefficients of the ascending powers of `N`.
type Polynomial = SmallVec<[Integer; 8]>;

/// A sum of diagrams, times `scale/N^fierz_steps`.
pub(super) struct Flow {
    group: Group,
    legs: Vec<Leg>,
    terms: Map<Diagram, Polynomial>,
    scale: Number,
    fierz_steps: usize,
}

/// One term of the image of a diagram: a sign, a power of `N` and a diagram.
type Image = (i64, usize, Diagram);

impl Flow {
    /// The product of `vertices`. Their strings of generators are traced if they `are_closed`.
    pub fn of(group: Group, mut vertices: Vec<&Vertex>, are_closed: bool) -> Result<Self> {
        let terms = [(Diagram::new(), smallvec![Integer::ONE])].into_iter().gather();
        let mut flow = Self { group, legs: Vec::new(), terms, scale: Number::ONE, fierz_steps: 0 };
        // The vertex that closes most indices comes next, which keeps the diagrams few. Among equals
        // it is a string, or else the last.
        while let Some(next) = (0..vertices.len()).max_by_key(|&at| {
            let awaited = vertices[at].indices.iter().filter(|own| flow.partner(own).is_some());
            (awaited.count(), vertices[at].label().is_some())
        }) {
            flow.multiply(vertices.remove(next), are_closed)?;
        }
        Ok(flow)
    }

    /// The terms, in an order that depends on the vertices alone.
    pub fn terms(self) -> Result<Vec<Term>> {
        let colors = self.group.colors();
        let mut terms = Vec::with_capacity(self.terms.len());
        for (diagram, polynomial) in sorted_entries(self.terms) {
            tick()?;
            let mut coefficient = SumBuilder::new();
            for (power, multiple) in (0..).zip(polynomial).filter(|(_, own)| !own.is_zero()) {
                let power = colors.try_pow(power - self.fierz_steps as i64)?;
                coefficient.add_scaled(power, self.scale.try_mul(&multiple.into())?)?;
            }
            let spell =
                |cycle: &Cycle| cycle.iter().map(|&at| self.legs[at as usize].clone()).gather();
            let traces = diagram.iter().map(spell).gather();
            terms.push(Term { coefficient: coefficient.finish(), traces });
        }
        Ok(terms)
    }

    /// The leg of the other half of `index`, if a vertex so far has it.
    fn partner(&self, index: &Index) -> Option<u32> {
        let is_partner = |leg: &Leg| matches!(leg, Leg::Gluon(own) if own.is_dummy_pair(index));
        self.legs.iter().position(is_partner).map(|place| place as u32)
    }

    fn add_leg(&mut self, leg: Leg) -> u32 {
        self.legs.push(leg);
        self.legs.len() as u32 - 1
    }

    fn multiply(&mut self, vertex: &Vertex, is_closed: bool) -> Result<()> {
        let (mut forward, mut summed) = (Cycle::new(), Vec::new());
        if let Some(label) = vertex.label().filter(|_| !is_closed) {
            forward.push(self.add_leg(Leg::Line(label)));
        }
        for index in &vertex.indices {
            tick()?;
            let partner = self.partner(index);
            summed.extend(partner);
            forward.push(partner.unwrap_or_else(|| self.add_leg(Leg::Gluon(index.clone()))));
        }
        let (scale, backward_sign) = match vertex.element {
            None => (Number::TWO, None),
            Some(Element::D) => (Number::TWO, Some(1)),
            Some(Element::F) => (Number::from(-2) * Number::i(), Some(-1)),
            Some(_) => (Number::ONE, None),
        };
        self.scale = self.scale.try_mul(&scale)?;
        let mut traces = vec![(1, forward.clone())];
        traces.extend(backward_sign.map(|sign| (sign, forward.into_iter().rev().gather())));
        self.rewrite(&|diagram| {
            let with = |cycle: &Cycle| diagram.iter().chain([cycle]).cloned().gather();
            traces.iter().map(|(sign, cycle)| (*sign, 0, with(cycle))).gather()
        })?;
        for gluon in summed {
            self.scale = self.scale.try_div(&Number::TWO)?;
            self.fierz_steps += 1;
            self.rewrite(&|diagram| fierz(diagram, gluon))?;
        }
        Ok(())
    }

    fn rewrite(&mut self, image: &dyn Fn(&Diagram) -> SmallVec<[Image; 2]>) -> Result<()> {
        let mut held = Held::default();
        for (old, polynomial) in std::mem::take(&mut self.terms) {
            tick()?;
            for (sign, power, mut diagram) in image(&old) {
                let Some(empty) = self.normalize(&mut diagram) else { continue };
                let total = self.terms.entry(diagram).or_default();
                total.resize(total.len().max(polynomial.len() + power + empty), Integer::ZERO);
                for (sum, addend) in total[power + empty..].iter_mut().zip(&polynomial) {
                    *sum = if sign < 0 { &*sum - addend } else { &*sum + addend };
                }
            }
            held.set(2 * self.terms.len() * size_of::<(Diagram, [Cycle; 2], Polynomial)>());
            Limit::Terms.check((self.terms.len() * self.legs.len()) as u64)?;
        }
        self.terms.retain(|_, polynomial| !polynomial.iter().all(Integer::is_zero));
        Ok(())
    }

    /// Brings the traces into their order. Returns the number of empty ones, which it removes, or
    /// `None` if one is that of a lone generator, and so zero.
    fn normalize(&self, diagram: &mut Diagram) -> Option<usize> {
        let is_gluon = |leg: u32| matches!(self.legs[leg as usize], Leg::Gluon(_));
        if diagram.iter().any(|cycle| matches!(cycle[..], [lone] if is_gluon(lone))) {
            return None;
        }
        let count = diagram.len();
        diagram.retain(|cycle| !cycle.is_empty());
        for cycle in diagram.iter_mut() {
            let least = (0..cycle.len()).min_by_key(|&at| cycle[at]);
            cycle.rotate_left(least.unwrap_or(0));
        }
        sort(diagram);
        Some(count - diagram.len())
    }
}

/// `2*N` times Fierz's identity: the lines reconnected, and `gluon` left out.
fn fierz(diagram: &Diagram, gluon: u32) -> SmallVec<[Image; 2]> {
    let (mut joined, mut dropped) = (diagram.clone(), diagram.clone());
    dropped.iter_mut().for_each(|cycle| cycle.retain(|own| *own != gluon));
    let mut ends = diagram.iter().enumerate().flat_map(|(number, cycle)| {
        (0..cycle.len()).filter(move |&at| cycle[at] == gluon).map(move |at| (number, at))
    });
    if let Some(((first, i), (second, j))) = ends.next().zip(ends.next()) {
        let (own, other) = (&diagram[first], &diagram[second]);
        if first == second {
            joined[first].drain(i..=j);
            joined.push(Cycle::from_slice(&own[i + 1..j]));
        } else {
            let parts = [&own[..i], &other[j + 1..], &other[..j], &own[i + 1..]];
            joined[first] = parts.into_iter().flatten().copied().gather();
            joined.remove(second);
        }
    }
    smallvec![(1, 1, joined), (-1, 0, dropped)]
}
