//! Sums: (monomial, coefficient) pairs in textbook order, and a constant.
//!
//! **Canonical form.** The monomials are distinct, and none is a number, a sum or scaled. No
//! coefficient is zero, and a coefficient of one is exact. There are two terms or more, counting a
//! constant other than zero: `2*x` is a scaled term, not a sum.

mod add;
mod builder;
mod content;
mod in_place;
mod node;
mod packed;

pub(crate) use builder::SumBuilder;
pub(super) use node::SumNode;
pub(crate) use node::{SumTree, Term};
pub(crate) use packed::{Atom, Laurent, PackedSum};
