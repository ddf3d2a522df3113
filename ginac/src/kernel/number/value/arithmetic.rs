//! The four operations on numbers: operators, and fallible forms that respect the limits.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::rational::{add_words, mul_words};
use super::representation::{Heap, Repr};
use crate::budget::quick_checkpoint;
use crate::budget::stoppable;
use crate::error::{Error, Limit, Result};
use crate::kernel::number::Number;
use crate::kernel::number::natural::long::mul_signed;
use crate::kernel::number::precision::stored_bits;

impl Number {
    /// Returns the sum.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if the sum is too long, or the exponent of a float is out of range; and
    /// if the product of the denominators is too long, and a few steps of Euclid's algorithm find
    /// no common factor that makes up for it.
    #[inline]
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        if self.heap().is_some() && other.heap().is_some() {
            return self.checked_sum(other);
        }
        (self + other).within_limits()
    }

    fn checked_sum(&self, other: &Self) -> Result<Self> {
        // Counting its bits would work a deferred sum out.
        if !self.is_deferred() && !other.is_deferred() {
            self.check_denominators(other)?;
        }
        self.stoppable_with(other, Self::general_sum)?.within_limits()
    }

    /// Runs an `operation` on two numbers. A budget can stop it if either is long.
    #[inline]
    fn stoppable_with<T>(&self, other: &Self, operation: impl Fn(&Self, &Self) -> T) -> Result<T> {
        /// An operation on shorter numbers takes less than a millisecond.
        const LONG_BYTES: usize = 2000;
        let is_long = |number: &Self| match number.heap() {
            Some(Heap::Complex(re, im)) => {
                [re, im].iter().any(|n| n.heap().is_some_and(|h| h.bytes() > LONG_BYTES))
            }
            heap => heap.is_some_and(|heap| heap.bytes() > LONG_BYTES),
        };
        if is_long(self) || is_long(other) {
            return stoppable(|| Ok(operation(self, other)));
        }
        Ok(operation(self, other))
    }

    /// Returns the difference.
    ///
    /// # Errors
    ///
    /// As [`Number::try_add`].
    #[inline]
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.try_add(&-other)
    }

    /// Returns the product.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`], before any work, if the product would be too long without cancelling; or
    /// if the exponent of a float is out of range.
    #[inline]
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        if self.heap().is_none() && other.heap().is_none() {
            return Ok(self * other);
        }
        self.checked_product(other)
    }

    fn checked_product(&self, other: &Self) -> Result<Self> {
        self.check_product(other)?;
        self.stoppable_with(other, Self::general_product)?.within_limits()
    }

    /// Returns the quotient.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if `divisor` is `0` or `0.0`; otherwise as [`Number::try_mul`].
    pub fn try_div(&self, divisor: &Self) -> Result<Self> {
        if self.is_exact() && divisor.is_exact() {
            return self.try_mul(&divisor.inverse()?);
        }
        self.check_product(divisor)?;
        self.stoppable_with(divisor, Self::quotient)??.within_limits()
    }

    /// Returns the reciprocal.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] for `0` and `0.0`; [`Error::Limit`] if the result is out of range.
    pub fn inverse(&self) -> Result<Self> {
        match self.as_rational() {
            Some(rational) if !self.is_zero() => Ok(rational.inverse()),
            _ => Self::ONE.stoppable_with(self, Self::quotient)??.within_limits(),
        }
    }

    /// Passes the number on, unless it is past a limit.
    #[inline]
    pub(crate) fn within_limits(self) -> Result<Self> {
        if self.heap().is_some() {
            return self.heap_within_limits();
        }
        Ok(self)
    }

    fn heap_within_limits(self) -> Result<Self> {
        if !self.is_deferred() {
            self.check_exponents()?;
            Limit::NumberBits.check(self.longest_bits())?;
        }
        Ok(self)
    }

    pub(super) fn check_exponents(&self) -> Result<()> {
        let (re, im) = self.parts();
        [re, im].into_iter().filter_map(Self::as_float).try_for_each(|part| part.check_range())
    }

    fn check_denominators(&self, other: &Self) -> Result<()> {
        let bits = self.longest_parts().1 + other.longest_parts().1;
        Limit::NumberBits.check(bits.saturating_sub(1)).or_else(|error| {
            /// Enough for denominators whose ratio is a fraction of two words.
            const EUCLID_STEPS: usize = 96;
            let (mut a, mut b) = (self.denom(), other.denom());
            let needed = bits - 1 - Limit::NumberBits.value();
            for _ in 0..EUCLID_STEPS {
                if b.longest_bits() <= needed {
                    break;
                }
                (b, a) = (a.irem(&b)?, b);
                if b.is_zero() {
                    return Ok(());
                }
            }
            Err(error)
        })
    }

    fn check_product(&self, other: &Self) -> Result<()> {
        self.check_exponents()?;
        other.check_exponents()?;
        let (a, b) = (self.longest_parts(), other.longest_parts());
        Limit::NumberBits.check((a.0 + b.0).max(a.1 + b.1).saturating_sub(1))
    }

    /// Returns the bits of the longest exact numerator or denominator, which the limit bounds.
    pub(crate) fn longest_bits(&self) -> u64 {
        let (numer, denom) = self.longest_parts();
        numer.max(denom)
    }

    /// Returns the bits of the longest exact numerator and of the longest denominator above 1.
    pub(super) fn longest_parts(&self) -> (u64, u64) {
        let length = |word: u64| u64::from(u64::BITS - word.leading_zeros());
        match &self.0 {
            Repr::Int(n) => (length(n.unsigned_abs()), 0),
            Repr::Fraction(numer, denom) => (length(numer.unsigned_abs()), length((*denom).into())),
            Repr::Heap(heap) => match &**heap {
                Heap::Integer(n) => (n.bits(), 0),
                Heap::Rational(ratio) => (ratio.parts().0.bits(), ratio.parts().1.bits()),
                Heap::Float(_) => (0, 0),
                Heap::Complex(re, im) => {
                    let (re, im) = (re.longest_parts(), im.longest_parts());
                    (re.0.max(im.0), re.1.max(im.1))
                }
            },
        }
    }

    fn general_sum(&self, other: &Self) -> Self {
        use Repr::Int;
        match ((&self.0, self.heap()), (&other.0, other.heap())) {
            ((Int(0), _), _) => return other.clone(),
            (_, (Int(0), _)) => return self.clone(),
            ((_, Some(Heap::Integer(a))), (_, Some(Heap::Integer(b)))) => return (a + b).into(),
            ((_, Some(Heap::Integer(a))), (Int(b), _))
            | ((Int(b), _), (_, Some(Heap::Integer(a)))) => return (a + b).into(),
            _ => {}
        }
        if let (Some(a), Some(b)) = (self.as_words(), other.as_words()) {
            return add_words(a, b);
        }
        if let Some(sum) = self.deferred_sum(other).or_else(|| other.deferred_sum(self)) {
            return sum;
        }
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return a.add(&b);
        }
        if let Some(digits) = self.real_digits(other) {
            let bits = stored_bits(digits);
            return Self::from_float(self.real_at(bits).add_to(&other.real_at(bits), bits), digits);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::from_parts(a + c, b + d)
    }

    fn general_difference(&self, other: &Self) -> Self {
        match (self.heap(), other.heap()) {
            (Some(Heap::Integer(a)), Some(Heap::Integer(b))) => (a - b).into(),
            _ => self.general_sum(&-other),
        }
    }

    fn general_product(&self, other: &Self) -> Self {
        use Repr::Int;
        match ((&self.0, self.heap()), (&other.0, other.heap())) {
            ((Int(1), _), _) | (_, (Int(0), _)) => return other.clone(),
            (_, (Int(1), _)) | ((Int(0), _), _) => return self.clone(),
            ((_, Some(Heap::Integer(a))), (_, Some(Heap::Integer(b)))) => {
                return mul_signed(a, b).into();
            }
            ((_, Some(Heap::Integer(a))), (Int(b), _))
            | ((Int(b), _), (_, Some(Heap::Integer(a)))) => return (a * b).into(),
            _ => {}
        }
        if let (Some(a), Some(b)) = (self.as_words(), other.as_words()) {
            return mul_words(a, b);
        }
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return a.mul(&b);
        }
        if let Some(digits) = self.real_digits(other) {
            let bits = stored_bits(digits);
            let product = match (self.float_quotient(), other.float_quotient()) {
                ((a, None), (b, None)) => a.mul_to(&b, bits),
                ((a, Some(denom)), (b, _)) | ((a, _), (b, Some(denom))) => {
                    a.mul_exact(&b).div_to(&denom, bits)
                }
            };
            return Self::from_float(product, digits);
        }
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        Self::from_parts(a * c - b * d, a * d + b * c)
    }

    fn quotient(&self, divisor: &Self) -> Result<Self> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if let Some(rational) = divisor.as_rational() {
            return Ok(self * rational.inverse());
        }
        if *self == Self::ZERO {
            return Ok(Self::ZERO);
        }
        if let Some(digits) = self.real_digits(divisor) {
            let bits = stored_bits(digits);
            let quotient = self.real_at(bits).div_to(&divisor.real_at(bits), bits);
            return Ok(Self::from_float(quotient, digits));
        }
        // Scaling by the larger part, unlike the norm, keeps every exponent within range.
        let (dividend, divisor) = match divisor.parts() {
            _ if divisor.is_real() => (self.clone(), divisor.clone()),
            _ if divisor.is_exact() => (self * divisor.conjugate(), divisor.norm_sqr()),
            _ => {
                let (re, im) = divisor.parts();
                let exponent = re.real_at(1).exponent().max(im.real_at(1).exponent());
                let scaled = divisor.conjugate().scale_floats(-exponent);
                (self * &scaled, (divisor * &scaled).real_part())
            }
        };
        let (re, im) = dividend.parts();
        Ok(Self::from_parts(re.quotient(&divisor)?, im.quotient(&divisor)?))
    }

    /// Multiplies a number that has a float part by `2^exponent`.
    fn scale_floats(&self, exponent: i64) -> Self {
        self * Self::power_of_two(exponent, self.digits().unwrap_or(Self::DEFAULT_DIGITS))
    }

    /// Returns the precision of a result of two real numbers, of which one is a float.
    fn real_digits(&self, other: &Self) -> Option<u32> {
        self.common_digits(other).filter(|_| self.is_real() && other.is_real())
    }

    fn general_negation(&self) -> Self {
        match &self.0 {
            Repr::Int(n) => (-i128::from(*n)).into(),
            Repr::Fraction(numer, denom) => mul_words((*numer, *denom), (-1, 1)),
            Repr::Heap(heap) => match &**heap {
                Heap::Integer(n) => (-n).into(),
                Heap::Rational(ratio) => {
                    Self::from_coprime(-ratio.parts().0, ratio.parts().1.clone())
                }
                Heap::Float(float) => Self::from_float(-&float.value, float.digits),
                Heap::Complex(re, im) => Self::from_parts(-re, -im),
            },
        }
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident, $general:ident) => {
        impl $Op<&Number> for &Number {
            type Output = Number;
            #[inline]
            fn $op(self, other: &Number) -> Number {
                if let (Repr::Int(a), Repr::Int(b)) = (&self.0, &other.0)
                    && let Some(word) = a.$checked(*b)
                {
                    return Number::from_i64(word);
                }
                self.$general(other)
            }
        }

        forward_to_borrowed!(Number, Number, $Op $op, $Assign $assign);
    };
}
operator!(Add add, AddAssign add_assign, checked_add, general_sum);
operator!(Sub sub, SubAssign sub_assign, checked_sub, general_difference);
operator!(Mul mul, MulAssign mul_assign, checked_mul, general_product);

/// Panics on division by zero, as integers do; [`Number::try_div`] returns the error instead.
impl Div<&Number> for &Number {
    type Output = Number;
    #[track_caller]
    fn div(self, divisor: &Number) -> Number {
        match self.quotient(divisor) {
            Ok(quotient) => quotient,
            Err(error) => panic!("{error}"),
        }
    }
}
forward_to_borrowed!(Number, Number, Div div, DivAssign div_assign);

/// The only integer type is `i64`, so that the type of a literal is inferred.
macro_rules! with_word {
    ($($Op:ident $op:ident, $Assign:ident $assign:ident;)*) => {$(
        impl $Op<i64> for &Number {
            type Output = Number;
            #[inline]
            #[track_caller]
            fn $op(self, other: i64) -> Number {
                self.$op(&Number::from_i64(other))
            }
        }

        impl $Op<&Number> for i64 {
            type Output = Number;
            #[inline]
            #[track_caller]
            fn $op(self, other: &Number) -> Number {
                Number::from_i64(self).$op(other)
            }
        }

        impl $Op<Number> for i64 {
            type Output = Number;
            #[inline]
            #[track_caller]
            fn $op(self, other: Number) -> Number {
                self.$op(&other)
            }
        }

        forward_left_operand!(Number, i64, $Op $op, $Assign $assign);
    )*};
}
with_word! {
    Add add, AddAssign add_assign;
    Sub sub, SubAssign sub_assign;
    Mul mul, MulAssign mul_assign;
    Div div, DivAssign div_assign;
}

impl Neg for &Number {
    type Output = Number;
    #[inline]
    fn neg(self) -> Number {
        let word = self.to_i64().and_then(i64::checked_neg);
        word.map_or_else(|| self.general_negation(), Number::from_i64)
    }
}

impl Neg for Number {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<'a> Sum<&'a Self> for Number {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

/// Multiplies factors of like length first, so that a long product takes subquadratic time.
impl Product for Number {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        // The lengths of the pending partial products at least halve towards the end.
        let mut pending: Vec<Self> = Vec::new();
        let mut current = Self::ONE;
        for factor in factors {
            quick_checkpoint();
            current *= factor;
            if current.heap().is_some() {
                while let Some(last) =
                    pending.pop_if(|last| last.exact_bits() <= 2 * current.exact_bits())
                {
                    current *= last;
                }
                pending.push(std::mem::replace(&mut current, Self::ONE));
            }
        }
        pending.into_iter().rev().fold(current, Mul::mul)
    }
}

impl<'a> Product<&'a Self> for Number {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.cloned().product()
    }
}
