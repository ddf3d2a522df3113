//! Symmetry trees, and the canonical order of indices under one.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::compact::Gather;
use crate::expr::{
    Algebraic, ArgumentSymmetry, Ex, Index, NodeReader, NodeWriter, Output, with_stack,
};
use crate::sort::sort_by_key;
use crate::{Error, Result};

/// How an indexed object behaves when its indices are permuted.
///
/// It is a tree. A leaf is the position of an index, counted from 0; any other node says how its
/// children may be permuted, each as a block. A root without children stands for all the indices.
///
/// # Examples
///
/// ```
/// use ginac::tensor::Symmetry;
///
/// let pair = |first: usize| Symmetry::antisymmetric().of([first, first + 1]);
/// assert_eq!(Symmetry::symmetric().of([pair(0), pair(2)]), Symmetry::riemann());
/// assert_eq!(Symmetry::none().of([pair(0)]).and(2).to_string(), "!(-(0,1),2)");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct Symmetry {
    pub(crate) kind: Kind,
    /// `None` rather than empty, which spares most objects an allocation.
    children: Option<Arc<[Symmetry]>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    #[default]
    Fixed,
    Symmetric,
    Antisymmetric,
    Cyclic,
    Slot(usize),
}

impl Symmetry {
    /// Returns a node whose children stay in their places.
    pub const fn none() -> Self {
        Self::childless(Kind::Fixed)
    }

    /// Returns a node whose children can be permuted freely.
    pub const fn symmetric() -> Self {
        Self::childless(Kind::Symmetric)
    }

    /// Returns a node whose children change the sign when two are exchanged.
    pub const fn antisymmetric() -> Self {
        Self::childless(Kind::Antisymmetric)
    }

    /// Returns a node whose children can be rotated.
    pub const fn cyclic() -> Self {
        Self::childless(Kind::Cyclic)
    }

    /// Returns the symmetry of the Riemann tensor: two antisymmetric pairs that can be exchanged.
    pub fn riemann() -> Self {
        Self::symmetric().of([[0, 1], [2, 3]].map(|pair| Self::antisymmetric().of(pair)))
    }

    /// Adds children: positions, or other symmetries.
    pub fn of(self, children: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        if let Kind::Slot(_) = self.kind {
            return Self::node(Kind::Fixed, vec![self]).of(children);
        }
        let earlier = self.children().iter().cloned();
        Self::node(self.kind, earlier.chain(children.into_iter().map(Into::into)).gather())
    }

    /// Adds one child.
    pub fn and(self, child: impl Into<Self>) -> Self {
        self.of([child.into()])
    }

    pub(super) const fn childless(kind: Kind) -> Self {
        Self { kind, children: None }
    }

    fn node(kind: Kind, children: Vec<Self>) -> Self {
        Self { kind, children: (!children.is_empty()).then(|| children.into()) }
    }

    pub(crate) fn children(&self) -> &[Self] {
        self.children.as_deref().unwrap_or_default()
    }

    /// The positions below, in the order of the tree.
    fn slots(&self) -> Vec<usize> {
        let (mut slots, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            match node.kind {
                Kind::Slot(slot) => slots.push(slot),
                _ => pending.extend(node.children().iter().rev()),
            }
        }
        slots
    }

    /// Checks the tree against `indices`, and returns the one form that all its spellings share:
    /// [`Symmetry::none`], or a tree that holds every position.
    pub(super) fn resolved(&self, indices: &[Index]) -> Result<Self> {
        if self.children.is_none() && self.kind == Kind::Fixed {
            return Ok(Self::none());
        }
        let tree = match (self.kind, &self.children) {
            (Kind::Slot(_), _) | (_, Some(_)) => self.clone(),
            _ => self.clone().of(0..indices.len()),
        };
        let mut is_used = vec![false; indices.len()];
        for slot in tree.slots() {
            let Some(index) = indices.get(slot) else {
                let count = indices.len();
                return Err(self.error(format!("names index {slot}, but there are only {count}")));
            };
            if std::mem::replace(&mut is_used[slot], true) {
                return Err(self.error(format!("names index {slot} ({index}) twice")));
            }
        }
        let mut parts = tree.tidied(indices)?;
        if parts.iter().all(|part| part.children.is_none()) {
            return Ok(Self::none());
        }
        parts.extend((0..indices.len()).filter(|&slot| !is_used[slot]).map(Self::from));
        sort_by_key(&mut parts, Self::least_slot);
        Ok(Self::in_sequence(parts))
    }

    /// The tree as a row of leaves and of nodes that permute two children or more.
    fn tidied(&self, indices: &[Index]) -> Result<Vec<Self>> {
        if let Kind::Slot(_) = self.kind {
            return Ok(vec![self.clone()]);
        }
        let rows = self.children().iter().map(|child| with_stack(|| child.tidied(indices)));
        let mut rows = rows.gather::<Result<Vec<_>>>()?;
        rows.retain(|row| !row.is_empty());
        if self.kind == Kind::Fixed || rows.len() < 2 {
            return Ok(rows.concat());
        }
        let mut blocks: Vec<_> = rows.into_iter().map(Self::in_sequence).gather();
        if let Some(odd) = blocks.iter().find(|block| !block.has_shape_of(&blocks[0])) {
            let [a, b] = [&blocks[0], odd].map(|block| &indices[block.least_slot()]);
            return Err(self.error(format!("exchanges unlike groups, those of {a} and of {b}")));
        }
        let is_swap = self.kind == Kind::Cyclic && blocks.len() == 2;
        let kind = if is_swap { Kind::Symmetric } else { self.kind };
        if kind == Kind::Cyclic {
            let first = (0..blocks.len()).min_by_key(|&place| blocks[place].least_slot());
            blocks.rotate_left(first.unwrap_or(0));
        } else {
            sort_by_key(&mut blocks, Self::least_slot);
        }
        Ok(vec![Self::node(kind, blocks)])
    }

    fn in_sequence(parts: Vec<Self>) -> Self {
        match <[Self; 1]>::try_from(parts) {
            Ok([lone]) => lone,
            Err(parts) => Self::node(Kind::Fixed, parts),
        }
    }

    /// For a tidied tree, whose depth is logarithmic.
    fn least_slot(&self) -> usize {
        match self.kind {
            Kind::Slot(slot) => slot,
            _ => self.children().iter().map(Self::least_slot).min().unwrap_or(0),
        }
    }

    fn has_shape_of(&self, other: &Self) -> bool {
        let (own, theirs) = (self.children(), other.children());
        (own.is_empty() || self.kind == other.kind)
            && own.len() == theirs.len()
            && own.iter().zip(theirs).all(|(a, b)| a.has_shape_of(b))
    }

    fn error(&self, complaint: String) -> Error {
        Error::invalid_index(format!("the symmetry {self} {complaint}"))
    }

    /// Brings `indices` into their least order under a [resolved](Self::resolved) tree. Returns
    /// the factor of 1, -1 or 0 that the object gains.
    pub(super) fn arrange(&self, indices: &mut [Index]) -> i64 {
        let children = self.children();
        let inner: i64 = children.iter().map(|child| child.arrange(indices)).product();
        let rule = match self.kind {
            Kind::Fixed | Kind::Slot(_) => return inner,
            Kind::Symmetric => ArgumentSymmetry::Symmetric,
            Kind::Antisymmetric => ArgumentSymmetry::Antisymmetric,
            Kind::Cyclic => ArgumentSymmetry::Cyclic,
        };
        let slots = self.slots();
        let old: Vec<_> = slots.iter().map(|&slot| indices[slot].clone()).gather();
        let blocks: Vec<_> = old.chunks(old.len() / children.len()).gather();
        let (arranged, factor) = rule.arrange(&blocks);
        for (slot, index) in slots.into_iter().zip(arranged.into_iter().flatten()) {
            indices[slot].clone_from(index);
        }
        inner * factor
    }
}

impl From<usize> for Symmetry {
    /// Returns the leaf for the index at this position.
    fn from(slot: usize) -> Self {
        Self::childless(Kind::Slot(slot))
    }
}

/// Writes `!`, `+`, `-` or `@` for no symmetry, symmetric, antisymmetric or cyclic, as GiNaC does.
impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            Kind::Slot(slot) => return write!(f, "{slot}"),
            Kind::Fixed => "!(",
            Kind::Symmetric => "+(",
            Kind::Antisymmetric => "-(",
            Kind::Cyclic => "@(",
        })?;
        for (place, child) in self.children().iter().enumerate() {
            with_stack(|| write!(f, "{}{child}", if place > 0 { "," } else { "" }))?;
        }
        f.write_str(")")
    }
}

impl fmt::Debug for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An archive can hold a symmetry as an expression.
impl Algebraic for Symmetry {
    const NAME: &'static str = "symmetry";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        super::archive::write_symmetry(self, node)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        super::archive::read_symmetry(node).map(Ex::from)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.text(&self.to_string())
    }
}
