//! The gamma function and its relatives.

mod beta;
mod polygamma;
mod rising;
mod stirling;

pub(super) use polygamma::hurwitz_zeta;
pub(super) use stirling::{Factored, factorial};

use crate::error::{Error, Result};
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::Search;

/// # The gamma function and its relatives
///
/// Precision and errors are those of the [numerical functions](Number#numerical-functions). Beyond
/// some 50,000 digits they fail with [`Limit::Effort`](crate::Limit::Effort).
///
/// ```
/// use ginac::{Error, Number};
///
/// assert_eq!(Number::ratio(1, 3)?.tgamma(20)?.to_string(), "2.6789385347077476337");
/// assert_eq!(Number::ratio(-3, 2)?.lgamma(5)?.to_string(), "0.86005 - 6.2832*I");
/// assert!(matches!(Number::ZERO.polygamma(2, 17), Err(Error::Pole { order: 3, .. })));
/// # Ok::<(), Error>(())
/// ```
impl Number {
    /// Returns the gamma function.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 0 and the negative integers.
    pub fn tgamma(&self, digits: u32) -> Result<Self> {
        self.check_gamma_pole("tgamma", 1)?;
        Search::new("tgamma", &[self])
            .run(digits, &|bits| Factored::gamma(&self.to_argument(bits)?, bits)?.value())
    }

    /// Returns the logarithm of the gamma function that is real for positive numbers and has no cut
    /// but the negative real axis. It may differ from `log(tgamma(z))` by a multiple of `2*Pi*I`.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 0 and the negative integers.
    pub fn lgamma(&self, digits: u32) -> Result<Self> {
        self.check_gamma_pole("lgamma", 0)?;
        Search::new("lgamma", &[self])
            .run(digits, &|bits| stirling::log_gamma(&self.to_argument(bits)?, bits))
    }

    /// Returns the digamma function, the derivative of [`Number::lgamma`].
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 0 and the negative integers.
    pub fn psi(&self, digits: u32) -> Result<Self> {
        self.polygamma(0, digits)
    }

    /// Returns `psi(order, self)`, the derivative of [`Number::psi`] of that order.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] at 0 and the negative integers.
    pub fn polygamma(&self, order: u32, digits: u32) -> Result<Self> {
        self.check_gamma_pole("psi", order.saturating_add(1))?;
        Search::new("psi", &[self]).run(digits, &|bits| {
            let sum = hurwitz_zeta(u64::from(order) + 1, &self.to_argument(bits)?, bits)?;
            Ok((sum * factorial(order.into(), bits)?).negate_if(order.is_multiple_of(2)))
        })
    }

    /// Tells whether the gamma function has a pole here.
    pub(crate) fn is_gamma_pole(&self) -> bool {
        self.is_whole() && !self.is_positive()
    }

    /// Fails at a pole of the gamma function, where `function` has a singularity of this `order`.
    pub(crate) fn check_gamma_pole(&self, function: &'static str, order: u32) -> Result<()> {
        if self.is_gamma_pole() { Err(Error::pole(function, order)) } else { Ok(()) }
    }
}
