//! Sums over colour indices.
//!
//! A part of the [graph](super::vertex) of a term that has a loop, and at most one string, is worked
//! out by [colour flow](super::flow) and comes back without loops. The loops of the whole graph
//! thereby become fewer, so the process ends, and tensors without free indices become a number.
//!
//! Bubbles and triangles of constants go first, since each gives a single term. Branches that are
//! in no loop stay as they are.

use super::element::Element;
use super::flow::Flow;
use super::group::Group;
use super::vertex::{Vertex, vertices, without_branches};
use super::writing::{Notation, write};
use crate::Result;
use crate::budget::tick;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder};

/// Carries out some of the sums among `factors`.
pub(super) fn contract(factors: &[Ex]) -> Result<Option<Ex>> {
    let mut groups = Vec::new();
    for group in factors.iter().filter_map(|own| Group::of(Element::of(own)?.1.first()?)) {
        if !groups.contains(&group) {
            groups.push(group);
            if let Some(simpler) = contract_in(group, factors)? {
                return Ok(Some(simpler));
            }
        }
    }
    Ok(None)
}

fn contract_in(group: Group, factors: &[Ex]) -> Result<Option<Ex>> {
    let vertices = vertices(factors, group);
    let (strings, tensors): (Vec<_>, Vec<_>) =
        vertices.iter().partition(|own| own.label().is_some());
    if let Some(part) = short_loop(&tensors)? {
        return replace(group, factors, part).map(Some);
    }
    let with_string = |&string| [&[string], &tensors[..]].concat();
    for candidates in [tensors.clone()].into_iter().chain(strings.iter().map(with_string)) {
        let part = without_branches(candidates, |_| false)?;
        if !part.is_empty() {
            return replace(group, factors, part).map(Some);
        }
    }
    sum_components(factors, &tensors)
}

/// One, two or three of `tensors` that form a loop.
fn short_loop<'a>(tensors: &[&'a Vertex]) -> Result<Option<Vec<&'a Vertex>>> {
    let mut edges = Vec::new();
    for (count, &a) in tensors.iter().enumerate() {
        tick()?;
        if a.edges_to(a) > 0 {
            return Ok(Some(vec![a]));
        }
        edges.extend(tensors[..count].iter().filter(|b| a.edges_to(b) > 0).map(|&b| (a, b)));
    }
    let bubble = edges.iter().find(|(a, b)| a.edges_to(b) > 1).map(|&(a, b)| vec![a, b]);
    Ok(bubble.or_else(|| {
        edges.iter().find_map(|&(a, b)| {
            let third = tensors.iter().find(|c| c.edges_to(a) > 0 && c.edges_to(b) > 0)?;
            Some(vec![a, b, third])
        })
    }))
}

/// The product of `factors` with `part` worked out. A string is the first of `part`.
fn replace(group: Group, factors: &[Ex], part: Vec<&Vertex>) -> Result<Ex> {
    let mut factors = factors.to_vec();
    part.iter().for_each(|vertex| factors[vertex.places.clone()].fill(Ex::ONE));
    let (place, notation) = (part[0].places.start, Notation::for_vertices(&part));
    factors[place] = write(Flow::of(group, part, false)?.terms()?, group, notation)?;
    Ex::try_product(factors)
}

/// Writes out the sum over an index of a tensor whose other indices are numbers.
fn sum_components(factors: &[Ex], tensors: &[&Vertex]) -> Result<Option<Ex>> {
    for tensor in tensors {
        let symbolic: Vec<_> = tensor.indices.iter().filter(|own| !own.is_numeric()).gather();
        let [index] = symbolic[..] else { continue };
        let has_index = |factor: &&Ex| {
            Element::of(factor)
                .is_some_and(|(_, own)| own.iter().any(|own| own.is_dummy_pair(index)))
        };
        if let Some(extent) = index.extent()
            && factors.iter().filter(has_index).count() == 2
        {
            let mut sum = SumBuilder::new();
            for value in 1..=extent {
                tick()?;
                let component = |factor: &Ex| match has_index(&factor) {
                    true => factor.subs(index, index.with_value(value)),
                    false => Ok(factor.clone()),
                };
                sum.add(&Ex::try_product(
                    factors.iter().map(component).gather::<Result<Vec<_>>>()?,
                )?);
            }
            return Ok(Some(sum.finish()));
        }
    }
    Ok(None)
}
