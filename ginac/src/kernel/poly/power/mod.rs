//! Powers of polynomials.
//!
//! For a base of `t` terms whose exponents span `r` dimensions, and a power `n` with `T` terms:
//!
//! | Method            | Steps                                    | Rough nanoseconds a step |
//! |-------------------|------------------------------------------|--------------------------|
//! | multinomial       | `binomial(n + t - 1, n)`                 | 40, or 150 with sorting  |
//! | recurrence        | `t T`                                    | 60                       |
//! | repeated products | `t` times the terms of all lower powers  | 4, or 16 past two words  |

mod multinomial;
mod recurrence;
mod size;
#[cfg(test)]
mod tests;

use super::packed::{Coefficients, Poly, checked_layout};
use crate::budget::stoppable;
use crate::compact::Gather;
use crate::{Limit, Result};

impl Poly {
    /// Fails if [`Poly::pow`] would refuse this power at once. Too many terms are reported first.
    pub(crate) fn check_power(&self, exponent: u64) -> Result<()> {
        size::check_limits(self, exponent, size::affine_rank(self))
    }

    /// Returns the power, or an error if it is past a limit. Any polynomial to the power 0 is 1.
    pub(crate) fn pow(&self, exponent: u64) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one(self.variables()));
        } else if exponent == 1 || self.is_zero() {
            return Ok(self.clone());
        } else if exponent == 2 && (2..=16).contains(&self.len()) {
            return self.mul(self);
        }
        stoppable(|| self.general_power(exponent))
    }

    fn general_power(&self, exponent: u64) -> Result<Self> {
        let rank = size::affine_rank(self);
        size::check_limits(self, exponent, rank)?;
        let degrees: Vec<_> = self.degrees().iter().map(|d| d.saturating_mul(exponent)).gather();
        let base = self.in_layout(checked_layout(&degrees)?);
        if base.len() == 1 {
            let monomials = base.monomials.iter().map(|word| word * exponent).gather();
            let coefficients = Coefficients::single(&base.coefficient(0).pow(exponent));
            return Ok(Self::from_parts(base.layout, monomials, coefficients));
        }

        let t = base.len() as u64;
        let ways = size::simplex_points(exponent, t - 1);
        if rank == t - 1 {
            return multinomial::power(&base, exponent, ways as usize);
        }
        if let Some(used) = base.layout.shorter_without_unused(&degrees) {
            let power = self.select_variables(&used).pow(exponent)?;
            return Ok(power.restore_variables(degrees.len(), &used));
        }
        let terms = size::max_terms(&base, exponent, rank).min(ways);
        let lower_terms = (terms * exponent as f64 / (rank + 1) as f64)
            .min(size::simplex_points(exponent - 1, t));
        let in_words = exponent * (base.coefficient_bits() + u64::from(t.ilog2())) < 128;
        let by_products = if in_words { 4.0 } else { 16.0 } * t as f64 * lower_terms;
        let by_recurrence = match base.layout.words() {
            1 => 60.0 * t as f64 * terms,
            _ => f64::INFINITY,
        };
        if 150.0 * ways < by_products.min(by_recurrence)
            && ways <= Limit::Terms.value() as f64 / 16.0
        {
            multinomial::power(&base, exponent, ways as usize)
        } else if by_recurrence < by_products {
            recurrence::power(&base, exponent)
        } else {
            (1..exponent).try_fold(self.clone(), |power, _| power.mul(&base))
        }
    }
}
