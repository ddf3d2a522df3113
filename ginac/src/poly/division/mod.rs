//! Exact division over the integers, and pseudo-division in one variable.
//!
//! Exact division first tries to reject by degrees and end terms. It then works in a dense array
//! if that is small beside the expected work and two words hold every sum, and with a heap if not.

mod array;
mod heap;
mod pseudo;
#[cfg(test)]
mod tests;

pub(super) use pseudo::{Budget, Divisor};

use super::images::{TermValues, prefers_powering, random_point};
use super::modular::{Random, large_primes};
use super::packed::{Grid, Poly, with_monomial};
use crate::{Error, Limit, Result};

/// The most slots of 16 bytes that an array may have.
const MAX_SLOTS: f64 = 8e6;

/// A step with the heap costs about as much as clearing and scanning this many slots.
const SLOTS_PER_PRODUCT: f64 = 8.0;

impl Poly {
    /// Returns the quotient if `divisor` divides `self` over the integers.
    ///
    /// A zero divisor and a quotient past the limits give `None` too; where the caller cannot rule
    /// those out, [`Self::try_divide`] tells them apart.
    pub(crate) fn divide(&self, divisor: &Self) -> Option<Self> {
        self.try_divide(divisor).ok().flatten()
    }

    /// Divides by what is known to be a factor.
    pub(crate) fn divide_by_factor(&self, factor: &Self) -> Result<Self> {
        self.try_divide(factor)?.ok_or_else(|| Error::invalid_argument("a division is not exact"))
    }

    /// Returns the quotient, or `None` if `divisor` does not divide `self` over the integers.
    pub(crate) fn try_divide(&self, divisor: &Self) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        } else if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        let ends = [(0, 0), (self.len() - 1, divisor.len() - 1)];
        let divides = |&(i, j): &_| self.coefficient(i).checked_div_exact(&divisor.coefficient(j));
        if ends.iter().any(|end| divides(end).is_none()) {
            return Ok(None);
        }
        let (degrees, divisor_degrees) = (self.degrees(), divisor.degrees());
        let difference = degrees.iter().zip(&divisor_degrees).map(|(a, b)| a.checked_sub(*b));
        let Some(bounds) = difference.collect::<Option<Vec<_>>>() else { return Ok(None) };
        if divisor.len() > 1 && !may_divide_across_gaps(self, divisor, &degrees, &divisor_degrees)?
        {
            return Ok(None);
        }

        let divisor = divisor.in_layout(self.layout);
        let slots = Grid::volume(&degrees);
        let quotient_terms = self.len() as f64 * Grid::volume(&bounds) / slots;
        let products = (quotient_terms * divisor.len() as f64).max(self.len() as f64);
        if divisor.len() > 2
            && slots <= MAX_SLOTS.min(SLOTS_PER_PRODUCT * products)
            && let Ok(quotient) = array::divide(self, &divisor, &degrees, &bounds)
        {
            return Ok(quotient);
        }
        with_monomial!(self.layout, M => heap::divide::<M>(self, &divisor, &bounds))
    }
}

/// Looks modulo a prime at each variable in which `a` is very sparse, where long division could
/// run for ever before it fails. An error means that the quotient has too many terms.
fn may_divide_across_gaps(a: &Poly, b: &Poly, degrees: &[u64], b_degrees: &[u64]) -> Result<bool> {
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
