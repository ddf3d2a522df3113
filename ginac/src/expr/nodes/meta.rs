//! What a node caches about everything below it.
//!
//! The hash and the symbol bits depend on the order in which symbols were made, so they only ever
//! filter. The degree and the height depend on the value alone, and take part in ordering.

use std::hash::BuildHasher;
use std::sync::atomic::AtomicU8;

use rustc_hash::FxBuildHasher;

use super::ex::{Ex, Repr};
use crate::expr::Symbol;
use crate::expr::inspection::return_type::Commutation;

pub(in crate::expr) struct Meta {
    pub hash: u64,
    /// The union of [`Symbol::bit`] over the symbols below.
    pub symbols: u64,
    pub height: u32,
    /// The total degree as a term of a sum. Only a monomial has one other than 0 and 1.
    pub degree: f32,
    pub commutation: Commutation,
    /// The nodes and leaves below, counted as in a tree; saturates.
    pub size: u16,
    pub flags: u8,
    /// What `facts` has found, or 0 before it was asked.
    pub facts: AtomicU8,
}

/// A wildcard lies below.
pub(in crate::expr) const WILDCARD: u8 = 1;
/// An object of some class lies below.
pub(in crate::expr) const OBJECT: u8 = 2;
/// `expand` without options may change this node.
pub(in crate::expr) const EXPANDABLE: u8 = 4;
/// An index that is no number lies below.
pub(in crate::expr) const INDEX: u8 = 64;

/// Folds `word` into `hash` by a widening multiplication.
#[inline]
pub(in crate::expr) fn mix(hash: u64, word: u64) -> u64 {
    /// 2^64 over the golden ratio.
    const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;
    let wide = u128::from(hash.rotate_left(23) ^ word) * u128::from(SPREAD);
    (wide >> 64) as u64 ^ wide as u64
}

impl Meta {
    /// Starts the summary of a node; `seed` tells kinds of node apart.
    #[inline]
    pub fn new(seed: u64) -> Self {
        Self {
            hash: mix(1, seed),
            symbols: 0,
            height: 1,
            degree: 0.0,
            commutation: Commutation::COMMUTATIVE,
            size: 1,
            flags: 0,
            facts: AtomicU8::new(0),
        }
    }

    /// Takes in one child, and returns the degree that the child has as a variable: 1 if anything
    /// in it varies, else 0.
    #[inline(always)]
    pub fn absorb(&mut self, child: &Ex) -> f32 {
        if let Some(symbol) = child.as_symbol() {
            self.hash = mix(self.hash, symbol.id());
            self.size = self.size.saturating_add(1);
            self.symbols |= symbol.bit();
            return 1.0;
        }
        let Some(below) = child.meta() else {
            self.hash = mix(self.hash, child.hash64());
            self.size = self.size.saturating_add(1);
            self.flags |= child.flags();
            return 0.0;
        };
        self.hash = mix(self.hash, below.hash);
        self.size = self.size.saturating_add(below.size);
        self.flags |= below.flags;
        self.symbols |= below.symbols;
        self.height = self.height.max(below.height.saturating_add(1));
        self.commutation = self.commutation.join(below.commutation);
        below.weight()
    }

    /// Tells whether recursion into the node has to watch the stack.
    #[inline]
    pub fn is_tall(&self) -> bool {
        self.height > 32
    }

    #[inline]
    pub fn weight(&self) -> f32 {
        if self.symbols != 0 || self.flags & OBJECT != 0 { 1.0 } else { 0.0 }
    }
}

impl Ex {
    pub(in crate::expr) fn hash64(&self) -> u64 {
        match self.repr() {
            Repr::Symbol(symbol) => mix(2, symbol.id()),
            Repr::Number(number) => mix(3, number.hash64()),
            Repr::Constant(constant) => FxBuildHasher.hash_one(constant),
            Repr::Wildcard(label) => mix(4, u64::from(*label)),
            _ => self.meta().map_or(0, |meta| meta.hash),
        }
    }

    /// A superset of the symbols below, as bits.
    #[inline]
    pub(crate) fn symbol_bits(&self) -> u64 {
        match self.repr() {
            Repr::Symbol(symbol) => symbol.bit(),
            _ => self.meta().map_or(0, |meta| meta.symbols),
        }
    }

    /// `false` proves that `symbol` does not occur; `true` proves nothing.
    #[inline]
    pub(crate) fn may_contain(&self, symbol: Symbol) -> bool {
        match self.repr() {
            Repr::Symbol(own) => *own == symbol,
            _ => self.symbol_bits() & symbol.bit() != 0,
        }
    }

    pub(crate) fn has_wildcard(&self) -> bool {
        self.flags() & WILDCARD != 0
    }

    pub(crate) fn has_object(&self) -> bool {
        self.has_below(OBJECT)
    }

    /// Tells whether an index that is no number lies below.
    #[inline]
    pub(crate) fn has_indices(&self) -> bool {
        self.has_below(INDEX)
    }

    /// Reads `flag`, and leaves a packed sum as it is.
    fn has_below(&self, flag: u8) -> bool {
        match self.as_packed() {
            Some(packed) => packed.atoms().iter().any(|atom| atom.base.flags() & flag != 0),
            None => self.flags() & flag != 0,
        }
    }

    /// `false` proves that `expand` without options has nothing to do.
    pub(crate) fn may_expand(&self) -> bool {
        self.as_packed().is_none() && self.flags() & EXPANDABLE != 0
    }

    pub(crate) fn commutes(&self) -> bool {
        self.as_packed().is_some() || self.commutation() == Commutation::COMMUTATIVE
    }

    #[inline]
    pub(in crate::expr) fn commutation(&self) -> Commutation {
        self.meta().map_or(Commutation::COMMUTATIVE, |meta| meta.commutation)
    }

    #[inline]
    pub(crate) fn height(&self) -> u32 {
        self.meta().map_or(0, |meta| meta.height)
    }

    #[inline]
    pub(in crate::expr) fn order_degree(&self) -> f32 {
        match self.repr() {
            Repr::Symbol(_) => 1.0,
            _ => self.meta().map_or(0.0, |meta| meta.degree),
        }
    }

    #[inline]
    fn flags(&self) -> u8 {
        match self.repr() {
            Repr::Wildcard(_) => WILDCARD,
            _ => self.meta().map_or(0, |meta| meta.flags),
        }
    }
}
