//! Sharing a node among handles: cloning, dropping, and telling whether two handles share one.

use super::ex::{Ex, Repr};
use super::meta::{Meta, OBJECT};
use crate::expr::walks::stack::{on_fresh_stack, stack_is_low};

impl Ex {
    /// Identifies a node for as long as it lives; `None` for a leaf.
    #[inline]
    pub(crate) fn address(&self) -> Option<usize> {
        match self.repr() {
            Repr::Sum(sum) => Some(sum.address()),
            Repr::Scaled(scaled) => Some(scaled.address()),
            Repr::Monomial(node) => Some(node.address()),
            Repr::Compound(node) => Some(node.address()),
            _ => None,
        }
    }

    /// The address of a node that has several owners: only those can be met twice in a traversal.
    #[inline]
    pub(in crate::expr) fn shared_address(&self) -> Option<usize> {
        let is_unique = match self.repr() {
            Repr::Sum(sum) => sum.is_unique(),
            Repr::Scaled(scaled) => scaled.is_unique(),
            Repr::Monomial(node) => node.is_unique(),
            Repr::Compound(node) => node.is_unique(),
            _ => true,
        };
        if is_unique { None } else { self.address() }
    }

    /// Tells in constant time whether `other` is a clone of `self`.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self.repr(), other.repr()) {
            (Repr::Number(a), Repr::Number(b)) => a == b && a.digits() == b.digits(),
            (Repr::Symbol(a), Repr::Symbol(b)) => a == b,
            (Repr::Constant(a), Repr::Constant(b)) => a == b,
            (Repr::Wildcard(a), Repr::Wildcard(b)) => a == b,
            _ => self.address().is_some() && self.address() == other.address(),
        }
    }

    #[inline(never)]
    fn clone_any(&self) -> Self {
        Self::of(self.repr().clone())
    }

    /// The C convention says that this never unwinds, which spares every caller a landing pad. A
    /// class whose `drop` panics therefore aborts the process.
    #[inline(never)]
    extern "C" fn release(&mut self) {
        // The parts of a deferred sum watch the stack themselves.
        let is_deferred = matches!(self.repr(), Repr::Sum(sum) if sum.is_deferred());
        // An object's height does not count the expressions in its opaque fields.
        let may_be_deep = |meta: &Meta| meta.is_tall() || meta.flags & OBJECT != 0;
        if !is_deferred && self.meta().is_some_and(may_be_deep) && stack_is_low() {
            on_fresh_stack(|| *self.repr_mut() = Repr::Wildcard(0));
        } else {
            *self.repr_mut() = Repr::Wildcard(0);
        }
    }
}

impl Clone for Ex {
    /// A symbol, the commonest case, is copied in line.
    #[inline]
    fn clone(&self) -> Self {
        match *self.repr() {
            Repr::Symbol(symbol) => Self::of(Repr::Symbol(symbol)),
            _ => self.clone_any(),
        }
    }
}

impl Drop for Ex {
    #[inline]
    fn drop(&mut self) {
        let owns_memory = match self.repr() {
            Repr::Number(number) => number.address().is_some(),
            Repr::Symbol(_) | Repr::Constant(_) | Repr::Wildcard(_) => false,
            _ => true,
        };
        if owns_memory {
            self.release();
        }
    }
}
