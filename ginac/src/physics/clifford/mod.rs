//! Clifford algebras, of which that of the Dirac matrices is one.
//!
//! All of them share one class, [`element::Element`]. A gamma matrix or a unit is an indexed object
//! with an element as its base, so the tensor code renames, raises and lowers its index.

mod algebra;
mod archive;
mod basis;
mod contraction;
mod dirac;
mod element;
mod generator;
mod involutions;
mod metric;
mod ordering;
mod product;
mod projectors;
mod trace;

pub use algebra::Clifford;
pub use dirac::Dirac;
