//! Numerical evaluation in which every digit is right.
//!
//! Each numerical part of an expression is compiled to a [`Tape`], which a [`Pass`] runs in ball
//! arithmetic, and [`search`] raises the precision until the ball is narrow enough. Quadrature and
//! root finding run such tapes too.

mod ladder;
mod pass;
mod probe;
mod scale;
mod search;
mod tape;

use num_complex::Complex64;

pub(crate) use ladder::Ladder;
pub(crate) use pass::{Notes, Pass};
pub(crate) use search::{first_bits, wanted_bits};
pub(crate) use tape::{Compiler, Outcome, Stop, Tape};

use crate::compact::Map;
use crate::expr::{Ex, Factor, Head, Memo, Object, ProductBuilder, SumBuilder, Symbol, Task, View};
use crate::kernel::ball::{Ball, SHORT_BITS};
use crate::kernel::number::{Number, check_digits};
use crate::{Error, Result};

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
    /// The value is enclosed in ball arithmetic, at a precision that rises where terms cancel. What
    /// still cannot be told from zero some 300 digits beyond all scales in the expression is given
    /// as `0.0`. A float in the expression limits the result to its own precision. Exponents, and
    /// coefficients of 1 and -1, stay exact.
    ///
    /// # Errors
    ///
    /// - [`Error::Limit`] for more than 10^6 digits, [`Error::InvalidArgument`] for none.
    /// - [`Error::Pole`] or [`Error::DivisionByZero`] at a singularity.
    /// - [`Error::Limit`] if terms may cancel by more than 100,000 digits, or leave the range of
    ///   floats.
    /// - [`Error::NoConvergence`] if no precision helps, as for an integral that diverges.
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
        Evaluator::new(digits).evaluate(self)
    }

    /// The value to `digits` digits, unless something symbolic remains.
    pub(crate) fn numerical_value(&self, digits: u32) -> Result<Option<Number>> {
        check_digits(digits)?;
        Evaluator::new(digits).value(self)
    }

    /// Encloses the value at a `point`, in one pass with about `bits` bits. Nothing is taken for
    /// zero, so a ball without zero proves that the value is none, as far as the functions have
    /// enclosures. The ball is unbounded if a singularity is within reach of the rounding errors.
    ///
    /// Returns `None` if something symbolic remains, and the error of a certain singularity.
    pub(crate) fn enclose(&self, point: &[(Symbol, Number)], bits: u32) -> Result<Option<Ball>> {
        let bits = bits.max(SHORT_BITS);
        let (symbols, inputs): (Vec<_>, Vec<_>) =
            point.iter().map(|(symbol, value)| (*symbol, Ball::of_number(value, bits))).unzip();
        self.enclose_over(&symbols, &inputs, bits)
    }

    /// As [`Ex::enclose`], for all values of the `symbols` in the balls `inputs`.
    pub(crate) fn enclose_over(
        &self,
        symbols: &[Symbol],
        inputs: &[Ball],
        bits: u32,
    ) -> Result<Option<Ball>> {
        numerical(Tape::new(self, symbols).and_then(|tape| {
            let mut pass = Pass::new(&tape, bits);
            let value = pass.run(inputs)?.clone();
            pass.notes.fault.filter(|_| !value.is_finite()).map_or(Ok(value), |e| Err(e.into()))
        }))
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

/// `None` for what is symbolic.
fn numerical<T>(outcome: Outcome<T>) -> Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Stop::Symbolic) => Ok(None),
        Err(Stop::Failed(error)) => Err(error),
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
    memo: Memo<Ex>,
    symbolic: Memo<()>,
}

impl Evaluator {
    fn new(digits: u32) -> Self {
        Self { digits, memo: Memo::default(), symbolic: Memo::default() }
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
        if ex.symbol_bits() != 0 && !ex.has_object() {
            return Ok(None);
        }
        let tape = Compiler::new(&[], &mut self.symbolic).finish(ex);
        numerical(tape.and_then(|tape| search::value(&tape, self.digits, &mut self.symbolic)))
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
        let mut places = Map::default();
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
