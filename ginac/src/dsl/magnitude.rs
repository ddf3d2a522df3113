//! Warnings for `max`, `min` and `clamp`, which read as if they compared values.
//!
//! An inherent method goes before that of a trait, so these take the calls that would reach `Ord`.
//! They give the same results.

use crate::expr::{Ex, Symbol};

macro_rules! warn_of_canonical_order {
    ($($type:ty),*) => {$(
        #[doc(hidden)]
        impl $type {
            #[deprecated = "this uses the sorting order of expressions, not their values; write \
                            `ginac::math::max(a, b)` for the larger value, or `Ord::max(a, b)` for this"]
            #[inline]
            pub fn max(self, other: Self) -> Self {
                Ord::max(self, other)
            }

            #[deprecated = "this uses the sorting order of expressions, not their values; write \
                            `ginac::math::min(a, b)` for the smaller value, or `Ord::min(a, b)` for this"]
            #[inline]
            pub fn min(self, other: Self) -> Self {
                Ord::min(self, other)
            }

            #[deprecated = "this uses the sorting order of expressions, not their values; write \
                            `max(low, min(x, high))` with the functions of `ginac::math`"]
            #[inline]
            pub fn clamp(self, low: Self, high: Self) -> Self {
                Ord::clamp(self, low, high)
            }
        }
    )*};
}

warn_of_canonical_order!(Ex, Symbol);
