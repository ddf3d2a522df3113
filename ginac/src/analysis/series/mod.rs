//! Taylor and Laurent series, with logarithms among the coefficients.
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
//! | `class`      | [`Series`], the result                                           |
//! | `print`      | Its printed form                                                 |

mod arithmetic;
pub(crate) mod branches;
mod calculus;
mod class;
mod engine;
mod hooks;
mod jumps;
mod order;
mod print;
mod product;
mod sides;
mod taylor;

pub use class::Series;
pub use order::Order;

use crate::algebra::contractions::Contractions;
use crate::expr::{Ex, SeriesOptions, Symbol};
use crate::{Error, Limit, Result};
use engine::Engine;

impl Ex {
    /// Expands in powers of `x - point`, up to but not including the power `order`.
    ///
    /// Poles and cancellation lose no terms: the result stops short of `order` only if the
    /// expression holds a series or an `Order` that does. At a branch point or on a cut the
    /// coefficients hold `x`, in logarithms and signs that make the series right on every side.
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
        let is_scalar = point.commutes() && point.as_list().is_none() && point.lhs().is_none();
        if !is_scalar || point.contains(&x.into()) {
            let message = format!("a series in {x} cannot be taken at {}", point.brief());
            return Err(Error::invalid_argument(message));
        }
        let engine = Engine::new(x, point, options)?;
        // The kernel would take the factors of a contraction for variables of their own.
        let mut contractions = Contractions::default();
        let wrapped = contractions.wrap_those(self, &|sum| !engine.varies(sum))?;
        let value = engine.expand(&wrapped, order)?.cut(order).simplified()?;
        let value = value.map(|_, coefficient| contractions.unwrap(coefficient.clone()))?;
        Ok(Series::new(&engine.center, value))
    }
}
