//! The definite integral as an expression.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::expr::{
    Algebraic, Domain, Ex, ExpandOptions, Factor, Format, Info, NodeReader, NodeWriter, Output,
    ProductBuilder, ReturnType, SeriesContext, SumBuilder, Symbol,
};
use crate::{Error, Extended, Result, try_expr};

/// A definite integral along the straight line between its limits.
///
/// Formulas write it `integral(x, a, b, f)`, and those are its operands. [`Ex::eval_integ`]
/// integrates powers of `x`. [`Ex::evalf`] integrates numerically to the precision asked, also with
/// integrable singularities, or reports [`Error::NoConvergence`]. A limit may be a symbol named
/// `Infinity`, or minus that; see [`Integral::over`].
///
/// # Examples
///
/// ```
/// use ginac::{Integral, expr, sym};
///
/// sym!(x, y);
/// assert_eq!(Integral::new(x, 0, y, expr!(x^2)).to_string(), "integral(x, 0, y, x^2)");
/// assert_eq!(expr!(integral(x, 0, y, x^2)).eval_integ()?, expr!(y^3/3));
/// assert_eq!(expr!(integral(x, 0, y^2, sin(x))).diff(y)?, expr!(2*y*sin(y^2)));
/// let pi = expr!(integral(x, -1, 1, 1/sqrt(1 - x^2))).evalf_digits(20)?;
/// assert_eq!(pi.to_string(), "3.1415926535897932385");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integral {
    /// The variable, the lower limit, the upper limit and the integrand.
    operands: [Ex; 4],
}

impl Integral {
    /// Makes the integral of `integrand` over `variable` from `lower` to `upper`.
    pub fn new(
        variable: Symbol,
        lower: impl Into<Ex>,
        upper: impl Into<Ex>,
        integrand: impl Into<Ex>,
    ) -> Self {
        Self { operands: [variable.into(), lower.into(), upper.into(), integrand.into()] }
    }

    /// Makes an integral whose limits may be infinite.
    pub fn over(
        variable: Symbol,
        lower: impl Into<Extended>,
        upper: impl Into<Extended>,
        integrand: impl Into<Ex>,
    ) -> Self {
        Self::new(variable, lower.into().to_ex(), upper.into().to_ex(), integrand)
    }

    /// Tells whether a limit is infinite.
    pub(crate) fn is_unbounded(&self) -> bool {
        self.operands[1..3].iter().any(|limit| Extended::recognize(limit).as_finite().is_none())
    }

    /// Returns the variable of integration.
    pub fn variable(&self) -> Symbol {
        self.checked_variable().expect("an integral is made with a symbol, and `eval` keeps it one")
    }

    /// Returns the lower limit.
    pub fn lower(&self) -> &Ex {
        &self.operands[1]
    }

    /// Returns the upper limit.
    pub fn upper(&self) -> &Ex {
        &self.operands[2]
    }

    /// Returns the integrand.
    pub fn integrand(&self) -> &Ex {
        &self.operands[3]
    }

    fn checked_variable(&self) -> Result<Symbol> {
        let variable = &self.operands[0];
        variable.as_symbol().ok_or_else(|| {
            let found = variable.brief();
            Error::invalid_argument(format!(
                "the variable of an integral must be a symbol, not {found}"
            ))
        })
    }

    /// The integral of something else between the same limits.
    pub(crate) fn of(&self, integrand: Ex) -> Result<Ex> {
        Ex::try_from_object(Self::new(self.variable(), self.lower(), self.upper(), integrand))
    }

    /// Splits a term into the factors without the variable, and those with it.
    pub(super) fn separate(&self, monomial: &Ex) -> Result<(Ex, Ex)> {
        let variable = &self.operands[0];
        let (mut constant, mut varying) = (ProductBuilder::new(), ProductBuilder::new());
        for (base, exponent) in monomial.factors() {
            let side = if base.contains(variable) { &mut varying } else { &mut constant };
            side.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?;
        }
        Ok((constant.finish()?, varying.finish()?))
    }

    /// Applies conjugation or the taking of a part to the integrand, if the variable is real.
    fn under_the_sign(&self, operation: fn(&Ex) -> Result<Ex>) -> Result<Option<Ex>> {
        let is_real =
            |limit| Extended::recognize(limit).as_finite().is_none_or(|x| x.info(Info::Real));
        if !is_real(self.lower()) || !is_real(self.upper()) {
            return Ok(None);
        }
        let x = self.variable();
        let real = Symbol::unique_in(x.name(), Domain::Real);
        self.of(operation(&self.integrand().subs(x, real)?)?.subs(real, x)?).map(Some)
    }
}

#[rustfmt::skip::macros(try_expr)]
impl Algebraic for Integral {
    const NAME: &'static str = "integral";

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        self.operands.iter()
    }

    fn operands_mut(&mut self) -> impl Iterator<Item = &mut Ex> {
        self.operands.iter_mut()
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        let [variable, lower, upper, integrand] = &self.operands;
        let (parts, closing) = match out.format() {
            Format::Latex => (
                [
                    (r"\left(\int_{", lower),
                    ("}^{", upper),
                    ("} ", integrand),
                    (r"\,\mathrm{d}", variable),
                ],
                r"\right)",
            ),
            _ => ([("integral(", variable), (", ", lower), (", ", upper), (", ", integrand)], ")"),
        };
        for (text, operand) in parts {
            out.text(text)?;
            let is_open = out.format() == Format::Latex
                && operand.is_sum()
                && std::ptr::eq(operand, integrand);
            out.text(if is_open { r"\left(" } else { "" })?;
            out.expression(operand)?;
            out.text(if is_open { r"\right)" } else { "" })?;
        }
        out.text(closing)
    }

    fn return_type(&self) -> ReturnType {
        self.integrand().return_type()
    }

    fn eval(&self) -> Result<Option<Ex>> {
        self.checked_variable()?;
        if self.lower() == self.upper() {
            return Ok(Some(Ex::ZERO));
        }
        // A wildcard may come to hold the variable.
        if self.integrand().has_wildcard() || self.integrand().contains(&self.operands[0]) {
            return Ok(None);
        }
        if self.is_unbounded() {
            return Ok(self.integrand().is_zero().then_some(Ex::ZERO));
        }
        self.upper().try_sub(self.lower())?.times(self.integrand()).map(Some)
    }

    /// Integrates the series of the integrand term by term, between the limits at the point and
    /// from there to each limit that moves.
    fn series(&self, at: SeriesContext<'_>) -> Result<Option<Ex>> {
        let (Some(a), Some(b)) = (at.limit(self.lower())?, at.limit(self.upper())?) else {
            return Ok(None);
        };
        let (x, distance) = (Ex::from(at.variable()), at.distance());
        let t = if self.variable() == at.variable() {
            Symbol::named(&format!("{x}_"))
        } else {
            self.variable()
        };
        if t != self.variable() && self.operands.iter().any(|operand| operand.contains(&t.into())) {
            return Ok(None);
        }
        let expanded = at.expand(self.integrand().subs(self.variable(), t)?)?;
        let Some(expanded) = expanded.as_series() else { return Ok(None) };
        let mut sum = expanded.order().map_or(Ok(Ex::ZERO), |n| try_expr!(Order(distance^n)))?;
        for (k, coefficient) in expanded.terms() {
            if coefficient.contains(&x) {
                return Ok(None);
            }
            let mut value = Ex::try_from_object(Self::new(t, &a, &b, coefficient))?;
            for (limit, sign) in [(self.lower(), -1), (self.upper(), 1)] {
                if limit.contains(&x) {
                    let at = at.with_order((at.order() - k).max(1));
                    let moved = at.integrate(coefficient.subs(t, limit)?, limit)?;
                    if at.limit(&moved)?.is_none() {
                        return Ok(None);
                    }
                    value = try_expr!(value + sign*moved)?;
                }
            }
            sum = try_expr!(sum + value*distance^k)?;
        }
        Ok(Some(sum))
    }

    fn evalf(&self, digits: u32) -> Result<Option<Ex>> {
        Ok(Ex::from_object_as_is(self.clone()).numerical_value(digits)?.map(Ex::from))
    }

    /// Leibniz's rule. The variable of integration varies only where it stands in a limit.
    fn derivative(&self, x: Symbol) -> Result<Option<Ex>> {
        let boundary = |limit: &Ex| match limit.diff(x)? {
            speed if speed.is_zero() => Ok(speed),
            speed => speed.times(&self.integrand().subs(self.variable(), limit)?),
        };
        let inside = if x == self.variable() { Ex::ZERO } else { self.integrand().diff(x)? };
        Ok(Some(boundary(self.upper())?.minus(&boundary(self.lower())?)?.plus(self.of(inside)?)?))
    }

    /// Gives an integral for each term, with the constant factors outside.
    fn expand(&self, options: ExpandOptions) -> Result<Option<Ex>> {
        let (lower, upper) =
            (self.lower().expand_with(options)?, self.upper().expand_with(options)?);
        let limits = Self::new(self.variable(), lower, upper, 0);
        let mut sum = SumBuilder::new();
        for (monomial, coefficient) in self.integrand().expand_with(options)?.terms() {
            let (constant, varying) = self.separate(monomial)?;
            sum.add_scaled(constant.times(&limits.of(varying)?)?, coefficient.clone())?;
        }
        Ok(Some(sum.finish()))
    }

    fn conjugate(&self) -> Result<Option<Ex>> {
        self.under_the_sign(Ex::conjugate)
    }

    fn real_part(&self) -> Result<Option<Ex>> {
        self.under_the_sign(Ex::real_part)
    }

    fn imag_part(&self) -> Result<Option<Ex>> {
        self.under_the_sign(Ex::imag_part)
    }

    fn archive(&self, node: &mut NodeWriter<'_>) -> Result<()> {
        PROPERTIES.iter().zip(&self.operands).try_for_each(|(name, ex)| node.expression(name, ex))
    }

    fn unarchive(node: &mut NodeReader<'_>) -> Result<Ex> {
        let [x, a, b, f] = PROPERTIES.map(|name| node.expression(name));
        Ex::try_from_object(Self { operands: [x?, a?, b?, f?] })
    }
}

impl fmt::Display for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Ex::from_object_as_is(self.clone()), f)
    }
}

/// What archives call the operands.
const PROPERTIES: [&str; 4] = ["x", "a", "b", "f"];

crate::register_class!(Integral);

crate::declare_function! {
    #![builtin]

    /// The definite [`Integral`] of `f` over the symbol `x`, from `a` to `b`.
    pub fn integral(x, a, b, f) {
        eval: |x, a, b, f| Ex::try_from_object(Integral { operands: [x, a, b, f].map(Ex::clone) }),
    }
}
