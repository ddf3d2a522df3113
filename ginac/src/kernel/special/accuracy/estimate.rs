//! Complex floats that know the order of magnitude of the error of each part.
//!
//! Errors are powers of 2, passed on to first order, and of two the larger stands for their sum. So
//! they are estimates, which guard bits turn into bounds for a formula of modest length. Keeping the
//! parts apart lets a small imaginary part keep its digits, and a zero one stay exact.
//!
//! **Invariant.** The error of a part is at least one unit of its last place, so the error that an
//! operation passes on covers its own rounding.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::error::{Limit, Result};
use crate::kernel::number::{Complex, Float};

/// The exponents of the real and the imaginary part of something.
type Exponents = [i64; 2];

/// The exponent of zero.
const NOTHING: i64 = i64::MIN;

/// The exponent of a value that is too small for any float.
const UNDERFLOW: i64 = -2 * Limit::FloatExponent.value() as i64;

fn exponent(x: &Float) -> i64 {
    if x.is_zero() { NOTHING } else { x.exponent() }
}

/// The exponent of a product.
fn times(a: i64, b: i64) -> i64 {
    if a == NOTHING || b == NOTHING { NOTHING } else { a.saturating_add(b).max(NOTHING + 1) }
}

/// The exponents of a complex product.
fn product([a, b]: Exponents, [c, d]: Exponents) -> Exponents {
    [times(a, c).max(times(b, d)), times(a, d).max(times(b, c))]
}

/// The exponents of a complex sum.
fn sum([a, b]: Exponents, [c, d]: Exponents) -> Exponents {
    [a.max(c), b.max(d)]
}

/// How far a function that is real on the real axis is from real: the exponent of the ratio of an
/// imaginary to a real part, in its value and in every step towards it.
#[derive(Clone, Copy)]
pub(in crate::kernel::special) struct Tilt(i64);

impl Tilt {
    pub const FULL: Self = Self(0);

    /// The tilt at `z` of a function that changes little over the distance `2^scale`.
    pub fn at(z: &Complex, scale: i64) -> Self {
        Self(times(exponent(&z.im), -scale).min(0))
    }
}

/// A complex float with the exponents of its errors.
#[derive(Clone, Debug)]
pub(in crate::kernel::special) struct Estimate {
    value: Complex,
    error: Exponents,
}

impl Estimate {
    /// Rounds a value of which each part is right to `bits`.
    pub fn new(value: &Complex, bits: u32) -> Self {
        Self::with_error(value.round(bits), [NOTHING; 2])
    }

    /// Rounds a real value that is right to `bits`.
    pub fn real(value: &Float, bits: u32) -> Self {
        Self::with_error(value.round(bits).into(), [NOTHING; 2])
    }

    pub fn integer(value: i64, bits: u32) -> Self {
        Self::real(&value.into(), bits)
    }

    pub fn pi(bits: u32) -> Self {
        Self::real(&Float::pi(bits), bits)
    }

    /// Rounds a value that was computed to `bits` from terms of size up to `2^scale`.
    pub fn from_terms(value: &Complex, scale: i64, tilt: Tilt, bits: u32) -> Self {
        let error = scale.saturating_sub(bits.into());
        Self::with_error(value.round(bits), [error, times(error, tilt.0)])
    }

    fn with_error(value: Complex, error: Exponents) -> Self {
        let last_place = |x: &Float| times(exponent(x), -i64::from(x.precision()));
        Self { error: sum(error, [last_place(&value.re), last_place(&value.im)]), value }
    }

    pub fn value(&self) -> &Complex {
        &self.value
    }

    pub fn bits(&self) -> u32 {
        self.value.re.precision()
    }

    /// The exponents that the parts may have.
    fn sizes(&self) -> Exponents {
        sum([exponent(&self.value.re), exponent(&self.value.im)], self.error)
    }

    /// Returns the correct bits of each part: 0 or less if it may be zero, and all for an exact zero.
    ///
    /// Fails if a part is out of the range of floats.
    pub fn correct_bits(&self) -> Result<[i64; 2]> {
        let mut correct = [i64::MAX; 2];
        for (part, size) in
            self.sizes().into_iter().enumerate().filter(|(_, size)| *size != NOTHING)
        {
            Limit::FloatExponent.check(size.unsigned_abs())?;
            let value = [&self.value.re, &self.value.im][part];
            correct[part] = if value.is_zero() { 0 } else { value.exponent() - self.error[part] };
        }
        Ok(correct)
    }

    /// Keeps the real part, for `part` 0, or the imaginary one, and makes the other the exact zero.
    pub fn only(mut self, part: usize) -> Self {
        let dropped = if part == 0 { &mut self.value.im } else { &mut self.value.re };
        *dropped = Float::ZERO.round(dropped.precision());
        self.error[1 - part] = NOTHING;
        self
    }

    pub fn is_exactly_zero(&self) -> bool {
        self.sizes() == [NOTHING; 2]
    }

    /// Allows for a `term` that was left out of this sum.
    pub fn omitting(self, term: &Self) -> Self {
        Self { error: sum(self.error, term.sizes()), ..self }
    }

    /// Multiplies the errors by `2^bits`, for a formula so long that they add up.
    pub fn widen(self, bits: u32) -> Self {
        Self { error: self.error.map(|error| times(error, bits.into())), ..self }
    }

    /// Divides by an exact number that is not zero.
    pub fn over(&self, divisor: impl Into<Float>) -> Self {
        let divisor = divisor.into();
        let error = self.error.map(|error| times(error, 1 - divisor.exponent()));
        Self { value: &self.value / &divisor, error }
    }

    pub fn conjugate(&self) -> Self {
        Self { value: self.value.conjugate(), error: self.error }
    }

    pub fn negate_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    /// Multiplies by `i^quarter_turns`.
    pub fn rotate(mut self, quarter_turns: i32) -> Self {
        self.error.rotate_left((quarter_turns & 1) as usize);
        Self { value: self.value.rotate(quarter_turns), error: self.error }
    }

    /// Multiplies by `2^power`.
    pub fn scale(self, power: i64) -> Self {
        Self { value: self.value.scale(power), error: self.error.map(|error| times(error, power)) }
    }

    /// The error that a function passes on whose derivative is about `1 / self^power`.
    fn error_over_power(&self, power: u32) -> Exponents {
        let modulus = self.value.exponent();
        let inverse = self.sizes().map(|size| times(times(size, -modulus), -modulus));
        (0..power).fold(self.error, |error, _| product(error, inverse))
    }

    /// Returns the reciprocal of a value that is not zero.
    pub fn recip(&self) -> Self {
        let one = Complex::from(Float::from(1).round(self.bits()));
        Self::with_error(one / &self.value, self.error_over_power(2))
    }

    /// Returns the principal logarithm of a value that is not zero.
    pub fn log(&self) -> Self {
        Self::with_error(self.value.log(self.bits()), self.error_over_power(1))
    }

    /// Returns the exponential, unless it is too large for a float.
    pub fn exp(&self) -> Result<Self> {
        let (bits, re) = (self.bits(), &self.value.re);
        let is_out_of_range = re.exponent() > i64::from(Limit::FloatExponent.value().ilog2())
            && re.exponent() > self.error[0].saturating_add(2);
        if is_out_of_range && re.is_negative() {
            let error = [UNDERFLOW, if self.error[1] == NOTHING { NOTHING } else { UNDERFLOW }];
            return Ok(Self { error, ..Self::integer(0, bits) });
        }
        let lost = self.error[0].max(self.error[1]);
        if lost > 0 && !is_out_of_range {
            // No digit is known; the result only tells how many bits are missing.
            return Ok(Self { error: [lost; 2], ..Self::integer(1, bits) });
        }
        let power = Self::with_error(self.value.exp(bits)?, [NOTHING; 2]);
        Ok(Self { error: sum(power.error, product(power.sizes(), self.error)), ..power })
    }

    /// Returns a positive power. Its error grows by up to three bits for each bit of `exponent`.
    pub fn pow(&self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let mut square = &power * &power;
            square.error = square.error.map(|error| times(error, 1));
            if exponent >> bit & 1 == 1 { square * self } else { square }
        })
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, |$a:ident, $b:ident| $result:expr) => {
        impl $Op<&Estimate> for &Estimate {
            type Output = Estimate;
            fn $op(self, $b: &Estimate) -> Estimate {
                let $a = self;
                $result
            }
        }

        impl<T: std::borrow::Borrow<Estimate>> $Op<T> for Estimate {
            type Output = Estimate;
            // Inlined, each use would bring its own code to drop four floats.
            #[inline(never)]
            fn $op(self, other: T) -> Estimate {
                (&self).$op(other.borrow())
            }
        }
    };
}
operator!(Add add, |a, b| Estimate { value: &a.value + &b.value, error: sum(a.error, b.error) });
operator!(Sub sub, |a, b| Estimate { value: &a.value - &b.value, error: sum(a.error, b.error) });
operator!(Mul mul, |a, b| Estimate {
    value: &a.value * &b.value,
    error: sum(product(a.error, b.sizes()), product(a.sizes(), b.error)),
});
operator!(Div div, |a, b| b.recip().mul(a));

impl Neg for Estimate {
    type Output = Self;
    fn neg(self) -> Self {
        self.rotate(2)
    }
}
