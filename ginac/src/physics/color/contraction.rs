//! Sums over colour indices.
//!
//! A term is a graph. Its vertices are the structure constants and the strings of generators, and
//! its edges are the summed indices. A part with a loop, and with at most one string, is worked out
//! by [colour flow](super::flow) and comes back without loops. The loops of the whole graph thereby
//! become fewer, so the process ends, and constants without free indices become a number.
//!
//! Bubbles and triangles of constants go first, since each gives a single term. Branches that are
//! in no loop stay as they are.

use std::ops::Range;

use super::element::{Element, GLUONS};
use super::flow::Flow;
use super::trace::written_out;
use crate::Result;
use crate::expr::{Ex, SumBuilder};
use crate::tensor::Index;

/// A structure constant, or a string of generators.
struct Vertex {
    element: Element,
    indices: Vec<Index>,
    /// Its places among the factors.
    places: Range<usize>,
}

impl Vertex {
    fn label(&self) -> Option<u8> {
        if let Element::T(label) = self.element { Some(label) } else { None }
    }

    /// The number of indices that are summed with one of `other`, or with another of its own.
    fn edges_to(&self, other: &Self) -> usize {
        let least = if self.places == other.places { 2 } else { 1 };
        let halves =
            |index: &Index| other.indices.iter().filter(|own| own.is_dummy_pair(index)).count();
        self.indices.iter().filter(|index| halves(index) >= least).count()
    }
}

/// Carries out some of the sums among `factors`.
pub(super) fn contract(factors: &[Ex]) -> Result<Option<Ex>> {
    let vertices = vertices(factors);
    let (strings, constants): (Vec<_>, Vec<_>) =
        vertices.iter().partition(|own| own.label().is_some());
    let with_string = |&string| [&[string], &constants[..]].concat();
    let mut cores =
        [constants.clone()].into_iter().chain(strings.iter().map(with_string)).map(core);
    match short_loop(&constants).or_else(|| cores.find(|core| !core.is_empty())) {
        Some(part) => replace(factors, part).map(Some),
        None => sum_components(factors, &constants),
    }
}

fn vertices(factors: &[Ex]) -> Vec<Vertex> {
    let mut vertices = Vec::<Vertex>::new();
    for (place, factor) in factors.iter().enumerate() {
        let Some((element, indices @ [_, ..])) = Element::of(factor) else { continue };
        match vertices.last_mut() {
            Some(last)
                if last.label().is_some()
                    && (last.element, last.places.end) == (element, place) =>
            {
                last.indices.extend_from_slice(indices);
                last.places.end += 1;
            }
            _ => vertices.push(Vertex {
                element,
                indices: indices.to_vec(),
                places: place..place + 1,
            }),
        }
    }
    vertices
}

/// Two or three of `constants` that form a loop.
fn short_loop<'a>(constants: &[&'a Vertex]) -> Option<Vec<&'a Vertex>> {
    let all = (0..constants.len()).flat_map(|a| (0..a).map(move |b| (constants[a], constants[b])));
    let edges: Vec<_> = all.filter(|(a, b)| a.edges_to(b) > 0).collect();
    let bubble = edges.iter().find(|(a, b)| a.edges_to(b) > 1).map(|&(a, b)| vec![a, b]);
    bubble.or_else(|| {
        edges.iter().find_map(|&(a, b)| {
            let third = constants.iter().find(|c| c.edges_to(a) > 0 && c.edges_to(b) > 0)?;
            Some(vec![a, b, third])
        })
    })
}

/// What is left when vertices with fewer than two edges are removed again and again.
fn core(mut vertices: Vec<&Vertex>) -> Vec<&Vertex> {
    loop {
        let all = vertices.clone();
        vertices.retain(|own| all.iter().map(|other| own.edges_to(other)).sum::<usize>() >= 2);
        if vertices.len() == all.len() {
            return vertices;
        }
    }
}

/// The product of `factors` with `part` worked out. A string is the first of `part`.
fn replace(factors: &[Ex], mut part: Vec<&Vertex>) -> Result<Ex> {
    let mut factors = factors.to_vec();
    part.iter().for_each(|vertex| factors[vertex.places.clone()].fill(Ex::ONE));
    let (place, label) = (part[0].places.start, part[0].label());
    let mut flow = Flow::new(if label.is_some() { &part.remove(0).indices } else { &[] })?;
    // The constant that closes most indices comes next, which keeps the diagrams few.
    while let Some(next) = (0..part.len())
        .max_by_key(|&at| part[at].indices.iter().filter(|index| flow.awaits(index)).count())
    {
        let vertex = part.remove(next);
        flow.multiply_by_constant(vertex.element, &vertex.indices)?;
    }
    factors[place] = written_out(&flow, label)?;
    Ex::try_product(factors)
}

/// Writes out the sum over an index of a constant whose other two are numbers.
fn sum_components(factors: &[Ex], constants: &[&Vertex]) -> Result<Option<Ex>> {
    for constant in constants {
        let symbolic: Vec<_> = constant.indices.iter().filter(|own| !own.is_numeric()).collect();
        let [index] = symbolic[..] else { continue };
        let has_index = |factor: &&Ex| {
            Element::of(factor)
                .is_some_and(|(_, own)| own.iter().any(|own| own.is_dummy_pair(index)))
        };
        if factors.iter().filter(has_index).count() == 2 {
            let mut sum = SumBuilder::new();
            for value in 1..=GLUONS {
                let component = |factor: &Ex| match has_index(&factor) {
                    true => factor.subs(index, index.with_value(value)),
                    false => Ok(factor.clone()),
                };
                sum.add(&Ex::try_product(
                    factors.iter().map(component).collect::<Result<Vec<_>>>()?,
                )?);
            }
            return Ok(Some(sum.finish()));
        }
    }
    Ok(None)
}
