//! The kernel of any function that has a Laurent series.

use std::f64::consts::LOG2_10;

use super::{OneForm, series_form, value_of};
use crate::compact::Gather;
use crate::kernel::special::{Form, Reach};
use crate::{Error, Ex, Number, Result, Symbol, try_expr};

/// The terms by which a series must have begun to approach its function.
const PATIENCE: usize = 512;
/// The terms by which it must have arrived.
const MOST_TERMS: usize = 1 << 14;

kernel! { @class
    /// The form `f dy`, for an expression `f` in the symbol `y` with at most a simple pole at 0.
    ///
    /// The symbol is an operand like any other, so the upper limit should use a different one.
    UserDefinedKernel = "user_defined_kernel" { f, y }
}

/// Returns the symbol that the variable `y` of a kernel must be.
pub(super) fn variable(y: &Ex) -> Result<Symbol> {
    y.as_symbol().ok_or_else(|| {
        let found = y.brief();
        Error::invalid_argument(format!("the variable of a kernel must be a symbol, not {found}"))
    })
}

impl UserDefinedKernel {
    /// Makes the kernel from its parameters.
    pub fn new(f: impl Into<Ex>, y: Symbol) -> Self {
        Self { f: f.into(), y: y.into() }
    }

    pub(in crate::functions::iterated) fn binds(&self, x: Symbol) -> bool {
        self.y.as_symbol() == Some(x)
    }

    fn variable(&self) -> Result<Symbol> {
        variable(&self.y)
    }

    /// Returns the first `terms` coefficients of `y * f`.
    fn coefficients(&self, terms: usize) -> Result<Vec<Ex>> {
        let y = self.variable()?;
        let series = self.f.try_mul(y)?.series(y, 0, terms as i64)?;
        if series.terms().any(|(exponent, c)| exponent < 0 || c.contains(&self.y)) {
            let f = self.f.brief();
            return Err(Error::invalid_argument(format!("{f} has more than a simple pole at 0")));
        }
        Ok((0..terms as i64).map(|n| series.coeff(n).unwrap_or_default()).gather())
    }
}

#[rustfmt::skip::macros(try_expr)]
impl OneForm for UserDefinedKernel {
    fn form(&self, terms: usize, digits: u32) -> Result<Form> {
        series_form(&self.coefficients(terms)?, digits)
    }

    /// No radius is known, so terms are added until their sum is the value of the function.
    fn reach(&self, end: &Number, digits: u32) -> Result<Reach> {
        let (exact, failure) =
            (end.to_exact()?, Error::NoConvergence { method: "the series of a kernel" });
        let value = value_of(&try_expr!(self.f*self.y)?.subs(self.variable()?, &exact)?, digits)?;
        let (mut terms, mut last_error) = (32, f64::INFINITY);
        loop {
            let (mut rest, mut largest) = (value.clone(), value.log2_abs());
            let (mut last, mut stride, mut least_digits) = (0, 1, value.digits().unwrap_or(digits));
            for (n, coefficient) in
                self.coefficients(terms)?.iter().enumerate().filter(|(_, c)| !c.is_zero())
            {
                let term = value_of(coefficient, digits)?
                    .try_mul(&exact.to_float(digits).pow_integer(n)?)?;
                least_digits = least_digits.min(term.digits().unwrap_or(digits));
                (largest, rest) = (largest.max(term.log2_abs()), rest - term);
                (last, stride) = (n, stride.max(n - last));
            }
            // Rounding errors add up over the terms.
            let noise = largest - f64::from(least_digits) * LOG2_10 + (terms as f64).log2();
            let error = rest.log2_abs();
            if error <= noise {
                let missing = f64::from(digits) / f64::from(least_digits);
                return Ok(Reach { terms: terms as f64 * missing, stride: stride as f64 });
            }
            if terms >= MOST_TERMS || (terms >= PATIENCE && error > last_error - 1.0) {
                return Err(failure);
            }
            (terms, last_error) = (2 * terms, error);
        }
    }

    fn density(&self, y: &Ex) -> Result<Option<Ex>> {
        self.f.subs(self.variable()?, y).map(Some)
    }
}
