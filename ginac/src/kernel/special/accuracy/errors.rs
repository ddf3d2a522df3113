//! Making balls from what a loop on floats has computed, and from a series that is cut off.
//!
//! These are the places where the special functions estimate an error and do not bound it: the
//! rounding of an inner loop by its guard bits, and the tail of a series by its first terms.

use crate::error::{Error, Limit, Result};
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::number::{Complex, Float};

/// For a function that is real on the real axis, about the ratio of an imaginary to a real part, in
/// its value and in every step towards it. So a small imaginary part has a small error.
#[derive(Clone, Copy)]
pub(in crate::kernel::special) struct ImaginaryShare(Bound);

impl ImaginaryShare {
    pub const FULL: Self = Self(Bound::ONE);

    /// The share at `z` of a function that changes little over the distance `2^scale`.
    pub fn at(z: &Complex, scale: i64) -> Self {
        Self(Bound::from(&z.im).abs().scale(1_i64.saturating_sub(scale)).min(Bound::ONE))
    }
}

impl Ball {
    /// Encloses a value of which each part is right to `bits`.
    pub(in crate::kernel::special) fn approximate(value: &Complex, bits: u32) -> Self {
        Self::new(Real::approximate(&value.re, bits), Real::approximate(&value.im, bits))
    }

    /// Encloses a real value that is right to `bits`.
    pub(in crate::kernel::special) fn approximate_real(value: &Float, bits: u32) -> Self {
        Self::real(Real::approximate(value, bits))
    }

    pub(in crate::kernel::special) fn integer(value: i64, bits: u32) -> Self {
        Self::real(Real::integer(value, bits))
    }

    pub(in crate::kernel::special) fn pi_at(bits: u32) -> Self {
        Self::real(Real::pi(bits))
    }

    /// Divides by an exact number that is not zero.
    pub(in crate::kernel::special) fn over(&self, divisor: i64) -> Self {
        self / divisor
    }

    pub(in crate::kernel::special) fn power(&self, exponent: u64) -> Self {
        self.powi(exponent as i64)
    }

    /// Encloses a value that was computed to `bits` from terms of size up to `2^scale`.
    pub(in crate::kernel::special) fn from_terms(
        value: &Complex,
        scale: i64,
        share: ImaginaryShare,
        bits: u32,
    ) -> Self {
        if scale < -(Limit::FloatExponent.value() as i64) {
            return Self::approximate(value, bits);
        }
        let error = Bound::power_of_two(scale - i64::from(bits));
        let Self { re, im, .. } = Self::approximate(value, bits);
        Self::new(re.widened(error), im.widened(error * share.0))
    }

    /// Keeps the real part, for `part` 0, or the imaginary one, where the other is known to be zero.
    pub(in crate::kernel::special) fn only(self, part: usize) -> Self {
        if part == 0 { Self::real(self.re) } else { Self::new(Real::ZERO, self.im) }
    }

    /// Allows for a `term` that was left out of this sum, and for those after it, which fall by half.
    pub(in crate::kernel::special) fn omitting(self, term: &Self) -> Self {
        let widened = |x: Real, term: &Real| x.widened(term.most().scale(1));
        Self::new(widened(self.re, &term.re), widened(self.im, &term.im))
    }

    /// Multiplies the errors by `2^bits`, for a series whose terms fall slowly.
    pub(in crate::kernel::special) fn with_margin(self, bits: u32) -> Self {
        let widened = |x: &Real| x.clone().widened(x.radius().scale(bits.into()));
        Self::new(widened(&self.re), widened(&self.im))
    }

    /// Returns the exponential, unless it is too large for a float.
    pub(in crate::kernel::special) fn checked_exp(&self) -> Result<Self> {
        let overflows = self.re.ends().0 > Bound::from(Limit::FloatExponent.value() as f64);
        if overflows { Err(Error::Limit(Limit::FloatExponent)) } else { Ok(self.exp()) }
    }

    /// Returns the right bits of each part: 0 if it may be zero, and all for an exact zero.
    ///
    /// Fails if a part is out of the range of floats.
    pub(super) fn right_bits(&self) -> Result<[i64; 2]> {
        let limit = Limit::FloatExponent.value() as i64;
        for part in self.parts().into_iter().filter(|part| !part.is_zero()) {
            // An underflow is a bound at the limit, which later factors may have moved a little.
            if part.most().exponent() < limit / 1024 - limit || part.least().exponent() > limit {
                return Err(Error::Limit(Limit::FloatExponent));
            }
        }
        Ok(self.parts().map(|part| part.accuracy() as i64))
    }
}
