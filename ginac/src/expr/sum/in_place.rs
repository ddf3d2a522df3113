//! What can be done to a packed sum in one pass, without writing out its terms.

use std::sync::Arc;

use super::packed::{Atom, Laurent, PackedSum};
use crate::Result;
use crate::expr::{Ex, Symbol};
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;

impl PackedSum {
    /// The variable that stands for `x`, if that has whole powers and no other atom may hold it.
    pub fn variable(&self, x: Symbol) -> Option<usize> {
        let mut holders =
            self.atoms().iter().enumerate().filter(|(_, atom)| atom.base.may_contain(x));
        let (variable, Atom { base, unit }) = holders.next()?;
        (base.as_symbol() == Some(x) && unit.is_one() && holders.next().is_none())
            .then_some(variable)
    }

    /// The highest exponent of `variable`, or the lowest.
    pub fn extreme_exponent(&self, variable: usize, is_lowest: bool) -> i64 {
        let Laurent { poly, shift, .. } = self.value();
        let own = if is_lowest { poly.low_degrees()[variable] } else { poly.degree(variable) };
        own as i64 + shift[variable]
    }

    /// Scales and shifts `poly` as this sum is, except in `variable`.
    fn free_of(&self, variable: usize, poly: Poly) -> Ex {
        let mut value = Laurent { poly: Arc::new(poly), ..self.value().clone() };
        value.shift[variable] = 0;
        self.with_value(value)
    }

    pub fn coefficient(&self, variable: usize, exponent: i64) -> Ex {
        let Laurent { poly, shift, .. } = self.value();
        let own = exponent.checked_sub(shift[variable]).and_then(|own| u64::try_from(own).ok());
        own.map_or(Ex::ZERO, |own| self.free_of(variable, poly.coefficient_in(variable, own)))
    }

    /// Each exponent of `variable` that occurs, ascending, with its coefficient.
    pub fn coefficients(&self, variable: usize) -> impl Iterator<Item = (i64, Ex)> {
        let Laurent { poly, shift, .. } = self.value();
        let parts = poly.coefficients_in(variable).into_iter().rev();
        parts.map(move |(own, part)| (own as i64 + shift[variable], self.free_of(variable, part)))
    }

    /// The derivative by `variable`, unless that is shifted.
    pub fn derivative(&self, variable: usize) -> Option<Ex> {
        let Laurent { poly, shift, .. } = self.value();
        (shift[variable] == 0).then(|| self.free_of(variable, poly.derivative(variable)))
    }

    /// The sum, if both are packed alike.
    pub(super) fn plus(&self, other: &Self) -> Result<Option<Ex>> {
        let (a, b) = (self.value(), other.value());
        if self.atoms() != other.atoms() || a.shift != b.shift {
            return Ok(None);
        }
        let scale = a.scale.rational_gcd(&b.scale);
        let aligned = |value: &Laurent| -> Result<Poly> {
            Ok(value.poly.scale(&value.scale.try_div(&scale)?.to_integer().unwrap_or_default()))
        };
        let poly = Arc::new(aligned(a)?.add(&aligned(b)?));
        Ok(Some(self.with_value(Laurent { scale, poly, shift: a.shift.clone() })))
    }

    /// As [`Ex::split_content`] of `sum`, which this is, if all atoms are symbols.
    pub(super) fn split_content(&self, sum: &Ex) -> Option<Result<(Number, Ex)>> {
        let (Laurent { scale, poly, shift }, first) = (self.value(), self.first_term()?);
        let content = poly.content();
        let content = if poly.coefficient(first).is_negative() { -content } else { content };
        let primitive =
            if content.is_one() { poly.clone() } else { Arc::new(poly.div_integer(&content)) };
        Some(scale.try_mul(&content.into()).map(|content| match content.is_one() {
            true => (content, sum.clone()),
            false => {
                let value = Laurent { scale: Number::ONE, poly: primitive, shift: shift.clone() };
                (content, self.with_value(value))
            }
        }))
    }
}
