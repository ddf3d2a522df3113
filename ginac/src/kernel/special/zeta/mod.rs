//! Riemann's zeta function and its derivatives.

mod integer;
mod power_sums;
mod taylor;

pub(super) use integer::zeta_of_integer;

use super::gamma::factorial;
use crate::error::{Error, Result};
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::Search;

/// # Riemann's zeta function
///
/// Precision and errors are those of the [numerical functions](Number#numerical-functions). In and
/// near the critical strip the cost grows with the imaginary part, and from about `10^8` on they fail
/// with [`Limit::Effort`](crate::Limit::Effort).
impl Number {
    /// Returns Riemann's zeta function.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 1.
    pub fn zeta(&self, digits: u32) -> Result<Self> {
        self.zetaderiv(0, digits)
    }

    /// Returns the derivative of this `order` of Riemann's zeta function.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 1.
    pub fn zetaderiv(&self, order: u32, digits: u32) -> Result<Self> {
        let name = if order == 0 { "zeta" } else { "zetaderiv" };
        if self.is_one() {
            return Err(Error::pole(name, order.saturating_add(1)));
        }
        Search::new(name, &[self]).run(digits, &|bits| {
            let mut series = taylor::coefficients(&self.to_argument(bits)?, order as usize, bits)?;
            Ok(series.swap_remove(order as usize) * factorial(order.into(), bits)?)
        })
    }
}
