//! The printed form of a series: ascending powers of the distance, then the `Order` term.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::class::Series;
use super::order::Order;
use crate::Result;
use crate::expr::{Algebraic, Ex, Output, Precedence};
use crate::kernel::number::Number;

/// The terms of a sum in the order in which they are written, each with whether it is subtracted.
///
/// As a factor it keeps `x - 1/2` in one piece, where a product would make it `(2*x - 1)/2`.
#[derive(Clone, Debug, Default)]
struct Summands(Vec<(bool, Ex)>);

impl Summands {
    fn push_terms(&mut self, ex: &Ex) -> Result<()> {
        for (monomial, number) in ex.terms() {
            if monomial.as_number().is_some() && !number.is_real() && !number.real_part().is_zero()
            {
                self.push(monomial, number.real_part())?;
                self.push(monomial, Number::complex(0, number.imag_part()))?;
            } else {
                self.push(monomial, number.clone())?;
            }
        }
        Ok(())
    }

    fn push(&mut self, monomial: &Ex, number: Number) -> Result<()> {
        let is_negative =
            number.is_negative() || (number.real_part().is_zero() && number.csgn() < 0);
        self.0.push((is_negative, monomial.scale(&if is_negative { -number } else { number })?));
        Ok(())
    }

    fn of(series: &Series) -> Result<Self> {
        let mut base = series.variable.clone();
        if !series.point.is_zero() {
            let mut distance = Self(vec![(false, base)]);
            distance.push_terms(&series.point.scale(&Number::MINUS_ONE)?)?;
            base = Ex::from_object_as_is(distance);
        }
        let mut summands = Self::default();
        for (exponent, coefficient) in series.terms() {
            summands.push_terms(&coefficient.times(&base.power(&exponent.into())?)?)?;
        }
        if let Some(order) = series.order() {
            summands.0.push((false, Order::FUNCTION.hold(&[base.power(&order.into())?])));
        }
        Ok(summands)
    }
}

impl Algebraic for Summands {
    const NAME: &'static str = "sum";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn precedence(&self) -> Precedence {
        Precedence::Sum
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return out.text("0");
        }
        self.0.iter().enumerate().try_for_each(|(index, (is_negative, summand))| {
            out.text(match (index, is_negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            out.operand(summand)
        })
    }
}

/// Writes the sum of the `summands`, in their order.
pub(super) fn write_in_order(summands: &[Ex], out: &mut Output<'_>) -> fmt::Result {
    let mut sum = Summands::default();
    for summand in summands.iter().filter(|summand| !summand.is_zero()) {
        sum.push_terms(summand).map_err(|_| fmt::Error)?;
    }
    sum.print(out)
}

/// Owns an expression, and displays it in LaTeX.
pub(super) struct Latex(pub Ex);

impl fmt::Display for Latex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.latex().fmt(f)
    }
}

pub(super) fn write(series: &Series, out: &mut Output<'_>) -> fmt::Result {
    Summands::of(series).map_err(|_| fmt::Error)?.print(out)
}
