//! The asymptotic series that the gamma, polygamma and zeta functions share:
//!
//! ```text
//! T(s, z) = sum over k >= 1 of B(2k) / (2k)! * (s + 1)(s + 2)...(s + 2k - 2) * z^(1 - 2k)
//! ```
//!
//! `T(0, z)` is Stirling's series, and the sum of `(z + j)^-s` over `j >= 0` is
//! `z^-s (z / (s - 1) + 1/2 + s T(s, z))`. Term `k + 1` is about `((s + 2k) / (2 pi z))^2` times
//! term `k`, so the series serves in the right half-plane from a [`radius`] outwards.
//!
//! **Cost.** Horner's rule, with each step at the precision that its term needs: at most `bits / 2`
//! steps, and about `bits / 8` for a small `s`.
//!
//! **Reference.** F. Johansson, "Rigorous high-precision computation of the Hurwitz zeta function
//! and its derivatives", Numerical Algorithms 69, 2015.

use std::f64::consts::{PI, TAU};

use super::accuracy::{afford, loop_bits};
use super::argument::modulus;
use super::bernoulli;
use super::estimate::{Estimate, Tilt};
use crate::error::Result;
use crate::number::{Complex, Float};

/// Returns the `|z|` from which to use the series for an `s` of this `modulus`.
///
/// For a small `s` its least term is `exp(-2 pi |z|)`, which would allow `0.11 bits`. A little more
/// saves half of the terms.
pub(super) fn radius(modulus: f64, bits: u32) -> f64 {
    modulus / PI + 0.2 * f64::from(bits)
}

/// Returns the unit steps that take a `z` of the right half-plane to a modulus of `radius`.
pub(super) fn steps_to(radius: f64, z: &Complex) -> u64 {
    let (x, y) = (z.re.estimate(), z.im.estimate().abs());
    if y >= radius { 0 } else { (((radius - y) * (radius + y)).sqrt() - x).ceil() as u64 }
}

/// The terms of the series that matter at some precision.
pub(super) struct Tail {
    s: Complex,
    z: Complex,
    bits: u32,
    /// The bits to which each term is needed.
    precisions: Vec<u32>,
}

impl Tail {
    /// Plans the sum for `Re s >= -1/2` and a `z` beyond the [`radius`], unless it costs too much.
    pub(super) fn new(s: &Complex, z: &Complex, bits: u32) -> Result<Self> {
        let work = loop_bits(bits, bits.into());
        let reach = TAU.log2() + z.round(u64::BITS).norm().log2_abs() / 2.0;
        let (mut needed, mut factor) = (f64::from(work), modulus(s));
        let mut precisions = Vec::new();
        while needed > 0.0 {
            precisions.push((needed as u32).next_multiple_of(u64::BITS).max(u64::BITS));
            factor += 2.0;
            needed += 2.0 * (factor.log2() - reach);
        }
        bernoulli::check_count(precisions.len())?;
        Ok(Self { s: s.round(work), z: z.round(work), bits, precisions })
    }

    /// Returns `T(s, z)`.
    pub(super) fn sum(&self) -> Result<Estimate> {
        Ok(self.taylor(0)?.swap_remove(0))
    }

    /// Returns the coefficients of `T(s + e, z)` up to that of `e^order`.
    pub(super) fn taylor(&self, order: usize) -> Result<Vec<Estimate>> {
        let Self { s, z, bits, precisions } = self;
        afford(4.0 * precisions.len() as f64 * (order + 1) as f64, *bits)?;
        let inverse = Complex::from(Float::from(1).round(z.re.precision())) / z;
        let (s_squared, z_squared, inverse_squared) = (s * s, z * z, &inverse * &inverse);
        let is_short = z.is_real() && z_squared.re.significant_bits() <= u64::BITS.into();

        let mut sums = vec![Complex::from(Float::ZERO); order + 1];
        for (index, &precision) in precisions.iter().enumerate().rev() {
            let n = 2 * index as i64 + 2;
            // (s + e + n - 1)(s + e + n) = constant + linear e + e^2.
            let constant = (s * (2 * n - 1) + &s_squared + n * (n - 1)).round(precision);
            let step = inverse_squared.round(precision);
            for j in (0..=order).rev() {
                let mut next = &sums[j] * &constant;
                if j >= 1 {
                    next += &sums[j - 1] * (s * 2 + (2 * n - 1)).round(precision);
                }
                if j >= 2 {
                    next += &sums[j - 2];
                }
                next = if is_short { next / &z_squared.re.round(u64::BITS) } else { next * &step };
                if j == 0 {
                    next.re += bernoulli::even(index + 1)?.to_float(precision);
                }
                sums[j] = next / (n * (n - 1));
            }
        }

        // The product of the (1 + e / (s + j)) is majorised by exp(growth e).
        let growth = 2.0 + (2.0 * precisions.len() as f64).ln();
        let tilt = Tilt::at(s, -(growth.log2() as i64)).max(Tilt::at(z, z.exponent()));
        let mut scale = 0.0;
        let estimates = sums.iter().zip(1..).map(|(sum, next)| {
            let size = inverse.exponent() + scale as i64;
            scale += (growth / f64::from(next)).log2();
            Estimate::from_terms(&(sum * &inverse), size, tilt, *bits)
        });
        Ok(estimates.collect())
    }
}
