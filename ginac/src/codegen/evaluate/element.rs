//! The two kinds of number that the machine computes with.

use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};
use std::thread::LocalKey;

use num_complex::Complex64;

use crate::Result;
use crate::codegen::graph::{Binary, Callee, Literal, Unary, complex};

pub(super) trait Element:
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

    fn from_literal(literal: &Literal) -> Result<Self>;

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

    fn from_literal(literal: &Literal) -> Result<Self> {
        literal.real()
    }

    fn unary(function: Unary) -> impl Fn(Self) -> Self {
        let function = function.real();
        move |x| function(x)
    }

    fn binary(function: Binary) -> impl Fn(Self, Self) -> Self {
        let function = function.real();
        move |x, y| function(x, y)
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

    fn from_literal(literal: &Literal) -> Result<Self> {
        Ok(literal.value)
    }

    fn unary(function: Unary) -> impl Fn(Self) -> Self {
        function.complex()
    }

    fn binary(function: Binary) -> impl Fn(Self, Self) -> Self {
        function.complex()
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
