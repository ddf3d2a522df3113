//! Numerical evaluation in which every digit is right.
//!
//! Each numerical part of an expression is evaluated with a bound on its error ([`pass`]), and
//! again at a higher precision if the bound is too wide. No precision shows that a value is zero,
//! so the search ends once it has gone well past every scale in the expression; what still cannot
//! be told from zero is then taken for zero.

mod ball;
mod pass;

use num_complex::Complex64;

use std::f64::consts::LOG2_10;

use pass::{Pass, Stop};
use rustc_hash::FxHashMap;

use crate::expr::{Ex, Factor, Head, Memo, Object, ProductBuilder, SumBuilder, Symbol, Task, View};
use crate::kernel::number::{Number, check_digits};
use crate::{Error, Limit, Result};

/// Extra digits in the first pass, which absorb the rounding errors of an ordinary formula.
const GUARD_DIGITS: u32 = 8;
/// Bits that must be right beyond the digits asked, so that the last digit is rounded properly.
const ROUNDING_BITS: f64 = 18.0;
/// Digits of cancellation that are always searched, beyond those that the scales suggest.
const SEARCH_DIGITS: u32 = 300;
/// Digits of cancellation that are never exceeded.
const MOST_EXTRA_DIGITS: u32 = 100_000;

impl Ex {
    /// Evaluates numerically to 17 digits; see [`Ex::evalf_digits`].
    ///
    /// # Errors
    ///
    /// As [`Ex::evalf_digits`].
    pub fn evalf(&self) -> Result<Ex> {
        self.evalf_digits(Number::DEFAULT_DIGITS)
    }

    /// Replaces every numerical part by a float of `digits` decimal digits, all of them right.
    ///
    /// The working precision rises where terms cancel. What still vanishes some 300 digits beyond
    /// all scales in the expression is given as `0.0`. A float in the expression limits the
    /// result to its own precision. Exponents, and coefficients of 1 and -1, stay exact.
    ///
    /// # Errors
    ///
    /// - [`Error::Limit`] for more than 10^6 digits, [`Error::InvalidArgument`] for none.
    /// - [`Error::Pole`] or [`Error::DivisionByZero`] at a singularity.
    /// - [`Error::NoConvergence`] if 100,000 extra digits do not suffice.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!(Pi*x^2).evalf_digits(8)?.to_string(), "3.1415927*x^2");
    /// assert_eq!(expr!(1 - cos(1/10^30)).evalf_digits(8)?.to_string(), "5.0E-61");
    /// assert_eq!(expr!(sin(1)^2 + cos(1)^2 - 1).evalf()?.to_string(), "0.0");
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn evalf_digits(&self, digits: u32) -> Result<Ex> {
        check_digits(digits)?;
        Evaluator::new(digits, None).evaluate(self)
    }

    /// As `subs` and then `evalf_digits`, without computing exactly what is then rounded, such as
    /// `x^1000`. The `value` has no symbols.
    pub(crate) fn evalf_at(&self, x: Symbol, value: Ex, digits: u32) -> Result<Ex> {
        match Evaluator::new(digits, Some((x, value.clone()))).value(self)? {
            Some(number) => Ok(number.into()),
            None => self.subs(x, value)?.evalf_digits(digits),
        }
    }

    /// Returns the value as a float of `digits` decimal digits.
    ///
    /// # Errors
    ///
    /// [`Error::NotNumeric`] if something symbolic remains, and those of [`Ex::evalf_digits`].
    pub fn to_number(&self, digits: u32) -> Result<Number> {
        let value = self.evalf_digits(digits)?;
        value.as_number().cloned().ok_or_else(|| {
            let symbol = value.symbols().first().map(Ex::from);
            Error::NotNumeric { term: symbol.unwrap_or(value.clone()).brief() }
        })
    }

    /// Returns the value as an `f64`, which is infinite if it is out of range.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if the value is not real, and those of [`Ex::to_number`].
    pub fn to_f64(&self) -> Result<f64> {
        let complaint = || Error::invalid_argument(format!("{} is not real", self.brief()));
        self.to_machine_precision()?.to_f64().ok_or_else(complaint)
    }

    /// Returns the value as the nearest complex number of two `f64`.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::to_number`].
    pub fn to_complex_f64(&self) -> Result<Complex64> {
        Ok(self.to_machine_precision()?.to_complex_f64())
    }

    fn to_machine_precision(&self) -> Result<Number> {
        /// Enough beyond the 17 of an `f64` that rounding twice next to never shows.
        const DIGITS: u32 = 24;
        self.as_number().cloned().map_or_else(|| self.to_number(DIGITS), Ok)
    }
}

/// The value that the hook of a class gives, or else the object on its evaluated operands.
fn evaluate_object(ex: &Ex, object: &dyn Object, digits: u32) -> Result<Ex> {
    Task::new("evalf", digits.into()).once(ex, || match object.evalf(digits)? {
        Some(value) => Ok(value),
        None => ex.map_children(|operand| operand.evalf_digits(digits)),
    })
}

struct Evaluator {
    digits: u32,
    binding: Option<(Symbol, Ex)>,
    memo: Memo<Ex>,
    symbolic: Memo<()>,
}

impl Evaluator {
    fn new(digits: u32, binding: Option<(Symbol, Ex)>) -> Self {
        Self { digits, binding, memo: Memo::default(), symbolic: Memo::default() }
    }

    fn evaluate(&mut self, ex: &Ex) -> Result<Ex> {
        Memo::once_in(
            self,
            |this| &mut this.memo,
            ex,
            |this| match this.value(ex)? {
                Some(value) => Ok(value.into()),
                None => this.evaluate_parts(ex),
            },
        )
    }

    /// The value of `ex`, if it has one.
    #[inline(never)]
    fn value(&mut self, ex: &Ex) -> Result<Option<Number>> {
        if let Some(number) = ex.as_number() {
            let digits = number.digits().map_or(self.digits, |own| own.min(self.digits));
            return Ok(Some(number.to_float(digits)));
        }
        // An object may bind its symbols, as an integral does.
        if ex.symbol_bits() != 0 && !ex.has_object() && self.binding.is_none() {
            return Ok(None);
        }
        let (mut extra, mut is_last) = (GUARD_DIGITS, false);
        loop {
            let working = (self.digits + extra).min(Limit::Digits.value() as u32);
            let mut pass = Pass::new(working, is_last, self.binding.as_ref(), &mut self.symbolic);
            let outcome = pass.evaluate(ex);
            let digits = pass.input_digits.map_or(self.digits, |own| own.min(self.digits));
            let wanted_bits =
                f64::from(digits.min(working - GUARD_DIGITS)) * LOG2_10 + ROUNDING_BITS;
            let missing = match outcome {
                Err(Stop::Symbolic) => return Ok(None),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Unresolved) => None,
                Ok(ball) => {
                    let [real, imaginary] = ball.good_bits();
                    let missing = wanted_bits - real.min(imaginary);
                    if missing <= 0.0 && pass.snapped_radius < -wanted_bits {
                        return Ok(Some(ball.value.to_float(digits)));
                    }
                    Some(missing).filter(|_| ball.unresolved() == [false; 2])
                }
            };
            if is_last {
                return Err(Error::NoConvergence { method: "evalf" });
            }
            let scale_digits = (2.0 * pass.scale_bits / LOG2_10) as u32;
            // A value that is told from zero is always worth more digits.
            let bound = match missing {
                Some(_) => MOST_EXTRA_DIGITS,
                None => scale_digits.saturating_add(self.digits + SEARCH_DIGITS).max(extra),
            };
            let bound = bound.min(MOST_EXTRA_DIGITS);
            extra = match missing {
                Some(bits) => (extra + (bits / LOG2_10) as u32 + GUARD_DIGITS).max(extra * 3 / 2),
                None => 4 * extra + self.digits.min(SEARCH_DIGITS),
            };
            is_last = extra >= bound;
            extra = extra.min(bound);
        }
    }

    fn evaluate_parts(&mut self, ex: &Ex) -> Result<Ex> {
        match ex.view() {
            View::Sum(_) | View::Scaled(..) | View::Monomial(_) => self.evaluate_terms(ex),
            View::Compound(Head::Object(object), _) => evaluate_object(ex, &**object, self.digits),
            View::Compound(Head::Call(function) | Head::Derivative(function, _), _)
                if !function.definition().evalf_params =>
            {
                Ok(ex.clone())
            }
            _ => ex.map_children(|child| self.evaluate(child)),
        }
    }

    /// Evaluates the whole coefficient of each symbolic monomial at once, since its terms may
    /// cancel: in `sqrt(2)*x - 99/70*x` they do.
    fn evaluate_terms(&mut self, ex: &Ex) -> Result<Ex> {
        let mut sum = SumBuilder::new();
        for (symbolic, coefficient) in self.coefficients(ex)? {
            let coefficient = coefficient.finish();
            let is_sign = |number: &Number| number.is_integer() && number.norm_sqr().is_one();
            let mut product = ProductBuilder::from(match coefficient.as_number() {
                Some(sign) if is_sign(sign) && !symbolic.is_one() => sign.clone(),
                _ => self
                    .value(&coefficient)?
                    .ok_or_else(|| Error::NotNumeric { term: ex.brief() })?,
            });
            for (base, exponent) in symbolic.factors() {
                product.push_power(&self.evaluate(base)?, exponent)?;
            }
            product.add_to(&mut sum)?;
        }
        Ok(sum.finish())
    }

    /// The distinct symbolic parts of the terms of `ex`, each with the sum of its numerical parts.
    #[inline(never)]
    fn coefficients(&mut self, ex: &Ex) -> Result<Vec<(Ex, SumBuilder)>> {
        let mut groups: Vec<(Ex, SumBuilder)> = Vec::new();
        let mut places = FxHashMap::default();
        for (monomial, coefficient) in ex.terms() {
            let mut numerical = ProductBuilder::from(coefficient.clone());
            let mut symbolic = ProductBuilder::new();
            for (base, exponent) in monomial.factors() {
                let side = if self.has_value(base)? { &mut numerical } else { &mut symbolic };
                side.push_factor(Factor { base: base.clone(), exponent: exponent.clone() })?;
            }
            let place = *places.entry(symbolic.finish()?).or_insert_with_key(|symbolic| {
                groups.push((symbolic.clone(), SumBuilder::new()));
                groups.len() - 1
            });
            numerical.add_to(&mut groups[place].1)?;
        }
        Ok(groups)
    }

    fn has_value(&mut self, ex: &Ex) -> Result<bool> {
        Ok(ex.as_number().is_some() || self.value(ex)?.is_some())
    }
}
