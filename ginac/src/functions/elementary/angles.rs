//! The angles whose sine or tangent needs no nested root, in both directions.

use std::sync::LazyLock;

use crate::compact::Gather;
use crate::{Constant, Ex, Number, Result, expr};

/// Degrees, and what makes the value there.
type Entry = (i64, fn() -> Ex);

/// An odd function of period 180 or 360 degrees, at some whole degrees from -90 to 90.
pub(super) struct Table {
    positive: &'static [Entry],
    /// All values, for comparing. They are never handed out: threads would vie for their counts.
    values: Vec<(i64, Ex)>,
}

#[rustfmt::skip::macros(expr)]
pub(super) static SINES: LazyLock<Table> = LazyLock::new(|| {
    Table::new(&[
        (15, || expr!((sqrt(6) - sqrt(2))/4)),
        (18, || expr!((sqrt(5) - 1)/4)),
        (30, || expr!(1/2)),
        (45, || expr!(sqrt(2)/2)),
        (54, || expr!((sqrt(5) + 1)/4)),
        (60, || expr!(sqrt(3)/2)),
        (75, || expr!((sqrt(6) + sqrt(2))/4)),
        (90, || Ex::ONE),
    ])
});

#[rustfmt::skip::macros(expr)]
pub(super) static TANGENTS: LazyLock<Table> = LazyLock::new(|| {
    Table::new(&[
        (15, || expr!(2 - sqrt(3))),
        (30, || expr!(sqrt(3)/3)),
        (45, || Ex::ONE),
        (60, || expr!(sqrt(3))),
        (75, || expr!(2 + sqrt(3))),
    ])
});

impl Table {
    fn new(positive: &'static [Entry]) -> Self {
        let both_signs = |&(degrees, value): &Entry| [(degrees, value()), (-degrees, -value())];
        Self {
            positive,
            values: positive.iter().flat_map(both_signs).chain([(0, Ex::ZERO)]).gather(),
        }
    }

    pub fn value_at(&self, degrees: i64) -> Option<Ex> {
        if degrees == 0 {
            return Some(Ex::ZERO);
        }
        let (_, value) = self.positive.iter().find(|entry| entry.0 == degrees.abs())?;
        Some(value() * degrees.signum())
    }

    /// The degrees at which the function is `value`.
    pub fn angle_of(&self, value: &Ex) -> Option<i64> {
        if value.symbol_bits() != 0 {
            return None;
        }
        self.values.iter().find(|entry| entry.1 == *value).map(|entry| entry.0)
    }
}

/// The sine of any whole number of degrees, if it is in the table.
pub(super) fn sine(degrees: i64) -> Option<Ex> {
    let turned = (degrees + 90).rem_euclid(360) - 90;
    SINES.value_at(if turned > 90 { 180 - turned } else { turned })
}

/// The `q` of an `x` that is `q*Pi`.
pub(super) fn multiple_of_pi(x: &Ex) -> Option<&Number> {
    match x.as_number() {
        Some(number) => number.is_zero().then_some(number),
        None => {
            let (monomial, coefficient) = x.split_coefficient();
            (*monomial == Ex::from(Constant::PI)).then_some(coefficient)
        }
    }
}

/// The rational `q` of an `x` that is `I*q*Pi`.
pub(super) fn multiple_of_i_pi(x: &Ex) -> Option<Number> {
    multiple_of_pi(x).filter(|q| q.is_exact() && q.real_part().is_zero()).map(Number::imag_part)
}

/// The angle `q*Pi` from 0 to 359 degrees, if that is a whole number.
pub(super) fn whole_degrees(q: &Number) -> Option<i64> {
    let degrees = q.try_mul(&180.into()).ok().filter(Number::is_integer)?;
    degrees.modulo(360).ok()?.to_i64()
}

pub(super) fn radians(degrees: i64) -> Result<Ex> {
    Ex::from(Constant::PI).scale(&Number::ratio(degrees, 180)?)
}
