//! Long division across a wide gap between two exponents of the dividend.
//!
//! A remainder that has moved below all terms read so far never vanishes by itself: the lowest term
//! of `q b` has nothing to cancel it. So the division is certain to go on down to the next term, by
//! at most the divisor's degree a step.

use crate::forecast::{Forecast, Size};
use crate::kernel::number::primes_up_to;
use crate::kernel::poly::images::{TermValues, prefers_powering, random_point};
use crate::kernel::poly::modular::{PrimeField, Random, large_primes};
use crate::kernel::poly::packed::Poly;
use crate::{Limit, Result};

/// How many times the divisor's degree a division must have come before its growth is steady.
pub(super) const SETTLED: u64 = 4;

/// Watches a quotient grow while a gap is crossed. Distances are in degrees of one variable.
#[derive(Default)]
pub(super) struct Crossing(Forecast);

impl Crossing {
    /// Fails if a quotient of so many terms and bits, which has come the distance `done`, will be
    /// too large after the distance `left`.
    pub fn check(
        &mut self,
        [done, left]: [u64; 2],
        degree: u64,
        [terms, bits]: [u64; 2],
    ) -> Result<()> {
        Limit::Terms.check(left / degree)?;
        if done / SETTLED < degree {
            return Ok(());
        }
        let sizes = [
            Size { limit: Limit::Terms, amount: terms, most_power: 1 },
            Size::of_coefficients(bits, terms, 2),
        ];
        self.0.check(done as f64, (done + left) as f64, || sizes)
    }
}

/// Looks for a point modulo a small prime at which `b` vanishes and `a` does not. That disproves
/// divisibility at a cost that does not depend on the degrees.
pub(super) fn misses_a_root(a: &Poly, b: &Poly) -> bool {
    /// As many points as a prime has residues hold about one root, so this finds some fifty.
    const LARGEST_PRIME: u64 = 256;
    let random = &mut Random::new(0);
    primes_up_to(LARGEST_PRIME).skip(1).map(PrimeField::new).any(|field| {
        let vanishes = |poly: &Poly, point: &[u64]| {
            let values = poly.times_monomials(poly.residues(field), point, field);
            values.into_iter().fold(0, |sum, value| field.add(sum, value)) == 0
        };
        let mut points = (0..field.modulus()).map(|_| random_point(a.variables(), field, random));
        points.any(|point| vanishes(b, &point) && !vanishes(a, &point))
    })
}

/// Looks modulo a prime at each variable in which `a` is very sparse, where long division could
/// run for ever before it fails. An error means that the quotient has too many terms.
pub(super) fn may_divide_across_gaps(
    a: &Poly,
    b: &Poly,
    degrees: &[u64],
    b_degrees: &[u64],
) -> Result<bool> {
    let mut least_terms = 0;
    for (variable, (&degree, &b_degree)) in degrees.iter().zip(b_degrees).enumerate() {
        if b_degree == 0 || !prefers_powering(a.len(), degree, b_degree) {
            continue;
        }
        let random = &mut Random::new(degree);
        for field in large_primes() {
            let point = random_point(a.variables(), field, random);
            let modulus = TermValues::new(b, &point, field).image(variable, b_degree);
            if modulus.degree() as u64 == b_degree {
                let (rest, gap) =
                    TermValues::new(a, &point, field).image_modulo(variable, &modulus);
                if !rest.is_zero() {
                    return Ok(false);
                }
                // A remainder moves down by at most the divisor's degree for each quotient term.
                least_terms = least_terms.max(gap / b_degree);
                break;
            }
        }
    }
    Limit::Terms.check(least_terms).map(|()| true)
}
