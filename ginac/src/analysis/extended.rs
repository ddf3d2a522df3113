//! The two infinities, as places and as answers.

use std::fmt;

use crate::expr::{Ex, Symbol, View};

/// The name that stands for infinity where only an expression fits.
const NAME: &str = "Infinity";

/// An expression, or one of the two ends of the real axis.
///
/// Infinity can be a limit of integration, a point to approach or an answer, but never an operand:
/// no arithmetic applies to it. Where only an expression fits, as in text and in the operands of an
/// [`Integral`](crate::Integral), an ordinary symbol named `Infinity` stands for it.
///
/// # Examples
///
/// ```
/// use ginac::{Ex, Extended, Integral, expr, sym};
///
/// sym!(x);
/// let gauss = Integral::over(x, Extended::NegativeInfinity, Extended::Infinity, expr!(exp(-x^2)));
/// assert_eq!(Ex::from(gauss).evalf_digits(10)?.to_string(), "1.772453851");
/// assert_eq!(Extended::recognize(&"-Infinity".parse()?), Extended::NegativeInfinity);
/// assert_eq!(Extended::from(2), Extended::Finite(expr!(2)));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Extended {
    /// An ordinary value.
    Finite(Ex),
    /// The end of the positive axis.
    Infinity,
    /// The end of the negative axis.
    NegativeInfinity,
}

impl Extended {
    /// Takes a symbol named `Infinity`, or a real multiple of one, for an infinity, and anything
    /// else for a finite value.
    pub fn recognize(ex: &Ex) -> Self {
        let is_the_name = |ex: &Ex| ex.as_symbol().is_some_and(|symbol| symbol.name() == NAME);
        match ex.view() {
            _ if is_the_name(ex) => Self::Infinity,
            View::Scaled(name, factor) if is_the_name(name) && factor.is_real() => {
                if factor.is_negative() { Self::NegativeInfinity } else { Self::Infinity }
            }
            _ => Self::Finite(ex.clone()),
        }
    }

    /// As [`Extended::recognize`], but fails for a formula such as `Infinity - 1`.
    #[cfg(feature = "solvers")]
    pub(crate) fn of_limit(ex: &Ex) -> crate::Result<Self> {
        let end = Self::recognize(ex);
        if end.as_finite().is_some() && ex.symbols().iter().any(|symbol| symbol.name() == NAME) {
            let message = format!("{} is no point: Infinity is not an operand", ex.brief());
            return Err(crate::Error::invalid_argument(message));
        }
        Ok(end)
    }

    /// Returns the expression that [`Extended::recognize`] takes for this.
    pub fn to_ex(&self) -> Ex {
        match self {
            Self::Finite(value) => value.clone(),
            Self::Infinity => Symbol::named(NAME).into(),
            Self::NegativeInfinity => -Ex::from(Symbol::named(NAME)),
        }
    }

    /// Returns the value, unless it is infinite.
    pub fn as_finite(&self) -> Option<&Ex> {
        match self {
            Self::Finite(value) => Some(value),
            _ => None,
        }
    }
}

impl<T: Into<Ex>> From<T> for Extended {
    fn from(value: T) -> Self {
        Self::Finite(value.into())
    }
}

impl fmt::Display for Extended {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_ex(), f)
    }
}
