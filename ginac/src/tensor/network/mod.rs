//! One product, as tensors joined by their dummy indices, and the canonical names of those.

mod canonical;
mod graph;
mod labelling;
mod union_find;

pub(crate) use self::canonical::rename_dummies;
pub(crate) use self::union_find::UnionFind;
use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::compact::{Gather, Map, Set};
use crate::expr::indices::{for_each_index, note_symbols};
use crate::expr::{Algebra, Ex, Head, Index, ProductBuilder, ReturnType, Symbol, View};
use crate::tensor::objects::{Indexed, Predefined};

/// One factor.
pub(super) struct Node {
    pub factor: Ex,
    /// Those of an indexed object, which may be edited; none for any other factor.
    pub indices: Vec<Index>,
    /// For a factor that does not commute: its algebra, unless several mix, and its place there.
    pub place: Option<(Option<Algebra>, usize)>,
}

impl Node {
    pub fn indexed(&self) -> Option<&Indexed> {
        self.factor.downcast_ref()
    }

    /// The base of an indexed object, or else the factor itself.
    pub fn base(&self) -> &Ex {
        self.indexed().map_or(&self.factor, Indexed::base)
    }

    pub fn predefined(&self) -> Option<Predefined> {
        self.indexed()?.base().downcast_ref().copied()
    }

    pub fn matrix(&self) -> Option<&Matrix> {
        self.indexed()?.base().as_matrix()
    }

    /// The factor with its indices as they are now.
    fn to_ex(&self) -> Result<Ex> {
        match self.indexed() {
            Some(old) if old.indices() != self.indices => old.reindexed(self.indices.clone()),
            _ => Ok(self.factor.clone()),
        }
    }
}

/// The place of an index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct End {
    pub node: usize,
    pub slot: usize,
}

pub(super) struct Network {
    /// The factors that do not commute are in their order.
    pub nodes: Vec<Node>,
    /// The dummy pairs. One with a half inside a function or a denominator is not among them, and
    /// so keeps its name.
    pub links: Vec<[End; 2]>,
}

impl Network {
    /// `monomial` is expanded, so its dummies have names of their own.
    pub fn of(monomial: &Ex) -> Result<Self> {
        let mut network = Self { nodes: Vec::new(), links: Vec::new() };
        for (base, exponent) in monomial.factors() {
            if !base.commutes() {
                let algebra = match base.return_type() {
                    ReturnType::Noncommutative(algebra) => Some(algebra),
                    _ => None,
                };
                let power = base.power(exponent)?;
                for (place, member) in ordered_factors(&power).iter().enumerate() {
                    network.push(member.clone(), Some((algebra, place)));
                }
            } else if exponent.is_one() {
                network.push(base.clone(), None);
            } else if exponent.to_i64() == Some(2) && base.downcast_ref::<Indexed>().is_some() {
                (0..2).for_each(|_| network.push(base.clone(), None));
            } else {
                network.push(base.power(exponent)?, None);
            }
        }
        network.link();
        Ok(network)
    }

    fn push(&mut self, factor: Ex, place: Option<(Option<Algebra>, usize)>) {
        let indices = factor.downcast_ref().map(Indexed::indices).unwrap_or_default().to_vec();
        self.nodes.push(Node { factor, indices, place });
    }

    fn link(&mut self) {
        let mut open = Map::default();
        for (node, own) in self.nodes.iter().enumerate() {
            for (slot, index) in own.indices.iter().enumerate() {
                let (end, Some(name)) = (End { node, slot }, index.name()) else { continue };
                match open.remove(&name) {
                    Some((first, half)) if index.is_dummy_pair(half) => {
                        self.links.push([first, end]);
                    }
                    _ => drop(open.insert(name, (end, index))),
                }
            }
        }
    }

    pub fn index(&self, end: End) -> &Index {
        &self.nodes[end.node].indices[end.slot]
    }

    pub fn set_index(&mut self, end: End, index: Index) {
        self.nodes[end.node].indices[end.slot] = index;
    }

    /// The symbols that the dummies cannot be renamed to.
    pub fn reserved_symbols(&self) -> Set<Symbol> {
        let mut symbols = Set::default();
        let dummies: Set<_> = self.links.iter().map(|l| self.index(l[0]).name()).gather();
        for node in &self.nodes {
            for_each_index(node.base(), &mut |index| note_symbols(index, &mut symbols));
            for index in node.indices.iter().filter(|index| !dummies.contains(&index.name())) {
                note_symbols(index, &mut symbols);
            }
        }
        symbols
    }

    /// The product of all nodes but those listed.
    pub fn product_without(&self, omitted: &[usize]) -> Result<Ex> {
        let mut is_kept = vec![true; self.nodes.len()];
        omitted.iter().for_each(|&node| is_kept[node] = false);
        let mut product = ProductBuilder::new();
        for (node, _) in self.nodes.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept) {
            product.push(&node.to_ex()?)?;
        }
        product.finish()
    }
}

/// The factors of a non-commutative product, or else `ex` alone.
pub(crate) fn ordered_factors(ex: &Ex) -> &[Ex] {
    match ex.view() {
        View::Compound(Head::NoncommutativeProduct, factors) => factors,
        _ => std::slice::from_ref(ex),
    }
}
