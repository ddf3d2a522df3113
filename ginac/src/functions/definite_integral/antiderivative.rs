//! Integrating powers of the variable in closed form.

use super::Integral;
use crate::analysis::series::branches::is_negative;
use crate::expr::{Ex, Info, Kind, Memo, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Extended, Result, try_expr};

impl Ex {
    /// Works out every [`Integral`], as far as its expanded integrand consists of powers
    /// of the variable. The other terms stay under the integral sign.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if an integral is seen to diverge at zero, and those of
    /// [`Ex::expand`].
    pub fn eval_integ(&self) -> Result<Ex> {
        evaluate(self, &mut Memo::default())
    }
}

fn evaluate(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    if !ex.has_object() {
        return Ok(ex.clone());
    }
    memo.once(ex, |memo| {
        let inner = ex.map_children(|child| evaluate(child, memo))?;
        let worked_out = inner.downcast_ref().map(Integral::in_closed_form).transpose()?;
        Ok(worked_out.flatten().unwrap_or(inner))
    })
}

#[rustfmt::skip::macros(try_expr)]
impl Integral {
    /// `None` if no term can be integrated.
    fn in_closed_form(&self) -> Result<Option<Ex>> {
        let x = Ex::from(self.variable());
        let (mut done, mut left) = (Vec::new(), SumBuilder::new());
        let integrand = self.integrand().expand()?;
        for (monomial, coefficient) in integrand.terms() {
            let (constant, varying) = self.separate(monomial)?;
            let exponent = match varying.kind() {
                _ if varying.is_one() => Some(Ex::ZERO),
                _ if varying == x => Some(Ex::ONE),
                Kind::Power(power) if *power.base() == x => Some(power.exponent()),
                _ => None,
            };
            let exponent = exponent.filter(|exponent| !exponent.contains(&x));
            match exponent.map(|exponent| self.of_power(&exponent)).transpose()?.flatten() {
                Some(value) => done.push(constant.scale(coefficient)?.times(&value)?),
                None => left.add_term(monomial.clone(), coefficient.clone()),
            }
        }
        if done.is_empty() && !integrand.is_zero() {
            return Ok(None);
        }
        done.push(self.of(left.finish())?);
        Ok(Some(done.iter().sum()))
    }

    /// The integral of `x^(n - 1)` from a positive limit to infinity, if it is seen to converge.
    fn of_power_to_infinity(&self, n: &Ex) -> Result<Option<Ex>> {
        let start = self.lower();
        let converges = Extended::recognize(self.upper()) == Extended::Infinity
            && Extended::recognize(start).as_finite().is_some_and(|a| a.info(Info::Positive))
            && is_negative(n)?;
        converges.then(|| try_expr!(-start^n/n)).transpose()
    }

    /// The integral of a power of the variable; `None` if the path may cross the cut of a root.
    fn of_power(&self, exponent: &Ex) -> Result<Option<Ex>> {
        let (x, a, b, n) = (self.variable(), self.lower(), self.upper(), exponent.try_add(1)?);
        let value = |ex: &Ex| ex.to_number(Number::DEFAULT_DIGITS).ok();
        if self.is_unbounded() {
            return self.of_power_to_infinity(&n);
        }
        let meets_zero = a.is_zero() || b.is_zero() || is_negative(&a.over(b)?)?;
        if meets_zero && value(&n).is_some_and(|n| !n.real_part().is_positive()) {
            let message = format!("the integral of {} diverges at {x} = 0", try_expr!(x^exponent)?);
            return Err(Error::invalid_argument(message));
        }
        if n.is_zero() {
            return try_expr!(log(b/a)).map(Some);
        }
        let ends = || [a, b].into_iter().filter_map(value);
        let may_cross = ends().any(|z| z.imag_part().is_negative())
            && ends().any(|z| !z.imag_part().is_negative())
            && ends().any(|z| z.real_part().is_negative());
        if may_cross && !n.info(Info::Integer) {
            return Ok(None);
        }
        // The power of 0 has no value of its own where the exponent is a symbol.
        let at = |limit: &Ex| if limit.is_zero() { Ok(Ex::ZERO) } else { limit.raised_to(&n) };
        at(b)?.minus(&at(a)?)?.over(&n).map(Some)
    }
}
