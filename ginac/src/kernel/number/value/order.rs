//! The total order and the hash of numbers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

use super::representation::{Heap, Repr};
use crate::kernel::number::{Integer, Number};

impl Number {
    /// Compares the real parts, then the imaginary parts, by value alone: `2` ties with `2.0`.
    pub fn cmp_value(&self, other: &Self) -> Ordering {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        a.cmp_real(c).then_with(|| b.cmp_real(d))
    }

    fn cmp_real(&self, other: &Self) -> Ordering {
        if let (Some((a, b)), Some((c, d))) = (self.as_words(), other.as_words()) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        if let (Some(Heap::Integer(a)), Some(Heap::Integer(b))) = (self.heap(), other.heap()) {
            return a.cmp(b);
        }
        self.csgn().cmp(&other.csgn()).then_with(|| {
            if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
                return if a.denom == b.denom { a.numer.cmp(&b.numer) } else { a.cmp(&b) };
            }
            match (self.float_quotient(), other.float_quotient()) {
                ((a, Some(denom)), (b, _)) => (*a).cmp(&b.mul_exact(&denom)),
                ((a, _), (b, Some(denom))) => a.mul_exact(&denom).cmp(&b),
                ((a, None), (b, None)) => a.cmp(&b),
            }
        })
    }

    fn cmp_general(&self, other: &Self) -> Ordering {
        let floats = |z: &Self| (!z.parts().0.is_rational(), !z.parts().1.is_rational());
        self.cmp_value(other).then_with(|| floats(self).cmp(&floats(other)))
    }

    /// Returns a hash that is the same in every run, but not well mixed.
    #[inline]
    pub(crate) fn hash64(&self) -> u64 {
        match &self.0 {
            Repr::Int(n) => *n as u64,
            Repr::Fraction(numer, denom) => mix((*denom).into(), *numer as u64),
            Repr::Heap(heap) => heap.hash64(),
        }
    }
}

impl Heap {
    fn hash64(&self) -> u64 {
        let long = |n: &BigInt| n.iter_u64_digits().fold(n.sign() as u64 + 1, mix);
        let any = |n: &Integer| n.as_i64().map_or_else(|| long(&n.as_bigint()), |n| n as u64);
        match self {
            Self::Integer(n) => long(n),
            Self::Rational(ratio) => mix(any(ratio.parts().1), any(ratio.parts().0)),
            Self::Float(float) => float.value.words().fold(4, mix),
            Self::Complex(re, im) => mix(mix(5, re.hash64()), im.hash64()),
        }
    }
}

/// The multiplier is 2^64 over the golden ratio.
#[inline]
fn mix(state: u64, word: u64) -> u64 {
    state.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_add(word)
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Int(a), Repr::Int(b)) => a.cmp(b),
            _ => self.cmp_general(other),
        }
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Number {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash64());
    }
}
