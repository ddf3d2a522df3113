//! The integer square root, by Newton's iteration at doubling precision.
//!
//! **Cost.** `O(M(n))`.

use num_bigint::BigUint;

use super::{div_rem, mul};

/// The length up to which `num-bigint`'s iteration at full precision is the faster.
const SHORT_BITS: u64 = 1024;

/// Returns the integer part of the square root.
pub(in crate::kernel::number) fn isqrt(n: &BigUint) -> BigUint {
    if n.bits() <= SHORT_BITS {
        return n.sqrt();
    }
    // With more than half of the bits right, one step gives the root or the integer after it.
    let shift = n.bits() / 4 - 2;
    let rough = isqrt(&(n >> (2 * shift)));
    let root = (div_rem(&(n >> shift), &rough).0 + (rough << shift)) >> 1;
    if mul(&root, &root) > *n { root - 1_u32 } else { root }
}
