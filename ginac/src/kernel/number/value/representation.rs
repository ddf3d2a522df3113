//! The representation of a number, its parts, and what can be asked of it.

use num_bigint::BigInt;
use num_traits::Signed;
use triomphe::Arc;

use super::ratio::Ratio;
use crate::budget;
use crate::compact::Outlined;
use crate::error::Result;
use crate::kernel::number::float::{Float, SATURATED_EXPONENT};
use crate::kernel::number::modular::prime::{is_prime_u64, is_probable_prime};
use crate::kernel::number::precision::stored_bits;

/// An integer or rational of any size, a float of any precision, or a complex number of those.
///
/// A number is immutable, cloned in constant time, and needs no allocation if it is a word-size
/// integer or a small fraction. Exact arithmetic stays exact. A float carries its precision in
/// decimal digits, and a result has the least precision of the floats it came from.
///
/// `==` tells exact numbers from floats, so `2` is not `2.0`, but ignores precision. The order is
/// by real part, then by imaginary part; of equal values the exact one comes first.
///
/// # Examples
///
/// ```
/// use ginac::{Error, Number};
///
/// let z = Number::complex(Number::ratio(1, 2)?, Number::from(-3));
/// assert_eq!((&z * &z).to_string(), "-35/4 - 3*I");
/// assert_eq!(Number::ratio(2, 3)?.to_float(5).to_string(), "0.66667");
/// assert_eq!(Number::from(25).factorial()?.to_string(), "15511210043330985984000000");
/// assert_eq!(Number::ZERO.inverse(), Err(Error::DivisionByZero));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Number(pub(super) Repr);

/// Each value has one representation, the first here that can hold it.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Repr {
    Int(i64),
    /// In lowest terms, with a denominator above 1.
    Fraction(i64, u32),
    Heap(Outlined<Arc<Heap>>),
}

#[derive(Clone)]
pub(super) enum Heap {
    Integer(BigInt),
    Rational(Ratio),
    Float(Inexact),
    /// Two real numbers, of which the second is not zero.
    Complex(Number, Number),
}

impl Heap {
    /// About the memory that this takes, without the parts of a complex number.
    pub(super) fn bytes(&self) -> usize {
        let bits = match self {
            Self::Integer(n) => n.bits(),
            Self::Rational(ratio) => ratio.bits(),
            Self::Float(float) => float.value.precision().into(),
            Self::Complex(..) => 0,
        };
        size_of::<Self>() + (bits / 8) as usize
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        budget::freed(self.bytes());
    }
}

impl PartialEq for Heap {
    /// Out of line, so that comparing two words is all that a caller holds.
    #[inline(never)]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Rational(a), Self::Rational(b)) => a.parts() == b.parts(),
            (Self::Float(a), Self::Float(b)) => a.value == b.value,
            (Self::Complex(a, b), Self::Complex(c, d)) => a == c && b == d,
            _ => false,
        }
    }
}

impl Eq for Heap {}

/// A float rounded to the bits stored for its digits.
#[derive(Clone)]
pub(super) struct Inexact {
    pub(super) value: Float,
    pub(super) digits: u32,
}

impl Number {
    /// The exact 0.
    pub const ZERO: Self = Self::from_i64(0);
    /// The exact 1.
    pub const ONE: Self = Self::from_i64(1);
    /// The exact -1.
    pub(crate) const MINUS_ONE: Self = Self::from_i64(-1);
    /// The exact 2.
    pub const TWO: Self = Self::from_i64(2);
    /// The exact 1/2.
    pub const HALF: Self = Self(Repr::Fraction(1, 2));
    /// The decimal digits of a float for which no precision was asked.
    pub const DEFAULT_DIGITS: u32 = 17;

    #[inline]
    pub(crate) const fn from_i64(n: i64) -> Self {
        Self(Repr::Int(n))
    }

    /// Returns the imaginary unit.
    pub fn i() -> Self {
        Self::from_parts(Self::ZERO, Self::ONE)
    }

    /// Returns `numerator / denominator`.
    ///
    /// # Errors
    ///
    /// As [`Number::try_div`].
    pub fn ratio(numerator: impl Into<Self>, denominator: impl Into<Self>) -> Result<Self> {
        numerator.into().try_div(&denominator.into())
    }

    /// Returns `re + I*im`.
    pub fn complex(re: impl Into<Self>, im: impl Into<Self>) -> Self {
        let (re, im) = (re.into(), im.into());
        if re.is_real() && im.is_real() { Self::from_parts(re, im) } else { re + im * Self::i() }
    }

    /// Joins two real numbers. An imaginary part `0.0` leaves a real float.
    pub(super) fn from_parts(re: Self, im: Self) -> Self {
        if im.is_zero() { re + im } else { Self::on_heap(Heap::Complex(re, im)) }
    }

    /// Rounds to `digits`. An exponent past the limit saturates, so that it stays past it.
    pub(crate) fn from_float(mut value: Float, digits: u32) -> Self {
        let bits = stored_bits(digits);
        if value.precision() != bits || value.significant_bits() > bits.into() {
            value = value.round(bits);
        }
        if value.check_range().is_err() {
            let direction = value.exponent().signum();
            value = value.scale(direction * SATURATED_EXPONENT);
        }
        Self::on_heap(Heap::Float(Inexact { value, digits }))
    }

    pub(super) fn on_heap(value: Heap) -> Self {
        budget::allocated(value.bytes());
        Self(Repr::Heap(Outlined::new(Arc::new(value))))
    }

    #[inline]
    pub(super) fn heap(&self) -> Option<&Heap> {
        match &self.0 {
            Repr::Heap(heap) => Some(heap),
            _ => None,
        }
    }

    /// Returns a copy with a count of its own, so that threads which use one number do not vie for it.
    pub(crate) fn unshared(&self) -> Self {
        self.heap().cloned().map_or_else(|| self.clone(), Self::on_heap)
    }

    /// Identifies a number on the heap for as long as it lives.
    pub(crate) fn address(&self) -> Option<usize> {
        self.heap().map(|heap| std::ptr::from_ref(heap).addr())
    }

    /// Returns the value of a real float.
    #[inline]
    pub(crate) fn as_float(&self) -> Option<&Float> {
        match self.heap()? {
            Heap::Float(float) => Some(&float.value),
            _ => None,
        }
    }

    /// Borrows the real and the imaginary part.
    #[inline]
    pub(crate) fn parts(&self) -> (&Self, &Self) {
        static ZERO: Number = Number::ZERO;
        match self.heap() {
            Some(Heap::Complex(re, im)) => (re, im),
            _ => (self, &ZERO),
        }
    }

    /// Tells whether this is `0` or `0.0`.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.has_value(0)
    }

    /// Tells whether this is `1` or `1.0`.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.has_value(1)
    }

    /// Tells whether this is `-1` or `-1.0`.
    #[inline]
    pub(crate) fn is_minus_one(&self) -> bool {
        self.has_value(-1)
    }

    #[inline]
    fn has_value(&self, value: i64) -> bool {
        #[inline(never)]
        fn is_float_of(heap: &Heap, value: i64) -> bool {
            matches!(heap, Heap::Float(float) if float.value == Float::from(value))
        }
        match &self.0 {
            Repr::Int(n) => *n == value,
            Repr::Fraction(..) => false,
            Repr::Heap(heap) => is_float_of(heap, value),
        }
    }

    /// Tells whether this is real and above zero.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.is_real() && self.csgn() > 0
    }

    /// Tells whether this is real and below zero.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.is_real() && self.csgn() < 0
    }

    /// Tells whether this is an exact real integer; `2.0` is not.
    #[inline]
    pub fn is_integer(&self) -> bool {
        matches!(self.0, Repr::Int(_)) || matches!(self.heap(), Some(Heap::Integer(_)))
    }

    /// Tells whether this is real and whole, be it exact or a float.
    pub(crate) fn is_whole(&self) -> bool {
        self.is_integer() || self.as_float().is_some_and(Float::is_integer)
    }

    /// Tells whether this is an exact integer above zero.
    #[inline]
    pub fn is_positive_integer(&self) -> bool {
        self.is_integer() && self.csgn() > 0
    }

    /// Tells whether this is an exact integer that is not negative.
    #[inline]
    pub fn is_nonnegative_integer(&self) -> bool {
        self.is_integer() && self.csgn() >= 0
    }

    /// Tells whether this is an exact even integer.
    #[inline]
    pub fn is_even(&self) -> bool {
        self.is_integer() && !self.is_odd()
    }

    /// Tells whether this is an exact odd integer.
    #[inline]
    pub fn is_odd(&self) -> bool {
        matches!(self.0, Repr::Int(n) if n & 1 == 1)
            || matches!(self.heap(), Some(Heap::Integer(n)) if n.magnitude().bit(0))
    }

    /// Tells whether this is a positive prime.
    ///
    /// The answer is certain below 2^64. Beyond, it is that of the Baillie-PSW test, which no
    /// known composite passes.
    pub fn is_prime(&self) -> bool {
        let natural = self.to_bigint().and_then(|n| n.to_biguint());
        natural
            .is_some_and(|n| u64::try_from(&n).map_or_else(|_| is_probable_prime(&n), is_prime_u64))
    }

    /// Tells whether this is an exact real number, which an integer is too.
    #[inline]
    pub fn is_rational(&self) -> bool {
        !matches!(self.heap(), Some(Heap::Float(_) | Heap::Complex(..)))
    }

    /// Tells whether the imaginary part is zero.
    #[inline]
    pub fn is_real(&self) -> bool {
        !matches!(self.heap(), Some(Heap::Complex(..)))
    }

    /// Tells whether both parts are exact integers.
    pub fn is_complex_integer(&self) -> bool {
        let (re, im) = self.parts();
        re.is_integer() && im.is_integer()
    }

    /// Tells whether neither part is a float.
    #[inline]
    #[doc(alias = "is_crational")]
    pub fn is_exact(&self) -> bool {
        let (re, im) = self.parts();
        re.is_rational() && im.is_rational()
    }

    /// Returns the least precision, in decimal digits, of the parts that are floats.
    pub fn digits(&self) -> Option<u32> {
        match self.heap()? {
            Heap::Float(float) => Some(float.digits),
            Heap::Complex(re, im) => re.common_digits(im),
            _ => None,
        }
    }

    /// Returns the precision of a result of both numbers, unless it is exact.
    pub(super) fn common_digits(&self, other: &Self) -> Option<u32> {
        match (self.digits(), other.digits()) {
            (Some(a), Some(b)) => Some(a.min(b)),
            (a, b) => a.or(b),
        }
    }

    /// Returns the real part.
    #[inline]
    pub fn real_part(&self) -> Self {
        self.parts().0.clone()
    }

    /// Returns the imaginary part, which is the exact 0 for a real number.
    #[inline]
    pub fn imag_part(&self) -> Self {
        self.parts().1.clone()
    }

    /// Returns the complex conjugate.
    pub fn conjugate(&self) -> Self {
        let (re, im) = self.parts();
        Self::from_parts(re.clone(), -im)
    }

    /// Returns the square of the absolute value.
    pub fn norm_sqr(&self) -> Self {
        let (re, im) = self.parts();
        re * re + im * im
    }

    /// Returns the sign of the real part or, if that is zero, of the imaginary part.
    #[inline]
    pub fn csgn(&self) -> i32 {
        match &self.0 {
            Repr::Int(n) | Repr::Fraction(n, _) => i64::signum(*n) as i32,
            Repr::Heap(heap) => heap.csgn(),
        }
    }

    /// Returns 0, 1/2 or 1 as the real part is negative, zero or positive.
    pub fn step(&self) -> Self {
        match self.parts().0.csgn() {
            0 => Self::HALF,
            sign => Self::from_i64((sign > 0).into()),
        }
    }
}

impl Heap {
    fn csgn(&self) -> i32 {
        match self {
            Self::Integer(n) if n.is_negative() => -1,
            Self::Integer(_) => 1,
            Self::Rational(ratio) => ratio.parts().0.signum(),
            Self::Float(float) => float.value.signum(),
            Self::Complex(re, im) if re.is_zero() => im.csgn(),
            Self::Complex(re, _) => re.csgn(),
        }
    }
}

impl Default for Number {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}
