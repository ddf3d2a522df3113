//! What ball arithmetic tells about a constant.

use super::attempt;
use crate::Result;
use crate::expr::{Ex, Flow, Symbol};
use crate::kernel::number::Number;

/// The precision at which a value is looked at first, in bits.
pub(super) const FIRST_BITS: u32 = 96;

/// The precisions that follow. A long number lets more digits cancel, as in `1 - cos(1/10^400)`; an
/// integral is too slow for many.
pub(super) fn higher_precisions(ex: &Ex) -> Vec<u32> {
    const MOST_BITS: u64 = 1 << 16;
    if ex.has_object() {
        return vec![2 * FIRST_BITS];
    }
    let mut longest = 0;
    ex.search(|part| {
        longest = part.terms().map(|(_, number)| number.exact_bits()).fold(longest, u64::max);
        Flow::Descend
    });
    vec![4 * FIRST_BITS, 16 * FIRST_BITS + longest.saturating_mul(4).min(MOST_BITS) as u32]
}

/// Of the real and the imaginary part of a value.
pub(super) struct Estimate {
    /// The signs that are certain.
    pub signs: [Option<i32>; 2],
    /// Upper bounds of the binary logarithms of the magnitudes.
    pub sizes: [f64; 2],
}

impl Estimate {
    /// Evaluates with a working precision of `bits`. `None` if `ex` has no numerical value.
    pub fn of(ex: &Ex, bits: u32) -> Result<Option<Self>> {
        Self::at(ex, &[], bits)
    }

    /// The same, with numbers for the symbols. `None` at a singularity too.
    pub fn at(ex: &Ex, point: &[(Symbol, Number)], bits: u32) -> Result<Option<Self>> {
        let ball = ex.enclose(point, bits).and_then(|ball| match ball {
            // Some functions have values only by their rules for exact arguments.
            None if !point.is_empty() => ex.subs_all(point)?.enclose(&[], bits),
            ball => Ok(ball),
        });
        let Some(ball) = attempt(ball)?.flatten() else { return Ok(None) };
        let parts = ball.parts();
        Ok(Some(Self {
            signs: parts.map(|part| part.sign()),
            // The logarithm is rounded.
            sizes: parts.map(|part| part.most().log2() + 1.0),
        }))
    }

    pub fn excludes_zero(&self) -> bool {
        self.signs.iter().any(|sign| sign.is_some_and(|sign| sign != 0))
    }

    /// An upper bound of the binary logarithm of the modulus.
    pub fn size(&self) -> f64 {
        self.sizes[0].max(self.sizes[1]) + 0.5
    }
}
