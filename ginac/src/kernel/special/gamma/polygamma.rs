//! Hurwitz's zeta function at a positive integer `s`: the sum of `(z + k)^-s` over `k >= 0`.
//!
//! `psi(n, z)` is `(-1)^(n + 1) n!` times it for `s = n + 1`. For `s = 1`, where the sum diverges,
//! that is its definition. The right half-plane is left to the formula of Euler and Maclaurin. In
//! the left, it is the sum over all integers `k`, which is periodic, less that over the negative ones.

use std::f64::consts::{LOG2_E, TAU};

use super::factorial;
use super::rising::{Rising, best_count};
use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float};
use crate::kernel::special::accuracy::{
    afford, elementary_cost, loop_bits, mirrored, modulus, shifted,
};
use crate::kernel::special::expansions::euler_maclaurin::{Tail, radius, steps_to};
use crate::kernel::special::expansions::sine::SinCosPi;

/// Returns the sum for a `z` that is no pole.
pub(in crate::kernel::special) fn hurwitz_zeta(s: u64, z: &Complex, bits: u32) -> Result<Ball> {
    // The powers magnify the errors of their bases.
    let bits = bits + 3 * s.ilog2();
    if z.re.is_negative() {
        let negative_terms = right_sum(s, &mirrored(z, bits), bits)?.negate_if(s % 2 == 1);
        return Ok(periodic_sum(s, z, bits)? - negative_terms);
    }
    let sum = right_sum(s, z, bits)?;
    if s > 1 && z.re == Float::from(1).scale(-1) && is_far_from_axis(s, z) {
        // Here `1 - z` is the conjugate, so one part is half the exponentially small periodic sum.
        return Ok(periodic_sum(s, z, bits)?.scale(-1) + sum.only(1 - s as usize % 2));
    }
    Ok(sum)
}

/// The sum for `Re z >= 0`.
fn right_sum(s: u64, z: &Complex, bits: u32) -> Result<Ball> {
    let power = |z: &Complex| Ball::approximate(z, bits).power(s).recip();
    if z.re < Float::from(1) {
        return Ok(right_sum(s, &shifted(z, 1, bits), bits)? + power(z));
    }
    let first_terms = |count: u64| -> Result<Ball> {
        if s == 1 {
            return Ok(Rising::new(z, count, bits)?.reciprocal_sum());
        }
        afford(count as f64 * f64::from(4 * s.ilog2() + 8), bits)?;
        let terms = (0..count as i64).map(|k| power(&shifted(z, k, loop_bits(bits, count))));
        Ok(terms.fold(Ball::integer(0, bits), |sum, term| sum + term))
    };
    let radius = radius(s as f64, bits);
    let count = if s == 1 { best_count(z, bits) } else { steps_to(radius, z) };
    // For a large `s` the terms may be negligible before that.
    let negligible = modulus(z) * ((f64::from(bits) + radius.log2()) / s as f64).exp2();
    if s > 1 && negligible < radius {
        return first_terms(steps_to(negligible, z) + 1);
    }

    afford(2.0 * elementary_cost(bits), bits)?;
    let far = shifted(z, count as i64, bits);
    let tail = Tail::of_integer(s, &far, bits)?;
    let sum = first_terms(count)?;
    let integer = |n: u64| Ball::integer(n as i64, bits);
    let (last, far) = (power(&far), Ball::approximate(&far, bits));
    let integral = if s == 1 { -far.log() } else { far * &last / integer(s - 1) };
    Ok(sum + integral + (tail * integer(s) + integer(1).scale(-1)) * last)
}

/// Whether the terms of the Fourier series of the periodic sum fall from the first on.
fn is_far_from_axis(s: u64, z: &Complex) -> bool {
    TAU * z.im.estimate().abs() >= s as f64
}

/// The sum over all integers `k`; for `s = 1`, that is `pi cot(pi z)`.
fn periodic_sum(s: u64, z: &Complex, bits: u32) -> Result<Ball> {
    if s == 1 {
        let SinCosPi { sin, cos, .. } = SinCosPi::new(z, bits)?;
        return Ok(Ball::pi_at(bits) * cos / sin);
    }
    let rest = Complex::new(z.re.sub_to(&z.re.nearest_integer(), bits), z.im.clone());
    let sum = if is_far_from_axis(s, z) {
        fourier_series(s, &rest, bits)?
    } else {
        let is_odd = s % 2 == 1;
        let is_flipped = rest.re.is_negative();
        let rest = if is_flipped { -rest } else { rest };
        let negative_terms = right_sum(s, &mirrored(&rest, bits), bits)?.negate_if(is_odd);
        (right_sum(s, &rest, bits)? + negative_terms).negate_if(is_odd && is_flipped)
    };
    // On the lines of symmetry, the terms come in conjugate pairs.
    Ok(if z.re.clone().scale(1).is_integer() { sum.only(s as usize % 2) } else { sum })
}

/// `(-2 pi i)^s / (s - 1)!` times the sum of `m^(s - 1) exp(2 pi i m z)` over `m >= 1`, for `Im z > 0`.
fn fourier_series(s: u64, z: &Complex, bits: u32) -> Result<Ball> {
    if z.im.is_negative() {
        return Ok(fourier_series(s, &z.conjugate(), bits)?.conjugate());
    }
    let tau = Ball::pi_at(bits).scale(1);
    let SinCosPi { sin, cos, .. } = SinCosPi::new(&z.re.clone().scale(1).into(), bits)?;
    let nome =
        (cos + sin.rotate(1)) * (-Ball::approximate_real(&z.im, bits) * &tau).checked_exp()?;

    let decay = TAU * LOG2_E * z.im.estimate();
    let lost = |m: i64| (m - 1) as f64 * decay - (s - 1) as f64 * (m as f64).log2();
    let (mut power, mut sum) = (nome.clone(), nome.clone());
    for m in (2..).take_while(|&m| lost(m) < bits.into()) {
        power *= &nome;
        sum += Ball::integer(m, bits).power(s - 1) * &power;
    }
    Ok((sum * tau.power(s) / factorial(s - 1, bits)?).rotate(-((s % 4) as i32)))
}
