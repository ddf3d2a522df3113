//! Products of some ten to some thousands of limbs.
//!
//! Karatsuba's method halves the factors until the schoolbook one is quicker. That runs in
//! `vector` instructions if the processor has them, row by row if it has ADX, and else column by
//! column. Products are exact, so no result depends on the processor.
//!
//! **Cost.** `O(n^1.59)`.
//!
//! **Reference.** R. P. Brent and P. Zimmermann, *Modern Computer Arithmetic*, section 1.3.

#[cfg(target_arch = "x86_64")]
mod vector;

use super::limbs::{add, add_word, store, subtract, to_biguint, wide_mul};
use crate::budget::quick_checkpoint;

/// The length of the shorter factor from which these methods beat a product row by row.
pub(super) const LEAST_LIMBS: usize = 24;

/// The schoolbook product that suits this processor.
#[derive(Clone, Copy)]
pub(super) struct Schoolbook {
    multiply: fn(&mut [u64], &[u64], &[u64]),
    /// The length of the shorter factor up to which it beats Karatsuba's method.
    most_limbs: usize,
    /// The length from which a transform beats Karatsuba's method on top of it.
    pub transform_limbs: u64,
}

impl Schoolbook {
    const PORTABLE: Self = Self { multiply: by_columns, most_limbs: 48, transform_limbs: 2000 };

    #[cfg(target_arch = "x86_64")]
    const WITH_ADX: Self = Self {
        multiply: |product, long, short| {
            product[..long.len()].fill(0);
            super::limbs::by_rows(product, long, short);
        },
        most_limbs: 40,
        transform_limbs: 4000,
    };

    /// An unoptimised build leaves the work to `num-bigint`, which a profile can optimise alone.
    const UNOPTIMISED: Self = Self {
        multiply: |product, a, b| {
            product.fill(0);
            store(product, &(to_biguint(a) * to_biguint(b)));
        },
        most_limbs: 640,
        transform_limbs: 640,
    };

    pub fn best() -> Self {
        if cfg!(debug_assertions) {
            return Self::UNOPTIMISED;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(schoolbook) = vector::schoolbook() {
            return schoolbook;
        } else if super::adx::is_available() {
            return Self::WITH_ADX;
        }
        Self::PORTABLE
    }

    /// Writes `a * b` to `product`, which is as long as both together. Neither is empty.
    pub fn product(self, product: &mut [u64], a: &[u64], b: &[u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if short.len() <= self.most_limbs && long.len() <= 8 * self.most_limbs {
            quick_checkpoint();
            return (self.multiply)(product, long, short);
        }
        let half = long.len().div_ceil(2);
        let (low, high) = long.split_at(half);
        if short.len() <= half {
            let mut upper = vec![0; high.len() + short.len()];
            self.product(&mut upper, high, short);
            let (lower, rest) = product.split_at_mut(half + short.len());
            self.product(lower, low, short);
            rest.fill(0);
            return add_into(&mut product[half..], &upper);
        }
        // The middle part is the product of the sums of the halves, less the two outer parts.
        let (lower, upper) = product.split_at_mut(2 * half);
        self.product(lower, low, &short[..half]);
        self.product(upper, high, &short[half..]);
        let mut scratch = vec![0; 4 * (half + 1)];
        let (sums, middle) = scratch.split_at_mut(2 * (half + 1));
        for (sum, factor) in sums.chunks_mut(half + 1).zip([long, short]) {
            sum[..half].copy_from_slice(&factor[..half]);
            add_into(sum, &factor[half..]);
        }
        self.product(middle, &sums[..=half], &sums[half + 1..]);
        subtract(middle, lower);
        subtract(middle, upper);
        let room = product.len() - half;
        add_into(&mut product[half..], &middle[..room.min(middle.len())]);
    }
}

/// Adds to a `sum` that has room for the result.
fn add_into(sum: &mut [u64], addend: &[u64]) {
    if add(sum, addend) {
        add_word(&mut sum[addend.len()..], 1);
    }
}

/// Sums each column in three words, so that no carry waits for a store.
fn by_columns(product: &mut [u64], a: &[u64], b: &[u64]) {
    let mut sum = 0_u128;
    for (column, limb) in product.iter_mut().enumerate() {
        let (first, end) = ((column + 1).saturating_sub(b.len()), a.len().min(column + 1));
        let mut overflows = 0_u64;
        for (&x, &y) in a[first..end].iter().zip(b[..=column - first].iter().rev()) {
            let (total, carry) = sum.overflowing_add(wide_mul(x, y));
            (sum, overflows) = (total, overflows + u64::from(carry));
        }
        *limb = sum as u64;
        sum = sum >> 64 | u128::from(overflows) << 64;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_schoolbook_agrees_with_biguint_beneath_karatsuba() {
        let mut methods =
            vec![Schoolbook::PORTABLE, Schoolbook { most_limbs: 4, ..Schoolbook::PORTABLE }];
        #[cfg(target_arch = "x86_64")]
        methods.extend(vector::schoolbook().into_iter().chain([Schoolbook::WITH_ADX]));
        let lengths = [
            (1, 1),
            (13, 13),
            (26, 14),
            (27, 14),
            (52, 53),
            (99, 5),
            (200, 193),
            (401, 203),
            (1700, 21),
        ];
        for (method, (m, n)) in methods.iter().flat_map(|method| lengths.map(|pair| (method, pair)))
        {
            let mixed = |k: u64| (k + 1).pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
            for limb in [mixed, |_| u64::MAX] {
                let (a, b) =
                    (Vec::from_iter((0..m).map(limb)), Vec::from_iter((m..m + n).map(limb)));
                let mut product = vec![7; a.len() + b.len()];
                method.product(&mut product, &a, &b);
                assert!(to_biguint(&product) == to_biguint(&a) * to_biguint(&b), "{m} by {n}");
            }
        }
    }
}
