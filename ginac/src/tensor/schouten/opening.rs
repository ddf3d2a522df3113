//! A term as scalar and epsilon products of the vectors of one space, and back.
//!
//! Besides the tensors with one index, each free index counts as a vector, and so does each slot of
//! any other tensor. Those other tensors are opened: their slots get free indices of their own.

use super::straightening::Monomial;
use crate::Result;
use crate::compact::{Gather, Map};
use crate::dsl::Indexable;
use crate::expr::{Ex, Index, ProductBuilder, Symbol};
use crate::sort::sort_by_key;
use crate::tensor::network::{End, Network};
use crate::tensor::objects::{Predefined, for_each_permutation};

/// Up to this many slots, every order is tried for a symmetry. Beyond, only neighbours are exchanged.
const FEW_SLOTS: usize = 6;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Vector {
    /// The base of a tensor with one index.
    Tensor(Ex),
    Free(Index),
    /// The slots of the opened tensors are numbered in one row.
    Slot(usize),
}

/// A permutation of slots that multiplies the opened tensors by a sign: that sign, and the image of
/// each slot that it moves.
pub(super) type SlotSymmetry = (i64, Map<usize, usize>);

/// A term in one space.
pub(super) struct Opened {
    /// The opened tensors, and all that has nothing to do with the space.
    pub rest: Ex,
    /// They generate the symmetries of the opened tensors.
    pub symmetries: Vec<SlotSymmetry>,
    /// With the tensor that it is of.
    pub epsilon: Option<(Predefined, Vec<Vector>)>,
    pub pairs: Vec<[Vector; 2]>,
}

/// The indices of one kind and of one numerical dimension.
pub(super) struct Space {
    /// An upper one, if they have variance.
    model: Index,
    pub dimension: usize,
    metric: Predefined,
    /// The indices of the slots, and the dummies of the vectors. All terms share them.
    slots: Vec<Index>,
    dummies: Vec<Index>,
}

/// The index with this `number` in `row`, which grows as needed.
fn nth(row: &mut Vec<Index>, number: usize, model: &Index) -> Index {
    row.resize_with(row.len().max(number + 1), || model.with_value(Symbol::unique("slot")));
    row[number].clone()
}

impl Space {
    pub fn new(model: Index, dimension: usize, metric: Predefined) -> Self {
        Self { model, dimension, metric, slots: Vec::new(), dummies: Vec::new() }
    }

    fn has(&self, index: &Index) -> bool {
        index.family() == self.model.family() && index.dimension() == self.model.dimension()
    }

    /// Takes apart a simplified term with at most one epsilon tensor of the space. Returns `None` if
    /// it has too few indices for any identity, or a matrix, whose indices cannot be raised.
    pub fn open(&mut self, monomial: &Ex) -> Result<Option<Opened>> {
        let mut network = Network::of(monomial)?;
        let mut order: Vec<_> = (0..network.nodes.len()).gather();
        sort_by_key(&mut order, |&at| {
            let node = &network.nodes[at];
            (node.place, node.base(), node.indices.len(), node.indexed().map(|own| own.symmetry()))
        });
        // What stands at each place of an index of the space, but for metrics and the epsilon tensor.
        let (mut vectors, mut removed) = (Vec::<(End, Vector)>::new(), Vec::new());
        let (mut pairs, mut epsilon, mut opened) = (Vec::new(), None, Vec::<(usize, usize)>::new());
        let mut slot_count = 0;
        for place in order {
            let node = &network.nodes[place];
            let own = (0..node.indices.len()).filter(|&slot| self.has(&node.indices[slot]));
            let ends: Vec<_> = own.map(|slot| End { node: place, slot }).gather();
            let is_within = ends.len() == node.indices.len() && node.place.is_none();
            let is_linked = |end: &End| network.links.as_flattened().contains(end);
            match (&ends[..], node.predefined().filter(|_| is_within)) {
                ([], _) => continue,
                _ if node.matrix().is_some() => return Ok(None),
                ([_, _], Some(tensor)) if tensor.is_metric() && !ends.iter().any(is_linked) => {
                    pairs.push([0, 1].map(|slot| Vector::Free(node.indices[slot].clone())));
                }
                (_, Some(tensor))
                    if !tensor.is_metric() && ends.len() == self.dimension && epsilon.is_none() =>
                {
                    epsilon = Some((tensor, ends));
                }
                ([end], _) if is_within && !node.base().has_object() => {
                    vectors.push((*end, Vector::Tensor(node.base().clone())));
                }
                _ => {
                    opened.push((place, slot_count));
                    vectors.extend(
                        ends.iter().zip(slot_count..).map(|(&end, n)| (end, Vector::Slot(n))),
                    );
                    slot_count += ends.len();
                    continue;
                }
            }
            removed.push(place);
        }
        let partner = |end: End| {
            let link = network.links.iter().find(|link| link.contains(&end))?;
            Some(if link[0] == end { link[1] } else { link[0] })
        };
        let place_of = |end: End| vectors.iter().position(|(own, _)| *own == end);
        for (place, (end, vector)) in vectors.iter().enumerate() {
            match partner(*end).map(place_of) {
                None => pairs.push([vector.clone(), Vector::Free(network.index(*end).clone())]),
                Some(Some(other)) if other < place => {
                    pairs.push([vector.clone(), vectors[other].1.clone()]);
                }
                Some(_) => {}
            }
        }
        let meets = |end: End| match partner(end).and_then(place_of) {
            Some(other) => vectors[other].1.clone(),
            None => Vector::Free(network.index(end).clone()),
        };
        let epsilon = epsilon.map(|(tensor, ends)| (tensor, ends.into_iter().map(meets).gather()));
        if pairs.len() <= if epsilon.is_some() { 0 } else { self.dimension } {
            return Ok(None);
        }
        for (end, vector) in vectors {
            if let Vector::Slot(number) = vector {
                network.set_index(end, nth(&mut self.slots, number, &self.model));
            }
        }
        let symmetries = self.symmetries(&network, &opened)?;
        Ok(Some(Opened { rest: network.product_without(&removed)?, symmetries, epsilon, pairs }))
    }

    /// The symmetries of the `opened` nodes, each of which comes with the number of its first slot.
    fn symmetries(
        &self,
        network: &Network,
        opened: &[(usize, usize)],
    ) -> Result<Vec<SlotSymmetry>> {
        let mut symmetries = Vec::new();
        for (count, &(place, first)) in opened.iter().enumerate() {
            let node = &network.nodes[place];
            let Some(tensor) = node.indexed() else { continue };
            let slots: Vec<_> =
                (0..node.indices.len()).filter(|&at| self.has(&node.indices[at])).gather();
            let original = tensor.reindexed(node.indices.clone())?;
            let mut test = |order: &[usize]| {
                let mut indices = node.indices.clone();
                slots
                    .iter()
                    .zip(order)
                    .for_each(|(&to, &from)| indices[to] = node.indices[slots[from]].clone());
                let image = tensor.reindexed(indices)?;
                if image.split_coefficient().0 == original.split_coefficient().0 {
                    let moves =
                        order.iter().enumerate().map(|(to, from)| (first + to, first + from));
                    symmetries.push((if image == original { 1 } else { -1 }, moves.gather()));
                }
                Ok(())
            };
            if slots.len() <= FEW_SLOTS {
                for_each_permutation(slots.len(), &mut test)?;
            } else {
                for at in 1..slots.len() {
                    let mut order: Vec<_> = (0..slots.len()).gather();
                    order.swap(at - 1, at);
                    test(&order)?;
                }
            }
            // Copies of one commuting tensor are neighbours in `opened`.
            if let Some(&(other, earlier)) = count.checked_sub(1).map(|before| &opened[before])
                && let Some(twin) = network.nodes[other].indexed()
                && (twin.base(), twin.symmetry()) == (tensor.base(), tensor.symmetry())
                && node.place.is_none()
                && [twin.indices().len(), node.indices.len(), first - earlier] == [slots.len(); 3]
            {
                let moves = (0..slots.len())
                    .flat_map(|at| [(first + at, earlier + at), (earlier + at, first + at)]);
                symmetries.push((1, moves.gather()));
            }
        }
        Ok(symmetries)
    }

    /// The product that `monomial` stands for, with metrics still to be contracted.
    pub fn close(
        &mut self,
        monomial: &Monomial,
        vectors: &[Vector],
        epsilon: Option<Predefined>,
    ) -> Result<Ex> {
        let (mut product, mut indices) = (ProductBuilder::new(), Vec::new());
        for &number in monomial.pairs.as_flattened().iter().chain(&monomial.epsilon) {
            indices.push(match &vectors[number] {
                Vector::Tensor(base) => {
                    let dummy = nth(&mut self.dummies, indices.len(), &self.model);
                    product.push(&base.with_indices(&[-&dummy])?)?;
                    dummy
                }
                Vector::Free(index) => index.clone(),
                Vector::Slot(slot) => -&self.slots[*slot],
            });
        }
        let (paired, alternating) = indices.split_at(2 * monomial.pairs.len());
        for pair in paired.chunks(2) {
            product.push(&self.metric.with_indices(pair)?)?;
        }
        epsilon.iter().try_for_each(|tensor| product.push(&tensor.with_indices(alternating)?))?;
        product.finish()
    }
}
