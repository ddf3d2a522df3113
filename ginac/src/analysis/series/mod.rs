//! Taylor, Laurent and Puiseux series, with logarithms among the coefficients.
//!
//! | Part         | Job                                                              |
//! |--------------|------------------------------------------------------------------|
//! | `arithmetic` | A series with the order to which it is known, and its arithmetic |
//! | `order`      | The function `Order`, which stands for the remainder             |
//! | `branches`   | The first term on a cut or at a branch point                     |
//! | `calculus`   | Derivatives and integrals of a series with logarithms            |
//! | `engine`     | The walk over an expression, which decides the orders            |
//! | `jumps`      | The parts of a coefficient that depend on the side of a cut      |
//! | `sides`      | Expanding a node once for each side, where that matters          |
//! | `product`    | Its step for products and powers                                 |
//! | `hooks`      | Its step for calls and objects, and what their hooks may ask     |
//! | `taylor`     | Taylor's formula, for those without a hook                       |
//! | `puiseux`    | Series in a root of the distance, and at infinity                |
//! | `stirling`   | The gamma functions of a large argument                          |
//! | `powers`     | Writing `exp(a*log(b))` as `b^a` in a result                     |
//! | `asymptotic` | [`AsymptoticSeries`], a result with other than whole powers      |
//! | `class`      | [`Series`], the result                                           |
//! | `print`      | Its printed form                                                 |

mod arithmetic;
mod asymptotic;
pub(crate) mod branches;
mod calculus;
mod class;
mod engine;
mod hooks;
mod jumps;
mod order;
pub(crate) mod powers;
mod print;
mod product;
mod puiseux;
mod sides;
pub(crate) mod stirling;
mod taylor;

#[cfg(feature = "solvers")]
pub(crate) use arithmetic::times;
pub use asymptotic::AsymptoticSeries;
pub use class::Series;
pub use order::Order;

use std::rc::Rc;

use crate::algebra::contractions::Contractions;
use crate::expr::{Ex, Memo, SeriesOptions, Symbol};
use crate::{Error, Extended, Limit, Result};
use arithmetic::Truncated;
use engine::Engine;

impl Ex {
    /// Expands in powers of `x - point`, up to but not including the power `order`.
    ///
    /// Poles and cancellation lose no terms: the result stops short of `order` only if the
    /// expression holds a series or an `Order` that does. At a branch point or on a cut the
    /// coefficients hold `x`, in logarithms and signs that make the series right on every side.
    /// Roots and gamma functions of large arguments may occur, if the result has whole powers only.
    ///
    /// # Errors
    ///
    /// - [`Error::EssentialSingularity`] or [`Error::FractionalPower`] if there is no such series.
    /// - [`Error::DivisionByZero`] if a denominator is zero all around the point, and
    ///   [`Error::NoLeadingTerm`] if its first term cannot be found.
    /// - [`Error::Undecided`] if it cannot be proved whether a leading coefficient is zero, or a limit
    ///   on a cut.
    /// - [`Error::Limit`] for an order beyond 10^6, or coefficients too large to hold.
    /// - [`Error::InvalidArgument`] if `point` holds `x`, or a function has no known expansion at
    ///   infinity.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(1/tan(x)).series(x, 0, 4)?.to_string(), "1/x - x/3 - x^3/45 + Order(x^4)");
    /// assert_eq!(expr!(x^x).series(x, 0, 2)?.to_poly(), expr!(1 + x*log(x)));
    /// assert!(matches!(expr!(exp(1/x)).series(x, 0, 2), Err(Error::EssentialSingularity { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn series(&self, x: Symbol, point: impl Into<Ex>, order: i64) -> Result<Series> {
        self.series_with(x, point, order, SeriesOptions::new())
    }

    /// As [`Ex::series`], with options.
    ///
    /// # Errors
    ///
    /// As [`Ex::series`].
    pub fn series_with(
        &self,
        x: Symbol,
        point: impl Into<Ex>,
        order: i64,
        options: SeriesOptions,
    ) -> Result<Series> {
        Limit::SeriesOrder.check(order.unsigned_abs())?;
        let point = Ex::from_argument(point)?;
        check_point(x, &point)?;
        let engine = Engine::new(x, point.clone(), options)?;
        let value = match engine.result(self, order) {
            Err(error @ Error::FractionalPower { .. }) => {
                let series = puiseux::ramified(self, (x, &Extended::Finite(point)), order, options);
                series?.into_laurent().ok_or(error)?
            }
            value => value?,
        };
        Ok(Series::new(&engine.center, value))
    }
}

/// Fails unless `x` can tend to `point`.
pub(crate) fn check_point(x: Symbol, point: &Ex) -> Result<()> {
    let is_scalar = point.commutes() && point.as_list().is_none() && point.lhs().is_none();
    if is_scalar && !point.contains(&x.into()) {
        return Ok(());
    }
    Err(Error::invalid_argument(format!("{x} cannot tend to {}", point.brief())))
}

impl Engine {
    /// The series of a whole expression, in the form in which it is handed out.
    fn result(&self, ex: &Ex, order: i64) -> Result<Truncated> {
        // The kernel would take the factors of a contraction for variables of their own.
        let mut contractions = Contractions::default();
        let wrapped = contractions.wrap_those(ex, &|sum| !self.varies(sum))?;
        let value = match self.expand(&wrapped, order) {
            Err(error @ Error::EssentialSingularity { .. }) => {
                match self
                    .with_stirling(&wrapped, &mut Memo::default())
                    .and_then(|ex| self.expand(&ex, order))
                {
                    Err(Error::EssentialSingularity { .. }) => return Err(error),
                    value => Rc::new(value?.map(|_, c| powers::with_powers(c))?),
                }
            }
            value => value?,
        };
        let value = value.cut(order).simplified()?;
        value.map(|_, coefficient| contractions.unwrap(coefficient.clone()))
    }
}
