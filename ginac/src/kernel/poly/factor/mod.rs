//! Square-free decomposition and complete factoring over the integers.
//!
//! `trivial` removes contents, `square_free` repeated factors, and `irreducible` hands each part to
//! the algorithm that suits it: `univariate` or `multivariate`, which share `hensel`.

mod hensel;
mod irreducible;
mod multivariate;
mod square_free;
#[cfg(test)]
mod tests;
mod trivial;
mod univariate;

use std::cmp::Ordering;

use super::packed::Poly;
use crate::kernel::number::Integer;
use crate::sort::sort_by;

/// A polynomial written as `content` times a product of powers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factorization {
    /// The integer content, with the sign of the leading coefficient; 0 for the zero polynomial.
    pub content: Integer,
    /// Pairwise coprime factors, with their multiplicities, in a fixed order. Each is primitive,
    /// is not constant, and has a positive leading coefficient.
    pub factors: Vec<(Poly, u64)>,
}

impl Factorization {
    fn new(content: Integer, mut factors: Vec<(Poly, u64)>) -> Self {
        sort_by(&mut factors, |a, b| a.1.cmp(&b.1).then_with(|| compare_terms(&a.0, &b.0)));
        Self { content, factors }
    }
}

fn compare_terms(a: &Poly, b: &Poly) -> Ordering {
    let term = |f: &Poly, index| (exponents(f, index), f.coefficient(index));
    (0..a.len()).map(|index| term(a, index)).cmp((0..b.len()).map(|index| term(b, index)))
}

fn exponents(f: &Poly, term: usize) -> Vec<u64> {
    let mut exponents = vec![0; f.variables()];
    f.exponents(term, &mut exponents);
    exponents
}
