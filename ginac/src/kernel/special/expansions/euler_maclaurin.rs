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

use super::bernoulli;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};
use crate::kernel::special::accuracy::{ImaginaryShare, afford, loop_bits, modulus};

/// Returns the `|z|` from which to use the series for an `s` of this `modulus`.
///
/// For a small `s` its least term is `exp(-2 pi |z|)`, which would allow `0.11 bits`. A little more
/// saves half of the terms.
pub(in crate::kernel::special) fn radius(modulus: f64, bits: u32) -> f64 {
    modulus / PI + 0.2 * f64::from(bits)
}

/// Returns the unit steps that take a `z` of the right half-plane to a modulus of `radius`.
pub(in crate::kernel::special) fn steps_to(radius: f64, z: &Complex) -> u64 {
    let (x, y) = (z.re.estimate(), z.im.estimate().abs());
    if y >= radius { 0 } else { (((radius - y) * (radius + y)).sqrt() - x).ceil() as u64 }
}

fn reciprocal(z: &Complex) -> Complex {
    Complex::from(Float::from(1).round(z.re.precision())) / z
}

/// The terms of the series that matter at some precision.
pub(in crate::kernel::special) struct Tail {
    s: Complex,
    z: Complex,
    bits: u32,
    /// The bits to which each term is needed.
    precisions: Vec<u32>,
}

impl Tail {
    /// Plans the sum for `Re s >= -1/2` and a `z` beyond the [`radius`], unless it costs too much.
    pub fn new(s: &Complex, z: &Complex, bits: u32) -> Result<Self> {
        let work = loop_bits(bits, bits.into());
        let reach = TAU.log2() + z.round(u64::BITS).norm_sqr().log2_abs() / 2.0;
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

    /// Returns `T(s, z)` for a natural number `s`, for which the factors of a term are short.
    pub fn of_integer(s: u64, z: &Complex, bits: u32) -> Result<Ball> {
        let s = s as i64;
        let Self { z, precisions, .. } = Self::new(&Float::from(s).into(), z, bits)?;
        afford(4.0 * precisions.len() as f64, bits)?;
        let inverse = reciprocal(&z);
        let mut step = &inverse * &inverse;
        let (full_step, mut sum) = (step.clone(), Complex::from(Float::ZERO));
        for (index, &precision) in precisions.iter().enumerate().rev() {
            let n = 2 * index as i64 + 2;
            if step.re.precision() != precision {
                step = full_step.round(precision);
            }
            let bernoulli = bernoulli::even(index + 1)?.to_float(precision);
            sum *= &step;
            if s == 0 {
                sum.re += bernoulli / (n * (n - 1));
            } else {
                let factors = Float::from(s + n - 1).mul_exact(&(s + n).into());
                sum = (sum * factors + bernoulli) / (n * (n - 1));
            }
        }
        let share = ImaginaryShare::at(&z, z.exponent());
        Ok(Ball::from_terms(&(sum * &inverse), inverse.exponent(), share, bits))
    }

    /// Returns the coefficients of `T(s + e, z)` up to that of `e^order`, for a `z` that is a
    /// natural number below 2^32.
    pub fn taylor(&self, order: usize) -> Result<Vec<Ball>> {
        let Self { s, z, bits, precisions } = self;
        afford(4.0 * precisions.len() as f64 * (order + 1) as f64, *bits)?;
        let inverse = reciprocal(z);
        let (s_squared, z_squared) = (s * s, z.re.square().round(u64::BITS));

        let mut sums = vec![Complex::from(Float::ZERO); order + 1];
        for (index, &precision) in precisions.iter().enumerate().rev() {
            let n = 2 * index as i64 + 2;
            // (s + e + n - 1)(s + e + n) = constant + linear e + e^2.
            let constant = (s * (2 * n - 1) + &s_squared + n * (n - 1)).round(precision);
            for j in (0..=order).rev() {
                let mut next = &sums[j] * &constant;
                if j >= 1 {
                    next += &sums[j - 1] * (s * 2 + (2 * n - 1)).round(precision);
                }
                if j >= 2 {
                    next += &sums[j - 2];
                }
                next /= &z_squared;
                if j == 0 {
                    next.re += bernoulli::even(index + 1)?.to_float(precision);
                }
                sums[j] = next / (n * (n - 1));
            }
        }

        // The product of the (1 + e / (s + j)) is majorised by exp(growth e).
        let growth = 2.0 + (2.0 * precisions.len() as f64).ln();
        let share = ImaginaryShare::at(s, -(growth.log2() as i64));
        let mut scale = 0.0;
        let estimates = sums.iter().zip(1..).map(|(sum, next)| {
            let size = inverse.exponent() + scale as i64;
            scale += (growth / f64::from(next)).log2();
            Ball::from_terms(&(sum * &inverse), size, share, *bits)
        });
        Ok(estimates.gather())
    }
}
