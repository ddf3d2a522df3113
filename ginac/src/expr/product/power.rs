//! The automatic evaluation of powers.
//!
//! A power is the principal value `exp(e*log(b))`, and each rule holds on the cut too. With `n` an
//! integer and `c` a positive number:
//!
//! | Form | Result | Condition |
//! |---|---|---|
//! | `b^0`, `b^1`, `1^e` | `1`, `b`, `1` | `0^0` is an error |
//! | `(x*y)^n` | `x^n * y^n` | no dummy index joins `x` and `y` |
//! | `(b^a)^n` | `b^(a*n)` | `a` a number |
//! | `(b^a)^e` | `b^(a*e)` | `a` real, and `b >= 0`; or `-1 < a < 1` and `e` a number |
//! | `(x^a*y^b)^e` | `x^(a*e) * y^(b*e)` | `x, y >= 0`, `a` and `b` real, and the new exponents integers |
//! | `(c*x)^e`, `(-c*x)^e` | `c^e * x^e`, `c^e * (-x)^e` | `e` a number |
//! | `(2*x + 2)^n` | `2^n * (x + 1)^n` | |
//! | `exp(x)^n` | `exp(n*x)` | |
//!
//! `a = -1` is left out on purpose: `sqrt(1/x)` and `1/sqrt(x)` differ for negative `x`.

use super::builder::ProductBuilder;
use super::node::Factor;
use crate::Result;
use crate::expr::Info;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::kernel::number::Number;

impl ProductBuilder {
    /// Multiplies by `base^exponent` on the right.
    pub fn push_power(&mut self, base: &Ex, exponent: &Number) -> Result<()> {
        if let Some(number) = base.as_number() {
            return self.push_number_power(number, exponent);
        }
        if exponent.is_zero() {
            return Ok(());
        }
        if exponent.is_one() {
            return self.push(base);
        }
        if base.as_symbol().is_some() {
            self.factors.push(Factor { base: base.clone(), exponent: exponent.clone() });
            return Ok(());
        }
        if !base.is_sum() && base.has_indices() && self.push_power_of_indexed(base, exponent)? {
            return Ok(());
        }
        let rewritten = !base.is_inert()
            && base.descend(|| {
                if exponent.is_integer() {
                    self.push_integer_power(base, exponent)
                } else {
                    self.push_root(base, exponent)
                }
            })?;
        if rewritten {
            return Ok(());
        }
        self.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })
    }

    /// `(A.i*B.i)^n` stays a power, since `A.i^2*B.i^2` no longer tells which halves belong
    /// together. Where a power is written out, each copy gets dummy indices of its own.
    #[cold]
    fn push_power_of_indexed(&mut self, base: &Ex, n: &Number) -> Result<bool> {
        if !n.is_integer() || !base.is_contraction()? {
            return Ok(false);
        }
        if !base.commutes() && n.is_positive_integer() {
            let copies = Ex::with_dummies_apart(vec![(base.clone(), n.clone())])?;
            copies.iter().try_for_each(|(copy, _)| self.push(copy))?;
            return Ok(true);
        }
        let mut contraction = ProductBuilder::new();
        for (factor, own) in base.factors() {
            if factor.has_indices() || !factor.commutes() {
                contraction.push_factor(Factor { base: factor.clone(), exponent: own.clone() })?;
            } else {
                self.push_power(factor, &own.try_mul(n)?)?;
            }
        }
        self.push_factor(Factor { base: contraction.finish()?, exponent: n.clone() })?;
        Ok(true)
    }

    /// Applies a rule for an integer exponent, if there is one.
    fn push_integer_power(&mut self, base: &Ex, n: &Number) -> Result<bool> {
        match base.view() {
            View::Scaled(term, coefficient) => {
                self.push_number_power(coefficient, n)?;
                self.push_power(term, n)?;
            }
            View::Monomial(factors) => {
                for factor in factors {
                    self.push_power(&factor.base, &factor.exponent.try_mul(n)?)?;
                }
            }
            View::Sum(_) => {
                let (content, primitive) = base.split_content()?;
                if content != Number::ONE {
                    self.push_number_power(&content, n)?;
                }
                self.push_factor(Factor { base: primitive, exponent: n.clone() })?;
            }
            View::Compound(Head::Call(function), [argument])
                if function.definition().exponential =>
            {
                self.push(&function.apply(&[argument.scale(n)?])?)?;
            }
            _ => return self.push_by_hook(base, n),
        }
        Ok(true)
    }

    /// Applies a rule for any other number as exponent, if there is one.
    fn push_root(&mut self, base: &Ex, exponent: &Number) -> Result<bool> {
        match base.view() {
            View::Scaled(term, coefficient) if coefficient.is_positive() => {
                self.push_number_power(coefficient, exponent)?;
                self.push_power(term, exponent)?;
            }
            View::Scaled(term, coefficient)
                if coefficient.is_negative() && *coefficient != Number::MINUS_ONE =>
            {
                self.push_number_power(&-coefficient, exponent)?;
                self.push_power(&term.scale(&Number::MINUS_ONE)?, exponent)?;
            }
            View::Monomial([inner])
                if keeps_the_argument_small(&inner.exponent) || has_real_logarithm(inner) =>
            {
                self.push_power(&inner.base, &inner.exponent.try_mul(exponent)?)?;
            }
            View::Monomial(factors)
                if factors.iter().all(|factor| has_exact_root(factor, exponent)) =>
            {
                for factor in factors {
                    self.push_power(&factor.base, &factor.exponent.try_mul(exponent)?)?;
                }
            }
            _ => return self.push_by_hook(base, exponent),
        }
        Ok(true)
    }

    fn push_by_hook(&mut self, base: &Ex, exponent: &Number) -> Result<bool> {
        match power_by_hook(base, &exponent.clone().into())? {
            Some(power) => self.push(&power).map(|()| true),
            None => Ok(false),
        }
    }
}

/// Tells whether `log(b^a) = a*log(b)` for every `b`.
fn keeps_the_argument_small(a: &Number) -> bool {
    a.is_real() && (a + Number::ONE).is_positive() && (a - Number::ONE).is_negative()
}

fn has_real_logarithm(power: &Factor) -> bool {
    power.exponent.is_real() && power.base.info(Info::Nonnegative)
}

/// Tells whether `power^exponent` is an integer power of a base that is not negative.
fn has_exact_root(power: &Factor, exponent: &Number) -> bool {
    power.exponent.try_mul(exponent).is_ok_and(|product| product.is_integer())
        && has_real_logarithm(power)
        && !power.base.has_indices()
}

fn power_by_hook(base: &Ex, exponent: &Ex) -> Result<Option<Ex>> {
    match base.view() {
        View::Compound(Head::Call(function), arguments) => {
            function.definition().power.map_or(Ok(None), |rule| rule(arguments, exponent.clone()))
        }
        _ => Ok(None),
    }
}

impl Ex {
    /// Returns the principal value of `self^exponent`.
    ///
    /// # Errors
    ///
    /// - [`Error::DivisionByZero`](crate::Error::DivisionByZero) for a negative power of zero.
    /// - [`Error::Undefined`](crate::Error::Undefined) for `0^0` and `0^I`.
    /// - [`Error::Limit`](crate::Error::Limit) if a number would be too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, Ex, expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(4*x).try_pow(expr!(3/2))?, expr!(8*x^(3/2)));
    /// assert_eq!(Ex::ZERO.try_pow(-1), Err(Error::DivisionByZero));
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn try_pow(&self, exponent: impl Into<Ex>) -> Result<Ex> {
        self.raised_to(&Ex::from_argument(exponent)?)
    }

    pub(crate) fn raised_to(&self, exponent: &Ex) -> Result<Ex> {
        if let Some(number) = exponent.as_number() {
            return self.power(number);
        }
        match self.view() {
            View::Number(number) if number.is_one() => return Ok(self.clone()),
            View::Monomial([inner]) if has_real_logarithm(inner) => {
                return inner.base.raised_to(&exponent.scale(&inner.exponent)?);
            }
            View::Compound(Head::Power, [base, inner])
                if base.info(Info::Positive) && inner.info(Info::Real) =>
            {
                return base.raised_to(&inner.times(exponent)?);
            }
            _ => {}
        }
        Ok(power_by_hook(self, exponent)?
            .unwrap_or_else(|| Ex::compound(Head::Power, &[self.clone(), exponent.clone()])))
    }

    pub(crate) fn power(&self, exponent: &Number) -> Result<Ex> {
        let mut product = ProductBuilder::new();
        product.push_power(self, exponent)?;
        product.finish()
    }
}
