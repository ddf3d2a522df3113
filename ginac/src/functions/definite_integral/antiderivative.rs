//! Integrating powers of the variable in closed form.

use super::Integral;
use crate::expr::{Ex, Info, Memo, SumBuilder};
use crate::number::Number;
use crate::{Error, Result, try_expr};

impl Ex {
    /// Works out every [`Integral`], as far as its expanded integrand consists of numerical powers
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

impl Integral {
    /// `None` if no term can be integrated.
    fn in_closed_form(&self) -> Result<Option<Ex>> {
        let x = Ex::from(self.variable());
        let (mut done, mut left) = (Vec::new(), SumBuilder::new());
        let integrand = self.integrand().expand()?;
        for (monomial, coefficient) in integrand.terms() {
            let (constant, varying) = self.separate(monomial)?;
            let exponent = match varying.factors().collect::<Vec<_>>()[..] {
                [] => Number::ZERO,
                [(base, exponent)] if *base == x => exponent.clone(),
                _ => {
                    left.add_term(monomial.clone(), coefficient.clone());
                    continue;
                }
            };
            done.push(constant.scale(coefficient)?.times(&self.of_power(&exponent)?)?);
        }
        if done.is_empty() && !integrand.is_zero() {
            return Ok(None);
        }
        done.push(self.of(left.finish())?);
        Ok(Some(done.iter().sum()))
    }

    #[rustfmt::skip::macros(try_expr)]
    fn of_power(&self, exponent: &Number) -> Result<Ex> {
        let (a, b, n) = (self.lower(), self.upper(), exponent + Number::ONE);
        if !n.real().is_positive()
            && try_expr!(-a * b)?.info(Info::Nonnegative)
            && a.info(Info::Real)
        {
            let x = self.variable();
            let message =
                format!("the integral of {} diverges at {x} = 0", try_expr!(x ^ exponent)?);
            return Err(Error::invalid_argument(message));
        }
        // Between complex limits the path may cross the cut, which the quotient allows for.
        match (
            n.is_zero(),
            [a, b].iter().any(|limit| limit.as_number().is_some_and(|z| !z.is_real())),
        ) {
            (true, true) => try_expr!(log(b / a)),
            (true, false) => try_expr!(log(b) - log(a)),
            (false, _) => try_expr!((b ^ n - a ^ n) / n),
        }
    }
}
