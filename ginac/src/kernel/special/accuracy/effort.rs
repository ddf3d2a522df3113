//! What a loop needs in precision, and refusing one that costs too much.

use crate::error::{Limit, Result};

/// The bits that an inner loop adds for its rounding errors, beyond the logarithm of its length.
const LOOP_GUARD_BITS: u32 = 4;

/// Returns the precision for a loop of `steps` steps whose result is to be right to `bits`.
pub(in crate::kernel::special) fn loop_bits(bits: u32, steps: u64) -> u32 {
    bits + steps.max(1).ilog2() + LOOP_GUARD_BITS
}

/// Fails if so many real `products` at the precision `bits` are past the limit on effort.
pub(in crate::kernel::special) fn afford(products: f64, bits: u32) -> Result<()> {
    /// What a product costs beside its multiplications of words.
    const OVERHEAD: f64 = 30.0;
    let words = f64::from(bits) / 64.0;
    // This is within a factor of 2 of Karatsuba's and Toom's methods, up to the limit on precision.
    let each = OVERHEAD + 7.0 * words * words.sqrt();
    Limit::Effort.check((products * each) as u64)
}

/// Returns what an exponential, a logarithm or a sine costs, in products.
pub(in crate::kernel::special) fn elementary_cost(bits: u32) -> f64 {
    10.0 + 4.0 * f64::from(bits).cbrt()
}
