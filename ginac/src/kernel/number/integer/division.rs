//! Quotients, remainders and common divisors. A divisor is never 0 unless the method says so.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Integer;
use super::Repr::{Big, Small};
use crate::kernel::number::natural::long;
use crate::kernel::number::natural::word::{cancel_word, gcd_u64, gcd_with_word, rem_word};

impl Integer {
    /// Returns the quotient rounded towards zero, and the remainder, of the sign of `self`.
    #[inline]
    pub(crate) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (_, Small(1)) => (self.clone(), Self::ZERO),
            (_, Small(-1)) => (-self, Self::ZERO),
            (Small(a), Small(b)) => ((a / b).into(), (a % b).into()),
            _ => self.long_div_rem(divisor),
        }
    }

    fn long_div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (a, b) = (self.as_bigint(), divisor.as_bigint());
        if let Some((a, b)) = a.to_i128().zip(b.to_i128())
            && let Some(quotient) = a.checked_div(b)
        {
            return (quotient.into(), (a - quotient * b).into());
        }
        let (quotient, rest) = long::div_rem(a.magnitude(), b.magnitude());
        let signed = |sign, magnitude| BigInt::from_biguint(sign, magnitude).into();
        (signed(a.sign() * b.sign(), quotient), signed(a.sign(), rest))
    }

    /// Returns the quotient by a number known to divide `self`.
    #[inline]
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        let (quotient, rest) = self.div_rem(divisor);
        debug_assert!(rest.is_zero());
        quotient
    }

    /// Returns the quotient, or `None` if `divisor` is 0 or leaves a remainder.
    #[inline]
    pub(crate) fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, rest) = self.div_rem(divisor);
        rest.is_zero().then_some(quotient)
    }

    /// Returns the remainder that has the sign of `modulus`.
    #[inline]
    pub(crate) fn mod_floor(&self, modulus: &Self) -> Self {
        let rest = self.div_rem(modulus).1;
        if rest.signum() == -modulus.signum() { rest + modulus } else { rest }
    }

    /// Returns the remainder of least magnitude by a positive `modulus`; of two, the positive one.
    pub(crate) fn mod_symmetric(&self, modulus: &Self) -> Self {
        let rest = self.mod_floor(modulus);
        if rest > modulus >> 1 { rest - modulus } else { rest }
    }

    /// Returns the residue in `0..modulus`.
    #[inline]
    pub(crate) fn rem_u64(&self, modulus: u64) -> u64 {
        let rest = match &self.0 {
            Small(n) if n.unsigned_abs() < modulus => n.unsigned_abs(),
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => rem_word(n.magnitude(), modulus),
        };
        if rest != 0 && self.is_negative() { modulus - rest } else { rest }
    }

    /// Returns the greatest common divisor, which is not negative; either number may be 0.
    #[inline]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => gcd_u64(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Small(0), _) => other.abs(),
            (_, Small(0)) => self.abs(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => {
                gcd_with_word(b.magnitude(), a.unsigned_abs()).into()
            }
            (Big(a), Big(b)) => long::gcd(a.magnitude(), b.magnitude()).into(),
        }
    }

    /// Returns the greatest common divisor, and both numbers divided by it. They are not both 0.
    pub(crate) fn cancel<'a>(&'a self, other: &'a Self) -> (Self, Cow<'a, Self>, Cow<'a, Self>) {
        let (common, own) = match (&self.0, &other.0) {
            (Big(n), Small(word)) if *word != 0 => {
                let (common, quotient) = cancel_word(n.magnitude(), word.unsigned_abs());
                (common.into(), quotient.map(|own| BigInt::from_biguint(n.sign(), own).into()))
            }
            // The division that starts Euclid's algorithm also gives most of the long cofactor.
            (Big(_), Big(_)) if self.bits() > 4 * other.bits() => {
                let (quotient, rest) = self.div_rem(other);
                let common = other.gcd(&rest);
                let own = (!common.is_one())
                    .then(|| quotient * other.div_exact(&common) + rest.div_exact(&common));
                (common, own)
            }
            (Small(_), Big(_)) => {
                let (common, others, own) = other.cancel(self);
                return (common, own, others);
            }
            _ => (self.gcd(other), None),
        };
        if common.is_one() {
            return (common, Cow::Borrowed(self), Cow::Borrowed(other));
        }
        let (own, others) =
            (own.unwrap_or_else(|| self.div_exact(&common)), other.div_exact(&common));
        (common, Cow::Owned(own), Cow::Owned(others))
    }

    /// Returns the denominator of a fraction that is congruent to this integer and a word shorter
    /// than the positive `modulus`, if there is one.
    pub(crate) fn denominator_modulo(&self, modulus: &Self) -> Option<Self> {
        let [residue, modulus] =
            [self.mod_floor(modulus), modulus.clone()].map(|n| n.into_bigint().into_parts().1);
        long::short_denominator(residue, modulus).map(Self::from)
    }

    /// Returns the least common multiple, which is not negative; either number may be 0.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        if other.is_zero() {
            return Self::ZERO;
        }
        let multiple = self * other.div_exact(&self.gcd(other));
        if multiple.is_negative() { -multiple } else { multiple }
    }

    /// Returns `(g, s, t)` with `g = gcd(self, other) = s * self + t * other`.
    pub(crate) fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (mut a, mut b) = (self.clone(), other.clone());
        let (mut s, mut next_s) = (Self::ONE, Self::ZERO);
        while !b.is_zero() {
            let (quotient, rest) = a.div_rem(&b);
            (a, b) = (b, rest);
            s.sub_mul(&quotient, &next_s);
            (s, next_s) = (next_s, s);
        }
        let t = (&a - &s * self).checked_div_exact(other).unwrap_or_default();
        if a.is_negative() { (-a, -s, -t) } else { (a, s, t) }
    }
}
