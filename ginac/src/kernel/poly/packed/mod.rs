//! The representation of polynomials, and the operations that take linear time.

mod accumulator;
mod builder;
mod coefficients;
mod exponents;
mod grid;
mod heap;
mod layout;
mod linear;
mod monomial;
mod polynomial;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use accumulator::Accumulator;
pub(crate) use builder::PolyBuilder;
pub(crate) use coefficients::{Coefficient, Coefficients};
pub(super) use exponents::checked_layout;
pub(super) use grid::Grid;
pub(super) use heap::RowHeap;
pub(super) use layout::{Layout, Words};
pub(super) use monomial::{Monomial, sort_descending, with_monomial};
pub(crate) use polynomial::Poly;
