//! Conversions between numbers and other types, and between exact numbers and floats.

use std::borrow::Cow;
use std::f64::consts::LN_2;

use num_bigint::{BigInt, BigUint};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::representation::{Heap, Repr};
use crate::error::{Error, Limit, Result};
use crate::kernel::number::float::{Complex, Float};
use crate::kernel::number::precision::{clamp_digits, stored_bits};
use crate::kernel::number::{Integer, Number};

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Number {
            #[inline]
            fn from(n: $primitive) -> Self {
                n.to_i64().map_or_else(|| BigInt::from(n).into(), Self::from_i64)
            }
        }
    )*};
}
from_primitive!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<BigInt> for Number {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Self::on_heap(Heap::Integer(n)), Self::from_i64)
    }
}

impl From<BigUint> for Number {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

/// Panics on a zero denominator, which only `BigRational::new_raw` can make.
impl From<BigRational> for Number {
    #[track_caller]
    fn from(rational: BigRational) -> Self {
        let (numer, denom) = rational.into_raw();
        Self::from(numer) / Self::from(denom)
    }
}

impl From<&BigInt> for Number {
    fn from(n: &BigInt) -> Self {
        n.clone().into()
    }
}

impl From<&BigRational> for Number {
    #[track_caller]
    fn from(rational: &BigRational) -> Self {
        rational.clone().into()
    }
}

/// Is [`Number::from_f64`].
impl TryFrom<f64> for Number {
    type Error = Error;

    fn try_from(x: f64) -> Result<Self> {
        Self::from_f64(x)
    }
}

impl From<Integer> for Number {
    #[inline]
    fn from(n: Integer) -> Self {
        n.as_i64().map_or_else(|| n.into_bigint().into(), Self::from_i64)
    }
}

impl From<&Self> for Number {
    #[inline]
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

impl Number {
    /// Returns the float of 17 digits that the shortest decimal form of `x` denotes, so that
    /// `0.1` gives the same number as the text `0.1`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if `x` is infinite or NaN.
    pub fn from_f64(x: f64) -> Result<Self> {
        if !x.is_finite() {
            return Err(Error::invalid_argument(format!("{x} is not a finite number")));
        }
        format!("{x:e}").parse()
    }

    /// Returns the float `2^exponent`.
    pub(crate) fn power_of_two(exponent: i64, digits: u32) -> Self {
        Self::from_float(Float::from(1).scale(exponent), clamp_digits(digits))
    }

    /// Rounds the result of a numerical function. A zero part beside another becomes exact.
    pub(crate) fn from_complex(Complex { re, im }: Complex, digits: u32) -> Result<Self> {
        let part = |x: Float| if x.is_zero() { Self::ZERO } else { Self::from_float(x, digits) };
        let number = if im.is_zero() {
            Self::from_float(re, digits)
        } else {
            Self::from_parts(part(re), part(im))
        };
        number.check_exponents()?;
        Ok(number)
    }

    /// Returns the value of an exact integer that fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Int(n) => Some(n),
            _ => None,
        }
    }

    /// Returns the value of an exact integer.
    pub fn to_bigint(&self) -> Option<BigInt> {
        match self.heap() {
            Some(Heap::Integer(n)) => Some(n.clone()),
            _ => self.to_i64().map(BigInt::from),
        }
    }

    /// Returns the value of an exact integer.
    #[inline]
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.to_i64().map(Integer::from).or_else(|| self.to_bigint().map(Integer::from))
    }

    /// Returns the value of an exact real number.
    pub fn to_rational(&self) -> Option<BigRational> {
        self.as_rational().map(|r| BigRational::new_raw(r.numer.to_bigint(), r.denom.to_bigint()))
    }

    /// Returns the `f64` nearest to a real number, which is infinite past the range of `f64`.
    pub fn to_f64(&self) -> Option<f64> {
        self.is_real().then(|| self.real_to_f64())
    }

    /// Returns the `f64`s nearest to the real and the imaginary part.
    pub fn to_complex_f64(&self) -> Complex64 {
        let (re, im) = self.parts();
        Complex64::new(re.real_to_f64(), im.real_to_f64())
    }

    fn real_to_f64(&self) -> f64 {
        match self.0 {
            Repr::Int(n) => return n as f64,
            Repr::Fraction(numer, denom) if numer.unsigned_abs() >> f64::MANTISSA_DIGITS == 0 => {
                return numer as f64 / f64::from(denom);
            }
            _ => {}
        }
        // Rounding twice is harmless unless the first lands halfway between two `f64`s. There a
        // float follows the decimal it stands for, and a rational is divided further.
        let value = self.real_at(128);
        if self.is_exact() && value.significant_bits() <= u64::from(f64::MANTISSA_DIGITS) + 1 {
            return self.real_at(128 + self.exact_bits() as u32).to_f64();
        }
        if value.significant_bits() == u64::from(f64::MANTISSA_DIGITS) + 1 {
            return self.to_string().parse().unwrap_or_else(|_| value.to_f64());
        }
        value.to_f64()
    }

    /// Rounds or widens each part to a float of `digits` digits, taken between 1 and the limit.
    ///
    /// An exact zero part of a number that is not zero stays exact.
    pub fn to_float(&self, digits: u32) -> Self {
        let digits = clamp_digits(digits);
        let part = |x: &Self| match x.heap() {
            Some(Heap::Float(float)) if float.digits == digits => x.clone(),
            _ => Self::from_float(x.real_at(stored_bits(digits)).into_owned(), digits),
        };
        match self.parts() {
            (re, _) if self.is_real() => part(re),
            (re, im) if *re == Self::ZERO => Self::from_parts(Self::ZERO, part(im)),
            (re, im) => Self::from_parts(part(re), part(im)),
        }
    }

    /// Returns both parts rounded to the precision `bits`.
    pub(crate) fn to_complex(&self, bits: u32) -> Complex {
        let (re, im) = self.parts();
        Complex::new(re.real_at(bits).round(bits), im.real_at(bits).round(bits))
    }

    /// Returns the real part: rounded to `bits` if it is exact, and as it is if it is a float.
    pub(super) fn real_at(&self, bits: u32) -> Cow<'_, Float> {
        match self.float_quotient() {
            (numer, Some(denom)) => Cow::Owned(numer.div_to(&denom, bits)),
            (Cow::Owned(integer), None) => Cow::Owned(integer.round(bits)),
            (float, None) => float,
        }
    }

    /// Returns the real part exactly, as a float over an integer above 1 if it needs one.
    #[inline]
    pub(crate) fn float_quotient(&self) -> (Cow<'_, Float>, Option<Float>) {
        match &self.0 {
            Repr::Int(n) => (Cow::Owned((*n).into()), None),
            Repr::Fraction(numer, denom) => {
                (Cow::Owned((*numer).into()), Some(i64::from(*denom).into()))
            }
            Repr::Heap(heap) => match &**heap {
                Heap::Integer(n) => (Cow::Owned(n.into()), None),
                Heap::Rational(ratio) => {
                    let (numer, denom) = ratio.parts();
                    (Cow::Owned(numer.into()), Some(denom.into()))
                }
                Heap::Float(float) => (Cow::Borrowed(&float.value), None),
                Heap::Complex(re, _) => re.float_quotient(),
            },
        }
    }

    /// Replaces each float part by the binary fraction that it stores.
    pub(crate) fn to_exact(&self) -> Result<Self> {
        let part = |x: &Self| {
            let Some(value) = x.as_float() else { return Ok(x.clone()) };
            if value.is_zero() {
                return Ok(Self::ZERO);
            }
            let point = (value.significant_bits() as i64 - value.exponent()).max(0);
            Limit::NumberBits.check(value.exponent().max(point + 1) as u64)?;
            Ok(Self::from_coprime(value.to_fixed(point).into(), Integer::ONE << point as u64))
        };
        let (re, im) = self.parts();
        Ok(Self::from_parts(part(re)?, part(im)?))
    }

    /// Returns the greatest exact integer not above the real part.
    ///
    /// A float past the limit on exact numbers, which is an integer already, stays as it is.
    pub(crate) fn floor(&self) -> Self {
        let re = self.parts().0;
        match (re.as_rational(), re.as_float()) {
            (Some(r), _) => (&*r.numer - r.numer.mod_floor(&r.denom)).div_exact(&r.denom).into(),
            (_, Some(x)) if x.exponent() <= Limit::NumberBits.value() as i64 => {
                let nearest = x.nearest_integer();
                (nearest.to_fixed(0) - u8::from(nearest > *x)).into()
            }
            _ => re.clone(),
        }
    }

    /// Estimates `log2 |self|` to nine digits, at any magnitude; it is minus infinity for zero.
    pub(crate) fn log2_abs(&self) -> f64 {
        if let Some(n) = self.to_i64() {
            return (n as f64).abs().log2();
        }
        let estimate = self.to_complex(64).norm_sqr().log2_abs() / 2.0;
        if estimate.abs() > 1e-4 {
            return estimate;
        }
        let excess = self.to_complex(64 + 2 * self.information_bits()).norm_sqr() - 1;
        if self.has_unit_norm() { 0.0 } else { excess.estimate().ln_1p() / (2.0 * LN_2) }
    }

    /// Tells whether this is an exact number on the unit circle.
    pub(super) fn has_unit_norm(&self) -> bool {
        let (re, im) = self.parts();
        if self.is_real() {
            return matches!(self.to_i64(), Some(1 | -1));
        }
        self.is_exact() && re.denominator() == im.denominator() && self.norm_sqr().is_one()
    }

    /// Returns the bits of all numerators and denominators of the exact parts.
    #[inline]
    pub(crate) fn exact_bits(&self) -> u64 {
        let (re, im) = self.parts();
        let (re, im) = (re.longest_parts(), im.longest_parts());
        re.0 + re.1 + im.0 + im.1
    }

    /// Returns the bits that it takes to write the number down, but for the exponents of floats.
    pub(crate) fn information_bits(&self) -> u32 {
        let (re, im) = self.parts();
        let floats = [re, im].into_iter().filter_map(Self::as_float).map(Float::significant_bits);
        (self.exact_bits() + floats.sum::<u64>()).min(1 << 30) as u32
    }
}
