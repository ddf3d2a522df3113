//! Packed monomials as values, so that inner loops are compiled for one word and for two.

use super::layout::{Words, fields_less};

/// 2^64 divided by the golden ratio: multiplying by it spreads any bit over the high ones.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// A packed monomial, ordered lexicographically. Callers rule out the overflow of a field.
pub(crate) trait Monomial: Clone + Ord + Send + Sync {
    fn load(words: &[u64]) -> Self;

    /// Loads monomial `index` from a list of monomials of `words` words each.
    fn load_nth(list: &[u64], index: usize, words: usize) -> Self;

    fn store(&self, out: &mut Vec<u64>);

    fn times(&self, other: &Self) -> Self;

    /// Returns the quotient if `divisor` divides `self`; `top_bits` comes from the layout.
    fn over(&self, divisor: &Self, top_bits: u64) -> Option<Self>;

    /// Returns a hash whose high bits are well mixed.
    fn hash(&self) -> u64;
}

impl Monomial for u64 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        words[0]
    }

    #[inline]
    fn load_nth(list: &[u64], index: usize, _: usize) -> Self {
        list[index]
    }

    #[inline]
    fn store(&self, out: &mut Vec<u64>) {
        out.push(*self);
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn over(&self, divisor: &Self, top_bits: u64) -> Option<Self> {
        (fields_less(*self, *divisor, top_bits) == 0).then(|| self - divisor)
    }

    #[inline]
    fn hash(&self) -> u64 {
        let spread = self.wrapping_mul(GOLDEN);
        (spread ^ spread >> 32).wrapping_mul(GOLDEN)
    }
}

impl Monomial for u128 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        u128::from(words[0]) << 64 | u128::from(words[1])
    }

    #[inline]
    fn load_nth(list: &[u64], index: usize, _: usize) -> Self {
        Self::load(&list[2 * index..2 * index + 2])
    }

    #[inline]
    fn store(&self, out: &mut Vec<u64>) {
        out.extend([(self >> 64) as u64, *self as u64]);
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn over(&self, divisor: &Self, top_bits: u64) -> Option<Self> {
        let less = |shift| fields_less((self >> shift) as u64, (divisor >> shift) as u64, top_bits);
        (less(0) | less(64) == 0).then(|| self - divisor)
    }

    #[inline]
    fn hash(&self) -> u64 {
        (((self >> 64) as u64).hash() ^ *self as u64).hash()
    }
}

impl Monomial for Words {
    fn load(words: &[u64]) -> Self {
        Self::from_slice(words)
    }

    fn load_nth(list: &[u64], index: usize, words: usize) -> Self {
        Self::from_slice(&list[index * words..][..words])
    }

    fn store(&self, out: &mut Vec<u64>) {
        out.extend_from_slice(self);
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }

    fn over(&self, divisor: &Self, top_bits: u64) -> Option<Self> {
        self.iter().zip(divisor).map(|(a, b)| a.over(b, top_bits)).collect()
    }

    fn hash(&self) -> u64 {
        self.iter().fold(0, |hash, word| (hash ^ word).hash())
    }
}

/// Sorts monomials, each with the number of what belongs to it.
pub(crate) fn sort_descending<M: Monomial>(entries: &mut [(M, u32)]) {
    entries.sort_unstable_by(|a, b| b.0.cmp(&a.0));
}

/// Evaluates `$body` with `$M` standing for the [`Monomial`] type that suits `$layout`.
macro_rules! with_monomial {
    ($layout:expr, $M:ident => $body:expr) => {
        match $layout.words() {
            1 => {
                type $M = u64;
                $body
            }
            2 => {
                type $M = u128;
                $body
            }
            _ => {
                type $M = $crate::kernel::poly::packed::Words;
                $body
            }
        }
    };
}
pub(crate) use with_monomial;
