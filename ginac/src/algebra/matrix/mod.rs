//! Matrices, and linear algebra over rational functions.
//!
//! Determinants and linear systems leave the tree: `entries` converts a matrix to the polynomial
//! kernel once, `determinant` and `elimination` work there, and `modular` takes over where the
//! entries are rational numbers.

mod arithmetic;
mod berkowitz;
mod class;
mod determinant;
mod elimination;
mod entries;
mod entrywise;
mod equations;
mod evalm;
mod floats;
mod modular;
mod shape;
mod solve;

pub use determinant::DeterminantMethod;
pub use elimination::Elimination;
pub use equations::{Solution, lsolve, lsolve_with};
pub use shape::Matrix;
