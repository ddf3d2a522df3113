//! Numbers with a bound on their error.
//!
//! Sizes and errors are kept as base-2 logarithms, which reach far beyond the range of `f64`.

use std::f64::consts::LOG2_10;

use crate::Result;
use crate::number::Number;

/// The logarithm of no error at all.
const EXACT: f64 = f64::NEG_INFINITY;
/// A part counts as told from zero once it is this many bits above the error.
const MARGIN: f64 = 4.0;

/// The logarithm of a sum, from the logarithms of its terms.
pub(super) fn log_add(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    if low == EXACT { high } else { high + (low - high).exp2().ln_1p() * std::f64::consts::LOG2_E }
}

/// The true value lies within `2^radius` of `value`.
#[derive(Clone)]
pub(super) struct Ball {
    pub value: Number,
    pub radius: f64,
    /// Whether the true real and imaginary part can be other than zero. A part that cancelled can.
    pub live: [bool; 2],
}

impl Ball {
    pub fn exact(value: Number) -> Self {
        let live = [!value.real().is_zero(), !value.is_real()];
        Self { value, radius: EXACT, live }
    }

    /// A freshly computed value, right to its last digit.
    pub fn rounded(value: Number) -> Self {
        Self { radius: rounding(&value), ..Self::exact(value) }
    }

    pub fn is_exact(&self) -> bool {
        self.radius == EXACT
    }

    pub fn size(&self) -> f64 {
        self.value.log2_abs()
    }

    fn parts(&self) -> [Number; 2] {
        [self.value.real(), self.value.imag()]
    }

    /// For the real and the imaginary part, the bits that are right; infinite if it has no error.
    pub fn good_bits(&self) -> [f64; 2] {
        let [real, imaginary] = self.parts();
        let bits = |part: Number, live: bool| {
            if live && !self.is_exact() { part.log2_abs() - self.radius } else { f64::INFINITY }
        };
        [bits(real, self.live[0]), bits(imaginary, self.live[1])]
    }

    /// For the real and the imaginary part, whether even its sign is unknown.
    pub fn unresolved(&self) -> [bool; 2] {
        self.good_bits().map(|bits| bits < MARGIN)
    }

    pub fn may_be_zero(&self) -> bool {
        self.value.is_zero() || self.size() - self.radius < MARGIN
    }

    /// Takes each part that cannot be told from zero for exactly that.
    pub fn snapped(self) -> Self {
        let lost = self.unresolved();
        let [real, imaginary] = self.parts();
        let keep = |part: Number, lost: bool| if lost { Number::ZERO } else { part };
        let snapped = Self::exact(Number::complex(keep(real, lost[0]), keep(imaginary, lost[1])));
        if snapped.value.is_zero() { snapped } else { Self { radius: self.radius, ..snapped } }
    }

    pub fn add(&self, other: &Self) -> Result<Self> {
        let value = self.value.try_add(&other.value)?;
        // An exact operand is rounded before it is added to a float.
        let converted = value
            .digits()
            .map_or(EXACT, |digits| self.size().max(other.size()) - f64::from(digits) * LOG2_10);
        let radius = log_add(log_add(self.radius, other.radius), converted);
        Ok(Self { value, radius, live: [0, 1].map(|part| self.live[part] || other.live[part]) })
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let value = self.value.try_mul(&other.value)?;
        let from_self = self.radius + log_add(other.size(), other.radius);
        let radius = log_add(log_add(from_self, other.radius + self.size()), rounding(&value));
        let ([a, b], [c, d]) = (self.live, other.live);
        Ok(Self { value, radius, live: [(a && c) || (b && d), (a && d) || (b && c)] })
    }
}

/// The error of rounding `value` to its precision.
fn rounding(value: &Number) -> f64 {
    value.digits().map_or(EXACT, |digits| value.log2_abs() - f64::from(digits) * LOG2_10)
}
