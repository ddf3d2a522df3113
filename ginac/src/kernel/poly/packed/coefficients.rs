//! A list of integers of any size in two allocations.
//!
//! Each integer has one word. Below 2^62 in magnitude, the word is the integer. Otherwise it has
//! the integer's sign, and its magnitude holds 2^62, a length and an offset into a shared list of
//! limbs. Limbs are appended in order and trimmed, so equal lists have equal representations.

use num_bigint::{BigInt, Sign};
use smallvec::SmallVec;

use crate::kernel::number::limbs::divide_by_word;
use crate::kernel::number::{Integer, to_biguint};

const LONG: u64 = 1 << 62;
const LENGTH_BITS: u32 = 26;

/// The coefficients of a polynomial.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Coefficients {
    words: Vec<i64>,
    limbs: Vec<u64>,
}

/// A borrowed integer, as a sign and little-endian limbs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coefficient<'a> {
    pub(crate) negative: bool,
    short: u64,
    long: &'a [u64],
}

impl<'a> Coefficient<'a> {
    #[inline]
    pub(crate) fn new(negative: bool, magnitude: &'a [u64]) -> Self {
        match magnitude.iter().rposition(|&limb| limb != 0) {
            None => Self::from_word(0),
            Some(0) => Self { negative, short: magnitude[0], long: &[] },
            Some(last) => Self { negative, short: 0, long: &magnitude[..=last] },
        }
    }

    #[inline]
    pub(crate) fn from_word(word: i64) -> Self {
        Self { negative: word < 0, short: word.unsigned_abs(), long: &[] }
    }

    /// Calls `visit` with a view of `value`, which allocates only if it is long.
    #[inline]
    pub(crate) fn with<T>(value: &Integer, visit: impl FnOnce(Coefficient<'_>) -> T) -> T {
        match value.as_i64() {
            Some(word) => visit(Coefficient::from_word(word)),
            None => visit(Coefficients::single(value).get(0)),
        }
    }

    /// Returns at least one limb, and no leading zero limb but for zero itself.
    #[inline]
    pub(crate) fn magnitude(&self) -> &[u64] {
        if self.long.is_empty() { std::slice::from_ref(&self.short) } else { self.long }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        self.short == 0 && self.long.is_empty()
    }

    #[inline]
    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self { negative: self.negative != negate, ..self }
    }

    /// Returns the value if it is below 2^62 in magnitude.
    #[inline]
    pub(crate) fn as_word(&self) -> Option<i64> {
        let value = self.short as i64;
        (self.long.is_empty() && self.short < LONG)
            .then(|| if self.negative { -value } else { value })
    }

    pub(crate) fn bits(&self) -> u64 {
        let limbs = self.magnitude();
        64 * limbs.len() as u64 - u64::from(limbs[limbs.len() - 1].leading_zeros())
    }

    /// Returns the binary logarithm of the magnitude.
    pub(crate) fn log2(&self) -> f64 {
        match *self.long {
            [.., low, high] => {
                (high as f64 + low as f64 / 2f64.powi(64)).log2()
                    + 64.0 * (self.long.len() - 1) as f64
            }
            _ => (self.short as f64).log2(),
        }
    }

    #[inline]
    pub(crate) fn to_integer(self) -> Integer {
        if let Some(word) = self.as_word() {
            return Integer::from(word);
        }
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        Integer::from(BigInt::from_biguint(sign, to_biguint(self.magnitude())))
    }
}

impl Coefficients {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { words: Vec::with_capacity(capacity), limbs: Vec::new() }
    }

    /// Returns the list that holds `value` alone.
    pub(crate) fn single(value: &Integer) -> Self {
        let mut list = Self::with_capacity(1);
        list.push_integer(value);
        list
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    /// Returns the integers themselves, if all are below 2^62 in magnitude.
    #[inline]
    pub(crate) fn as_words(&self) -> Option<&[i64]> {
        self.limbs.is_empty().then_some(&self.words)
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Coefficient<'_> {
        let word = self.words[index];
        let Some(place) = word.unsigned_abs().checked_sub(LONG) else {
            return Coefficient::from_word(word);
        };
        let (offset, length) = (place >> LENGTH_BITS, place & ((1 << LENGTH_BITS) - 1));
        Coefficient::new(word < 0, &self.limbs[offset as usize..][..length as usize])
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Coefficient<'_>> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Returns the bits of the largest magnitude.
    pub(crate) fn max_bits(&self) -> u64 {
        match self.as_words() {
            Some(words) => {
                let all = words.iter().fold(0, |all, word| all | word.unsigned_abs());
                u64::from(64 - all.leading_zeros())
            }
            None => self.iter().map(|c| c.bits()).max().unwrap_or(0),
        }
    }

    /// Returns the bits that the integers of 2^62 and more take together, in whole limbs.
    pub(crate) fn long_bits(&self) -> u64 {
        64 * self.limbs.len() as u64
    }

    #[inline]
    pub(crate) fn push(&mut self, value: Coefficient<'_>) {
        match value.as_word() {
            Some(word) => self.words.push(word),
            None => self.push_long(value.negative, value.magnitude().iter().copied()),
        }
    }

    #[inline]
    pub(crate) fn push_i128(&mut self, value: i128) {
        let magnitude = value.unsigned_abs();
        if magnitude < u128::from(LONG) {
            self.words.push(value as i64);
        } else {
            let limbs = [magnitude as u64, (magnitude >> 64) as u64];
            self.push_long(value < 0, limbs.into_iter().take(1 + usize::from(limbs[1] != 0)));
        }
    }

    #[inline]
    pub(crate) fn push_integer(&mut self, value: &Integer) {
        match value.as_i64() {
            Some(word) => self.push_i128(word.into()),
            None => self.push_long(value.is_negative(), value.as_bigint().iter_u64_digits()),
        }
    }

    /// Appends `value / divisor` if the division is exact, and tells whether it is.
    #[inline]
    pub(crate) fn push_quotient(
        &mut self,
        value: Coefficient<'_>,
        divisor: Coefficient<'_>,
    ) -> bool {
        let negative = value.negative != divisor.negative;
        match (value.magnitude(), divisor.magnitude()) {
            (&[n], &[d]) => (n % d == 0).then(|| self.push(Coefficient::new(negative, &[n / d]))),
            (long, &[d]) => {
                let mut quotient = SmallVec::<[u64; 32]>::from_slice(long);
                let rest = divide_by_word(&mut quotient, d);
                (rest == 0).then(|| self.push(Coefficient::new(negative, &quotient)))
            }
            _ => {
                let quotient = value.to_integer().checked_div_exact(&divisor.to_integer());
                quotient.map(|quotient| self.push_integer(&quotient))
            }
        }
        .is_some()
    }

    #[inline]
    fn push_long(&mut self, negative: bool, limbs: impl Iterator<Item = u64>) {
        let offset = self.limbs.len();
        self.limbs.extend(limbs);
        let length = self.limbs.len() - offset;
        let word = (LONG | (offset as u64) << LENGTH_BITS | length as u64) as i64;
        self.words.push(if negative { -word } else { word });
    }

    #[cfg(feature = "parallel")]
    pub(crate) fn append(&mut self, other: &mut Self) {
        if !other.limbs.is_empty() {
            let shift = (self.limbs.len() as i64) << LENGTH_BITS;
            let long = other.words.iter_mut().filter(|word| word.unsigned_abs() >= LONG);
            long.for_each(|word| *word += word.signum() * shift);
        }
        self.words.append(&mut other.words);
        self.limbs.append(&mut other.limbs);
    }

    pub(crate) fn negate(&mut self) {
        self.words.iter_mut().for_each(|word| *word = -*word);
    }
}
