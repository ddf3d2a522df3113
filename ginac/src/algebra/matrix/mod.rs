//! Matrices, and linear algebra over rational functions.
//!
//! Determinants and linear systems leave the tree. `entries` converts a matrix to the polynomial
//! kernel once, and `determinant` and `reduce` choose a method there. `numerical` takes matrices of
//! numbers to the kernel's linear algebra instead, and `leibniz` does the smallest determinants in place.

mod arithmetic;
mod bareiss;
mod berkowitz;
mod class;
mod determinant;
#[cfg(feature = "solvers")]
mod eigen;
mod entries;
mod entrywise;
mod equations;
mod evalm;
#[cfg(feature = "solvers")]
mod exponential;
mod leibniz;
mod lu;
mod misuse;
#[cfg(feature = "nalgebra")]
mod nalgebra;
mod numerical;
mod reconstruction;
mod reduce;
mod shape;
mod solve;
mod vector;

pub use determinant::DeterminantMethod;
#[cfg(feature = "solvers")]
pub use eigen::Eigenspace;
pub use equations::{Solution, lsolve, lsolve_with};
pub use lu::lsolve_lu;
pub use misuse::IsMatrix;
pub use reduce::Elimination;
pub use shape::Matrix;
