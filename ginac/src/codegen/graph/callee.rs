//! Calls that have no operation of their own: special and declared functions, and objects.

use num_complex::Complex64;

use super::complex::{self, is_real};
use crate::compact::Gather;
use crate::{Ex, Function, Kind, Number, Result, Symbol};

/// A formula that is evaluated by a function's `f64` hook, or else by `evalf`.
#[derive(Clone, Debug)]
pub(crate) struct Callee {
    /// The call or the object, in terms of the parameters.
    pub formula: Ex,
    /// One for each argument that is passed at run time.
    pub parameters: Box<[Symbol]>,
    pub quick: Option<fn(&[f64]) -> f64>,
}

impl Callee {
    pub fn is_quick(&self) -> bool {
        self.quick.is_some()
    }

    pub fn function(&self) -> Option<Function> {
        match self.formula.kind() {
            Kind::Call(call) => Some(call.function()),
            _ => None,
        }
    }

    /// The value, or NaN if there is none or it is not real.
    pub fn real(&self, arguments: &[f64]) -> f64 {
        if let Some(quick) = self.quick {
            return quick(arguments);
        }
        let value = self.rounded(arguments.iter().map(|&argument| argument.into()));
        value.ok().filter(|value| is_real(*value)).map_or(f64::NAN, |value| value.re)
    }

    /// The value, or NaN if there is none.
    pub fn complex(&self, arguments: &[Complex64]) -> Complex64 {
        if let Some(quick) = self.quick
            && arguments.iter().all(|&argument| is_real(argument))
        {
            let reals: Arguments<f64> = arguments.iter().map(|argument| argument.re).gather();
            let value = quick(&reals);
            if !value.is_nan() {
                return value.into();
            }
        }
        self.rounded(arguments.iter().copied()).unwrap_or(complex::NAN)
    }

    pub fn evalf(&self, arguments: impl Iterator<Item = Ex>) -> Result<Number> {
        let call = self.formula.subs_all(self.parameters.iter().copied().zip(arguments))?;
        call.to_number(Number::DEFAULT_DIGITS)
    }

    fn rounded(&self, arguments: impl Iterator<Item = Complex64>) -> Result<Complex64> {
        let arguments = arguments.map(complex::to_number).gather::<Result<Vec<_>>>()?;
        Ok(self.evalf(arguments.into_iter().map(Ex::from))?.to_complex_f64())
    }
}

/// The arguments of one call, which are on the stack unless they are very many.
pub(crate) type Arguments<T> = smallvec::SmallVec<[T; 16]>;
