//! Numbers with a bound on the error of each part.
//!
//! Sizes and errors are kept as base-2 logarithms, which reach far beyond the range of `f64`.

use std::f64::consts::{LOG2_10, LOG2_E};

use crate::Result;
use crate::kernel::number::Number;

/// The logarithm of zero.
const NONE: f64 = f64::NEG_INFINITY;
/// A part counts as told from zero once it is this many bits above its error.
const MARGIN: f64 = 4.0;

/// The logarithm of a sum, from the logarithms of its terms.
pub(super) fn log_add(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if low == NONE { high } else { high + (low - high).exp2().ln_1p() * LOG2_E }
}

/// The logarithms of the magnitudes of the real and the imaginary part.
pub(super) fn sizes(value: &Number) -> [f64; 2] {
    if value.is_real() {
        return [value.log2_abs(), NONE];
    }
    [value.real_part().log2_abs(), value.imag_part().log2_abs()]
}

/// The logarithm of the relative error of rounding to the precision of `value`.
fn rounding(value: &Number) -> f64 {
    value.digits().map_or(NONE, |digits| -f64::from(digits) * LOG2_10)
}

/// Each true part lies within `2^radius` of that of `value`.
#[derive(Clone)]
pub(super) struct Ball {
    pub value: Number,
    pub size: [f64; 2],
    pub radius: [f64; 2],
}

impl Ball {
    pub fn exact(value: Number) -> Self {
        Self { size: sizes(&value), value, radius: [NONE; 2] }
    }

    /// A freshly computed value, each part right to its last digit.
    pub fn rounded(value: Number) -> Self {
        let ball = Self::exact(value);
        Self { radius: ball.size.map(|size| size + rounding(&ball.value)), ..ball }
    }

    pub fn is_exact(&self) -> bool {
        self.radius == [NONE; 2]
    }

    pub fn is_real(&self) -> bool {
        self.size[1] == NONE && self.radius[1] == NONE
    }

    /// For each part, the bits that are right; infinite if it has no error.
    pub fn good_bits(&self) -> [f64; 2] {
        [0, 1].map(|p| {
            if self.radius[p] == NONE { f64::INFINITY } else { self.size[p] - self.radius[p] }
        })
    }

    /// For each part, whether even its sign is unknown.
    pub fn unresolved(&self) -> [bool; 2] {
        self.good_bits().map(|bits| bits < MARGIN)
    }

    pub fn may_be_zero(&self) -> bool {
        self.unresolved().into_iter().zip(self.size).all(|(lost, size)| lost || size == NONE)
    }

    /// Takes one part for exactly zero.
    pub fn clear(&mut self, part: usize) {
        self.value = if part == 0 {
            Number::complex(0, self.value.imag_part())
        } else {
            self.value.real_part()
        };
        if self.value.is_zero() {
            self.value = Number::ZERO;
        }
        (self.size[part], self.radius[part]) = (NONE, NONE);
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        let sum = Self::exact(self.value.try_add(&other.value)?);
        let error = |p: usize| {
            let rounded = self.size[p].max(other.size[p]) + rounding(&sum.value);
            log_add(log_add(self.radius[p], other.radius[p]), rounded)
        };
        Ok(Self { radius: [0, 1].map(error), ..sum })
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let product = Self::exact(self.value.try_mul(&other.value)?);
        // The error in the product of part `p` of one factor and part `q` of the other.
        let error = |p: usize, q: usize| {
            let rounded = self.size[p] + other.size[q] + rounding(&product.value);
            let from_self = self.radius[p] + log_add(other.size[q], other.radius[q]);
            log_add(log_add(from_self, other.radius[q] + self.size[p]), rounded)
        };
        let radius = [log_add(error(0, 0), error(1, 1)), log_add(error(0, 1), error(1, 0))];
        Ok(Self { radius, ..product })
    }
}
