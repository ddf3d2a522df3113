//! The parts of a rational on the heap, and running sums that put off finding them.
//!
//! Adding a word to a long fraction takes several passes over it. So short addends are first summed
//! among themselves, and join the long fraction when their sum has grown, or when something looks at
//! its parts. Each pass then serves many terms.
//!
//! **Invariant.** The denominator of the addends is far shorter than that of the fraction. So their
//! total is no integer and fits no word, which is known without working it out.

use std::sync::OnceLock;

use super::representation::{Heap, Number};
use crate::kernel::number::Integer;

/// With a shorter denominator, a sum is worked out at once.
const LONG_BITS: u64 = 2048;
/// So it is with a longer fraction, since a budget cannot stop the code that looks at the parts.
const LONGEST_BITS: u64 = 1 << 21;

/// A numerator and a denominator above 1, in lowest terms.
#[derive(Clone)]
pub(super) enum Ratio {
    Known(Integer, Integer),
    Deferred(Box<DeferredSum>),
}

#[derive(Clone)]
pub(super) struct DeferredSum {
    /// It is [`Ratio::Known`], so no chain of earlier sums is kept alive.
    long: Number,
    addend: Number,
    parts: OnceLock<(Integer, Integer)>,
}

impl Ratio {
    #[inline]
    pub(super) fn parts(&self) -> (&Integer, &Integer) {
        match self {
            Self::Known(numer, denom) => (numer, denom),
            Self::Deferred(sum) => sum.parts(),
        }
    }

    /// About the bits of both parts, and the same before and after they are worked out.
    pub(super) fn bits(&self) -> u64 {
        match self {
            Self::Known(numer, denom) => numer.bits() + denom.bits(),
            Self::Deferred(sum) => bits(&sum.long) + bits(&sum.addend),
        }
    }
}

fn bits(rational: &Number) -> u64 {
    let (numer, denom) = rational.longest_parts();
    numer + denom
}

impl DeferredSum {
    #[cold]
    #[inline(never)]
    fn parts(&self) -> (&Integer, &Integer) {
        let (numer, denom) = self.parts.get_or_init(|| {
            let terms = self.long.as_rational().zip(self.addend.as_rational());
            terms.map(|(a, b)| a.sum_in_parts(&b)).expect("both are rational")
        });
        (numer, denom)
    }
}

impl Number {
    /// Tells whether this is a deferred sum, which is well within the limit on length.
    pub(super) fn is_deferred(&self) -> bool {
        matches!(self.heap(), Some(Heap::Rational(Ratio::Deferred(_))))
    }

    /// Returns the sum, if this is a long fraction and `short` a short rational.
    pub(super) fn deferred_sum(&self, short: &Self) -> Option<Self> {
        let (long, earlier) = match self.heap()? {
            Heap::Rational(Ratio::Known(_, denom)) if denom.bits() >= LONG_BITS => (self, None),
            Heap::Rational(Ratio::Deferred(sum)) if sum.parts.get().is_none() => {
                (&sum.long, Some(&sum.addend))
            }
            _ => return None,
        };
        // Additions among the short terms cost as the square of this length, and the passes that they
        // save as the length of the fraction.
        let (numer, denom) = long.longest_parts();
        let room = 8 * denom.isqrt();
        let fits = short.is_rational() && !short.is_deferred() && 4 * bits(short) <= room;
        if !fits || numer + denom > LONGEST_BITS {
            return None;
        }
        let addend = match earlier {
            Some(earlier) => earlier.as_rational()?.add(&short.as_rational()?),
            None => short.clone(),
        };
        if addend.longest_parts().1 > room {
            return Some(long.as_rational()?.add(&addend.as_rational()?));
        }
        let sum = DeferredSum { long: long.clone(), addend, parts: OnceLock::new() };
        Some(Self::on_heap(Heap::Rational(Ratio::Deferred(Box::new(sum)))))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;

    #[test]
    fn a_running_sum_is_the_same_whenever_it_is_looked_at() {
        let start = Number::from(6).pow_integer(-900).unwrap();
        let mut expected = BigRational::new(1.into(), num_bigint::BigInt::from(6).pow(900));
        let (mut sum, mut deferred) = (start.clone(), 0);
        let term = |k: i64| (k % 7 - 3, if k % 50 == 0 { k << 40 } else { k });
        for (k, (numer, denom)) in (1..400).map(|k| (k, term(k))) {
            let addend = Number::ratio(numer, denom).unwrap();
            sum = if k % 2 == 0 { sum.try_add(&addend).unwrap() } else { &addend + &sum };
            expected += BigRational::new(numer.into(), denom.into());
            deferred += usize::from(sum.is_deferred());
            if k < 9 || k % 397 == 0 {
                assert_eq!(sum.to_string(), expected.to_string());
            }
        }
        assert!(deferred > 300);
        for (numer, denom) in (1..400).map(term) {
            sum -= Number::ratio(numer, denom).unwrap();
        }
        assert_eq!((sum.hash64(), &sum), (start.hash64(), &start));
        assert_eq!((&sum + Number::HALF) - (sum + 2), Number::ratio(-3, 2).unwrap());
    }
}
