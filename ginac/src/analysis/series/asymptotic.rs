//! A series whose terms need not be whole powers.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::print::write_in_order;
use crate::expr::{
    Algebraic, Ex, NodeReader, NodeWriter, Output, Precedence, SeriesContext, SumBuilder, Symbol,
};
use crate::{Result, try_expr};

/// Terms of descending size and a remainder, as [`Ex::puiseux_series`] and `Ex::asymptotic_series`
/// give them.
///
/// Each term is a coefficient times a *gauge*, which tells its size: a power of the variable, as in
/// `x^(3/2)`, or a product with logarithms and exponentials, as in `exp(-x^2)/x`.
///
/// In an expression it is one object, as a [`Series`](crate::Series) is. A number put for the variable
/// gives the sum of the terms.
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
/// assert_eq!(series.sum()?, expr!(sqrt(x) - x^(3/2)/6));
/// assert_eq!(series.remainder(), Some(&expr!(x^2)));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use = "algorithms return a new value, and leave their operands as they are"]
pub struct AsymptoticSeries {
    /// A symbol, except between a substitution and the `eval` that follows it.
    variable: Ex,
    /// The coefficient and the gauge of each term, and then the gauge of the remainder if there is one.
    parts: Vec<Ex>,
}

impl AsymptoticSeries {
    pub(crate) fn new(variable: Symbol, parts: Vec<Ex>) -> Self {
        Self { variable: variable.into(), parts }
    }

    /// Returns the coefficient and the gauge of each term, the largest first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Ex, &Ex)> + DoubleEndedIterator + Clone {
        self.parts.chunks_exact(2).map(|term| (&term[0], &term[1]))
    }

    /// Returns the sum of the terms, without the remainder.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if a number in it would be too large.
    pub fn sum(&self) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (coefficient, gauge) in self.terms() {
            sum.add(&coefficient.times(gauge)?);
        }
        Ok(sum.finish())
    }

    /// Returns the argument of the `Order` term, or `None` if the terms are all there is.
    pub fn remainder(&self) -> Option<&Ex> {
        self.parts.chunks_exact(2).remainder().first()
    }

    fn order_term(&self) -> Result<Ex> {
        self.remainder().map_or(Ok(Ex::ZERO), |gauge| try_expr!(Order(gauge)))
    }

    /// The series as an ordinary sum.
    fn with_remainder(&self) -> Result<Ex> {
        self.sum()?.plus(self.order_term()?)
    }

    fn summands(&self) -> Result<Vec<Ex>> {
        let mut summands = Vec::new();
        for (coefficient, gauge) in self.terms() {
            summands.push(coefficient.times(gauge)?);
        }
        summands.push(self.order_term()?);
        Ok(summands)
    }
}

impl Algebraic for AsymptoticSeries {
    const NAME: &'static str = "asymptotic_series";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        std::iter::once(&self.variable).chain(&self.parts)
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        std::iter::once(&mut self.variable).chain(&mut self.parts)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        write_in_order(&self.summands().map_err(|_| fmt::Error)?, out)
    }

    fn precedence(&self) -> Precedence {
        Precedence::Sum
    }

    fn eval(&self) -> Result<Option<Ex>> {
        match self.variable.as_symbol() {
            Some(_) => Ok(None),
            None if self.variable.symbol_bits() == 0 => self.sum().map(Some),
            None => self.with_remainder().map(Some),
        }
    }

    fn derivative(&self, x: Symbol) -> Result<Option<Ex>> {
        self.with_remainder()?.diff(x).map(Some)
    }

    fn series(&self, _: SeriesContext<'_>) -> Result<Option<Ex>> {
        self.with_remainder().map(Some)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        node.expression("var", &self.variable)?;
        self.parts.iter().try_for_each(|part| node.expression("part", part))
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        Ex::try_from_object(Self {
            variable: node.expression("var")?,
            parts: node.expressions("part")?,
        })
    }
}

crate::register_class!(AsymptoticSeries);

impl fmt::Display for AsymptoticSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from_object_as_is(self.clone()), f)
    }
}

impl fmt::Debug for AsymptoticSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
