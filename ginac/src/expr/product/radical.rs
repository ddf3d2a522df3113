//! A number raised to a number.
//!
//! An exact power stays exact. A root is taken where the result is exact, of the numerator or the
//! denominator alone if only that is; otherwise the exponent is brought between 0 and 1, so that
//! `2^(-1/2)` is `sqrt(2)/2`. As in GiNaC, the base is not factored: `sqrt(8)` stays.

use super::builder::ProductBuilder;
use super::node::Factor;
use crate::kernel::number::Number;
use crate::{Error, Result};

impl ProductBuilder {
    pub(super) fn push_number_power(&mut self, base: &Number, exponent: &Number) -> Result<()> {
        if exponent.is_integer() {
            return self.push_number(&base.pow_integer(exponent)?);
        }
        if base.is_zero() {
            return match exponent.real_part() {
                real if real.is_positive() => self.push_number(base),
                real if real.is_negative() => Err(Error::DivisionByZero),
                _ if exponent.is_zero() => Err(Error::Undefined { form: "0^0" }),
                _ => Err(Error::Undefined { form: "an imaginary power of 0" }),
            };
        }
        if *base == Number::ONE {
            return Ok(());
        }
        if let Some(digits) = base.digits().into_iter().chain(exponent.digits()).min() {
            return self.push_number(&base.pow(exponent, digits)?);
        }
        if !exponent.is_rational() {
            return self.push_radical(base, exponent.clone());
        }
        let degree = exponent.denom();
        if let Some(root) = base.exact_root(&degree) {
            return self.push_number(&root.pow_integer(exponent.numer())?);
        }
        if base.is_positive() && !base.is_integer() {
            let (above, below) = (base.numer(), base.denom());
            if above.exact_root(&degree).is_some() || below.exact_root(&degree).is_some() {
                self.push_number_power(&above, exponent)?;
                return self.push_number_power(&below, &-exponent);
            }
        }
        let whole = exponent.floor();
        self.push_number(&base.pow_integer(&whole)?)?;
        self.push_radical(base, exponent - whole)
    }

    fn push_radical(&mut self, base: &Number, exponent: Number) -> Result<()> {
        self.push_factor(Factor { base: base.clone().into(), exponent })
    }
}
