//! What converts into an expression.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::argument::converted;
use super::ex::{Ex, Repr};
use crate::expr::{Constant, Symbol};
use crate::kernel::number::Number;

impl From<Number> for Ex {
    #[inline]
    fn from(number: Number) -> Self {
        Self::of(Repr::Number(number))
    }
}

impl From<Symbol> for Ex {
    #[inline]
    fn from(symbol: Symbol) -> Self {
        Self::of(Repr::Symbol(symbol))
    }
}

impl From<Constant> for Ex {
    #[inline]
    fn from(constant: Constant) -> Self {
        Self::of(Repr::Constant(constant))
    }
}

impl From<f64> for Ex {
    /// Gives the float of 17 digits that `value` is written as.
    ///
    /// # Panics
    ///
    /// If `value` is not finite; [`Number::from_f64`] returns an error instead, and so does any
    /// method that takes the value as an argument and returns a `Result`.
    #[track_caller]
    fn from(value: f64) -> Self {
        converted(|| Number::from_f64(value).map(Self::from))
    }
}

impl<T: Into<Ex>> From<Vec<T>> for Ex {
    /// Makes a list.
    fn from(entries: Vec<T>) -> Self {
        Self::list(entries)
    }
}

impl<T: Into<Ex>, const N: usize> From<[T; N]> for Ex {
    /// Makes a list.
    fn from(entries: [T; N]) -> Self {
        Self::list(entries)
    }
}

impl<T: Into<Ex> + Clone> From<&[T]> for Ex {
    /// Makes a list.
    fn from(entries: &[T]) -> Self {
        Self::list(entries.iter().cloned())
    }
}

impl<T: Into<Ex> + Clone> From<&Vec<T>> for Ex {
    /// Makes a list.
    fn from(entries: &Vec<T>) -> Self {
        entries.as_slice().into()
    }
}

impl<T: Into<Ex> + Clone, const N: usize> From<&[T; N]> for Ex {
    /// Makes a list.
    fn from(entries: &[T; N]) -> Self {
        entries.as_slice().into()
    }
}

macro_rules! from_borrowed {
    ($($type:ty),*) => {$(
        impl From<&$type> for Ex {
            #[inline]
            #[track_caller]
            fn from(value: &$type) -> Self {
                <$type>::clone(value).into()
            }
        }
    )*};
}

macro_rules! from_exact {
    ($($type:ty),*) => {$(
        impl From<$type> for Ex {
            #[inline]
            fn from(value: $type) -> Self {
                Number::from(value).into()
            }
        }

        from_borrowed!($type);
    )*};
}

from_borrowed!(Ex, Number, Symbol, Constant, f64);
from_exact!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
from_exact!(BigInt, BigUint, BigRational);
