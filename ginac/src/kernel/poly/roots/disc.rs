//! Discs that hold a complex number, and the values that a polynomial takes on one.

use crate::compact::Gather;
use crate::kernel::number::{Complex, Float, Integer};

/// A closed disc. Only the size of a radius matters here, so it is kept as its binary logarithm.
#[derive(Clone, Debug)]
pub(crate) struct Disc {
    pub center: Complex,
    pub log_radius: f64,
}

/// Returns `log2 |z|`, which is minus infinity for zero.
pub(super) fn log_abs(z: &Complex) -> f64 {
    let (re, im) = (z.re.log2_abs(), z.im.log2_abs());
    let (large, small) = (re.max(im), re.min(im));
    if small.is_finite() {
        large + (2.0 * (small - large)).exp2().ln_1p() / 4f64.ln()
    } else {
        large
    }
}

/// Bounds `log2(2^a + 2^b)` from above, with room for the rounding of the logarithms.
pub(super) fn log_sum(a: f64, b: f64) -> f64 {
    const ROUNDING: f64 = 1e-6;
    let (large, small) = (a.max(b), a.min(b));
    ROUNDING + if small.is_finite() { large + (1.0 + (small - large).exp2()).log2() } else { large }
}

impl Disc {
    pub(super) fn point(center: Complex) -> Self {
        Self { center, log_radius: f64::NEG_INFINITY }
    }

    /// `false` proves that the discs have no point in common.
    pub fn meets(&self, other: &Self) -> bool {
        log_abs(&(&self.center - &other.center)) <= log_sum(self.log_radius, other.log_radius)
    }

    /// Tells whether all points are at least half as far from zero as the centre is.
    pub(super) fn avoids_zero(&self) -> bool {
        self.log_radius + 1.0 < log_abs(&self.center)
    }

    /// Returns a disc that holds all quotients, or `None` if `divisor` comes close to zero.
    pub fn over(&self, divisor: &Self, bits: u32) -> Option<Self> {
        divisor.avoids_zero().then(|| {
            let center = self.center.round(bits) / &divisor.center;
            let spread = log_sum(self.log_radius, log_abs(&center) + divisor.log_radius);
            let rounding = log_abs(&center) + 4.0 - f64::from(bits);
            Self { center, log_radius: log_sum(spread + 1.5 - log_abs(&divisor.center), rounding) }
        })
    }
}

/// A polynomial over the integers, prepared for evaluation in floats.
#[derive(Debug)]
pub(crate) struct FloatPoly {
    /// Exact, from the constant upwards.
    pub(super) coefficients: Vec<Float>,
    /// `log2` of the magnitude of each.
    pub(super) sizes: Vec<f64>,
}

impl FloatPoly {
    pub fn new(coefficients: &[Integer]) -> Self {
        let coefficients: Vec<_> = coefficients.iter().map(Float::from).gather();
        Self { sizes: coefficients.iter().map(Float::log2_abs).gather(), coefficients }
    }

    pub fn derivative_of(coefficients: &[Integer]) -> Self {
        let slopes = coefficients.iter().zip(0_u64..).skip(1).map(|(c, k)| c * &Integer::from(k));
        Self::new(&slopes.gather::<Vec<_>>())
    }

    /// Returns a disc that holds the values on `disc`, by Horner's rule at `bits`.
    ///
    /// With `q` the polynomial of the magnitudes of the coefficients and `n` their number, rounding
    /// costs at most `8n q(|z|) 2^-bits` (Higham, *Accuracy and Stability of Numerical Algorithms*,
    /// 5.1), and moving `z` by `r` at most `r q'(|z| + r)`.
    pub fn evaluate(&self, disc: &Disc, bits: u32) -> Disc {
        let z = disc.center.round(bits.max(disc.center.re.precision()));
        let mut center = Complex::from(Float::ZERO).round(bits);
        for coefficient in self.coefficients.iter().rev() {
            center = &center * &z + coefficient;
        }
        let reach = log_sum(log_abs(&z), disc.log_radius).max(f64::MIN / 1e20);
        let largest_term = |skipped: usize| {
            let terms = self.sizes.iter().skip(skipped).zip(0_u32..);
            terms.map(|(size, k)| size + f64::from(k) * reach).fold(f64::NEG_INFINITY, f64::max)
        };
        let log_count = (self.sizes.len() as f64).log2();
        let rounding = largest_term(0) + 3.0 - f64::from(bits);
        let moving = largest_term(1) + disc.log_radius;
        Disc { center, log_radius: log_sum(rounding, moving) + 2.0 * log_count }
    }
}
