//! The gcd by interpolation modulo primes.
//!
//! Let `A = G A'` and `B = G B'`, as polynomials in a main variable `x`. Univariate images give `G`
//! only as a monic polynomial `g`, but these are images of polynomials over the integers:
//!
//! - `c g`, a multiple of `G`, for `c` the gcd of the leading coefficients of `A` and `B`;
//! - `A / g` and `B / g`, which are `A'` and `B'` times the leading coefficient of `G`.
//!
//! The one that promises to be smallest is interpolated, densely or sparsely, modulo primes until
//! its coefficients look complete. Its primitive part yields a candidate for that of `G`.
//!
//! **Proof of the result.** A candidate that divides both inputs and reaches the upper bound on the
//! degree in `x` is the gcd but for a factor free of `x`, which is the gcd of the contents of the
//! cofactors. It is 1 if the candidate reaches all other bounds too.

use super::bounds::{is_dense_feasible, is_worth_imaging};
use super::{Found, Sampler};
use crate::budget::checkpoint;
use crate::compact::Gather;
use crate::kernel::poly::fourier::{FourierField, fourier_primes};
use crate::kernel::poly::interpolation::{Problem, Search, Support};
use crate::kernel::poly::modular::{Crt, ModPoly, PrimeField};
use crate::kernel::poly::packed::{Grid, Poly};
use crate::{Error, Limit, Result};

/// Coefficients this many bits shorter than the modulus are worth checking.
const SPARE_BITS: u64 = 6;

/// Chooses a variable with short leading coefficients and a high degree in the gcd, which spreads
/// the terms over many coefficients. `None` if the degrees are too high for this method.
pub(super) fn main_variable(
    inputs: [&Poly; 2],
    degrees: &[Vec<u64>; 2],
    bounds: &[u64],
) -> Option<usize> {
    if degrees.iter().flatten().any(|&degree| degree >= FourierField::ORDER / 2) {
        return None;
    }
    let score = |&variable: &usize| {
        let lead_terms = |side: usize| {
            let (place, degree) = (inputs[side].layout.field(variable), degrees[side][variable]);
            inputs[side].packed_monomials().filter(|m| place.get(m) == degree).count()
        };
        let (a, b) = (degrees[0][variable], degrees[1][variable]);
        let costly = !is_worth_imaging(a, b, inputs[0].len() + inputs[1].len());
        let spread = 1024 * lead_terms(0).min(lead_terms(1)) as u64 / (bounds[variable] + 1);
        (costly, if costly { a * b } else { spread })
    };
    (0..bounds.len()).filter(|&v| is_dense_feasible(degrees[0][v], degrees[1][v])).min_by_key(score)
}

/// Returns the gcd up to sign, or `None` after bad luck. The bound for `main` comes from an image.
pub(super) fn gcd(
    inputs: [&Poly; 2],
    main: usize,
    bounds: &[u64],
    sampler: &mut Sampler<'_>,
) -> Result<Option<Found>> {
    if main == 0 {
        return Job::new(inputs, bounds).solve(sampler);
    }
    let mut order: Vec<_> = (0..bounds.len()).gather();
    order[..=main].rotate_right(1);
    let [a, b] = inputs.map(|poly| poly.select_variables(&order));
    let bounds: Vec<_> = order.iter().map(|&variable| bounds[variable]).gather();
    let restore = |found: Found| found.map(|poly| Ok(poly.restore_variables(order.len(), &order)));
    Job::new([&a, &b], &bounds).solve(sampler)?.map(restore).transpose()
}

/// A gcd whose main variable is variable 0.
struct Job<'a> {
    inputs: [&'a Poly; 2],
    degrees: [Vec<u64>; 2],
    bounds: &'a [u64],
    /// Whether all bounds come from images, and so are probably exact.
    sharp: bool,
}

/// The polynomial to interpolate.
struct Target {
    /// The input whose cofactor it is a multiple of; `None` for a multiple of the gcd.
    side: Option<usize>,
    likely_degrees: Vec<u64>,
    max_degrees: Vec<u64>,
}

impl<'a> Job<'a> {
    fn new(inputs: [&'a Poly; 2], bounds: &'a [u64]) -> Self {
        let degrees = inputs.map(Poly::degrees);
        let terms = inputs[0].len() + inputs[1].len();
        let imaged = |v: usize| is_worth_imaging(degrees[0][v], degrees[1][v], terms);
        Self { inputs, sharp: (1..bounds.len()).all(imaged), degrees, bounds }
    }

    fn solve(&self, sampler: &mut Sampler<'_>) -> Result<Option<Found>> {
        let [a, b] = self.inputs;
        let scale = a.leading_coefficient_in(0).gcd(&b.leading_coefficient_in(0))?;
        let target = self.target(&scale.degrees());
        let oracle = |images: &[ModPoly], field: PrimeField| {
            let keeps_degree = |side: usize| images[side].degree() as u64 == self.degrees[side][0];
            (keeps_degree(0) && keeps_degree(1)).then_some(())?;
            let gcd = images[0].gcd(&images[1], field);
            (gcd.degree() as u64 == self.bounds[0]).then(|| match target.side {
                Some(side) => images[side].quotient(&gcd, field),
                None => gcd.scale(images[2].leading(), field),
            })
        };
        let (m, n) = (self.degrees[0][0] as f64, self.degrees[1][0] as f64);
        let problem = Problem {
            inputs: &[a, b, &scale],
            degrees: &target.max_degrees,
            oracle: &oracle,
            oracle_cost: 500.0 + 20.0 * (m + n) + 1.5 * m * n,
        };
        let Some((support, mut residues, mut field)) =
            self.first_image(&problem, &target, sampler)?
        else {
            return Ok(None);
        };

        // The Mahler measure of the target is at most that of an input, which gives Mignotte's bound.
        let input_bits = self.inputs.map(|p| p.coefficient_bits() + u64::from(p.len().ilog2()));
        let max_bits = target
            .max_degrees
            .iter()
            .fold(input_bits[0].max(input_bits[1]) + 64, |bits, &d| bits.saturating_add(d));
        let mut crt = Crt::new(residues.len());
        loop {
            checkpoint();
            crt.add_image(&residues, field);
            let bits = crt.modulus().bits();
            if crt.values().iter().all(|value| value.bits() + SPARE_BITS < bits)
                && let Some(found) =
                    self.check(&support.with_coefficients(crt.values()), &target)?
            {
                return Ok(Some(found));
            }
            let Some(next) = sampler.primes.next().filter(|_| bits <= max_bits) else {
                return Ok(None);
            };
            let image = match &support {
                Support::Dense(degrees) => problem.dense_image(degrees, next, &mut sampler.random),
                Support::Sparse(terms) => problem.sparse_image(terms, next, &mut sampler.random),
            };
            let Some(image) = image else { return Ok(None) };
            (residues, field) = (image, next);
        }
    }

    /// Takes the leading coefficient of the gcd to be as much of the `scale` as its degrees allow.
    fn target(&self, scale: &[u64]) -> Target {
        let each = |degree: &dyn Fn(usize) -> u64| (0..scale.len()).map(degree).gather::<Vec<_>>();
        let (bounds, degrees) = (&self.bounds, &self.degrees);
        let gcd = Target {
            side: None,
            likely_degrees: each(&|v| bounds[v].max(scale[v])),
            max_degrees: each(&|v| (bounds[v] + scale[v]).min(degrees[0][v]).min(degrees[1][v])),
        };
        let cofactor = |side: usize| {
            let likely_degrees = each(&|v| degrees[side][v] - bounds[v] + scale[v].min(bounds[v]));
            let mut max_degrees = degrees[side].clone();
            max_degrees[0] = likely_degrees[0];
            Target { side: Some(side), likely_degrees, max_degrees }
        };
        // A lower degree in the main variable alone suggests shorter coefficients, and fewer primes.
        let size = |target: &Target| Grid::volume(&target.likely_degrees);
        let cofactors = (0..2).filter(|_| self.sharp).map(cofactor);
        cofactors.fold(gcd, |best, other| if size(&other) < size(&best) { other } else { best })
    }

    /// Tries sparse interpolation for as long as it is cheaper than dense interpolation would be.
    fn first_image(
        &self,
        problem: &Problem<'_>,
        target: &Target,
        sampler: &mut Sampler<'_>,
    ) -> Result<Option<(Support, Vec<u64>, PrimeField)>> {
        let dense_cost = problem.dense_cost(&target.likely_degrees);
        let sizes = (0..=Limit::DenseDegree.value().ilog2()).map(|bits| 1usize << bits);
        let max_terms = sizes.take_while(|&t| problem.sparse_cost(t as f64) < dense_cost).last();
        let density = self.inputs[0].len() as f64 / Grid::volume(&self.degrees[0]);
        let likely_terms = density * Grid::volume(&target.likely_degrees[1..]);
        let worthwhile = |&terms: &usize| dense_cost.is_infinite() || likely_terms <= terms as f64;
        if let Some(max_terms) = max_terms.filter(worthwhile) {
            let fourier = fourier_primes().nth(sampler.attempts);
            let fourier = fourier.ok_or(Error::Limit(Limit::DenseDegree))?;
            match problem.find_sparse(max_terms, &fourier, &mut sampler.random) {
                Some(Search::Found(terms, residues)) => {
                    return Ok(Some((Support::Sparse(terms), residues, fourier.field)));
                }
                Some(Search::TooManyTerms) if dense_cost.is_finite() => {}
                Some(Search::TooManyTerms) => return Err(Error::Limit(Limit::DenseDegree)),
                None => return Ok(None),
            }
        }
        Ok(sampler.primes.next().and_then(|field| {
            let (degrees, residues) = problem.find_dense(field, &mut sampler.random)?;
            Some((Support::Dense(degrees), residues, field))
        }))
    }

    /// Returns the gcd if `candidate` is the target.
    fn check(&self, candidate: &Poly, target: &Target) -> Result<Option<Found>> {
        if candidate.is_zero() {
            return Ok(None);
        }
        let mut gcd = candidate.primitive_part_in(0)?;
        let mut cofactors = [None, None];
        if let Some(side) = target.side {
            let Some(multiple) = self.inputs[side].try_divide(&gcd)? else { return Ok(None) };
            // The quotient has the whole content of the input, which the gcd need not have.
            if multiple.degrees() == self.bounds {
                cofactors[side] = Some(std::mem::replace(&mut gcd, multiple));
            } else {
                gcd = multiple.primitive_part_in(0)?;
            }
        }
        if gcd.degree(0) != self.bounds[0] {
            return Ok(None);
        }
        for (cofactor, input) in cofactors.iter_mut().zip(self.inputs) {
            if cofactor.is_none() {
                let Some(quotient) = input.try_divide(&gcd)? else { return Ok(None) };
                *cofactor = Some(quotient);
            }
        }
        let [Some(a), Some(b)] = cofactors else { return Ok(None) };
        if gcd.degrees() == self.bounds {
            return Ok(Some(Found { gcd, cofactors: Some([a, b]) }));
        }
        let parts = [&a, &b].into_iter().flat_map(|poly| poly.coefficients_in(0));
        let content = Poly::gcd_of_all(a.variables(), parts.map(|part| part.1).gather())?;
        let cofactors = Some([a.divide_by_factor(&content)?, b.divide_by_factor(&content)?]);
        Ok(Some(Found { gcd: gcd.mul(&content)?, cofactors }))
    }
}
