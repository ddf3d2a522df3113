//! Rationals in lowest terms.
//!
//! Henrici's formulas take gcds of the operands' parts, not of the much longer result; when one
//! operand is short, a sum or product then costs linear time.
//!
//! **Reference.** D. E. Knuth, The Art of Computer Programming 2, section 4.5.1.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::ratio::Ratio;
use super::representation::{Heap, Number, Repr};
use crate::kernel::number::{Integer, gcd_u64};

/// A view of an exact real number, in lowest terms with a positive denominator.
pub(super) struct Rational<'a> {
    pub(super) numer: Cow<'a, Integer>,
    pub(super) denom: Cow<'a, Integer>,
}

impl Rational<'_> {
    pub(super) fn add(&self, other: &Self) -> Number {
        let (numer, denom) = self.sum_in_parts(other);
        Number::from_coprime(numer, denom)
    }

    /// Returns the numerator and the denominator of the sum, in lowest terms.
    pub(super) fn sum_in_parts(&self, other: &Self) -> (Integer, Integer) {
        if self.denom.bits() < other.denom.bits() {
            return other.sum_in_parts(self);
        }
        let (common, left, right) = self.denom.cancel(&other.denom);
        let mut numer = left.into_owned() * &*other.numer;
        if right.is_one() {
            numer += &*self.numer;
        } else {
            numer.add_mul(&self.numer, &right);
        }
        let shared = numer.gcd(&common);
        if shared.is_one() {
            return (numer, Integer::clone(&self.denom) * &*right);
        }
        (numer.div_exact(&shared), self.denom.div_exact(&shared) * &*right)
    }

    pub(super) fn mul(&self, other: &Self) -> Number {
        // Over one denominator, as in `a*(a + 1)`, nothing can cancel.
        if self.denom == other.denom {
            return Number::from_coprime(
                &*self.numer * &*other.numer,
                &*self.denom * &*other.denom,
            );
        }
        let ((_, a, d), (_, c, b)) =
            (self.numer.cancel(&other.denom), other.numer.cancel(&self.denom));
        Number::from_coprime(&*a * &*c, &*b * &*d)
    }

    /// Returns the reciprocal of a rational that is not zero.
    pub(super) fn inverse(self) -> Number {
        let sign = Integer::from(self.numer.signum());
        Number::from_coprime(self.denom.into_owned() * &sign, self.numer.into_owned() * &sign)
    }

    pub(super) fn cmp(&self, other: &Self) -> Ordering {
        (&*self.numer * &*other.denom).cmp(&(&*other.numer * &*self.denom))
    }
}

/// A numerator and a positive denominator in lowest terms, of a number that needs no allocation.
pub(super) type WordFraction = (i64, u32);

/// Returns `a/b + c/d`.
pub(super) fn add_words((a, b): WordFraction, (c, d): WordFraction) -> Number {
    let common = gcd_u64(b.into(), d.into()) as u32;
    let (left, right) = (b / common, d / common);
    let mut numer = i128::from(a) * i128::from(right) + i128::from(c) * i128::from(left);
    let mut denom = u64::from(left) * u64::from(d);
    if common != 1 {
        let shared = gcd_u64((numer.unsigned_abs() % u128::from(common)) as u64, common.into());
        if shared != 1 {
            numer /= i128::from(shared);
            denom /= shared;
        }
    }
    from_coprime_words(numer, denom)
}

/// Returns `a/b * c/d`.
pub(super) fn mul_words((a, b): WordFraction, (c, d): WordFraction) -> Number {
    let reduce = |numer: i64, denom: u32| match gcd_u64(numer.unsigned_abs(), denom.into()) {
        1 => (numer, denom),
        common => (numer / common as i64, denom / common as u32),
    };
    let ((a, d), (c, b)) = (reduce(a, d), reduce(c, b));
    from_coprime_words(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d))
}

#[inline]
fn from_coprime_words(numer: i128, denom: u64) -> Number {
    match (i64::try_from(numer), u32::try_from(denom)) {
        (Ok(numer), Ok(1)) => Number(Repr::Int(numer)),
        (Ok(numer), Ok(denom)) => Number(Repr::Fraction(numer, denom)),
        _ => Number::from_coprime(numer.into(), denom.into()),
    }
}

impl Number {
    /// Returns `numer / denom` for coprime integers, of which `denom` is positive.
    pub(crate) fn from_coprime(numer: Integer, denom: Integer) -> Self {
        match (numer.as_i64(), denom.as_i64().and_then(|denom| u32::try_from(denom).ok())) {
            (_, Some(1)) => numer.into(),
            (Some(numer), Some(denom)) => Self(Repr::Fraction(numer, denom)),
            _ => Self::on_heap(Heap::Rational(Ratio::Known(numer, denom))),
        }
    }

    /// Returns `numer / denom` for a positive `denom`.
    pub(crate) fn from_quotient(numer: &Integer, denom: &Integer) -> Self {
        let (_, numer, denom) = numer.cancel(denom);
        Self::from_coprime(numer.into_owned(), denom.into_owned())
    }

    #[inline]
    pub(super) fn as_words(&self) -> Option<WordFraction> {
        match self.0 {
            Repr::Int(n) => Some((n, 1)),
            Repr::Fraction(numer, denom) => Some((numer, denom)),
            Repr::Heap(_) => None,
        }
    }

    pub(super) fn as_rational(&self) -> Option<Rational<'_>> {
        let (numer, denom) = match self.heap() {
            None => self.as_words().map(|(numer, denom)| (numer.into(), denom.into()))?,
            Some(Heap::Integer(n)) => (n.clone().into(), Integer::ONE),
            Some(Heap::Rational(ratio)) => {
                let (numer, denom) = ratio.parts();
                return Some(Rational { numer: Cow::Borrowed(numer), denom: Cow::Borrowed(denom) });
            }
            Some(_) => return None,
        };
        Some(Rational { numer: Cow::Owned(numer), denom: Cow::Owned(denom) })
    }

    /// Returns the number times its [denominator](Number::denom).
    pub fn numer(&self) -> Self {
        match (&self.0, self.heap()) {
            (Repr::Fraction(numer, _), _) => Self::from_i64(*numer),
            (_, Some(Heap::Rational(ratio))) => ratio.parts().0.clone().into(),
            (_, Some(Heap::Complex(..))) => self * self.denom(),
            _ => self.clone(),
        }
    }

    /// Returns the least positive integer whose product with this number has integer parts, or 1
    /// if a part is a float.
    pub fn denom(&self) -> Self {
        self.denominator().into()
    }

    /// Returns [`Number::denom`] as an integer.
    pub(crate) fn denominator(&self) -> Integer {
        match (&self.0, self.heap()) {
            (Repr::Fraction(_, denom), _) => (*denom).into(),
            (_, Some(Heap::Rational(ratio))) => ratio.parts().1.clone(),
            (_, Some(Heap::Complex(re, im))) if self.is_exact() => {
                re.denominator().lcm(&im.denominator())
            }
            _ => Integer::ONE,
        }
    }

    /// Returns the product of a rational number with a `multiple` of its denominator.
    pub(crate) fn times_multiple_of_denominator(&self, multiple: &Integer) -> Integer {
        let product = |r: Rational<'_>| r.numer.into_owned() * multiple.div_exact(&r.denom);
        self.as_rational().map_or(Integer::ZERO, product)
    }

    /// Returns the gcd of the numerators over the lcm of the denominators, which is not negative;
    /// 1 unless both numbers are rational.
    pub(crate) fn rational_gcd(&self, other: &Self) -> Self {
        if let (Repr::Int(a), Repr::Int(b)) = (&self.0, &other.0) {
            return gcd_u64(a.unsigned_abs(), b.unsigned_abs()).into();
        }
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => Self::from_coprime(a.numer.gcd(&b.numer), a.denom.lcm(&b.denom)),
            _ => Self::ONE,
        }
    }
}
