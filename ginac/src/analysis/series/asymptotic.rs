//! A series whose terms need not be whole powers.

use std::fmt;

use super::print::in_order;
use crate::expr::{Ex, SumBuilder};
use crate::{Result, try_expr};

/// Terms of descending size and a remainder, as [`Ex::puiseux_series`] and `Ex::asymptotic_series`
/// give them.
///
/// Each term is a coefficient times a *gauge*, which tells its size: a power of the variable, as in
/// `x^(3/2)`, or a product with logarithms and exponentials, as in `exp(-x^2)/x`.
///
/// # Examples
///
/// ```
/// use ginac::{expr, sym};
///
/// sym!(x);
/// let series = expr!(sin(sqrt(x))).puiseux_series(x, 0, 2)?;
/// assert_eq!(series.to_string(), "sqrt(x) - x^(3/2)/6 + Order(x^2)");
/// assert_eq!(series.terms().last(), Some((&expr!(-1/6), &expr!(x^(3/2)))));
/// assert_eq!(series.sum(), &expr!(sqrt(x) - x^(3/2)/6));
/// assert_eq!(series.remainder(), Some(&expr!(x^2)));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use = "algorithms return a new value, and leave their operands as they are"]
pub struct AsymptoticSeries {
    terms: Vec<(Ex, Ex)>,
    remainder: Option<Ex>,
    sum: Ex,
    /// The summands as they are printed, the `Order` term last.
    summands: Vec<Ex>,
}

impl AsymptoticSeries {
    pub(crate) fn new(terms: Vec<(Ex, Ex)>, remainder: Option<Ex>) -> Result<Self> {
        let (mut sum, mut summands) = (SumBuilder::new(), Vec::new());
        for (coefficient, gauge) in &terms {
            let term = coefficient.times(gauge)?;
            sum.add(&term);
            summands.push(term);
        }
        if let Some(gauge) = &remainder {
            summands.push(try_expr!(Order(gauge))?);
        }
        Ok(Self { terms, remainder, sum: sum.finish(), summands })
    }

    /// Returns the coefficient and the gauge of each term, the largest first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Ex, &Ex)> + DoubleEndedIterator + Clone {
        self.terms.iter().map(|(coefficient, gauge)| (coefficient, gauge))
    }

    /// Returns the sum of the terms, without the remainder.
    pub fn sum(&self) -> &Ex {
        &self.sum
    }

    /// Returns the argument of the `Order` term, or `None` if the terms are all there is.
    pub fn remainder(&self) -> Option<&Ex> {
        self.remainder.as_ref()
    }

    /// An expression that keeps the terms in their order, and serves only to be printed.
    pub(crate) fn as_printed(&self) -> Ex {
        let _mode = crate::budget::without_errors();
        in_order(&self.summands).unwrap_or_else(|_| self.clone().into())
    }
}

/// An ordinary sum, with an `Order` term for the remainder.
impl From<AsymptoticSeries> for Ex {
    fn from(series: AsymptoticSeries) -> Self {
        series.summands.iter().sum()
    }
}

impl fmt::Display for AsymptoticSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&in_order(&self.summands).map_err(|_| fmt::Error)?, f)
    }
}

impl fmt::Debug for AsymptoticSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
