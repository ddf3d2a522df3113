//! Nodes that are a head over a row of operands: everything but sums and commutative products.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::ex::{Ex, Repr};
use super::heap::Shared;
use super::meta::{EXPANDABLE, INDEX, Meta, OBJECT, mix};
use crate::Result;
use crate::expr::extension::class::Object;
use crate::expr::inspection::return_type::Commutation;
use crate::expr::{Function, Index, Relation};

/// The summary stands first in every kind of node, so that reading it needs no branch.
#[repr(C)]
pub(in crate::expr) struct Header {
    pub meta: Meta,
    pub head: Head,
}

/// What a compound node makes of its operands.
pub(crate) enum Head {
    /// A base and an exponent that is not a number.
    Power,
    /// A function applied to arguments.
    Call(Function),
    /// An abstract derivative of a function by the parameters listed, in ascending order.
    Derivative(Function, Box<[usize]>),
    /// Two or more factors that keep their order.
    NoncommutativeProduct,
    /// An instance of a class. The operands are clones of those that it holds.
    Object(Box<dyn Object>),
    List,
    /// A left and a right side.
    Relation(Relation),
}

impl Head {
    fn rank(&self) -> u8 {
        match self {
            Self::Power => 0,
            Self::Call(_) => 1,
            Self::Derivative(..) => 2,
            Self::Object(_) => 3,
            Self::NoncommutativeProduct => 4,
            Self::List => 5,
            Self::Relation(_) => 6,
        }
    }

    pub(in crate::expr) fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Call(f), Self::Call(g)) => f.cmp(g),
            (Self::Derivative(f, a), Self::Derivative(g, b)) => (f, a).cmp(&(g, b)),
            (Self::Object(a), Self::Object(b)) => a.compare(&**b),
            (Self::Relation(a), Self::Relation(b)) => a.cmp(b),
            _ => self.rank().cmp(&other.rank()),
        }
    }

    /// Tells whether [`Head::compare`] has the last word, as it has for a class.
    pub(in crate::expr) fn compares_operands(&self) -> bool {
        matches!(self, Self::Object(_))
    }

    /// Makes the canonical expression with this head and as many other operands.
    pub(crate) fn rebuild(&self, operands: &[Ex]) -> Result<Ex> {
        match self {
            Self::Power => operands[0].try_pow(&operands[1]),
            Self::Call(function) => function.apply(operands),
            Self::Derivative(function, parameters) => {
                function.apply_derivative(parameters.clone(), operands)
            }
            Self::NoncommutativeProduct => Ex::try_product(operands),
            Self::Object(object) => object.with_operands(operands),
            Self::List => Ok(Ex::list(operands)),
            Self::Relation(relation) => Ok(Ex::relation(&operands[0], *relation, &operands[1])),
        }
    }

    fn summarise(&self, operands: &[Ex]) -> Meta {
        let mut meta = Meta::new(0x10 + u64::from(self.rank()));
        for operand in operands {
            meta.absorb(operand);
        }
        match self {
            Self::Power => {
                if operands[1].is_sum() || operands[0].is_product() {
                    meta.flags |= EXPANDABLE;
                }
            }
            Self::Call(function) | Self::Derivative(function, _) => {
                meta.hash = mix(meta.hash, FxBuildHasher.hash_one(function));
                if let Self::Derivative(_, parameters) = self {
                    meta.hash = mix(meta.hash, FxBuildHasher.hash_one(parameters));
                }
                meta.flags &= !EXPANDABLE;
                if function.definition().is_polynomial && operands[0].as_number().is_some() {
                    meta.flags |= EXPANDABLE;
                }
                if let Some(declared) = function.definition().return_type {
                    meta.commutation = declared.into();
                }
            }
            Self::NoncommutativeProduct => {
                if operands.iter().any(Ex::is_sum) {
                    meta.flags |= EXPANDABLE;
                }
            }
            Self::Object(object) => {
                meta.hash = mix(0x20, object.hash64());
                meta.flags |= OBJECT | EXPANDABLE;
                if object.downcast_ref().is_some_and(|index: &Index| !index.is_numeric()) {
                    meta.flags |= INDEX;
                }
                meta.commutation = object.return_type().into();
            }
            Self::List => meta.commutation = Commutation::COMMUTATIVE,
            Self::Relation(relation) => meta.hash = mix(meta.hash, *relation as u64),
        }
        meta.degree = meta.weight();
        meta
    }
}

impl Ex {
    /// Makes a node as it is; the caller has done the automatic evaluation.
    pub(in crate::expr) fn compound(head: Head, operands: &[Ex]) -> Self {
        let header = Header { meta: head.summarise(operands), head };
        Self::of(Repr::Compound(Shared::with_items(
            || header,
            operands.len(),
            |i| operands[i].clone(),
        )))
    }
}
