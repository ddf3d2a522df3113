//! A product of tensors as a coloured graph.
//!
//! Each tensor gives its symmetry tree, whose leaves are its indices; a dummy pair joins two
//! leaves. The colour of a vertex holds the tensor, the set of places that its symmetry can move
//! the vertex to, and for a leaf all of the index but the name of a dummy.

use super::union_find::UnionFind;
use super::{End, Network};
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Ex, Index, IndexFamily, permutation_sign};
use crate::sort::{ascending, sort_by_key};
use crate::tensor::objects::{Indexed, Kind, Symmetry};

/// How a dummy pair behaves when its upper and lower halves change places.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exchange {
    Even,
    /// The metric of two-component spinors is antisymmetric.
    Odd,
    /// There is no metric to do it with.
    Forbidden,
}

pub(super) fn exchange(network: &Network, link: usize) -> Exchange {
    let ends = network.links[link];
    if ends.iter().any(|end| network.nodes[end.node].matrix().is_some()) {
        Exchange::Forbidden
    } else if !network.index(ends[0]).is_spinor() {
        Exchange::Even
    } else if ends.iter().all(|&end| network.index(end).extent() == Some(2)) {
        Exchange::Odd
    } else {
        Exchange::Forbidden
    }
}

/// The kinds of edge, of which the first leads to the parent. A vertex has at most one of each.
pub(super) const EDGES: usize = 3;

pub(super) const PARTNER: usize = 1;
/// To the next child of a cyclic node.
const SUCCESSOR: usize = 2;

/// One connected component.
#[derive(Default)]
pub(super) struct Graph {
    /// They compare across the components of one product.
    pub colours: Vec<Colour>,
    pub edges: Vec<[Option<usize>; EDGES]>,
    /// The children of each antisymmetric node.
    alternating: Vec<Vec<usize>>,
    /// The number of each link in the network, and its two leaves.
    links: Vec<(usize, [usize; 2])>,
    /// The upper and the lower leaf of each pair whose exchange is odd.
    odd_pairs: Vec<[usize; 2]>,
}

/// The ranks of the tensor, of the place in its tree, and of the index.
pub(super) type Colour = [usize; 3];

impl Graph {
    /// The sign that the product gains when it is written in the order of `labels`.
    pub fn sign(&self, labels: &[usize]) -> i64 {
        let of_children = |children: &Vec<usize>| {
            let label = |place: usize| labels[children[place]];
            permutation_sign(ascending(children.len(), &|a, b| label(a).cmp(&label(b))))
        };
        let of_pair =
            |&[upper, lower]: &[usize; 2]| if labels[upper] < labels[lower] { 1 } else { -1 };
        self.alternating.iter().map(of_children).chain(self.odd_pairs.iter().map(of_pair)).product()
    }

    /// Each link and which of its ends has the lower label, in the order of those labels.
    pub fn first_halves(&self, labels: &[usize]) -> Vec<(usize, usize)> {
        let mut links: Vec<_> = self.links.iter().gather();
        sort_by_key(&mut links, |(_, [a, b])| labels[*a].min(labels[*b]));
        links.iter().map(|(link, [a, b])| (*link, usize::from(labels[*b] < labels[*a]))).gather()
    }

    fn add_vertex(&mut self, colour: Colour, parent: Option<usize>) -> usize {
        self.colours.push(colour);
        self.edges.push([parent, None, None]);
        self.colours.len() - 1
    }

    /// Adds `tree`, and notes the vertex of each of its slots in `leaves`. Returns the rank of the
    /// next place in the tensor.
    fn add_tree(
        &mut self,
        tree: &Symmetry,
        [tensor, place]: [usize; 2],
        parent: Option<usize>,
        leaves: &mut [usize],
    ) -> usize {
        let vertex = self.add_vertex([tensor, place, 0], parent);
        if let Kind::Slot(slot) = tree.kind {
            leaves[slot] = vertex;
        }
        let (mut next, mut children) = (place + 1, Vec::new());
        for child in tree.children() {
            let place = if tree.kind == Kind::Fixed { next } else { place + 1 };
            children.push(self.colours.len());
            next = self.add_tree(child, [tensor, place], Some(vertex), leaves);
        }
        match tree.kind {
            Kind::Antisymmetric => self.alternating.push(children),
            Kind::Cyclic => {
                for (&child, &successor) in children.iter().zip(children.iter().cycle().skip(1)) {
                    self.edges[child][SUCCESSOR] = Some(successor);
                }
            }
            _ => {}
        }
        next
    }

    fn add_tensor(&mut self, symmetry: &Symmetry, tensor: usize, leaves: &mut [usize]) {
        if !symmetry.children().is_empty() {
            self.add_tree(symmetry, [tensor, 0], None, leaves);
            return;
        }
        let root = self.add_vertex([tensor, 0, 0], None);
        for (slot, leaf) in leaves.iter_mut().enumerate() {
            *leaf = self.add_vertex([tensor, slot + 1, 0], Some(root));
        }
    }
}

/// The part of an index that renaming dummies and exchanging their halves leaves unchanged.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum IndexKey<'a> {
    Fixed(&'a Index),
    /// With the variance if the halves cannot be exchanged.
    Dummy(IndexFamily, &'a Ex, Option<bool>),
}

/// For each key, a number that compares as the key does.
pub(super) fn ranks<K: Ord>(keys: &[K]) -> Vec<usize> {
    let order = ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    let mut ranks = vec![0; keys.len()];
    for pair in order.windows(2) {
        ranks[pair[1]] = ranks[pair[0]] + usize::from(keys[pair[0]] != keys[pair[1]]);
    }
    ranks
}

/// The connected components of `network` that have a dummy pair.
pub(super) fn components(network: &Network) -> Result<Vec<Graph>> {
    let nodes = &network.nodes;
    // The slots of all nodes are numbered in one row.
    let mut starts = vec![0];
    nodes.iter().for_each(|node| starts.push(starts[starts.len() - 1] + node.indices.len()));
    let number = |end: End| starts[end.node] + end.slot;

    let mut keys = Vec::new();
    nodes.iter().for_each(|node| keys.extend(node.indices.iter().map(IndexKey::Fixed)));
    let mut connected = UnionFind::new(nodes.len());
    for (link, &[a, b]) in network.links.iter().enumerate() {
        connected.join(a.node, b.node);
        let common = network.index(a).common_dimension(network.index(b))?;
        for (end, index) in [a, b].map(|end| (end, network.index(end))) {
            keys[number(end)] = match exchange(network, link) {
                Exchange::Forbidden => {
                    IndexKey::Dummy(index.family(), index.dimension(), Some(index.is_covariant()))
                }
                _ => IndexKey::Dummy(index.family(), common, None),
            };
        }
    }
    let keys = ranks(&keys);
    let tensors: Vec<_> = (nodes.iter().map(|node| (node, node.indexed())))
        .map(|(node, own)| {
            (node.place, own.map(|own| (own.base(), node.indices.len(), own.symmetry())))
        })
        .gather();
    let tensors = ranks(&tensors);

    let mut graphs: Vec<Graph> = nodes.iter().map(|_| Graph::default()).gather();
    let mut leaves = vec![0; keys.len()];
    for (place, node) in nodes.iter().enumerate() {
        let Some(symmetry) = node.indexed().map(Indexed::symmetry) else { continue };
        let (graph, slots) = (&mut graphs[connected.find(place)], starts[place]..starts[place + 1]);
        graph.add_tensor(symmetry, tensors[place], &mut leaves[slots.clone()]);
        slots.for_each(|slot| graph.colours[leaves[slot]][2] = keys[slot]);
    }
    for (link, ends) in network.links.iter().enumerate() {
        let graph = &mut graphs[connected.find(ends[0].node)];
        let [a, b] = ends.map(|end| leaves[number(end)]);
        (graph.edges[a][PARTNER], graph.edges[b][PARTNER]) = (Some(b), Some(a));
        graph.links.push((link, [a, b]));
        if exchange(network, link) == Exchange::Odd {
            graph.odd_pairs.push(if network.index(ends[0]).is_covariant() {
                [b, a]
            } else {
                [a, b]
            });
        }
    }
    graphs.retain(|graph| !graph.links.is_empty());
    Ok(graphs)
}
