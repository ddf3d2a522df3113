//! Resultants.
//!
//! Dense interpolation has a cost that is known beforehand, and grows exponentially with the number
//! of variables. The cost of a direct method depends on how sparse its polynomials stay. So one
//! gets a fraction of the time that interpolation would take, and interpolation runs if that was
//! not enough. The direct method is expansion by minors for a small matrix in several variables,
//! and subresultants otherwise.

mod modular;
mod subresultant;
mod sylvester;
#[cfg(test)]
mod tests;

use super::division::Allowance;
use super::packed::Poly;
use crate::Result;
use crate::budget::stoppable;
use crate::compact::Gather;

/// The share of the cost of interpolation that is staked on a direct method.
const STAKE: f64 = 0.25;

impl Poly {
    /// Returns the determinant of Sylvester's matrix of `self` and `other` in `variable`.
    ///
    /// It is 0 if either is zero, and otherwise 1 if neither has the variable.
    pub(crate) fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero(self.variables()));
        }
        let (left, right) = (self.degrees(), other.degrees());
        if left[variable] == 0 {
            return self.pow(right[variable]);
        } else if right[variable] == 0 {
            return other.pow(left[variable]);
        }
        stoppable(|| self.general_resultant(other, variable, [&left, &right]))
    }

    /// Both have the variable, and these degrees.
    fn general_resultant(
        &self,
        other: &Self,
        variable: usize,
        [left, right]: [&[u64]; 2],
    ) -> Result<Self> {
        let others = (0..left.len()).filter(|&v| v != variable && left[v] + right[v] > 0);
        let order: Vec<_> = std::iter::once(variable).chain(others).gather();
        let (a, b) = (self.select_variables(&order), other.select_variables(&order));
        let plan = modular::Plan::new(&a, &b);
        let cost = plan.cost();
        let (m, n) = (left[variable], right[variable]);
        let by_minors = m + n <= sylvester::MAX_ORDER && m.min(n) > 1 && order.len() > 2;
        let direct = if by_minors { sylvester::resultant } else { subresultant::resultant };
        let result = match direct(&a, &b, &mut Allowance::new(STAKE * cost)) {
            Err(_) if cost.is_finite() => plan.resultant(),
            result => result?,
        };
        Ok(result.restore_variables(self.variables(), &order))
    }
}
