//! Convolution over a prime field by the truncated number-theoretic transform. It multiplies both
//! long integers and dense polynomials.
//!
//! **Invariant.** A block of `2h` entries stands for a remainder modulo `x^(2h) - w^2`. Going
//! forward splits it into the remainders modulo `x^h - w` and `x^h + w`, down to single values;
//! going back joins them, doubled. Only as many values are made as the result has coefficients, so
//! the cost does not jump at powers of two.
//!
//! **Cost.** `3/2 n log n` products for a result of `n` coefficients, and `n log n` for a square.
//!
//! **Reference.** J. van der Hoeven, "The truncated Fourier transform and applications", ISSAC 2004.

use crate::budget::checkpoint;
use crate::kernel::number::{Multiplier, PrimeField};

/// Blocks up to this length fit the first cache, and are transformed level by level.
const CACHED: usize = 1 << 11;

impl PrimeField {
    /// Returns an element of order `2^order_bits`, which must divide `p - 1`.
    pub(crate) fn root_of_unity(self, order_bits: u32) -> u64 {
        let mut non_square = 3;
        while self.pow(non_square, self.modulus() / 2) == 1 {
            non_square += 2;
        }
        self.pow(non_square, self.modulus() >> order_bits)
    }

    /// Returns the coefficients of `a * b`, or without `b` those of `a^2`. Neither is empty, and a
    /// power of two that is no less than the length of the result divides `p - 1`.
    pub(crate) fn convolution(self, mut a: Vec<u64>, b: Option<Vec<u64>>) -> Vec<u64> {
        let count = a.len() + b.as_ref().unwrap_or(&a).len() - 1;
        let length = count.next_power_of_two();
        let transform = Transform::new(self, length);
        let evaluate = |values: &mut Vec<u64>| {
            values.resize(length, 0);
            transform.forward(values, 0, count);
            values.truncate(count);
        };
        let scale = self.multiplier(self.inv(length as u64));
        let product = |x, y| self.mul_by(self.mul(x, y), scale);
        evaluate(&mut a);
        if let Some(mut b) = b {
            evaluate(&mut b);
            a.iter_mut().zip(b).for_each(|(x, y)| *x = product(*x, y));
        } else {
            a.iter_mut().for_each(|x| *x = product(*x, *x));
        }
        a.resize(length, 0);
        transform.back(&mut a, 0, count);
        a.truncate(count);
        a
    }
}

struct Transform {
    field: PrimeField,
    /// The `w` of each block, by its position within its level. The halves of block `i` are the
    /// blocks `2i` and `2i + 1` of the next.
    roots: Vec<Multiplier>,
    minus_one: Multiplier,
}

impl Transform {
    fn new(field: PrimeField, length: usize) -> Self {
        let mut steps = vec![field.root_of_unity(length.ilog2())];
        for i in 2..length.ilog2() as usize {
            steps.push(field.mul(steps[i - 2], steps[i - 2]));
        }
        let mut roots = vec![1];
        for step in steps.into_iter().rev() {
            let known = roots.len();
            roots.extend_from_within(..);
            field.scale(&mut roots[known..], step);
        }
        let roots = roots.into_iter().map(|root| field.multiplier(root)).collect();
        Self { field, roots, minus_one: field.multiplier(field.neg(1)) }
    }

    /// Replaces the coefficients of a block by values, of which the first `count` are right.
    fn forward(&self, values: &mut [u64], block: usize, count: usize) {
        let length = values.len();
        if count >= length && length <= CACHED {
            for level in 0..length.ilog2() {
                self.split(values, length >> (level + 1), block << level);
            }
        } else if count > 0 {
            checkpoint();
            self.split(values, length / 2, block);
            let (low, high) = values.split_at_mut(length / 2);
            self.forward(low, 2 * block, count);
            self.forward(high, 2 * block + 1, count.saturating_sub(length / 2));
        }
    }

    /// Recovers the coefficients of a block, times its length, from its first `count` values. The
    /// other entries hold their coefficients already, also times the length.
    fn back(&self, values: &mut [u64], block: usize, count: usize) {
        let (field, length, half) = (self.field, values.len(), values.len() / 2);
        if count == length && length <= CACHED {
            for level in (0..length.ilog2()).rev() {
                self.join(values, length >> (level + 1), block << level);
            }
        } else if count > 0 {
            checkpoint();
            let root = self.roots[block];
            let (low, high) = values.split_at_mut(half);
            if let Some(rest) = count.checked_sub(half) {
                self.back(low, 2 * block, half);
                for (x, y) in low[rest..].iter().zip(&mut high[rest..]) {
                    *y = field.sub(*x, field.mul_by(*y, root));
                }
                self.back(high, 2 * block + 1, rest);
                self.join(values, half, block);
            } else {
                for (x, y) in low[count..].iter_mut().zip(&high[count..]) {
                    let sum = field.add(*x, field.mul_by(*y, root));
                    *x = (sum + (sum & 1) * field.modulus()) / 2;
                }
                self.back(low, 2 * block, count);
                for (x, y) in low.iter_mut().zip(high) {
                    *x = field.sub(field.add(*x, *x), field.mul_by(*y, root));
                }
            }
        }
    }

    /// Splits the blocks of `2 * half` entries, of which the first is number `first`.
    fn split(&self, values: &mut [u64], half: usize, first: usize) {
        let field = self.field;
        butterflies(values, half, self.roots[first..].iter(), move |x, y, root| {
            let product = field.mul_by(y, root);
            (field.add(x, product), field.sub(x, product))
        });
    }

    /// Undoes [`Self::split`], but for a factor 2.
    fn join(&self, values: &mut [u64], half: usize, first: usize) {
        // Between two powers of two, the roots in reverse order are minus their inverses.
        let mirror = |block: usize| match block.checked_ilog2() {
            Some(level) => &self.roots[block ^ ((1 << level) - 1)],
            None => &self.minus_one,
        };
        let field = self.field;
        butterflies(values, half, (first..).map(mirror), move |x, y, root| {
            (field.add(x, y), field.mul_by(field.sub(y, x), root))
        });
    }
}

#[inline]
fn butterflies<'a>(
    values: &mut [u64],
    half: usize,
    roots: impl Iterator<Item = &'a Multiplier>,
    butterfly: impl Fn(u64, u64, Multiplier) -> (u64, u64),
) {
    if half == 1 {
        for (pair, &root) in values.chunks_exact_mut(2).zip(roots) {
            (pair[0], pair[1]) = butterfly(pair[0], pair[1], root);
        }
        return;
    }
    for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
        let (low, high) = block.split_at_mut(half);
        low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_truncation_agrees_with_the_definition() {
        let field = PrimeField::new(7 << 26 | 1);
        for count in (1..70).chain([CACHED, CACHED + 1, 2 * CACHED + 77]) {
            let (a, b) = (field.powers(5, count), field.powers(11, 1 + count % 7));
            let mut expected = vec![0; a.len() + b.len() - 1];
            for (i, &factor) in b.iter().enumerate() {
                field.add_scaled(&mut expected[i..], &a, factor);
            }
            assert_eq!(field.convolution(a.clone(), Some(b)), expected);
            assert_eq!(field.convolution(a.clone(), None), field.convolution(a.clone(), Some(a)));
        }
    }
}
