//! Sums of products of floats, in fixed point beneath the largest product.

use super::Float;
use crate::kernel::number::limbs::{self, with_scratch};

impl Float {
    /// Returns the sum of the products of `pairs`, those marked `true` negated, rounded to `bits`.
    /// Before that, each is cut off a word or more below those bits of the largest.
    pub(crate) fn dot(pairs: &[(&Self, &Self, bool)], bits: u32) -> Self {
        let present = pairs.iter().filter(|(a, b, _)| !a.is_zero() && !b.is_zero());
        let exponent = |a: &Self, b: &Self| a.exponent.saturating_add(b.exponent);
        let top = present.clone().map(|(a, b, _)| exponent(a, b)).max().unwrap_or(0);
        // Positive and negative products are summed apart, each with one limb before the point.
        let len = bits.div_ceil(64) as usize + 1;
        with_scratch(2 * (len + 1), |sums| {
            let (positive, negative) = sums.split_at_mut(len + 1);
            for &(a, b, is_negated) in present {
                let gap = top.abs_diff(exponent(a, b));
                let end = (len as u64).saturating_sub(gap / 64) as usize;
                let count = a.limbs.len() + b.limbs.len();
                let sum = if a.negative ^ b.negative ^ is_negated {
                    &mut *negative
                } else {
                    &mut *positive
                };
                with_scratch(2 * count + 1, |scratch| {
                    let (product, shifted) = scratch.split_at_mut(count);
                    limbs::multiply(product, &a.limbs, &b.limbs);
                    limbs::store_shifted_right(shifted, product, gap as u32 % 64);
                    let kept = end.min(count + 1);
                    if limbs::add(&mut sum[end - kept..end], &shifted[count + 1 - kept..]) {
                        limbs::add_word(&mut sum[end..], 1);
                    }
                });
            }
            let [positive, negative] = [positive, negative]
                .map(|sum| Self::from_fraction(false, sum, top.saturating_add(64), u32::MAX));
            positive.sub_to(&negative, bits)
        })
    }
}
