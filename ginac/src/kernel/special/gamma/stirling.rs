//! The gamma function and its logarithm, by Stirling's series.
//!
//! ```text
//! gamma(w) = sqrt(2 pi) exp((w - 1/2) log w - w + T(0, w))     for a large w
//! gamma(z) = gamma(z + n) / (z (z + 1)...(z + n - 1))          in the right half-plane
//! gamma(z) = pi / (sin(pi z) gamma(1 - z))                     in the left
//! ```
//!
//! **Reference.** F. Johansson, "Arbitrary-precision computation of the gamma function", Maple
//! Transactions 3(1), 2023.

use std::f64::consts::TAU;

use super::rising::{Rising, best_count};
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};
use crate::kernel::special::accuracy::{afford, elementary_cost, mirrored, shifted};
use crate::kernel::special::expansions::euler_maclaurin::Tail;
use crate::kernel::special::expansions::sine::SinCosPi;

/// The value `factor * exp(log)`. It cannot overflow, and both are real if the value is.
pub(in crate::kernel::special) struct Factored {
    pub(in crate::kernel::special) factor: Ball,
    pub(in crate::kernel::special) log: Ball,
}

impl Factored {
    /// Returns the gamma function of a `z` that is no pole.
    pub(in crate::kernel::special) fn gamma(z: &Complex, bits: u32) -> Result<Self> {
        if !z.re.is_negative() {
            return Ok(right_gamma(z, bits)?.0);
        }
        let Self { factor, log } = right_gamma(&mirrored(z, bits), bits)?.0;
        let sine = SinCosPi::new(z, bits)?;
        Ok(Self { factor: Ball::pi_at(bits) / (factor * sine.sin), log: -(log + sine.growth) })
    }

    pub(in crate::kernel::special) fn value(&self) -> Result<Ball> {
        Ok(self.log.checked_exp()? * &self.factor)
    }
}

pub(in crate::kernel::special) fn factorial(n: u64, bits: u32) -> Result<Ball> {
    Factored::gamma(&Float::from(n as i64 + 1).into(), bits)?.value()
}

/// Returns the gamma function for `Re z >= 0`, and the number of the `z + k` that divide its factor.
fn right_gamma(z: &Complex, bits: u32) -> Result<(Factored, u64)> {
    if z.re < Float::from(1) {
        let (Factored { factor, log }, count) = right_gamma(&shifted(z, 1, bits), bits)?;
        return Ok((Factored { factor: factor / Ball::approximate(z, bits), log }, count + 1));
    }
    let count = best_count(z, bits);
    if count > 0 && z.is_real() && z.re.is_integer() {
        let factor = Rising::new(&Float::from(1).into(), z.re.estimate() as u64 - 1, bits)?;
        return Ok((Factored { factor: factor.product(), log: Ball::integer(0, bits) }, 0));
    }
    afford(4.0 * elementary_cost(bits), bits)?;
    let far = shifted(z, count as i64, bits);
    let rising = Rising::new(z, count, bits)?;
    let tail = Tail::of_integer(0, &far, bits)?;
    let far = Ball::approximate(&far, bits);
    let log = (&far - &Ball::integer(1, bits).scale(-1)) * far.log() - far + tail;
    let root = Ball::approximate_real(&Float::pi(bits).scale(1).sqrt(bits), bits);
    Ok((Factored { factor: if count == 0 { root } else { root / rising.product() }, log }, count))
}

/// Returns the principal logarithm of the gamma function of a `z` that is no pole.
pub(super) fn log_gamma(z: &Complex, bits: u32) -> Result<Ball> {
    if z.re.is_negative() {
        return left_log_gamma(z, bits);
    }
    if let Some(value) = beside_zero(z, bits) {
        return Ok(value);
    }
    let (Factored { factor, log }, count) = right_gamma(z, bits)?;
    let principal = factor.log();
    // The angles of the divisors add up to the branch of the logarithm of their product.
    let (x, y) = (z.re.estimate(), z.im.estimate());
    let angle: f64 = (0..count).take_while(|_| y != 0.0).map(|k| y.atan2(x + k as f64)).sum();
    let turns = ((angle + principal.midpoint().im.estimate()) / TAU).round() as i64;
    Ok(log + principal - (Ball::pi_at(bits) * Ball::integer(2 * turns, bits)).rotate(1))
}

/// With `n` the integer nearest to `z`, the logarithm of `sin(pi z)` that is continuous in the upper
/// half-plane is the principal one of `sin(pi (z - n))`, less `n pi i`.
fn left_log_gamma(z: &Complex, bits: u32) -> Result<Ball> {
    if z.im.is_negative() {
        return Ok(left_log_gamma(&z.conjugate(), bits)?.conjugate());
    }
    let mirror = log_gamma(&mirrored(z, bits), bits)?;
    let (pi, nearest, sine) = (Ball::pi_at(bits), z.re.nearest_integer(), SinCosPi::new(z, bits)?);
    let reduced = sine.sin.negate_if(nearest.residue_mod_4() % 2 == 1) / &pi;
    Ok((pi * Ball::approximate_real(&nearest, bits)).rotate(1)
        - reduced.log()
        - sine.growth
        - mirror)
}

/// Returns two terms of Taylor's series at the zeros 1 and 2, if `z` is so near that they suffice.
fn beside_zero(z: &Complex, bits: u32) -> Option<Ball> {
    let offset = i64::from(z.re.estimate() > 1.5);
    let distance = shifted(z, -1 - offset, bits);
    (distance.exponent() < -i64::from(bits)).then(|| {
        let slope = Ball::approximate_real(&(-Float::euler(bits) + offset), bits);
        let curvature = Ball::approximate_real(&(Float::pi(bits).square() / 6 - offset), bits);
        let distance = Ball::approximate(&distance, bits);
        ((curvature * &distance).scale(-1) + slope) * distance
    })
}
