//! A formula as a real function of one double.

use ginac::codegen::Compiled;
use ginac::functions::Order;
use ginac::{AsymptoticSeries, Budget, Complex64, Error, Ex, Number, Result, Symbol};

use super::label;

/// Enough that a fifth-order cancellation keeps some digits as near to its point as sampling goes.
const PRECISE_DIGITS: u32 = 60;
/// A smaller precise value may be nothing but rounding.
const NEGLIGIBLE: f64 = 1e-45;
/// An imaginary part that is so much smaller than the real one is taken for rounding.
const ROUNDING: f64 = 1e-9;

pub struct Function {
    formula: Ex,
    variable: Symbol,
    real: Option<Compiled>,
    /// For the points at which a part of the formula is not real, though the whole may be.
    complex: Option<Compiled<Complex64>>,
}

/// Takes any failure but that of the budget for "no result".
fn attempt<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.is_interruption() => Err(error),
        outcome => Ok(outcome.ok()),
    }
}

/// NaN, unless the value is real, and small enough to take differences of.
fn real(value: Complex64) -> f64 {
    let is_real = value.im.abs() <= ROUNDING * value.re.abs() && value.re.abs() < 1e300;
    if is_real { value.re } else { f64::NAN }
}

fn without_order_term(formula: &Ex) -> Result<Ex> {
    if let Some(series) = formula.downcast_ref::<AsymptoticSeries>() {
        return series.sum();
    }
    match formula.as_series() {
        Some(series) => series.try_to_poly(),
        None => formula.subs(Order(Ex::wildcard(0)), 0),
    }
}

impl Function {
    pub fn new(formula: &Ex, variable: Symbol) -> Result<Self> {
        if formula.as_list().is_some()
            || formula.as_matrix().is_some()
            || formula.as_relation().is_some()
        {
            let message =
                format!("plot needs a formula with a number as its value, not {}", label(formula));
            return Err(Error::invalid_argument(message));
        }
        let formula = without_order_term(formula)?;
        let real = attempt(formula.compile([variable]))?;
        let complex = attempt(formula.compile_complex([variable]))?;
        Ok(Self { formula, variable, real, complex })
    }

    pub fn is_compiled(&self) -> bool {
        self.real.is_some() || self.complex.is_some()
    }

    /// Gives up the compiled code, for a formula that doubles are too short for.
    pub fn make_precise(&mut self) {
        (self.real, self.complex) = (None, None);
    }

    /// The value at `x`, or NaN.
    pub fn at(&self, x: f64) -> Result<f64> {
        Budget::poll()?;
        if !self.is_compiled() {
            return self.precisely_at(x);
        }
        let value = self.real.as_ref().map_or(Ok(f64::NAN), |code| code.eval(&[x]))?;
        Ok(real(match &self.complex {
            Some(code) if value.is_nan() => code.eval(&[x.into()])?,
            _ => value.into(),
        }))
    }

    pub fn precisely_at(&self, x: f64) -> Result<f64> {
        let value = self.with_digits(x, PRECISE_DIGITS)?;
        if value == 0.0 || value.is_nan() || value.abs() > NEGLIGIBLE {
            return Ok(value);
        }
        // Rounding shrinks with more digits, and a true value stays.
        let finer = self.with_digits(x, 2 * PRECISE_DIGITS)?;
        Ok(if finer.abs() < ROUNDING * value.abs() { 0.0 } else { finer })
    }

    fn with_digits(&self, x: f64, digits: u32) -> Result<f64> {
        let Some(value) = attempt(self.evaluate(x, digits))? else { return Ok(f64::NAN) };
        Ok(value.as_number().map_or(f64::NAN, |number| real(number.to_complex_f64())))
    }

    /// Arithmetic on the float has its `digits`. What is left, such as an integral, needs few.
    fn evaluate(&self, x: f64, digits: u32) -> Result<Ex> {
        let value = self.formula.subs(self.variable, Number::from_f64(x)?.to_float(digits))?;
        if value.as_number().is_some() {
            Ok(value)
        } else {
            value.evalf_digits(Number::DEFAULT_DIGITS)
        }
    }

    /// Fails if a symbol without a value is left at `x`.
    pub fn check_symbols(&self, x: f64) -> Result<()> {
        let Some(value) = attempt(self.evaluate(x, Number::DEFAULT_DIGITS))? else { return Ok(()) };
        let Some(symbol) = value.symbols().pop() else { return Ok(()) };
        let variable = self.variable;
        Err(Error::invalid_argument(format!(
            "cannot plot {} against {variable}: {symbol} has no value; put one in with subs",
            label(&self.formula)
        )))
    }
}
