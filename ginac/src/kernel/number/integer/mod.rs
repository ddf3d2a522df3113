//! Integers that stay in a machine word until they overflow it.

mod division;
mod operators;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use super::natural::long::{self, Decimal};
use crate::compact::Outlined;
use Repr::{Big, Small};

/// An integer of any size, in two words.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Never a value that fits `Small`, so that equality is structural.
    Big(Outlined<Box<BigInt>>),
}

#[inline(never)]
fn boxed(n: BigInt) -> Repr {
    Big(Outlined::new(Box::new(n)))
}

impl Integer {
    pub(crate) const ZERO: Self = Self(Small(0));
    pub(crate) const ONE: Self = Self(Small(1));

    #[inline]
    pub(crate) fn as_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// Returns the value as a `BigInt`, borrowed if it is stored as one.
    #[inline]
    pub(crate) fn as_bigint(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub(crate) fn to_bigint(&self) -> BigInt {
        self.as_bigint().into_owned()
    }

    pub(crate) fn into_bigint(self) -> BigInt {
        match self.0 {
            Small(n) => n.into(),
            Big(n) => *n.into_inner(),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub(crate) fn is_odd(&self) -> bool {
        match &self.0 {
            Small(n) => n & 1 == 1,
            Big(n) => n.magnitude().bit(0),
        }
    }

    /// Returns -1, 0 or 1.
    #[inline]
    pub(crate) fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => i64::signum(*n) as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Returns the length in bits of the magnitude; 0 has none.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(u64::BITS - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// Returns the power, whose size the caller has bounded; `0^0` is 1.
    pub(crate) fn pow(&self, exponent: u64) -> Self {
        let word = self.as_i64().zip(u32::try_from(exponent).ok());
        if let Some(power) = word.and_then(|(base, exponent)| base.checked_pow(exponent)) {
            return power.into();
        }
        let magnitude = Self::from(long::pow(self.as_bigint().magnitude(), exponent));
        if self.is_negative() && exponent % 2 == 1 { -magnitude } else { magnitude }
    }

    /// Returns the integer part of the square root of the magnitude.
    pub(crate) fn isqrt(&self) -> Self {
        match &self.0 {
            Small(n) => n.unsigned_abs().isqrt().into(),
            Big(n) => long::isqrt(n.magnitude()).into(),
        }
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Small(n))
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(n: $primitive) -> Self {
                Self(i64::try_from(n).map_or_else(|_| boxed(n.into()), Small))
            }
        }
    )*};
}
from_primitive!(i32, u32, u64, usize, i128, u128);

impl From<BigInt> for Integer {
    #[inline(never)]
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| boxed(n), Small))
    }
}

impl From<BigUint> for Integer {
    fn from(n: BigUint) -> Self {
        BigInt::from(n).into()
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => Decimal(n).fmt(f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer as _;

    use super::*;

    fn around_the_word_boundaries() -> Vec<BigInt> {
        let centres: [BigInt; 10] =
            [0, 2, 31, 32, 62, 63, 64, 127, 128, 200].map(|bits| BigInt::from(1) << bits);
        let near = centres.iter().flat_map(|n| [n - 1, n.clone(), n + 1]);
        near.flat_map(|n: BigInt| [-&n, n]).collect()
    }

    #[test]
    fn an_integer_takes_two_words() {
        assert_eq!(size_of::<Integer>(), 16);
    }

    #[test]
    fn arithmetic_agrees_with_bigint_across_overflow() {
        let values = around_the_word_boundaries();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (x, y) = (Integer::from(a.clone()), Integer::from(b.clone()));
            assert_eq!(&x + &y, (a + b).into());
            assert_eq!(&x - &y, (a - b).into());
            assert_eq!(x.clone() - &y, (a - b).into());
            assert_eq!(&x * &y, (a * b).into());
            assert_eq!(x.clone() * &y, (a * b).into());
            assert_eq!(-x.clone(), (-a).into());
            assert_eq!(x.pow(3), (a * a * a).into());
            assert_eq!((&x << 5, &x >> 70), ((a << 5u8).into(), (a >> 70u8).into()));
            assert_eq!(x.cmp(&y), a.cmp(b));
            assert_eq!((x.gcd(&y), x.lcm(&y)), (a.gcd(b).into(), a.lcm(b).into()));
            let (gcd, s, t) = x.extended_gcd(&y);
            assert_eq!((s * &x + t * &y, gcd), (x.gcd(&y), x.gcd(&y)));
            let mut sum = x.clone();
            sum.add_mul(&x, &y);
            sum.sub_mul(&y, &y);
            assert_eq!(sum, (a + a * b - b * b).into());
            if !y.is_zero() {
                assert_eq!(x.div_rem(&y), ((a / b).into(), (a % b).into()));
                assert_eq!(x.mod_floor(&y), a.mod_floor(b).into());
                assert_eq!((&x * &y).checked_div_exact(&y).as_ref(), Some(&x));
            }
            if let Some(modulus) = b.to_u64().filter(|&m| m > 0) {
                assert_eq!(BigInt::from(x.rem_u64(modulus)), a.mod_floor(b));
            }
        }
    }
}
