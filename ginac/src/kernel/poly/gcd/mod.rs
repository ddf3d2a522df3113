//! Greatest common divisors over the integers.
//!
//! 1. [`reduce`] takes out what is plain to see: contents, monomials, common strides of exponents,
//!    unused variables and homogeneity.
//! 2. [`bounds`] gets the degree of the gcd in each variable from univariate images. That settles
//!    coprime inputs, and shows when one may divide the other or the gcd lacks a variable.
//! 3. [`modular`] interpolates the gcd or a cofactor, and checks it by division.
//! 4. [`euclid`] stands in where the degrees are too high for dense univariate images.
//!
//! Random choices are seeded, and affect only the time taken.

mod bounds;
mod euclid;
mod modular;
mod reduce;
#[cfg(test)]
mod tests;

use super::modular::{PrimeField, Random, large_primes};
use super::packed::Poly;
use crate::Result;
use crate::budget::{poll, stoppable};
use crate::compact::Gather;
use crate::sort::sort_by_key;

impl Poly {
    /// Returns the greatest common divisor, whose leading coefficient is positive unless both are
    /// zero.
    pub(crate) fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(stoppable(|| reduce::gcd(self, other, false))?.gcd)
    }

    /// Returns the greatest common divisor, and `self` and `other` divided by it. Two zeros give
    /// three zeros.
    pub(crate) fn gcd_cofactors(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let Found { gcd, cofactors } = stoppable(|| reduce::gcd(self, other, true))?;
        let [a, b] = match cofactors {
            Some(cofactors) => cofactors,
            None => [self.divide_by_factor(&gcd)?, other.divide_by_factor(&gcd)?],
        };
        Ok((gcd, a, b))
    }

    /// Returns the gcd of the coefficients in `variable`, the integer content included.
    pub(crate) fn content_in(&self, variable: usize) -> Result<Self> {
        let parts = self.coefficients_in(variable).into_iter().map(|part| part.1);
        Self::gcd_of_all(self.variables(), parts.gather())
    }

    /// Returns the greatest common divisor of any number of polynomials.
    pub(crate) fn gcd_of_all(variables: usize, mut polys: Vec<Self>) -> Result<Self> {
        sort_by_key(&mut polys, Self::len);
        let mut gcd = Self::zero(variables);
        for (index, poly) in polys.iter().enumerate() {
            // From the third on, the gcd so far is likely to be final.
            if index < 2 || gcd.len() == 1 || !is_evident_multiple(poly, &gcd) {
                gcd = gcd.gcd(poly)?;
            }
            if gcd.is_one() {
                break;
            }
        }
        Ok(gcd)
    }

    fn primitive_part_in(&self, variable: usize) -> Result<Self> {
        self.divide_by_factor(&self.content_in(variable)?)
    }
}

/// Tries a division, unless high degrees could make the quotient very long.
fn is_evident_multiple(a: &Poly, b: &Poly) -> bool {
    a.degrees().iter().all(|&degree| degree <= bounds::MODEST_DEGREE) && a.divide(b).is_some()
}

/// A gcd, with the cofactors if they came at little cost.
struct Found {
    gcd: Poly,
    cofactors: Option<[Poly; 2]>,
}

impl Found {
    fn alone(gcd: Poly) -> Self {
        Self { gcd, cofactors: None }
    }

    /// Applies a multiplicative map to the gcd and the cofactors.
    fn map(self, map: impl Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        let cofactors = match &self.cofactors {
            Some([a, b]) => Some([map(a)?, map(b)?]),
            None => None,
        };
        Ok(Self { gcd: map(&self.gcd)?, cofactors })
    }

    /// Forgets the cofactors unless they are `wanted`.
    fn keeping_cofactors(self, wanted: bool) -> Self {
        Self { cofactors: self.cofactors.filter(|_| wanted), ..self }
    }
}

/// The primes and points of one gcd. A new attempt goes on to fresh ones, and only finitely many
/// primes are unlucky.
struct Sampler<'a> {
    primes: &'a mut dyn Iterator<Item = PrimeField>,
    random: Random,
    attempts: usize,
}

/// Returns the gcd, up to sign, of primitive polynomials that no variable divides. Each has two
/// terms or more, and each variable occurs in one at least.
fn gcd_of_reduced(a: &Poly, b: &Poly) -> Result<Found> {
    let degrees = [a.degrees(), b.degrees()];
    let shared: Vec<u64> = degrees[0].iter().zip(&degrees[1]).map(|(a, b)| *a.min(b)).gather();
    if shared.contains(&0) {
        return gcd_within(a, b, &shared);
    }
    let mut sampler = Sampler { primes: &mut large_primes(), random: Random::new(1), attempts: 0 };
    let modest = degrees.iter().flatten().all(|&degree| degree <= bounds::MODEST_DEGREE);
    loop {
        poll()?;
        let mut bounds = bounds::gcd_degrees([a, b], &degrees, None, &mut sampler);
        if bounds.contains(&0) {
            return gcd_within(a, b, &bounds);
        }
        for (side, (divisor, multiple)) in [(a, b), (b, a)].into_iter().enumerate() {
            if bounds == degrees[side]
                && modest
                && let Some(quotient) = multiple.try_divide(divisor)?
            {
                let mut pair = [Poly::one(a.variables()), quotient];
                pair.rotate_left(side);
                return Ok(Found { gcd: divisor.clone(), cofactors: Some(pair) });
            }
        }
        let Some(main) = modular::main_variable([a, b], &degrees, &bounds) else {
            return euclid::gcd(a, b, f64::INFINITY).map(Found::alone);
        };
        if !modest {
            // Interpolation takes images in the main variable, and its check writes out cofactors.
            let highest = degrees.iter().flatten().fold(0, |highest, &degree| degree.max(highest));
            let cost = degrees[0][main] as f64 * degrees[1][main] as f64 + 20.0 * highest as f64;
            if let Ok(gcd) = euclid::gcd(a, b, cost) {
                return Ok(Found::alone(gcd));
            }
            if !bounds::is_worth_imaging(degrees[0][main], degrees[1][main], a.len() + b.len()) {
                bounds = bounds::gcd_degrees([a, b], &degrees, Some(main), &mut sampler);
            }
        }
        if let Some(found) = modular::gcd([a, b], main, &bounds, &mut sampler)? {
            return Ok(found);
        }
        sampler.attempts += 1;
    }
}

/// Returns a gcd that lacks the variables whose bound is 0: that of all coefficients in them.
fn gcd_within(a: &Poly, b: &Poly, bounds: &[u64]) -> Result<Found> {
    if bounds.iter().all(|&bound| bound == 0) {
        return Ok(Found::alone(Poly::one(a.variables())));
    }
    let is_lacking = |variable: usize| bounds[variable] == 0;
    let mut parts = a.coefficients_in_all(&is_lacking);
    parts.append(&mut b.coefficients_in_all(&is_lacking));
    Poly::gcd_of_all(a.variables(), parts).map(Found::alone)
}
