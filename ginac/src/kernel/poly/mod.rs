//! The polynomial kernel: sparse polynomials over the integers, with packed monomials.
//!
//! It knows nothing of expressions. Variables are numbers, and [`Poly`] carries every operation.
//!
//! | Part            | Job                                                                |
//! |-----------------|--------------------------------------------------------------------|
//! | `packed`        | The representation; sums, derivatives and other linear-time work   |
//! | `modular`       | Dense univariate polynomials over prime fields; remaindering       |
//! | `fourier`       | Prime fields with quick transforms, roots and logarithms           |
//! | `images`        | From packed polynomials to prime fields                            |
//! | `trie`          | Monomials as trees, for setting one variable after another         |
//! | `spacing`       | The terms that a product has at least                              |
//! | `product`       | Six algorithms, and the cost model that chooses                    |
//! | `power`         | Multinomial expansion, Miller's recurrence or repeated products    |
//! | `division`      | Exact division and pseudo-division                                 |
//! | `minors`        | Determinants by expansion in minors                                |
//! | `interpolation` | From univariate images back to a polynomial, densely or sparsely   |
//! | `gcd`           | Greatest common divisors and contents                              |
//! | `resultant`     | Resultants                                                         |
//! | `factor`        | Square-free decomposition and factoring                            |
//! | `groebner`      | Gröbner bases, and the zeros of systems                            |
//! | `roots`         | Complex roots in one variable, each isolated in a disc             |
//!
//! Each part uses only those above it.

mod division;
mod factor;
mod fourier;
mod gcd;
#[cfg(feature = "solvers")]
pub(crate) mod groebner;
mod images;
mod interpolation;
mod minors;
pub(crate) mod modular;
mod packed;
mod power;
mod product;
mod resultant;
#[cfg(feature = "solvers")]
pub(crate) mod roots;
mod spacing;
#[cfg(test)]
mod testing;
mod trie;

pub(crate) use factor::Factorization;
pub(crate) use minors::Pattern;
pub(crate) use packed::{Accumulator, Coefficient, Coefficients, Poly, PolyBuilder};
pub(crate) use spacing::Spacing;
