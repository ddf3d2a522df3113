//! The printed form of a series: ascending powers of the distance, then the `Order` term.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;

use super::class::Series;
use crate::Result;
use crate::expr::{Algebraic, Ex, Output};
use crate::functions::Order;
use crate::number::Number;

/// Keeps `x - 1/2` in one piece, where a product would make it `(2*x - 1)/2`.
#[derive(Clone, Debug)]
struct Distance(Ex);

impl Algebraic for Distance {
    const NAME: &'static str = "distance";

    fn compare(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }

    fn hash_into<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }

    fn operands(&self) -> impl Iterator<Item = &Ex> {
        iter::once(&self.0)
    }

    fn print(&self, out: &mut Output<'_>) -> fmt::Result {
        out.operand(&self.0)
    }
}

/// The summands as they are written, each with whether a minus sign goes before it.
fn summands(series: &Series) -> Result<Vec<(bool, Ex)>> {
    let distance = series.distance()?;
    let base = if distance.is_sum() { Distance(distance.clone()).into() } else { distance.clone() };
    let mut summands = Vec::new();
    let mut push = |monomial: &Ex, number: Number| {
        let is_negative = number.is_negative() || (number.real().is_zero() && number.csgn() < 0);
        let magnitude = if is_negative { -number } else { number };
        monomial.scale(&magnitude).map(|summand| summands.push((is_negative, summand)))
    };
    for (exponent, coefficient) in series.terms() {
        for (monomial, number) in coefficient.times(&base.power(&exponent.into())?)?.terms() {
            if monomial.as_number().is_some() && !number.is_real() && !number.real().is_zero() {
                push(monomial, number.real())?;
                push(monomial, Number::complex(0, number.imag()))?;
            } else {
                push(monomial, number.clone())?;
            }
        }
    }
    if let Some(order) = series.order() {
        let bound = if order == 1 { distance } else { base.power(&order.into())? };
        summands.push((false, Order::FUNCTION.hold(&[bound])));
    }
    Ok(summands)
}

pub(super) fn write(series: &Series, out: &mut Output<'_>) -> fmt::Result {
    let summands = summands(series).map_err(|_| fmt::Error)?;
    if summands.is_empty() {
        return out.text("0");
    }
    summands.iter().enumerate().try_for_each(|(index, (is_negative, summand))| {
        out.text(match (index, is_negative) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        })?;
        out.operand(summand)
    })
}
