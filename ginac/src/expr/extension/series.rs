//! What a `series` hook receives: the point of expansion, and a way back into the algorithm.

use std::fmt;

use crate::Result;
use crate::expr::{Ex, Symbol};

/// Options of [`Ex::series_with`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct SeriesOptions {
    suppress_branch_cut: bool,
}

impl SeriesOptions {
    /// Returns the options of a plain `series`.
    pub const fn new() -> Self {
        Self { suppress_branch_cut: false }
    }

    /// Leaves out the terms that tell the sides of a cut apart. The series then continues the
    /// value on the cut or, at a branch point, the values just to the right of it.
    pub const fn suppress_branch_cut(self) -> Self {
        Self { suppress_branch_cut: true }
    }

    /// Tells whether [`SeriesOptions::suppress_branch_cut`] is set.
    pub const fn has_suppress_branch_cut(self) -> bool {
        self.suppress_branch_cut
    }
}

/// The variable, the point and the options of one expansion.
#[derive(Debug)]
pub(crate) struct Center {
    pub variable: Symbol,
    pub point: Ex,
    /// `variable - point`.
    pub distance: Ex,
    pub options: SeriesOptions,
}

/// A function of an argument `z`, whose series has an algorithm of its own. `c` is the limit of `z`.
pub(crate) enum Outer<'a> {
    Identity,
    /// The sum of `coefficient(k) * (z - c)^k`.
    PowerSeries(&'a mut dyn FnMut(u32) -> Result<Ex>),
    /// The antiderivative of this integrand by `z`.
    Integral(&'a Ex),
    /// `value * exp(z - c)`.
    Exponential {
        value: Ex,
    },
    /// The solution of `y'' = sign * y` with this value and slope at `c`.
    Oscillation {
        sign: i64,
        value: Ex,
        slope: Ex,
    },
    /// The logarithm of `z` over its leading term.
    LogarithmicTail,
    /// A map that is linear over the reals, such as the conjugate.
    Linear(fn(&Ex) -> Result<Ex>),
}

/// The algorithm behind a [`SeriesContext`].
pub(crate) trait SeriesEngine {
    fn center(&self) -> &Center;
    fn limit(&self, ex: &Ex) -> Result<Option<Ex>>;
    fn limit_with_jumps(&self, ex: &Ex) -> Result<Option<Ex>>;
    fn side_of_cut(&self, w: &Ex) -> Result<Ex>;
    fn leading_term(&self, ex: &Ex) -> Result<(i64, Ex)>;
    fn apply(&self, outer: Outer<'_>, argument: &Ex, order: i64) -> Result<Ex>;
    fn constant(&self, coefficient: Ex) -> Ex;
}

/// The expansion that a `series` hook takes part in.
///
/// A hook returns a series, or any formula with the value of the call, which is expanded in its
/// place; `None` asks for Taylor's formula. It is called again with a higher order if its result
/// falls short. The series that it gets here are [`Series`](crate::Series) inside an [`Ex`].
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// declare_function! {
///     /// The sine integral.
///     fn Si(z) {
///         series: |z, at| match at.limit(z)? {
///             Some(c) if c.is_zero() => at.integrate(try_expr!(sin(z)/z)?, z).map(Some),
///             _ => Ok(None),
///         },
///     }
/// }
///
/// sym!(x);
/// assert_eq!(expr!(1/Si(x)).series(x, 0, 2)?.to_string(), "1/x + x/18 + Order(x^2)");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct SeriesContext<'a> {
    engine: &'a dyn SeriesEngine,
    order: i64,
}

impl<'a> SeriesContext<'a> {
    pub(crate) fn new(engine: &'a dyn SeriesEngine, order: i64) -> Self {
        Self { engine, order }
    }

    /// Returns the variable.
    pub fn variable(self) -> Symbol {
        self.engine.center().variable
    }

    /// Returns the point that the variable tends to.
    pub fn point(self) -> &'a Ex {
        &self.engine.center().point
    }

    /// Returns the variable minus the point, in whose powers the series runs.
    pub fn distance(self) -> &'a Ex {
        &self.engine.center().distance
    }

    /// Returns the exponent of the first term that is not needed.
    pub fn order(self) -> i64 {
        self.order
    }

    /// Returns the options.
    pub fn options(self) -> SeriesOptions {
        self.engine.center().options
    }

    /// Returns the same expansion to another order.
    #[must_use]
    pub fn with_order(self, order: i64) -> Self {
        Self { order, ..self }
    }

    /// Returns the series of `ex`, to the order or beyond.
    ///
    /// # Errors
    ///
    /// As [`Ex::series`]; so for the other methods.
    pub fn expand(self, ex: impl Into<Ex>) -> Result<Ex> {
        self.apply(Outer::Identity, &Ex::from_argument(ex)?)
    }

    /// Returns the limit of `ex` at the point, or `None` if it has a pole or a logarithm there.
    ///
    /// If the limit depends on the side of a cut, this fails. Pass the error on: the hook is then
    /// called once for each side, and gets the limit from there. So for [`Self::leading_term`].
    pub fn limit(self, ex: impl Into<Ex>) -> Result<Option<Ex>> {
        self.engine.limit(&Ex::from_argument(ex)?)
    }

    /// Returns the exponent and the coefficient of the first term in the series of `ex`.
    pub fn leading_term(self, ex: impl Into<Ex>) -> Result<(i64, Ex)> {
        self.engine.leading_term(&Ex::from_argument(ex)?)
    }

    /// Returns the series of the sum of `coefficient(k) * (argument - c)^k` over `k = 0, 1, ..`,
    /// where `c` is the limit of `argument`. The coefficients are asked for in that order.
    pub fn compose(
        self,
        argument: impl Into<Ex>,
        mut coefficient: impl FnMut(u32) -> Result<Ex>,
    ) -> Result<Ex> {
        self.apply(Outer::PowerSeries(&mut coefficient), &Ex::from_argument(argument)?)
    }

    /// Returns the series of the integral of `integrand * d(argument)`, without a constant of
    /// integration. A residue gives the logarithm of the distance.
    pub fn integrate(self, integrand: impl Into<Ex>, argument: impl Into<Ex>) -> Result<Ex> {
        self.apply(Outer::Integral(&Ex::from_argument(integrand)?), &Ex::from_argument(argument)?)
    }

    /// Returns the series whose only term is `coefficient`, even if that holds the variable. It is
    /// for what is constant along each ray from the point, such as `csgn(x)` at 0.
    pub fn constant(self, coefficient: impl Into<Ex>) -> Ex {
        self.engine.constant(coefficient.into())
    }

    /// As [`Self::limit`], for a function that needs no decision: the limit may hold signs.
    pub(crate) fn limit_with_jumps(self, ex: &Ex) -> Result<Option<Ex>> {
        self.engine.limit_with_jumps(ex)
    }

    /// Returns 1 where `w`, whose limit is negative, is below the real axis, and else -1.
    pub(crate) fn side_of_cut(self, w: &Ex) -> Result<Ex> {
        self.engine.side_of_cut(w)
    }

    pub(crate) fn apply(self, outer: Outer<'_>, argument: &Ex) -> Result<Ex> {
        self.engine.apply(outer, argument, self.order)
    }
}

impl fmt::Debug for SeriesContext<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SeriesContext").field(self.engine.center()).field(&self.order).finish()
    }
}
