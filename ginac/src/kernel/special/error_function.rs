//! The error function and its complement, in the whole plane.
//!
//! `erf` is odd, so `z` is moved to the right half-plane. With `u = z^2`:
//!
//! | Range | Formula |
//! |---|---|
//! | `|u|` above the precision | `erfc = exp(-u) / (z sqrt(pi)) * sum (2k - 1)!! / (-2u)^k` |
//! | else, `Re u > 0` | `erf = 2 z exp(-u) / sqrt(pi) * sum (2u)^k / (2k + 1)!!` |
//! | else | `erf = 2 z / sqrt(pi) * sum (-u)^k / (k! (2k + 1))` |
//!
//! Each convergent series has terms of one sign on the axis that it serves. Towards the diagonals
//! they cancel, by up to `1.5 |u|` bits, which the search for the precision makes up for.
//!
//! **Cost.** `O(bits)` products.
//!
//! **Reference.** NIST Digital Library of Mathematical Functions, 7.6(i) and 7.12(i).

use std::f64::consts::LN_2;

use crate::budget;
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::accuracy::{
    ImaginaryShare, Search, afford, elementary_cost, loop_bits, modulus,
};

/// # Error functions
///
/// Both are entire. Precision and errors are those of the
/// [numerical functions](Number#numerical-functions).
impl Number {
    /// Returns `erf(z)`, the integral of `2*exp(-t^2)/sqrt(Pi)` from 0 to `z`.
    pub fn erf(&self, digits: u32) -> Result<Self> {
        Search::new("erf", &[self]).run(digits, &|bits| Ok(both(&self.to_argument(bits)?, bits)?.0))
    }

    /// Returns `erfc(z)`, which is `1 - erf(z)`, to full precision also where it is tiny.
    pub fn erfc(&self, digits: u32) -> Result<Self> {
        Search::new("erfc", &[self])
            .run(digits, &|bits| Ok(both(&self.to_argument(bits)?, bits)?.1))
    }

    /// Returns `-I*erf(I*z)`.
    pub(crate) fn erfi(&self, digits: u32) -> Result<Self> {
        let turned = |bits| Ok(both(&self.to_argument(bits)?.rotate(1), bits)?.0.rotate(-1));
        Search::new("erfi", &[self]).run(digits, &turned)
    }
}

/// Returns `erf(z)` and `erfc(z)`.
fn both(z: &Complex, bits: u32) -> Result<(Ball, Ball)> {
    /// By so many bits the least term of the asymptotic series must be below the precision.
    const MARGIN: u32 = 64;
    let one = Ball::integer(1, bits);
    if z.is_zero() {
        return Ok((Ball::integer(0, bits), one));
    }
    let is_left = z.re.is_negative();
    let right = if is_left { -z } else { z.clone() };
    let erf = if modulus(z).powi(2) > f64::from(bits + MARGIN) * LN_2 {
        let erfc = asymptotic_complement(&right, bits)?;
        if z.re.is_zero() {
            // The series is imaginary on this axis, where the real part of `erfc` is 1.
            -erfc.only(1)
        } else if is_left {
            &one - &erfc
        } else {
            return Ok((&one - &erfc, erfc));
        }
    } else {
        convergent(&right, bits)?
    };
    let erf = erf.negate_if(is_left);
    let erfc = &one - &erf;
    Ok((erf, erfc))
}

/// Returns `z^2`, each part right to `bits`.
fn square(z: &Complex, bits: u32) -> Complex {
    let re = z.re.add_to(&z.im, bits).mul_to(&z.re.sub_to(&z.im, bits), bits);
    Complex::new(re, z.re.mul_to(&z.im, bits).scale(1))
}

fn root_of_pi(bits: u32) -> Ball {
    Ball::approximate_real(&Float::pi(bits).sqrt(bits), bits)
}

/// Returns `erf(z)`, for a `z` whose square is not much above `bits`.
fn convergent(z: &Complex, bits: u32) -> Result<Ball> {
    let size = modulus(z).powi(2);
    // The terms fall by half from `2 |u|` on, and by more later.
    let steps = 2.0 * size + f64::from(bits) / (f64::from(bits) / (size + 1.0)).log2().max(1.0);
    afford(4.0 * steps + 2.0 * elementary_cost(bits), bits)?;
    let work = loop_bits(bits, (steps * steps) as u64);
    let u = square(z, work);
    let is_damped = !u.re.is_negative() && u.exponent() > 0;
    let ratio = if is_damped { u.clone().scale(1) } else { -&u };
    let mut power = Complex::from(Float::from(1).round(work));
    let (mut sum, mut scale) = (power.clone(), 1);
    for k in 1_i64.. {
        budget::poll()?;
        power = power * &ratio / if is_damped { 2 * k + 1 } else { k };
        sum += if is_damped { power.clone() } else { &power / (2 * k + 1) };
        scale = scale.max(power.exponent());
        if k as f64 > 2.0 * size && power.exponent() < scale - i64::from(work) {
            break;
        }
    }
    let sum = Ball::from_terms(&sum, scale, ImaginaryShare::at(&u, u.exponent().max(0)), bits);
    let value = (sum * Ball::approximate(z, bits) / root_of_pi(bits)).scale(1);
    Ok(if is_damped { value * Ball::approximate(&-u, bits).checked_exp()? } else { value })
}

/// Returns `erfc(z)` for a large `z` whose real part is not negative.
fn asymptotic_complement(z: &Complex, bits: u32) -> Result<Ball> {
    let steps = f64::from(bits) / (modulus(z).powi(2) / f64::from(bits)).log2().max(1.0);
    afford(4.0 * steps + 2.0 * elementary_cost(bits), bits)?;
    let work = loop_bits(bits, u64::from(bits).pow(2));
    let u = square(z, work);
    let mut term = Complex::from(Float::from(1).round(work));
    let (ratio, mut sum) = (-(&term / &u).scale(-1), term.clone());
    for k in 1_i64.. {
        budget::poll()?;
        term = term * &ratio * (2 * k - 1);
        sum += &term;
        if term.exponent() < -i64::from(work) {
            break;
        }
    }
    let sum = Ball::from_terms(&sum, 1, ImaginaryShare::at(z, z.exponent()), bits);
    Ok(sum * Ball::approximate(&-u, bits).checked_exp()?
        / (Ball::approximate(z, bits) * root_of_pi(bits)))
}
