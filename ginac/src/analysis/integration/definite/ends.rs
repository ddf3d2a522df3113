//! What an expression does at an end of a range.

use super::range::Range;
use crate::expr::{Ex, Symbol};
use crate::{Error, Extended, NoLimit, Result, Side};

#[derive(PartialEq)]
pub enum Approach {
    Value(Ex),
    Unbounded,
    Oscillating,
}

/// Approaches the upper or the lower end from inside. `None` if the outcome is not known.
pub fn approach(ex: &Ex, x: Symbol, range: &Range, is_upper: bool) -> Result<Option<Approach>> {
    let end = if is_upper { &range.upper } else { &range.lower };
    let from = |side: Side| match ex.limit_from(x, end.clone(), side) {
        Ok(Extended::Finite(value)) => Ok(Some(Approach::Value(value))),
        Ok(_) | Err(Error::NoLimit { cause: NoLimit::ComplexInfinity, .. }) => {
            Ok(Some(Approach::Unbounded))
        }
        Err(Error::NoLimit { .. }) => Ok(Some(Approach::Oscillating)),
        Err(error) if error.is_interruption() || matches!(error, Error::UnknownSign { .. }) => {
            Err(error)
        }
        Err(_) => Ok(None),
    };
    match range.direction()? {
        Some(direction) => {
            from(if is_upper == (direction > 0) { Side::Below } else { Side::Above })
        }
        None => {
            let below = from(Side::Below)?;
            Ok(if below == from(Side::Above)? { below } else { None })
        }
    }
}
