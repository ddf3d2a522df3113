//! The two kinds of number that the machine computes with.

use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};
use std::thread::LocalKey;

use num_complex::Complex64;

use crate::Result;
use crate::codegen::graph::{Binary, Callee, Literal, Numbers, Unary, complex, logic};

pub(crate) trait Element:
    'static
    + Copy
    + Default
    + Send
    + Sync
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
{
    /// This thread's spare registers.
    const WORK_SPACE: &'static LocalKey<Cell<Vec<Self>>>;

    const IS_COMPLEX: bool;
    const NAN: Self;

    fn from_literal(literal: &Literal) -> Result<Self>;

    /// A real number takes the real part.
    fn from_complex(value: Complex64) -> Self;

    fn to_complex(self) -> Complex64;

    fn is_finite(self) -> bool;

    /// Chooses by this condition.
    fn select(self, then: Self, otherwise: Self) -> Self;

    fn unary(function: Unary) -> impl Fn(Self) -> Self;

    fn binary(function: Binary) -> impl Fn(Self, Self) -> Self;

    fn divide(self, divisor: Self) -> Self;

    fn square_root(self) -> Self;

    fn call(callee: &Callee, arguments: &[Self]) -> Self;
}

thread_local! {
    static REAL_SPACE: Cell<Vec<f64>> = const { Cell::new(Vec::new()) };
    static COMPLEX_SPACE: Cell<Vec<Complex64>> = const { Cell::new(Vec::new()) };
}

impl Element for f64 {
    const WORK_SPACE: &'static LocalKey<Cell<Vec<Self>>> = &REAL_SPACE;
    const IS_COMPLEX: bool = false;
    const NAN: Self = f64::NAN;

    fn from_literal(literal: &Literal) -> Result<Self> {
        literal.real(Numbers::Double)
    }

    fn from_complex(value: Complex64) -> Self {
        value.re
    }

    fn to_complex(self) -> Complex64 {
        self.into()
    }

    fn is_finite(self) -> bool {
        f64::is_finite(self)
    }

    fn select(self, then: Self, otherwise: Self) -> Self {
        logic::select(self, then, otherwise)
    }

    fn unary(function: Unary) -> impl Fn(Self) -> Self {
        let function = function.real();
        move |x| function(x)
    }

    fn binary(function: Binary) -> impl Fn(Self, Self) -> Self {
        move |x, y| function.real(x, y)
    }

    fn divide(self, divisor: Self) -> Self {
        self / divisor
    }

    fn square_root(self) -> Self {
        f64::sqrt(self)
    }

    fn call(callee: &Callee, arguments: &[Self]) -> Self {
        callee.real(arguments)
    }
}

impl Element for Complex64 {
    const WORK_SPACE: &'static LocalKey<Cell<Vec<Self>>> = &COMPLEX_SPACE;
    const IS_COMPLEX: bool = true;
    const NAN: Self = complex::NAN;

    fn from_literal(literal: &Literal) -> Result<Self> {
        literal.complex(Numbers::Double)
    }

    fn from_complex(value: Complex64) -> Self {
        value
    }

    fn to_complex(self) -> Complex64 {
        self
    }

    fn is_finite(self) -> bool {
        Complex64::is_finite(self)
    }

    fn select(self, then: Self, otherwise: Self) -> Self {
        logic::select_complex(self, then, otherwise)
    }

    fn unary(function: Unary) -> impl Fn(Self) -> Self {
        function.complex()
    }

    fn binary(function: Binary) -> impl Fn(Self, Self) -> Self {
        move |x, y| function.complex(x, y)
    }

    fn divide(self, divisor: Self) -> Self {
        complex::divide(self, divisor)
    }

    fn square_root(self) -> Self {
        complex::sqrt(self)
    }

    fn call(callee: &Callee, arguments: &[Self]) -> Self {
        callee.complex(arguments)
    }
}

/// Lends `work` this thread's registers. They are taken away meanwhile, since a hook may evaluate
/// compiled code of its own.
pub(super) fn with_work_space<T: Element, R>(length: usize, work: impl FnOnce(&mut [T]) -> R) -> R {
    /// No vector should straddle two lines of the cache.
    const LINE: usize = 64;
    let mut space = T::WORK_SPACE.try_with(Cell::take).unwrap_or_default();
    let slack = LINE / size_of::<T>();
    space.resize(space.len().max(length + slack), T::default());
    let start = space.as_ptr().align_offset(LINE).min(slack);
    let result = work(&mut space[start..]);
    // A thread that is being torn down has nowhere to keep them.
    T::WORK_SPACE.try_with(|kept| kept.set(space)).unwrap_or_default();
    result
}
