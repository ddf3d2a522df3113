//! A term as a graph. Its vertices are the colour tensors and the strings of generators, and its
//! edges are the summed indices.

use std::ops::Range;

use super::element::Element;
use super::group::Group;
use crate::Result;
use crate::budget::tick;
use crate::expr::{Ex, ProductBuilder};
use crate::tensor::{Index, Indexed, delta, ordered_factors};

pub(super) struct Vertex {
    /// `None` for a delta.
    pub element: Option<Element>,
    pub indices: Vec<Index>,
    /// Its places among the factors.
    pub places: Range<usize>,
}

impl Vertex {
    /// The label, if this is a string of generators or the unit.
    pub fn label(&self) -> Option<u8> {
        match self.element {
            Some(Element::T(label) | Element::One(label)) => Some(label),
            _ => None,
        }
    }

    /// The number of indices that are summed with one of `other`, or with another of its own.
    pub fn edges_to(&self, other: &Self) -> usize {
        let least = if self.places == other.places { 2 } else { 1 };
        let halves =
            |index: &Index| other.indices.iter().filter(|own| own.is_dummy_pair(index)).count();
        self.indices.iter().filter(|index| halves(index) >= least).count()
    }
}

/// The element, which a delta lacks, and the indices of a factor that belongs to `group`.
pub(super) fn read(factor: &Ex, group: Group) -> Option<(Option<Element>, &[Index])> {
    let (element, indices) = match Element::of(factor) {
        Some((element @ Element::One(_), indices)) => (Some(element), indices),
        Some((element, indices @ [_, ..])) => (Some(element), indices),
        _ => {
            let indexed = factor.downcast_ref::<Indexed>()?;
            indexed.base().downcast_ref().filter(|&&tensor: &&_| delta == tensor)?;
            (None, indexed.indices())
        }
    };
    let is_own = |index: &Index| {
        !index.has_variance() && !index.value().is_zero() && Group::of(index) == Some(group)
    };
    indices.iter().all(is_own).then_some((element, indices))
}

/// The vertices of `group` among `factors`.
pub(super) fn vertices(factors: &[Ex], group: Group) -> Vec<Vertex> {
    let mut vertices = Vec::<Vertex>::new();
    for (place, factor) in factors.iter().enumerate() {
        let Some((element, indices)) = read(factor, group) else { continue };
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

/// The factors of an expanded `monomial` in their order, with a square of a tensor written twice.
pub(super) fn factors_of(monomial: &Ex) -> Result<Vec<Ex>> {
    let mut factors = Vec::new();
    for (base, exponent) in monomial.factors() {
        if exponent.to_i64() == Some(2) && base.downcast_ref::<Indexed>().is_some() {
            factors.extend([base.clone(), base.clone()]);
        } else {
            factors.extend_from_slice(ordered_factors(&base.power(exponent)?));
        }
    }
    Ok(factors)
}

/// The product of the `factors` that are not in `part`.
pub(super) fn product_without(factors: &[Ex], part: &[&Vertex]) -> Result<Ex> {
    let mut product = ProductBuilder::new();
    for (place, factor) in factors.iter().enumerate() {
        if !part.iter().any(|vertex| vertex.places.contains(&place)) {
            product.push(factor)?;
        }
    }
    product.finish()
}

/// What is left when those of `vertices` that have fewer than two edges, and are not to be kept,
/// are removed again and again.
pub(super) fn without_branches(
    mut vertices: Vec<&Vertex>,
    is_kept: fn(&Vertex) -> bool,
) -> Result<Vec<&Vertex>> {
    loop {
        let all = std::mem::take(&mut vertices);
        for &own in &all {
            tick()?;
            if is_kept(own) || all.iter().map(|other| own.edges_to(other)).sum::<usize>() >= 2 {
                vertices.push(own);
            }
        }
        if vertices.len() == all.len() {
            return Ok(vertices);
        }
    }
}
