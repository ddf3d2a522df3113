//! Denominators that remember the words of which they are a product.
//!
//! Those of a series grow by small factors. Cancelling against one word after another takes short
//! divisions alone, in place, which for a few words is several times quicker than a long gcd.

use smallvec::{SmallVec, smallvec};

use crate::compact::Gather;
use crate::kernel::number::limbs::{divide_by_word, multiply_by_word};
use crate::kernel::number::{Integer, gcd_u64};
use crate::kernel::poly::Coefficient;

/// About where a long gcd, which multiplies, overtakes the divisions.
const MOST_WORDS: usize = 32;

/// A natural number as its words, the least significant first.
type Limbs = SmallVec<[u64; 16]>;

/// A positive integer.
#[derive(Clone)]
pub(super) enum Denominator {
    /// The product of these factors, each below 2^63.
    Words(SmallVec<[u64; 6]>),
    Long(Integer),
}

impl Default for Denominator {
    fn default() -> Self {
        Self::Words(SmallVec::new())
    }
}

impl Denominator {
    pub fn value(&self) -> Integer {
        match self {
            Self::Words(words) => match **words {
                [] => Integer::ONE,
                [word] => word.into(),
                _ => Coefficient::new(false, &product(words)).to_integer(),
            },
            Self::Long(value) => value.clone(),
        }
    }

    /// Bounds the length of the value.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Words(words) => words.iter().map(|word| u64::from(word.ilog2()) + 1).sum(),
            Self::Long(value) => value.bits(),
        }
    }

    /// Multiplies by a positive integer.
    pub fn grow(&mut self, factor: &Integer) {
        match (&mut *self, factor.as_i64()) {
            (_, Some(1)) => {}
            (Self::Words(words), Some(word)) if words.len() < MOST_WORDS => {
                let merged = words.last().and_then(|&last| word.checked_mul(last as i64));
                words.truncate(words.len() - usize::from(merged.is_some()));
                words.push(merged.unwrap_or(word) as u64);
            }
            (Self::Words(_), _) => *self = Self::Long(self.value() * factor),
            (Self::Long(value), _) => *value *= factor,
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Words(left), Self::Words(right)) if left.len() + right.len() <= MOST_WORDS => {
                let mut words = left.clone();
                words.extend_from_slice(right);
                Self::Words(words)
            }
            _ => Self::Long(self.value() * other.value()),
        }
    }

    /// Divides `n` by its greatest common divisor with `self`, and returns `self` divided by that.
    pub fn cancel(&self, n: &mut Integer) -> Self {
        match self {
            Self::Words(words) if words.is_empty() => self.clone(),
            Self::Words(words) => {
                let mut limbs: Limbs = match n.as_i64() {
                    Some(word) => smallvec![word.unsigned_abs()],
                    None => n.as_bigint().iter_u64_digits().gather(),
                };
                let rest = cancel_words(words, &mut limbs);
                *n = Coefficient::new(n.is_negative(), &limbs).to_integer();
                rest
            }
            Self::Long(value) => {
                let common = value.gcd(n);
                *n = n.div_exact(&common);
                value.div_exact(&common).into()
            }
        }
    }

    /// Returns `self` and `other`, each divided by their greatest common divisor.
    pub fn cofactors(&self, other: &Self) -> (Integer, Integer) {
        if let (Self::Words(left), Self::Words(right)) = (self, other)
            && !left.is_empty()
        {
            let mut limbs = product(right);
            let rest = cancel_words(left, &mut limbs);
            return (rest.value(), Coefficient::new(false, &limbs).to_integer());
        }
        let mut value = other.value();
        (self.cancel(&mut value).value(), value)
    }
}

fn product(words: &[u64]) -> Limbs {
    let mut limbs: Limbs = smallvec![words.first().copied().unwrap_or(1)];
    for &word in words.iter().skip(1) {
        limbs.push(0);
        multiply_by_word(&mut limbs, word);
    }
    limbs
}

/// [`Denominator::cancel`] for the product of `words`.
fn cancel_words(words: &[u64], limbs: &mut [u64]) -> Denominator {
    let mut rest = Denominator::default();
    for &word in words {
        let length = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        let limbs = &mut limbs[..length];
        let common = gcd_u64(divide_by_word(&mut Limbs::from_slice(limbs), word), word);
        if common > 1 {
            divide_by_word(limbs, common);
        }
        if common < word {
            rest.grow(&(word / common).into());
        }
    }
    rest
}

impl From<Integer> for Denominator {
    fn from(value: Integer) -> Self {
        match value.as_i64() {
            Some(1) => Self::default(),
            Some(word) => Self::Words(SmallVec::from_slice(&[word as u64])),
            None => Self::Long(value),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cancelling_by_words_divides_by_the_gcd() {
        let (mut denominator, mut value) = (Denominator::default(), Integer::ONE);
        for k in (1..400_i64).map(Integer::from) {
            denominator.grow(&k);
            value *= &k;
            for n in [Integer::ZERO, -k.pow(40), &value * &k + k.pow(3), &value * &value] {
                let (mut reduced, common) = (n.clone(), value.pow(2).gcd(&n));
                let rest = denominator.times(&denominator).cancel(&mut reduced);
                assert_eq!((reduced * &common, rest.value() * &common), (n, value.pow(2)));
            }
        }
        assert!(matches!(denominator, Denominator::Long(_)));
    }
}
