//! Linear algebra on numbers, and sparse elimination over any field. It knows nothing of expressions.
//!
//! | Part          | Job                                                                      |
//! |---------------|--------------------------------------------------------------------------|
//! | `slices`      | Long integers as short slices, whose products add up in two words        |
//! | `product`     | Products of matrices of numbers                                          |
//! | `elimination` | Sparse Gaussian elimination, with pivots chosen for little fill-in       |
//! | `echelon`     | From there to the reduced echelon form                                   |
//! | `fields`      | The arithmetic of residues, exact numbers and `f64` for the two above    |
//! | `lifting`     | Exact solutions of regular integer systems, from one prime               |
//! | `integers`    | The same for systems of any shape and rank                               |
//! | `refinement`  | Solutions as floats, with a bound on their error                         |
//! | `system`      | The choice among those methods                                           |
//! | `dense`       | Determinants and characteristic polynomials, modulo many primes          |
//!
//! Each part uses only those above it.

mod dense;
mod echelon;
mod elimination;
mod fields;
mod integers;
mod lifting;
mod product;
mod refinement;
mod slices;
mod system;

pub(crate) use dense::IntegerMatrix;
pub(crate) use echelon::Reduced;
pub(crate) use elimination::{Arithmetic, Factors, Row, subtract_multiple};
pub(crate) use product::product;
pub(crate) use system::{Goal, System};
