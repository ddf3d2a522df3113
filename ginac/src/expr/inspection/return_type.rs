//! Which expressions commute with which.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};

/// A family of objects that keep their order in a product, and commute with all other families.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Algebra {
    name: &'static str,
    label: u32,
    keeps_powers: bool,
}

impl Algebra {
    /// Returns the algebra of this name, with label 0.
    pub const fn new(name: &'static str) -> Self {
        Self { name, label: 0, keeps_powers: false }
    }

    /// Returns an independent copy of the algebra, such as the gammas of another fermion line.
    #[must_use]
    pub const fn with_label(self, label: u32) -> Self {
        Self { label, ..self }
    }

    /// Returns the algebra with the conventions of matrices: `a^3` stays a power instead of
    /// becoming `a*a*a`, `a/a` does not become 1, and conjugation does not reverse a product.
    #[must_use]
    pub const fn like_matrices(self) -> Self {
        Self { keeps_powers: true, ..self }
    }

    /// Returns the name.
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Returns the label.
    pub const fn label(self) -> u32 {
        self.label
    }
}

/// How an expression behaves as a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReturnType {
    /// It commutes with everything.
    Commutative,
    /// It commutes with everything outside its algebra.
    Noncommutative(Algebra),
    /// It mixes algebras, and commutes with commutative factors only.
    Composite,
}

/// A [`ReturnType`] in the four bytes that a node has for it. An algebra is known by its hash.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::expr) struct Commutation(u32);

impl Commutation {
    pub const COMMUTATIVE: Self = Self(0);
    pub const COMPOSITE: Self = Self(u32::MAX);

    /// The commutation of something made of both.
    #[inline]
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (one, Self::COMMUTATIVE) | (Self::COMMUTATIVE, one) => one,
            _ if self == other => self,
            _ => Self::COMPOSITE,
        }
    }

    /// The lowest bit holds the flag; a composite, which may hold a matrix, has it too.
    pub fn keeps_powers(self) -> bool {
        self.0 & 1 == 1
    }
}

impl From<ReturnType> for Commutation {
    fn from(return_type: ReturnType) -> Self {
        match return_type {
            ReturnType::Commutative => Self::COMMUTATIVE,
            ReturnType::Composite => Self::COMPOSITE,
            ReturnType::Noncommutative(algebra) => {
                // The two highest bits are fixed, to stay clear of both constants.
                let hash = FxBuildHasher.hash_one(algebra) as u32 >> 3;
                Self(1 << 30 | hash << 1 | u32::from(algebra.keeps_powers))
            }
        }
    }
}

impl Ex {
    /// Tells whether this belongs to an algebra that behaves as that of matrices.
    pub(crate) fn is_matrix_like(&self) -> bool {
        self.commutation().keeps_powers() && self.commutation() != Commutation::COMPOSITE
    }

    /// Tells whether this is a list, a relation or a matrix.
    pub(crate) fn is_container(&self) -> bool {
        match self.view() {
            View::Compound(Head::List | Head::Relation(_), _) => true,
            View::Compound(Head::Object(_), _) => self.is_matrix_like(),
            _ => false,
        }
    }

    /// Tells how this expression behaves as a factor.
    pub fn return_type(&self) -> ReturnType {
        if self.commutation() == Commutation::COMPOSITE {
            return ReturnType::Composite;
        }
        // Only one algebra lies below, so the first of its members speaks for all.
        let mut node = Some(self).filter(|node| !node.commutes());
        while let Some(current) = node {
            let declared = match current.view() {
                View::Compound(Head::Object(object), _) => Some(object.return_type()),
                View::Compound(Head::Call(function) | Head::Derivative(function, _), _) => {
                    function.definition().return_type
                }
                _ => None,
            };
            if let Some(declared) = declared {
                return declared;
            }
            node = current.children().find(|child| !child.commutes());
        }
        ReturnType::Commutative
    }
}
