//! What solving asks of values: whether one is zero, and their order.

use std::cmp::Ordering;

use num_complex::Complex64;

use crate::algebra::simplify::attempt;
use crate::compact::Gather;
use crate::expr::{Ex, Info};
use crate::kernel::number::Number;
use crate::sort::sort_by;
use crate::{Result, budget};

/// Tells whether `ex` is zero for generic values of its symbols.
pub(crate) fn is_zero(ex: &Ex) -> Result<bool> {
    ex.vanishes()
}

/// Returns the value of an expression without symbols, if it has one.
pub(super) fn value_of(ex: &Ex) -> Result<Option<Number>> {
    match ex.as_number() {
        Some(number) => Ok(Some(number.clone())),
        None if ex.symbols().is_empty() => attempt(ex.to_number(20)),
        None => Ok(None),
    }
}

/// `true` proves that `ex` is a number off the real axis.
pub(super) fn is_off_the_axis(ex: &Ex) -> Result<bool> {
    Ok(!ex.info(Info::Real) && value_of(ex)?.is_some_and(|value| !value.is_real()))
}

/// Sorts rows of values by their first entries, then their second, and so on. Rows of real numbers
/// come first, and numbers go by real and then imaginary part. Rows with symbols stay last.
pub(crate) fn rows_in_order<T>(rows: Vec<T>, entries: impl Fn(&T) -> Vec<Ex>) -> Result<Vec<T>> {
    if rows.len() < 2 {
        return Ok(rows);
    }
    let order = order_of(&Vec::from_iter(rows.iter().map(entries)))?;
    let mut rows: Vec<_> = rows.into_iter().map(Some).gather();
    Ok(order.into_iter().filter_map(|index| rows[index].take()).gather())
}

pub(crate) fn in_order(values: Vec<Ex>) -> Result<Vec<Ex>> {
    rows_in_order(values, |value| vec![value.clone()])
}

fn order_of(rows: &[Vec<Ex>]) -> Result<Vec<usize>> {
    let mut keys = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let values = row.iter().map(value_of).gather::<Result<Option<Vec<_>>>>()?;
        let rank =
            values.as_ref().map_or(2, |values| u8::from(!values.iter().all(Number::is_real)));
        keys.push((
            rank,
            Vec::from_iter(values.iter().flatten().map(Number::to_complex_f64)),
            index,
        ));
    }
    let compare = |a: &Ex, b: &Ex, near: [Complex64; 2], rank: u8| {
        let by_parts = near[0].re.total_cmp(&near[1].re).then(near[0].im.total_cmp(&near[1].im));
        if a == b || by_parts.is_ne() || rank > 0 && near[0].im != 0.0 && near[0].is_finite() {
            return by_parts;
        }
        // Machine numbers cannot tell them apart. An interruption shows at the poll below.
        let difference = a.try_sub(b).and_then(|difference| difference.to_number(5));
        difference.map_or(Ordering::Equal, |difference| difference.csgn().cmp(&0))
    };
    sort_by(&mut keys, |a, b| {
        let entry =
            |k: usize| compare(&rows[a.2][k], &rows[b.2][k], [a.1[k] + 0.0, b.1[k] + 0.0], a.0);
        a.0.cmp(&b.0)
            .then_with(|| (0..a.1.len()).map(entry).find(|o| o.is_ne()).unwrap_or(a.2.cmp(&b.2)))
    });
    budget::poll()?;
    Ok(keys.into_iter().map(|key| key.2).gather())
}
