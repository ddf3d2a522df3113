//! The exponential at very high precision, by the bit-burst method.
//!
//! The argument is cut into pieces, each about as long as it is small. The series at a piece is
//! then a product of short factors, which binary splitting sums quickly, and the addition theorem
//! puts the pieces together.
//!
//! **Cost.** `O(M(n) log(n)^2)` for `n` bits.
//!
//! **Reference.** R. P. Brent and P. Zimmermann, *Modern Computer Arithmetic*, section 4.9.

use super::reduction::STEP_GUARD_BITS;
use super::series::Series;
use super::splitting::sum_of_ratios;
use super::{Float, WORD};

/// The precision from which this beats halving and rectangular splitting.
pub(super) const BURST_BITS: u32 = 200_000;

/// The length of the first piece.
const FIRST_PIECE_BITS: i64 = 32;

impl Float {
    /// Returns `exp(self) - 1` for `|self| <= 1`.
    pub(super) fn expm1_by_bursts(&self, bits: u32) -> Self {
        let work = bits + STEP_GUARD_BITS;
        let parts = self.pieces(work).map(|t| t.expm1_by_splitting(work));
        parts.fold(Self::ZERO, |a, b| &a * &b + a + b).round(bits)
    }

    fn expm1_by_splitting(&self, bits: u32) -> Self {
        let count = Series::Exp.degree((-self.exponent).max(0) as u64, bits) + 1;
        sum_of_ratios(count as i64, bits + WORD, &|n| [self.clone(), n.into(), self.clone()])
            .round(bits)
    }

    /// Returns floats that add up to the first `bits` bits of `self`.
    fn pieces(&self, bits: u32) -> impl Iterator<Item = Self> {
        let mut rest = self.round(bits);
        std::iter::from_fn(move || {
            let length = (-rest.exponent).clamp(FIRST_PIECE_BITS, bits.into());
            let piece = Some(rest.round(length as u32)).filter(|piece| !piece.is_zero())?;
            rest -= &piece;
            Some(piece)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bursts_agree_with_halving() {
        const BITS: u32 = 3000;
        let third = Float::from(1).div_to(&3.into(), BITS);
        for x in [(-1).into(), third.clone(), -third.clone().scale(-70), third.scale(-5000)] {
            let expected = x.expm1(BITS).unwrap();
            let error = x.expm1_by_bursts(BITS) - &expected;
            assert!(error.exponent() < expected.exponent() - i64::from(BITS) + 4, "{}", x.to_f64());
        }
        assert!(Float::ZERO.expm1_by_bursts(BITS).is_zero());
    }
}
