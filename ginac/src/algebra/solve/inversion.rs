//! Undoing one function: from `f(g) == value` to equations for `g`.

use super::equation::Search;
use super::numerical::{is_off_the_axis, is_zero};
use super::unsolved;
use crate::algebra::simplify::{Family, Trig, attempt};
use crate::expr::{Ex, Function, Head, Info, View};
use crate::functions::lambert::argument_of_lambert;
use crate::functions::reciprocal::by_reciprocal_argument;
use crate::functions::{
    abs, acos, acosh, asin, asinh, atan, atanh, cos, cosh, exp, log, sin, sinh, tan, tanh,
};
use crate::{Error, Result, try_expr};

/// Functions that take no value twice, each with the one that undoes it.
const INVERSES: [(Function, Function); 7] = [
    (log::FUNCTION, exp::FUNCTION),
    (asin::FUNCTION, sin::FUNCTION),
    (acos::FUNCTION, cos::FUNCTION),
    (atan::FUNCTION, tan::FUNCTION),
    (asinh::FUNCTION, sinh::FUNCTION),
    (acosh::FUNCTION, cosh::FUNCTION),
    (atanh::FUNCTION, tanh::FUNCTION),
];

#[rustfmt::skip::macros(try_expr)]
impl Search {
    /// Adds the candidates for `g == value`. A `value` that is a pole stands for one that is never taken.
    pub fn equate(&mut self, g: &Ex, value: Result<Ex>, is_periodic: bool) -> Result<()> {
        let value = match value {
            Err(Error::Pole { .. } | Error::DivisionByZero) => return Ok(()),
            value => value?,
        };
        if g.info(Info::Real) && is_off_the_axis(&value)? {
            return Ok(());
        }
        self.is_cut |= is_periodic;
        self.zeros(&g.try_sub(value)?)
    }

    /// Adds the candidates for `exp(g) == value`.
    pub fn equate_exponential(&mut self, g: &Ex, value: &Ex) -> Result<()> {
        self.may_be_spurious = true;
        if is_zero(value)? {
            Ok(())
        } else {
            self.equate(g, try_expr!(log(value)), !g.info(Info::Real))
        }
    }

    /// Adds the candidates for `kernel == value`.
    pub fn invert(&mut self, kernel: &Ex, value: &Ex) -> Result<()> {
        if kernel.as_symbol().is_some() {
            self.found.push(value.clone());
            return Ok(());
        }
        self.may_be_spurious = true;
        if let Some(trig) = Trig::of(kernel) {
            return self.invert_trigonometric(trig, value);
        } else if let crate::Kind::Power(power) = kernel.kind() {
            let (base, exponent) = (power.base(), power.exponent());
            return match exponent.as_number().filter(|number| number.is_rational()) {
                Some(root) => {
                    self.zeros(&base.power(&root.numer())?.try_sub(value.power(&root.denom())?)?)
                }
                None if is_zero(value)? => self.zeros(base),
                None => self.equate_exponential(&try_expr!(exponent*log(base))?, value),
            };
        } else if let Some(g) = argument_of_lambert(kernel) {
            return self.equate(g, try_expr!(value*exp(value)), false);
        }
        let f = kernel.try_sub(value)?;
        let View::Compound(Head::Call(function), [g]) = kernel.view() else {
            return Err(unsolved(&f));
        };
        if *function == exp::FUNCTION {
            self.equate_exponential(g, value)
        } else if let Some((_, inverse)) = INVERSES.iter().find(|pair| pair.0 == *function) {
            self.equate(g, inverse.apply(std::slice::from_ref(value)), false)
        } else if *function == abs::FUNCTION && (g.info(Info::Real) || value.is_zero()) {
            self.equate(g, Ok(value.clone()), false)?;
            self.equate(g, try_expr!(-value), false)
        } else if let Some(other) = attempt(by_reciprocal_argument(*function, g))?.flatten() {
            // The reciprocal hides the argument 0.
            self.zeros(g)?;
            self.invert(&other, value)
        } else {
            Err(unsolved(&f))
        }
    }

    /// Gives the values in one period.
    fn invert_trigonometric(&mut self, trig: Trig<'_>, value: &Ex) -> Result<()> {
        let Trig { family, powers, angle } = trig;
        let values = match (family, powers) {
            (Family::Circular, [1, -1]) if value.is_zero() => vec![try_expr!(Pi/2)],
            (Family::Hyperbolic, [1, -1]) if value.is_zero() => vec![try_expr!(I*Pi/2)],
            (_, [-1, 0] | [0, -1]) if value.is_zero() => Vec::new(),
            (_, [1, -1] | [-1, 0] | [0, -1]) => {
                return self.invert(
                    &family.call(powers.map(|k| -k), angle)?,
                    &try_expr!(1/value)?.simplify()?,
                );
            }
            (Family::Circular, [1, 0]) if *value == Ex::from(-1) => vec![try_expr!(Pi)],
            (Family::Circular, [0, 1]) if *value == Ex::from(-1) => vec![try_expr!(-Pi/2)],
            (Family::Circular, [1, 0]) => vec![try_expr!(-acos(value)), try_expr!(acos(value))],
            (Family::Circular, [0, 1]) => vec![try_expr!(asin(value)), try_expr!(Pi - asin(value))],
            (Family::Circular, _) => vec![try_expr!(atan(value))],
            (_, [1, 0]) => vec![try_expr!(-acosh(value)), try_expr!(acosh(value))],
            (_, [0, 1]) if angle.info(Info::Real) => vec![try_expr!(asinh(value))],
            (_, [0, 1]) => vec![try_expr!(asinh(value)), try_expr!(I*Pi - asinh(value))],
            (_, _) => vec![try_expr!(atanh(value))],
        };
        let is_periodic = family == Family::Circular || !angle.info(Info::Real);
        values.into_iter().try_for_each(|value| self.equate(angle, value, is_periodic))
    }
}
