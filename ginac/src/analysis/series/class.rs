//! A series as a value, and as part of an expression.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::arithmetic::{EXACT, FAR, Truncated};
use super::engine::Engine;
use super::order::Order;
use super::print::Latex;
use crate::expr::{
    Algebraic, Center, Ex, Info, NodeReader, NodeWriter, Output, Precedence, ReturnType,
    SeriesOptions, SumBuilder, Symbol, as_notation,
};
use crate::kernel::number::Number;
use crate::{Result, try_expr};

/// A truncated Taylor or Laurent series, as [`Ex::series`] gives it.
///
/// In an expression it is one object: to add, multiply or divide series, expand the formula again.
/// `diff`, `expand`, `evalf` and `subs` act on its terms. A number put for the variable gives the
/// value of the polynomial.
///
/// # Examples
///
/// ```
/// use ginac::{expr, sym};
///
/// sym!(v);
/// let mass = expr!(1/sqrt(1 - v^2)).series(v, 0, 6)?;
/// assert_eq!(mass.to_string(), "1 + v^2/2 + 3*v^4/8 + Order(v^6)");
/// assert_eq!((mass.coeff(4), mass.coeff(5), mass.coeff(6)), (Some(expr!(3/8)), Some(expr!(0)), None));
/// assert_eq!(expr!(mass^-2).series(v, 0, 10)?.to_string(), "1 - v^2 + Order(v^6)");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use = "algorithms return a new value, and leave their operands as they are"]
pub struct Series {
    /// A symbol, except between a substitution and the `eval` that follows it.
    pub(super) variable: Ex,
    pub(super) point: Ex,
    pub(super) value: Truncated,
    /// Tells apart the series that hooks are given; 0 for all others.
    pub(super) serial: usize,
}

#[rustfmt::skip::macros(try_expr)]
impl Series {
    pub(super) fn new(center: &Center, value: Truncated) -> Self {
        Self { variable: center.variable.into(), point: center.point.clone(), value, serial: 0 }
    }

    /// Returns the variable.
    pub fn variable(&self) -> Symbol {
        self.variable.as_symbol().unwrap_or_else(|| Symbol::unique("x"))
    }

    /// Returns the point of expansion.
    pub fn point(&self) -> &Ex {
        &self.point
    }

    /// Returns the exponent in the `Order` term, or `None` if the series terminates without one.
    pub fn order(&self) -> Option<i64> {
        (!self.value.is_exact()).then_some(self.value.order)
    }

    /// Returns the coefficient of `(variable - point)^exponent`, or `None` at the order and beyond.
    pub fn coeff(&self, exponent: i64) -> Option<Ex> {
        self.order().is_none_or(|order| exponent < order).then(|| self.value.coefficient(exponent))
    }

    /// Returns the exponents and coefficients of the terms that are not zero, in ascending order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (i64, &Ex)> + DoubleEndedIterator + Clone {
        self.value.terms.iter().map(|(exponent, coefficient)| (*exponent, coefficient))
    }

    /// Returns the sum of the terms, without the `Order` term.
    ///
    /// # Panics
    ///
    /// If a power of the point's denominator passes the limit on exact numbers.
    #[track_caller]
    pub fn to_poly(&self) -> Ex {
        as_notation(|| self.try_to_poly())
    }

    /// As [`Series::to_poly`].
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) where that panics.
    pub fn try_to_poly(&self) -> Result<Ex> {
        self.in_powers_of(&self.distance()?)
    }

    /// Returns the series in LaTeX, as [`Ex::latex`] writes it.
    pub fn latex(&self) -> impl fmt::Display + use<> {
        Latex(Ex::from_object_as_is(self.clone()))
    }

    fn distance(&self) -> Result<Ex> {
        self.variable.try_sub(&self.point)
    }

    fn in_powers_of(&self, base: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (k, c) in self.terms() {
            sum.add(&if k == 0 { c.clone() } else { try_expr!(c*base^k)? });
        }
        Ok(sum.finish())
    }

    /// `Order(distance^(order - loss))`. With no symbol left to tend to anything, it is dropped.
    fn remainder(&self, loss: i64) -> Result<Ex> {
        let distance = self.distance()?;
        match self.order().filter(|_| !distance.symbols().is_empty()) {
            Some(order) => try_expr!(Order(distance^(order - loss))),
            None => Ok(Ex::ZERO),
        }
    }

    /// The series as an ordinary sum.
    pub(super) fn to_sum(&self) -> Result<Ex> {
        self.try_to_poly()?.plus(self.remainder(0)?)
    }

    fn with_value(&self, value: Truncated) -> Self {
        Self { variable: self.variable.clone(), point: self.point.clone(), value, serial: 0 }
    }

    fn termwise(&self, function: impl Fn(&Ex) -> Result<Ex>) -> Result<Option<Ex>> {
        Ok(Some(Ex::from_object_as_is(self.with_value(self.value.map(|_, c| function(c))?))))
    }

    /// Applies a map that is linear over the reals, if the powers are real.
    fn by_real_powers(&self, function: fn(&Ex) -> Result<Ex>) -> Result<Option<Ex>> {
        if self.distance()?.info(Info::Real) { self.termwise(function) } else { Ok(None) }
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Algebraic for Series {
    const NAME: &'static str = "pseries";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        [&self.variable, &self.point].into_iter().chain(self.value.terms.iter().map(|term| &term.1))
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        let coefficients = self.value.terms.iter_mut().map(|term| &mut term.1);
        [&mut self.variable, &mut self.point].into_iter().chain(coefficients)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        super::print::write(self, out)
    }

    fn precedence(&self) -> Precedence {
        if self.value.terms.is_empty() { Precedence::Atom } else { Precedence::Sum }
    }

    fn return_type(&self) -> ReturnType {
        let noncommuting = self.terms().find(|(_, c)| !c.commutes());
        noncommuting.map_or(ReturnType::Commutative, |(_, c)| c.return_type())
    }

    fn eval(&self) -> Result<Option<Ex>> {
        if self.variable.as_symbol().is_none() || self.point.contains(&self.variable) {
            return self.to_sum().map(Some);
        }
        if self.terms().any(|(_, c)| c.is_zero()) {
            self.termwise(|c| Ok(c.clone()))
        } else {
            Ok(None)
        }
    }

    fn evalf(&self, digits: u32) -> Result<Option<Ex>> {
        self.termwise(|c| c.evalf_digits(digits))
    }

    fn derivative(&self, y: Symbol) -> Result<Option<Ex>> {
        let x = self.variable();
        if y != x && !self.point.contains(&y.into()) {
            return self.termwise(|c| c.diff(y));
        }
        let engine = Engine::new(x, self.point.clone(), SeriesOptions::new())?;
        let past_all = self.terms().next_back().map_or(0, |(k, _)| k + 1);
        let order = self.order().unwrap_or(past_all);
        let value = if y == x {
            // A substitution may have put the variable into the coefficients.
            engine
                .expand(&Ex::from_object_as_is(self.clone()), order)?
                .derivative(&engine.center)?
        } else {
            let derivative = self.try_to_poly()?.diff(y)?.plus(self.remainder(1)?)?;
            engine.expand(&derivative, order)?.simplified()?
        };
        Ok(Some(Ex::from_object_as_is(self.with_value(value))))
    }

    fn polynomial(&self, variable: &Ex) -> Result<Option<Ex>> {
        if *variable != self.variable {
            return self.try_to_poly().map(Some);
        }
        let remainder = self.order().map_or(Ok(Ex::ZERO), |n| try_expr!(Order(1)*variable^n))?;
        self.in_powers_of(variable)?.plus(remainder).map(Some)
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        self.by_real_powers(Ex::conjugate)
    }

    fn real_part(&self) -> Result<Option<Ex>> {
        self.by_real_powers(Ex::real_part)
    }

    fn imag_part(&self) -> Result<Option<Ex>> {
        self.by_real_powers(Ex::imag_part)
    }

    /// The remainder is stored as a last term, whose coefficient is `Order(1)`.
    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        let marker = try_expr!(Order(1))?;
        for (exponent, coefficient) in self.terms().chain(self.order().map(|n| (n, &marker))) {
            node.expression("coeff", coefficient)?;
            node.expression("power", &exponent.into())?;
        }
        node.expression("var", &self.variable)?;
        node.expression("point", &self.point)
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        let (mut terms, mut order) = (Vec::new(), EXACT);
        for coefficient in node.expressions("coeff")? {
            let exponent = node.expression("power")?.as_number().and_then(Number::to_i64);
            let least = terms.last().map_or(-FAR, |(previous, _)| previous + 1);
            let exponent = exponent.filter(|k| (least..=FAR).contains(k));
            let exponent =
                exponent.ok_or_else(|| node.malformed("needs ascending whole powers"))?;
            if is_order_one(&coefficient) {
                order = order.min(exponent);
            }
            terms.push((exponent, coefficient));
        }
        let (variable, point) = (node.expression("var")?, node.expression("point")?);
        if variable.as_symbol().is_none() {
            return Err(node.malformed("needs a symbol as its variable"));
        }
        Ex::try_from_object(Self {
            variable,
            point,
            value: Truncated::new(terms, order),
            serial: 0,
        })
    }
}

crate::register_class!(Series);

/// Tells whether this is `Order(1)`, the one remainder that does not show its variable.
pub(super) fn is_order_one(ex: &Ex) -> bool {
    matches!(ex.as_call(Order::FUNCTION), Some([bound]) if bound.is_one())
}

impl From<&Series> for Ex {
    fn from(series: &Series) -> Self {
        series.clone().into()
    }
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from_object_as_is(self.clone()), f)
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&Ex::from_object_as_is(self.clone()), f)
    }
}

impl Ex {
    /// Returns the series that this is, if it is one.
    pub fn as_series(&self) -> Option<&Series> {
        self.downcast_ref()
    }
}
