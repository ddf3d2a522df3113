//! The incomplete gamma function, and the exponential, sine and Fresnel integrals, of balls.
//!
//! On an axis, a part that is constant is set to its value: it may be far below the other's error.
//!
//! **Reference.** DLMF, chapters 6, 7 and 8.

use super::accuracy::afford;
use super::hypergeometric::{hypergeometric, scaled_gamma};
use crate::budget;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::number::Float;

/// `Euler + log(z)`.
pub(super) fn euler_log(z: &Ball) -> Result<Ball> {
    let euler = budget::stoppable(|| Ok(Float::euler(z.bits() + 12)))?;
    Ok(z.log() + Ball::approximate_real(&euler, z.bits()))
}

/// A hypergeometric function whose parameters are given in quarters.
fn in_quarters(upper: &[i64], lower: &[i64], z: &Ball) -> Result<Ball> {
    let all: Vec<_> = upper.iter().chain(lower).map(|&count| z.fraction(count, 4)).gather();
    hypergeometric(&all[..upper.len()], &all[upper.len()..], z)
}

pub(super) fn gamma_upper(a: &Ball, z: &Ball) -> Result<Ball> {
    let (rest, whole) = (-a + 1, a.to_i64());
    let value = if let Some(series) = scaled_gamma(&rest, z)? {
        series * z.pow(&-&rest) * (-z).checked_exp()?
    } else if let Some(pole @ ..=0) = whole {
        afford(-4.0 * pole as f64, z.bits())?;
        let mut value = match pole {
            0 => z * in_quarters(&[4, 4], &[8, 8], &-z)? - euler_log(z)?,
            _ => gamma_upper(&z.constant(0), z)?,
        };
        let mut power = (-z).exp();
        for n in 1..=-pole {
            budget::poll()?;
            power /= z;
            value = (&power - value) / n;
        }
        value
    } else {
        let series = hypergeometric(&[z.constant(1)], &[a + 1], z)?;
        a.tgamma()? - series * z.pow(a) * (-z).exp() / a
    };
    if !a.is_real() || !z.is_real() || !value.is_finite() {
        return Ok(value);
    }
    Ok(match whole {
        Some(1..) => value.only(0),
        _ if !z.re.is_negative() => value.real_if(z.re.is_positive()),
        Some(pole) => {
            let jump = z.pi() * rest.reciprocal_gamma()?;
            Ball::new(value.re, jump.re.negate_if(pole % 2 == 0))
        }
        None if (a * 2).to_i64().is_some() => Ball::new(a.tgamma()?.re, value.im),
        None => value,
    })
}

/// `Ei(z)`, which on the negative axis is the mean of both sides.
pub(super) fn exponential_integral(z: &Ball) -> Result<Ball> {
    let value = if z.most() < Bound::from(4.0) {
        z * in_quarters(&[4, 4], &[8, 8], z)? + euler_log(z)?
    } else {
        let side = Ball::real(z.im.clone()).select(&-z.pi(), &Ball::from(0), &z.pi());
        side.rotate(1) - gamma_upper(&z.constant(0), &-z)?
    };
    Ok(value.real_if(z.is_real()))
}

/// `Si(z)` or `Ci(z)` or, with a quarter turn, `Shi(z)` or `Chi(z)`.
pub(super) fn sine_integral(is_sine: bool, quarter_turns: i32, z: &Ball) -> Result<Ball> {
    let w = z.clone().rotate(quarter_turns);
    let value = if z.least() < Bound::from(0.7 * f64::from(z.bits()).min(z.shared_bits() + 20.0)) {
        let square = -w.powi(2).scale(-2);
        match is_sine {
            true => z * in_quarters(&[2], &[6, 6], &square)?,
            false => in_quarters(&[4, 4], &[8, 8, 6], &square)? * square + euler_log(z)?,
        }
    } else {
        // The formulas hold in the right half-plane, and on the upper half of its edge.
        let is_left = w.re.is_negative() || w.re.is_zero() && w.im.is_negative();
        let (w, zero) = (w.negate_if(is_left), z.constant(0));
        let up = gamma_upper(&zero, &w.clone().rotate(1))?;
        let down = match w.is_real() {
            true => up.conjugate(),
            false => gamma_upper(&zero, &w.clone().rotate(-1))?,
        };
        match is_sine {
            true => (z.pi() + (up - down).rotate(-1))
                .scale(-1)
                .negate_if(is_left)
                .rotate(-quarter_turns),
            false => (z.log() - w.log()).only(1) - (up + down).scale(-1),
        }
    };
    Ok(match is_sine {
        true => odd_on_axes(value, z),
        false if z.re.is_zero() || z.im.is_zero() => Ball::new(value.re, z.log().im),
        false => value,
    })
}

/// An odd function that is real on the real axis maps each axis to itself.
fn odd_on_axes(value: Ball, z: &Ball) -> Ball {
    if z.re.is_zero() { Ball::new(Real::ZERO, value.im) } else { value.real_if(z.is_real()) }
}

/// `FresnelS(z)` or `FresnelC(z)`.
pub(super) fn fresnel(is_sine: bool, z: &Ball) -> Result<Ball> {
    let phase = (z.powi(2) * z.pi()).scale(-1);
    let value = if z.most() < Bound::from(3.0) {
        let square = -phase.powi(2).scale(-2);
        match is_sine {
            true => in_quarters(&[3], &[6, 7], &square)? * phase / 3,
            false => in_quarters(&[1], &[2, 5], &square)?,
        }
    } else {
        let up = in_quarters(&[2], &[6], &phase.clone().rotate(1))?;
        let down = match phase.is_real() {
            true => up.conjugate(),
            false => in_quarters(&[2], &[6], &phase.rotate(-1))?,
        };
        if is_sine { (up - down).rotate(-1) } else { up + down }.scale(-1)
    };
    Ok(odd_on_axes(value * z, z))
}
