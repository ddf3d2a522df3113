//! Factoring of square-free polynomials in one variable over the integers.
//!
//! 1. Factor modulo a small prime, and try a few more if there are many factors.
//! 2. Lift those factors to a power of the prime, only as far as proves necessary.
//! 3. Find the subsets whose products are integral: by search among few factors, by lattice
//!    reduction among many.

mod dense;
mod finite_field;
mod lacunary;
mod lattice;
mod padic;
mod traces;
mod van_hoeij;
mod zassenhaus;

pub(super) use dense::IntPoly;
pub(super) use lacunary::{Terms, factor_lacunary};

use super::hensel::FactorTree;
use crate::kernel::number::is_prime_u64;
use crate::kernel::poly::modular::PrimeField;
use finite_field::DistinctDegrees;
use padic::PadicFactors;

/// The number of modular factors up to which searching all subsets beats lattice reduction.
const SEARCH_LIMIT: usize = 18;

/// The number of primes tried in the hope of at most `SEARCH_LIMIT` factors.
const PRIMES_TRIED: usize = 3;

/// Returns the irreducible factors of `f`.
///
/// `f` is square-free, primitive and not constant, and its leading coefficient is positive. The
/// same then holds for the factors.
pub(super) fn factor_dense(f: IntPoly) -> Vec<IntPoly> {
    if f.degree() == 1 {
        return vec![f];
    }
    let best = choose_prime(&f);
    if best.count() == 1 {
        return vec![f];
    }
    let tree = FactorTree::new(&best.split(), best.field())
        .expect("the factors of a square-free polynomial are coprime");
    let lifted = PadicFactors::new(f, tree, best.field().modulus());
    if best.count() <= SEARCH_LIMIT {
        zassenhaus::recombine(lifted)
    } else {
        van_hoeij::recombine(lifted)
    }
}

/// Returns the factorization with the fewest factors among those tried.
fn choose_prime(f: &IntPoly) -> DistinctDegrees {
    let fields = (3..).filter(|&p| is_prime_u64(p)).map(PrimeField::new);
    let split = |field| Some(DistinctDegrees::new(f.regular_image(field)?.monic(field), field));
    let mut images = fields.filter_map(split);
    let mut next = || images.next().expect("finitely many primes divide the discriminant");
    let mut best = next();
    for _ in 1..PRIMES_TRIED {
        if best.count() > SEARCH_LIMIT {
            best = std::cmp::min_by_key(best, next(), DistinctDegrees::count);
        }
    }
    best
}
