//! Logarithms and powers.
//!
//! With `c` the leading coefficient of `z`, the quotient `z/c` is near the positive axis, and
//! `log(z) = log(c) + log(z/c)`. The exception is a negative `c` with `z` below the cut, where the left
//! side is less by `2*Pi*I`.

use super::leading::Lead;
use super::not_found;
use super::scale::Scale;
use crate::analysis::series::times;
use crate::expr::{Domain, Ex, Info};
use crate::kernel::number::Number;
use crate::{Error, Result, try_expr};

#[rustfmt::skip::macros(try_expr)]
impl Scale {
    /// Tells whether `c` is not on the negative axis. A complex parameter is generic, and so is not.
    pub fn is_off_cut(&mut self, c: &Ex) -> Result<bool> {
        if let Some(sign) = self.sign(c)? {
            return Ok(sign > 0);
        }
        let is_generic = c.symbols().iter().any(|symbol| symbol.domain() == Domain::Complex);
        let (re, im) = self.parts_of_constant(c)?;
        Ok(is_generic && !c.info(Info::Real)
            || self.sign(&re)? == Some(1)
            || matches!(self.sign(&im)?, Some(1 | -1)))
    }

    /// A constant `c` for which `z/c` has a positive leading coefficient, and whether `z` is below the cut.
    /// If it is, `c` is -1.
    fn direction(&mut self, z: &Ex, lead: &Lead) -> Result<(Ex, bool)> {
        let c = match self.sign(&lead.coefficient)? {
            Some(1) => return Ok((Ex::ONE, false)),
            Some(_) => Ex::from(-1),
            None if self.oscillates(&lead.coefficient) => return Err(not_found()),
            None if self.is_off_cut(&lead.coefficient)? => {
                return Ok((lead.coefficient.clone(), false));
            }
            None => lead.coefficient.clone(),
        };
        // For a negative `c`, the quotient is above the axis where `z` is below it.
        let side = self.sign_of_real_part(&try_expr!(-I*z/c)?)?;
        let is_below = self.known_sign(&side)? > 0;
        if is_below && c.as_number().is_none() {
            return Err(self.unknown_sign(&c));
        }
        Ok((c, is_below))
    }

    pub fn log(&mut self, z: &Ex) -> Result<Ex> {
        let lead = self.lead(z)?.ok_or(Error::pole("log", 0))?;
        let (mut c, is_below) = self.direction(z, &lead)?;
        if !lead.powers.is_empty() && !self.oscillates(&lead.coefficient) {
            c = lead.coefficient.clone();
        }
        let unit = times(z, &try_expr!(1/(c*#(lead.gauge()?)))?)?;
        let mut sum = try_expr!(log(c) + log(unit) - 2*Pi*I*#(i64::from(is_below)))?;
        for (w, exponent) in &lead.powers {
            sum = sum.plus(times(exponent, &self.log_of_level(*w)?)?)?;
        }
        Ok(sum)
    }

    pub fn power(&mut self, base: &Ex, p: &Ex) -> Result<Ex> {
        if p.as_number().is_some_and(Number::is_nonnegative_integer)
            || !self.varies(base) && !self.varies(p)
        {
            return base.raised_to(p);
        }
        let Some(lead) = self.lead(base)? else {
            let sign = self.sign_of_real_part(p)?;
            return if self.known_sign(&sign)? > 0 {
                Ok(Ex::ZERO)
            } else {
                Err(Error::DivisionByZero)
            };
        };
        if self.varies(p) || !self.parts_of_constant(p)?.1.is_zero() {
            let logarithm = if self.varies(base) { self.log(base) } else { try_expr!(log(base)) };
            return self.exp(&times(p, &logarithm?)?);
        }
        if p.as_number().is_some_and(Number::is_integer) {
            return if self.stays_off_zero(&lead.coefficient)? {
                base.raised_to(p)
            } else {
                Err(not_found())
            };
        }
        if self.oscillates(&lead.coefficient)
            && self.sign(&lead.coefficient)?.is_none()
            && self.sign(p)? == Some(1)
        {
            let (gauge, c) = (lead.gauge()?, &lead.coefficient);
            let is_real = (base.over(&gauge)?).info(Info::Nonnegative);
            return try_expr!(gauge^p*#(self.new_bounded(is_real, None, Some(c.raised_to(p)?))));
        }
        let (c, is_below) = self.direction(base, &lead)?;
        let factor = if is_below { try_expr!(exp(-I*Pi*p))? } else { c.raised_to(p)? };
        try_expr!(factor*(base/c)^p)
    }
}
