//! Notation: the arithmetic operators, which panic where their `try_` forms return an error.

use std::iter::{Product, Sum};
use std::mem;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::expr::{Constant, Ex, SumBuilder, Symbol};
use crate::kernel::number::Number;
use crate::{Error, Result, budget};

/// Runs fallible work as notation: outside the budget, and with a panic in place of an error.
#[inline(always)]
#[track_caller]
pub(crate) fn as_notation<T>(work: impl FnOnce() -> Result<T>) -> T {
    let _pause = budget::pause();
    or_panic(work())
}

/// Turns an error into the panic of notation, at the line of the caller.
#[doc(hidden)]
#[inline]
#[track_caller]
pub fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn fail(error: Error) -> ! {
    panic!("{error}")
}

/// Implements an operator for a left side that takes any right side, and for numbers on the left.
///
/// `i64` is the only integer type on the left: with a second, `(2 * x).expand()` would not infer.
macro_rules! operator {
    ($trait:ident::$method:ident, $fallible:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<R: Into<Ex>> $trait<R> for &Ex {
            type Output = Ex;

            #[inline]
            #[track_caller]
            fn $method(self, other: R) -> Ex {
                as_notation(|| self.$fallible(other))
            }
        }

        operator!(@impl $trait::$method, |$a, $b| $result; <R> Ex, R);
        operator!(@impl $trait::$method, |$a, $b| $result; <R> Symbol, R);
        operator!(@impl $trait::$method, |$a, $b| $result; <R> &Symbol, R);
        operator!(@impl $trait::$method, |$a, $b| $result; <R> Constant, R);
        operator!(@numbers $trait::$method, |$a, $b| $result; i64, f64, Number, &Number);
    };
    (@numbers $trait:ident::$method:ident, |$a:ident, $b:ident| $result:expr; $($left:ty),*) => {$(
        operator!(@impl $trait::$method, |$a, $b| $result; <> $left, Ex);
        operator!(@impl $trait::$method, |$a, $b| $result; <> $left, &Ex);
        operator!(@impl $trait::$method, |$a, $b| $result; <> $left, Symbol);
        operator!(@impl $trait::$method, |$a, $b| $result; <> $left, &Symbol);
        operator!(@impl $trait::$method, |$a, $b| $result; <> $left, Constant);
    )*};
    (
        @impl $trait:ident::$method:ident, |$a:ident, $b:ident| $result:expr;
        <$($any:ident)?> $left:ty, $right:ty
    ) => {
        impl<$($any: Into<Ex>)?> $trait<$right> for $left {
            type Output = Ex;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> Ex {
                let ($a, $b): (Ex, Ex) = (self.into(), other.into());
                as_notation(|| $result)
            }
        }
    };
}

operator!(Add::add, try_add, |a, b| a.plus(b));
operator!(Sub::sub, try_sub, |a, b| a.minus(&b));
operator!(Mul::mul, try_mul, |a, b| a.times(&b));
operator!(Div::div, try_div, |a, b| a.over(&b));

macro_rules! assignment {
    ($($trait:ident::$method:ident, |$a:ident, $b:ident| $value:expr;)*) => {$(
        impl<R: Into<Ex>> $trait<R> for Ex {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: R) {
                let ($a, $b): (&mut Ex, Ex) = (self, other.into());
                *$a = $value;
            }
        }
    )*};
}

assignment! {
    AddAssign::add_assign, |a, b| mem::take(a) + b;
    SubAssign::sub_assign, |a, b| mem::take(a) - b;
    MulAssign::mul_assign, |a, b| as_notation(|| a.times(&b));
    DivAssign::div_assign, |a, b| as_notation(|| a.over(&b));
}

macro_rules! negation {
    ($($type:ty),*) => {$(
        impl Neg for $type {
            type Output = Ex;

            #[inline]
            #[track_caller]
            fn neg(self) -> Ex {
                as_notation(|| Ex::from(self).scale(&Number::MINUS_ONE))
            }
        }
    )*};
}

negation!(Ex, &Ex, Symbol, &Symbol, Constant);

impl<T: Into<Ex>> Sum<T> for Ex {
    /// Adds in `O(n log n)`.
    fn sum<I: Iterator<Item = T>>(addends: I) -> Self {
        let mut sum = SumBuilder::new();
        addends.for_each(|addend| sum.add(&addend.into()));
        sum.finish()
    }
}

impl<T: Into<Ex>> Product<T> for Ex {
    /// Multiplies in `O(n log n)`.
    #[track_caller]
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        as_notation(|| Self::try_product(factors))
    }
}

impl Ex {
    /// Returns `self^exponent`.
    ///
    /// # Panics
    ///
    /// Where [`Ex::try_pow`] returns an error.
    #[track_caller]
    pub fn pow(&self, exponent: impl Into<Ex>) -> Ex {
        as_notation(|| self.try_pow(exponent))
    }
}

impl Symbol {
    /// Returns `self^exponent`.
    #[track_caller]
    pub fn pow(self, exponent: impl Into<Ex>) -> Ex {
        Ex::from(self).pow(exponent)
    }
}
