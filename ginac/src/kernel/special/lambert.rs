//! Lambert's W on any branch, by Halley's iteration on `w*exp(w) = z`.
//!
//! Several starting values are tried, and a limit is taken only if `w + log(w) - log(z)` is `2*Pi*I`
//! times the branch, which identifies it.
//!
//! **Reference.** R. M. Corless and others, "On the Lambert W function", Adv. Comput. Math. 5, 1996;
//! D. J. Jeffrey, D. E. G. Hare and R. M. Corless, "Unwinding the branches of the Lambert W
//! function", Math. Scientist 21, 1996.

use crate::kernel::number::{Complex, Float, Number, raised_bits, working_bits};
use crate::{Error, Result, budget};

/// By how many bits the smaller part of `z` is below the larger, if it is not zero.
fn imbalance(z: &Complex) -> i64 {
    if z.re.is_zero() || z.im.is_zero() { 0 } else { (z.re.exponent() - z.im.exponent()).abs() }
}

/// Iterates from `w` until a step changes nothing in the first `wanted` bits.
fn iterate(z: &Complex, mut w: Complex, wanted: u32, bits: u32) -> Result<Option<Complex>> {
    const MOST_STEPS: usize = 60;
    for _ in 0..MOST_STEPS {
        budget::poll()?;
        w = w.round(bits);
        if w.re.exponent() > 61 {
            break;
        }
        let (excess, next) = (&w - z * &(-&w).exp(bits)?, &w + 1);
        let divisor = &next * &next * 2 - (&w + 2) * &excess;
        if divisor.is_zero() {
            break;
        }
        let step = excess * next * 2 / divisor;
        w -= &step;
        if step.is_zero() || step.exponent() < w.exponent().min(0) - i64::from(wanted) / 2 {
            return Ok(Some(w));
        }
    }
    Ok(None)
}

/// Returns the value to `wanted` bits of its modulus. `gap` is `1 + e*z`.
fn on_branch(branch: i64, z: &Complex, gap: &Complex, wanted: u32, bits: u32) -> Result<Complex> {
    let is_lower_real = branch == -1 && z.is_real() && z.re.is_negative() && !gap.re.is_negative();
    let turns = if is_lower_real { 0 } else { branch };
    let logarithm = z.log(bits) + Complex::from(Float::pi(bits) * turns).scale(1).rotate(1);
    let mut starts = Vec::new();
    if gap.exponent() <= 1 && (branch == 0 || branch == if z.im.is_negative() { 1 } else { -1 }) {
        let p = (gap * 2).sqrt(bits) * if branch == 0 { 1 } else { -1 };
        starts.push(&p - &p * &p / 3 - 1);
    }
    if branch == 0 && z.exponent() <= 2 && !(z + 1).is_zero() {
        starts.insert(if gap.exponent() < 0 { starts.len() } else { 0 }, (z + 1).log(bits));
    }
    if is_lower_real {
        let first = Complex::from(logarithm.re.clone());
        starts.insert(usize::from(gap.exponent() < 0), &first - (-&first).log(bits));
    } else if !logarithm.is_zero() {
        starts.push(&logarithm - logarithm.log(bits));
    }
    for start in starts {
        // Halley's steps triple the digits, so a short run first spares most of the long ones.
        let rough = iterate(z, start, 80, bits - wanted + 100)?;
        let Some(w) = rough.map(|w| iterate(z, w, wanted, bits)).transpose()?.flatten() else {
            continue;
        };
        let miss = &w + w.log(bits) - &logarithm;
        let is_lower = w.is_real() && w.re < Float::from(-1);
        if (miss.is_zero() || miss.exponent() < 0) && is_lower == is_lower_real {
            return Ok(w);
        }
    }
    Err(Error::NoConvergence { method: "the iteration for LambertW" })
}

impl Number {
    /// Returns Lambert's W on a branch, with each part to `digits` digits.
    pub(crate) fn lambert_w(&self, branch: i64, digits: u32) -> Result<Self> {
        if self.is_zero() {
            return if branch == 0 {
                Ok(self.to_float(digits))
            } else {
                Err(Error::pole("LambertW", 0))
            };
        }
        let (least, mut lost) = (working_bits(digits)?, 0);
        loop {
            let wanted = raised_bits(least, lost)?;
            let bits = raised_bits(wanted, lost + 128)?;
            let z = self.to_argument(bits)?;
            let gap = &z * &Float::from(1).exp(bits)? + 1;
            let mut needed =
                imbalance(&z) + if gap.is_zero() { bits.into() } else { (-gap.exponent()).max(0) };
            if needed <= lost + 32 {
                let w = on_branch(branch, &z, &gap, wanted + 32, bits)?;
                needed = imbalance(&w);
                if needed <= lost + 32 {
                    return Self::from_complex(w, digits);
                }
            }
            lost = needed;
        }
    }
}
