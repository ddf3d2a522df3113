//! Colour flow: sums over gluon indices, done on strings and traces of generators.
//!
//! A structure constant is two traces, `d.a.b.c = 2*(tr(abc) + tr(acb))` and
//! `f.a.b.c = -2*I*(tr(abc) - tr(acb))`. Fierz's identity then removes each summed index:
//!
//! | Form | Result |
//! |---|---|
//! | `X a Y a Z` | `X Z tr(Y)/2 - X Y Z/6` |
//! | `X a Z tr(a Y)` | `X Y Z/2 - X Z tr(Y)/6` |
//!
//! **Cost.** An index at most doubles the terms. Like ones are merged after each, so their number
//! depends on how many indices are open at a time.

use rustc_hash::FxHashMap;

use super::element::Element;
use crate::kernel::number::Number;
use crate::sort::{sort, sorted_entries};
use crate::tensor::Index;
use crate::{Limit, Result};

/// The position of an index in [`Flow::indices`].
type Gluon = usize;

/// A product of generators, times traces of such products.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Diagram {
    /// The first is the open string, and the others are traced.
    strings: Vec<Vec<Gluon>>,
}

/// A sum of diagrams.
pub(super) struct Flow {
    indices: Vec<Index>,
    /// By ascending diagram.
    terms: Vec<(Diagram, Number)>,
}

/// One term of a [`Flow`].
pub(super) struct Term {
    pub coefficient: Number,
    pub open: Vec<Index>,
    pub traces: Vec<Vec<Index>>,
}

impl Flow {
    /// The product of generators with these indices.
    pub fn new(open: &[Index]) -> Result<Self> {
        let mut flow = Self { indices: Vec::new(), terms: Vec::new() };
        let (string, summed) = flow.enter(open);
        flow.terms.push((Diagram { strings: vec![string] }, Number::ONE));
        flow.sum_over(&summed)?;
        Ok(flow)
    }

    /// Multiplies by the trace of generators with these indices.
    pub fn multiply_by_trace(&mut self, indices: &[Index]) -> Result<()> {
        let (string, summed) = self.enter(indices);
        self.rewrite(&|diagram| vec![(Number::ONE, diagram.with_trace(string.clone()))])?;
        self.sum_over(&summed)
    }

    /// Multiplies by `f` or `d`.
    pub fn multiply_by_constant(&mut self, constant: Element, indices: &[Index]) -> Result<()> {
        let (forward, summed) = self.enter(indices);
        let backward: Vec<_> = forward.iter().rev().copied().collect();
        let weights = match constant {
            Element::F => [-2, 2].map(|multiple| Number::from(multiple) * Number::i()),
            _ => [Number::TWO; 2],
        };
        self.rewrite(&|diagram| {
            let diagrams = [&forward, &backward].map(|string| diagram.with_trace(string.clone()));
            weights.clone().into_iter().zip(diagrams).collect()
        })?;
        self.sum_over(&summed)
    }

    /// Tells whether a factor so far has the other half of `index`.
    pub fn awaits(&self, index: &Index) -> bool {
        self.indices.iter().any(|own| own.is_dummy_pair(index))
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.terms.iter().map(|(diagram, coefficient)| {
            let spell =
                |string: &Vec<Gluon>| string.iter().map(|&at| self.indices[at].clone()).collect();
            let traces = diagram.strings[1..].iter().map(spell).collect();
            Term { coefficient: coefficient.clone(), open: spell(&diagram.strings[0]), traces }
        })
    }

    /// Numbers `indices`, and returns those too that now occur twice.
    fn enter(&mut self, indices: &[Index]) -> (Vec<Gluon>, Vec<Gluon>) {
        let (mut string, mut summed) = (Vec::new(), Vec::new());
        for index in indices {
            let partner = self.indices.iter().position(|own| own.is_dummy_pair(index));
            summed.extend(partner);
            string.push(partner.unwrap_or(self.indices.len()));
            self.indices.extend(partner.is_none().then(|| index.clone()));
        }
        (string, summed)
    }

    fn sum_over(&mut self, gluons: &[Gluon]) -> Result<()> {
        let weights = [Number::ratio(1, 2)?, Number::ratio(-1, 6)?];
        gluons.iter().try_for_each(|&gluon| {
            self.rewrite(&|diagram| weights.clone().into_iter().zip(diagram.fierz(gluon)).collect())
        })
    }

    fn rewrite(&mut self, image: &dyn Fn(&Diagram) -> Vec<(Number, Diagram)>) -> Result<()> {
        let mut terms = FxHashMap::<Diagram, Number>::default();
        for (old, coefficient) in &self.terms {
            for (weight, mut diagram) in image(old) {
                let Some(factor) = diagram.normalize()? else { continue };
                let total = terms.entry(diagram).or_default();
                *total = total.try_add(&coefficient.try_mul(&weight)?.try_mul(&factor)?)?;
            }
            Limit::Terms.check((terms.len() * self.indices.len()) as u64)?;
        }
        terms.retain(|_, coefficient| !coefficient.is_zero());
        self.terms = sorted_entries(terms);
        Ok(())
    }
}

impl Diagram {
    fn with_trace(&self, string: Vec<Gluon>) -> Self {
        let mut product = self.clone();
        product.strings.push(string);
        product
    }

    /// The two diagrams of Fierz's identity: with the lines reconnected, and with `gluon` left out.
    fn fierz(&self, gluon: Gluon) -> [Self; 2] {
        let (mut joined, mut dropped) = (self.clone(), self.clone());
        dropped.strings.iter_mut().for_each(|string| string.retain(|&own| own != gluon));
        let mut ends = self.strings.iter().enumerate().flat_map(|(number, string)| {
            (0..string.len()).filter(move |&at| string[at] == gluon).map(move |at| (number, at))
        });
        if let Some(((first, i), (second, j))) = ends.next().zip(ends.next()) {
            let (own, other) = (&self.strings[first], &self.strings[second]);
            if first == second {
                joined.strings[first].drain(i..=j);
                joined.strings.push(own[i + 1..j].to_vec());
            } else {
                joined.strings[first] =
                    [&own[..i], &other[j + 1..], &other[..j], &own[i + 1..]].concat();
                joined.strings.remove(second);
            }
        }
        [joined, dropped]
    }

    /// Starts each trace at its least index and sorts the traces. Returns the value of the empty
    /// ones, which it removes, or `None` if the diagram is zero.
    fn normalize(&mut self) -> Result<Option<Number>> {
        let mut traces = self.strings.split_off(1);
        if traces.iter().any(|trace| trace.len() == 1) {
            return Ok(None);
        }
        let count = traces.len();
        traces.retain(|trace| !trace.is_empty());
        let factor = Number::from(3).pow_integer(count - traces.len())?;
        for trace in &mut traces {
            let least = (0..trace.len()).min_by_key(|&at| trace[at]);
            trace.rotate_left(least.unwrap_or(0));
        }
        sort(&mut traces);
        self.strings.append(&mut traces);
        Ok(Some(factor))
    }
}
