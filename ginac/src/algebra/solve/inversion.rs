//! Undoing one function: from `f(g) == value` to equations for `g`.

use std::f64::consts::PI;

use super::equation::Search;
use super::numerical::{is_off_the_axis, is_zero, value_of};
use super::unsolved;
use crate::algebra::simplify::{Family, Trig, attempt};
use crate::expr::{Ex, Function, Head, Info, View};
use crate::functions::lambert::argument_of_lambert;
use crate::functions::orthogonal::ChebyshevU;
use crate::functions::reciprocal::by_reciprocal_argument;
use crate::functions::{
    abs, acos, acosh, asin, asinh, atan, atanh, cos, cosh, exp, log, sin, sinh, tan, tanh,
};
use crate::kernel::number::Number;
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

/// Writes an arc as a fraction of `Pi`, if it is one with a small denominator `q`. Its value suggests
/// `q`, and `sin(q*arc) == 0` proves it.
#[rustfmt::skip::macros(try_expr)]
pub(super) fn exact_angle(arc: Ex) -> Result<Ex> {
    const LARGEST_DENOMINATOR: i32 = 60;
    let is_open = try_expr!(arc/Pi)?.as_number().is_none();
    let Some(radians) = value_of(&arc)?.and_then(|value| value.to_f64()).filter(|_| is_open) else {
        return Ok(arc);
    };
    for q in 2..=LARGEST_DENOMINATOR {
        let multiple = radians / PI * f64::from(q);
        if (multiple - multiple.round()).abs() < 1e-12 {
            let p = multiple.round() as i64;
            let is_exact = try_expr!(ChebyshevU(q - 1, cos(arc)))?.is_proved_zero()?;
            return if is_exact { try_expr!(p*Pi/q) } else { Ok(arc) };
        }
    }
    Ok(arc)
}

/// `true` proves that no power with this exponent has the phase of `value`.
fn is_beyond_power(value: &Ex, exponent: &Number) -> Result<bool> {
    let widest = PI * exponent.to_complex_f64().norm() + 1e-9;
    let value = value_of(value)?.map(|value| value.to_complex_f64());
    Ok(value.is_some_and(|z| z.norm().is_normal() && z.arg().abs() > widest))
}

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
                Some(root) if is_beyond_power(value, root)? => Ok(()),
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
            return if self.by_cases(&f)? { Ok(()) } else { Err(unsolved(&f)) };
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
            (Family::Circular, [1, 0]) => {
                let arc = try_expr!(acos(value)).and_then(exact_angle)?;
                vec![try_expr!(-arc), Ok(arc)]
            }
            (Family::Circular, [0, 1]) => {
                let arc = try_expr!(asin(value)).and_then(exact_angle)?;
                vec![Ok(arc.clone()), try_expr!(Pi - arc)]
            }
            (Family::Circular, _) => vec![try_expr!(atan(value)).and_then(exact_angle)],
            (_, [1, 0]) => vec![try_expr!(-acosh(value)), try_expr!(acosh(value))],
            (_, [0, 1]) if angle.info(Info::Real) => vec![try_expr!(asinh(value))],
            (_, [0, 1]) => vec![try_expr!(asinh(value)), try_expr!(I*Pi - asinh(value))],
            (_, _) => vec![try_expr!(atanh(value))],
        };
        let is_periodic = family == Family::Circular || !angle.info(Info::Real);
        values.into_iter().try_for_each(|value| self.equate(angle, value, is_periodic))
    }
}
