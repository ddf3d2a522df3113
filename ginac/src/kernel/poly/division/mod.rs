//! Exact division over the integers, and pseudo-division in one variable.
//!
//! Exact division first tries to reject by degrees and end terms. It then works in a dense array
//! if that is small beside the expected work and two words hold every sum, and with a heap if not.

mod array;
mod gap;
mod heap;
mod pseudo;
#[cfg(test)]
mod tests;

pub(super) use pseudo::{Allowance, Divisor};

use super::packed::{Grid, Poly, with_monomial};
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::{Error, Result};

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
        stoppable(|| self.general_quotient(divisor))
    }

    fn general_quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        let ends = [(0, 0), (self.len() - 1, divisor.len() - 1)];
        let divides = |&(i, j): &_| self.coefficient(i).checked_div_exact(&divisor.coefficient(j));
        if ends.iter().any(|end| divides(end).is_none()) {
            return Ok(None);
        }
        let (degrees, divisor_degrees) = (self.degrees(), divisor.degrees());
        let difference = degrees.iter().zip(&divisor_degrees).map(|(a, b)| a.checked_sub(*b));
        let Some(bounds) = difference.gather::<Option<Vec<_>>>() else { return Ok(None) };
        if divisor.len() > 1
            && !gap::may_divide_across_gaps(self, divisor, &degrees, &divisor_degrees)?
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
        let quotient = with_monomial!(self.layout, M => heap::divide::<M>(self, &divisor, &bounds));
        if quotient.is_err() && gap::misses_a_root(self, &divisor) { Ok(None) } else { quotient }
    }
}
