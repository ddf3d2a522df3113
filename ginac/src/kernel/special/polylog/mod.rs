//! Polylogarithms: the classical one, and the multiple ones in each of their notations.
//!
//! Every notation is turned into a [`Word`], which chooses among three methods: `classical` for
//! depth one, `euler_sum` for multiple zeta values and alternating sums, and for all else power
//! series on the `disc`s that cover the `path` of integration. For few digits, `quick` is tried first.

pub(super) mod any_order;
mod classical;
mod disc;
mod euler_sum;
mod path;
mod quick;
mod word;

use crate::error::{Error, Result};
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::Search;
pub(crate) use word::{Side, Word};

/// # Polylogarithms
///
/// Precision and errors are those of the [numerical functions](Number#numerical-functions).
impl Number {
    /// Returns the classical polylogarithm of this `order`; the dilogarithm has order 2.
    ///
    /// Its cut runs from 1 to infinity, and there it is continuous from below.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 1 for order 1, and [`Error::InvalidArgument`] for order 0.
    pub fn polylog(&self, order: u32, digits: u32) -> Result<Self> {
        if let Some(value) = quick::classical(order, self, digits)? {
            return Ok(value);
        }
        match order {
            0 => Err(Error::invalid_argument("the order of a polylogarithm must be positive")),
            1 if self.is_one() => Err(Error::pole("Li", 0)),
            1 => Search::new("Li", &[self])
                .with_vanishing_part()
                .run(digits, &|bits| classical::estimate(order, self, bits)),
            _ => Search::new("Li", &[self])
                .run(digits, &|bits| classical::estimate(order, self, bits)),
        }
    }
}
