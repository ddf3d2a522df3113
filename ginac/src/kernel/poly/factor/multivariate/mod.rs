//! Factoring of square-free polynomials in several variables.
//!
//! 1. Substitute random integers for all variables but the main one, and factor that image.
//! 2. Lift its factors to all variables modulo word-size primes.
//! 3. Combine the primes until the factors multiply to the polynomial.
//!
//! By Hilbert's irreducibility theorem the image rarely has more factors than the polynomial, and
//! the more rarely the larger the point. Whatever goes wrong, a larger point is tried with new primes.
//!
//! **Invariant.** The image keeps its degree, and every factor contains the main variable. So a
//! factor with an irreducible image is irreducible, however it was found.

mod bivariate;
mod lift;

use super::univariate::{IntPoly, factor_dense};
use crate::budget::checkpoint;
use crate::compact::Gather;
use crate::kernel::number::Integer;
use crate::kernel::poly::modular::{Crt, PrimeField, Random, large_primes};
use crate::kernel::poly::packed::Poly;
use crate::kernel::poly::trie::Trie;
use crate::{Error, Limit, Result};
use lift::lift_factors;

/// The bits that the first point may add to the coefficients of the image. Large coordinates are
/// seldom unlucky, but slow down the univariate factoring.
const IMAGE_BITS: u64 = 400;

/// Coefficients that are this many bits shorter than the modulus are worth verifying.
const SPARE_BITS: u64 = 4;

/// Returns the irreducible factors of a square-free `f` that has no content in `variable`.
pub(super) fn factor_multivariate(f: Poly, variable: usize) -> Result<Vec<Poly>> {
    let degrees = f.degrees();
    let highest = degrees.iter().copied().fold(1, u64::max);
    // A bivariate lift takes about as long as univariate factoring at the cube root of this.
    let cost = degrees[variable].saturating_mul(highest).saturating_mul(highest);
    if cost > Limit::FactorDegree.value().pow(3) {
        return Err(Error::Limit(Limit::FactorDegree));
    }
    let minor = (0..degrees.len()).filter(|&v| v != variable && degrees[v] > 0);
    let order: Vec<usize> = std::iter::once(variable).chain(minor).gather();
    let mut problem = Problem::new(f.select_variables(&order));
    let mut primes = large_primes();
    let mut bits = (IMAGE_BITS / highest).clamp(4, 24);
    loop {
        checkpoint();
        if let Some(factors) = problem.attempt(bits, &mut primes)? {
            let restore = |g: Poly| g.restore_variables(f.variables(), &order).into_positive();
            return Ok(factors.into_iter().map(restore).gather());
        }
        bits = (bits + 4).min(62);
    }
}

/// A polynomial in which every variable occurs, and variable 0 is the main one.
struct Problem {
    f: Poly,
    trie: Trie,
    coefficients: Vec<Integer>,
    random: Random,
}

impl Problem {
    fn new(f: Poly) -> Self {
        let coefficients = (0..f.len()).map(|term| f.coefficient(term)).gather();
        Self { trie: Trie::new(&f), f, coefficients, random: Random::new(0) }
    }

    /// Factors from one point with coordinates of `bits` bits, or returns `None` if it is unlucky.
    fn attempt(
        &mut self,
        bits: u64,
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Option<Vec<Poly>>> {
        let coordinate = |_| (1 << (bits - 1)) + self.random.below(1 << (bits - 1));
        let point: Vec<u64> = (0..self.f.variables()).map(coordinate).gather();
        let image = IntPoly(self.trie.integer_image(&self.coefficients, &point));
        if primes.next().and_then(|field| image.regular_image(field)).is_none() {
            return Ok(None);
        }
        let images = factor_dense(image.primitive());
        if images.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        self.lift_to_integers(&images, &point, primes)
    }

    fn lift_to_integers(
        &mut self,
        images: &[IntPoly],
        point: &[u64],
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Option<Vec<Poly>>> {
        // Gelfond's bound holds even for a factor scaled to the leading coefficient of `f`.
        let norm_bits = self.f.coefficient_bits() + u64::from(self.f.len().ilog2() + 1);
        let bound = self.f.degrees().iter().sum::<u64>() + norm_bits + SPARE_BITS;
        let mut known: Vec<(Trie, Crt)> = Vec::new();
        for field in primes {
            let residues: Vec<u64> =
                self.coefficients.iter().map(|c| field.reduce_integer(c)).gather();
            let leading = residues[0];
            let reduced: Vec<_> = images.iter().map(|image| image.reduce(field)).gather();
            let lifted =
                lift_factors(&self.trie, residues, point, &reduced, field, &mut self.random);
            let Some(lifted) = lifted else { break };
            if known.is_empty() {
                known.extend(lifted.iter().map(|(trie, c)| (trie.clone(), Crt::new(c.len()))));
            }
            if !known.iter().map(|g| &g.0).eq(lifted.iter().map(|g| &g.0)) {
                break;
            }
            for ((_, crt), (_, mut residues)) in known.iter_mut().zip(lifted) {
                let scale = field.div(leading, residues[0]);
                field.scale(&mut residues, scale);
                crt.add_image(&residues, field);
            }
            let precision = known[0].1.modulus().bits();
            let mut values = known.iter().flat_map(|(_, crt)| crt.values());
            if values.all(|c| c.bits() + SPARE_BITS <= precision)
                && let Some(factors) = self.verify(&known, images.len())?
            {
                return Ok(Some(factors));
            }
            if precision > bound {
                break;
            }
        }
        Ok(None)
    }

    /// Returns all `count` factors if the `known` ones, which may lack one, are right.
    fn verify(&self, known: &[(Trie, Crt)], count: usize) -> Result<Option<Vec<Poly>>> {
        let mut factors = Vec::new();
        for (trie, crt) in known {
            let scaled = trie.to_poly(crt.values());
            if scaled.is_zero() || scaled.degree(0) != trie.main_degree() as u64 {
                return Ok(None);
            }
            factors.push(scaled.div_integer(&scaled.signed_content()));
        }
        let product = factors[1..].iter().try_fold(factors[0].clone(), |f, g| f.mul(g))?;
        if factors.len() == count {
            return Ok((product == self.f || product.neg() == self.f).then_some(factors));
        }
        Ok(self.f.try_divide(&product)?.map(|cofactor| {
            factors.push(cofactor);
            factors
        }))
    }
}
