//! A function with `p = q + 1` outside the unit disc, as `p` series in `1/z`: DLMF 16.8.8.
//!
//! Where two upper parameters differ by an integer, its terms have poles that cancel. `2F1` then has a
//! series with logarithms, if the difference is exactly known. Otherwise the parameters are moved
//! apart a little, and Cauchy's estimate bounds what that changes.

use super::equation::Equation;
use super::series::{convergent, first_terms};
use crate::budget;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::special::accuracy::afford;

/// Up to this radius, steps along the equation cost less than moving the parameters.
const STEPPING_RADIUS: f64 = 12.0;

/// From this radius on, the terms of the logarithmic series come to fall by half.
pub(super) const LOGARITHMIC_RADIUS: f64 = 2.9;

/// `None` leaves the value to the differential equation.
pub(super) fn value(upper: &[Ball], lower: &[Ball], z: &Ball) -> Result<Option<Ball>> {
    if let ([a, b], [c]) = (upper, lower)
        && let Some(m) = (b - a).to_i64().filter(|_| z.least() > LOGARITHMIC_RADIUS.into())
    {
        return logarithmic(if m < 0 { b } else { a }, m.saturating_abs(), c, z).map(Some);
    }
    let mut is_degenerate = false;
    for (place, a) in upper.iter().enumerate() {
        for difference in upper[..place].iter().map(|other| a - other) {
            is_degenerate |= difference.cos_sin_pi().1.contains_zero();
        }
    }
    if !is_degenerate {
        return generic(upper, lower, z).map(Some);
    }
    if z.least() < STEPPING_RADIUS.into() || z.shared_bits() < 40.0 {
        return Ok(None);
    }
    // The function is analytic while each parameter, and the logarithm of `z`, moves by `room`.
    let (mut room, mut error) = (Bound::from(0.125), z.radius() / z.least());
    for b in lower {
        room = room.min(b.distance_from_poles().scale(-2));
    }
    for parameter in upper.iter().chain(lower) {
        error = error + parameter.radius();
    }
    let (p, bits) = (upper.len(), z.bits());
    let shift = (error.scale(2) + Bound::power_of_two(-i64::from(bits))).exponent();
    let moved = Bound::power_of_two(shift) * (p * p) as f64;
    let widened = |balls: &[Ball]| -> Vec<Ball> {
        balls.iter().map(|ball| ball.with_bits(0).widened(room)).gather()
    };
    if moved.scale(2) > room {
        return Ok(Some(Ball::unknown()));
    }
    let bound = Equation::new(&widened(upper), &widened(lower)).bound_within(z.most().scale(1))?;
    let error = (bound * moved / room).scale(2);
    if error > Bound::ONE {
        // More bits are needed first, so the cost of the formula is spared.
        return Ok(Some(Ball::within(bound, bits)));
    }
    let work = bits.saturating_mul(p as u32 + 1);
    afford(f64::from(work) * (p * p) as f64, work)?;
    let mut parameters: Vec<_> =
        upper.iter().chain(lower).map(|ball| ball.centre().with_bits(work)).gather();
    for (count, a) in (0..).zip(&mut parameters[..p]) {
        *a += Ball::real(Real::integer(count, work).scale(shift));
    }
    let value = generic(&parameters[..p], &parameters[p..], &z.centre().with_bits(work))?;
    Ok(Some(value.with_bits(bits).widened(error)))
}

fn generic(upper: &[Ball], lower: &[Ball], z: &Ball) -> Result<Ball> {
    let mut sum = Ball::from(0);
    for (place, a) in upper.iter().enumerate() {
        let (mut factor, mut above, mut below) = ((-z).pow(&-a), vec![a.clone()], Vec::new());
        for other in upper[..place].iter().chain(&upper[place + 1..]) {
            factor *= other.reciprocal_gamma()? / (other - a).reciprocal_gamma()?;
            below.push(a - other + 1);
        }
        for b in lower {
            factor *= (b - a).reciprocal_gamma()?;
            above.push(a - b + 1);
        }
        sum += factor * convergent(&above, &below, &z.recip())?;
    }
    for b in lower {
        sum /= b.reciprocal_gamma()?;
    }
    Ok(sum)
}

/// `2F1(a, a + m; c; z)`: DLMF 15.8.8.
fn logarithmic(a: &Ball, m: i64, c: &Ball, z: &Ball) -> Result<Ball> {
    let (b, inverse, order) = (a + m, z.recip(), z.constant(m));
    let x = c - &b;
    // From here on, the larger of `plain` and `term` grows by less than `1.45/|z|` in a step.
    let settled = 8.0 * (b.most() + x.most()).to_f64() + 32.0;
    afford(20.0 * (settled + m as f64 + f64::from(z.bits())), z.bits())?;
    // The terms without and with their factor of logarithms and digammas.
    let mut plain = x.reciprocal_gamma()?;
    let mut term = match x.to_i64() {
        Some(n @ ..=0) => (-&x + 1).tgamma()?.negate_if(n % 2 != 0),
        _ => {
            ((-z).log() + z.constant(1).psi()? + (&order + 1).psi()? - b.psi()? - x.psi()?) * &plain
        }
    };
    let (mut sum, mut peak) = (term.clone(), Bound::ZERO);
    for k in 1_i64.. {
        budget::poll()?;
        let (raised, lowered) = (&b + (k - 1), &x - k);
        let ratio = -(&raised * &inverse) / k / (k + m);
        let gain = z.fraction(1, k) + z.fraction(1, k + m) - raised.recip();
        let step = &ratio * lowered;
        term = term * &step + &plain * (gain * &step + ratio);
        plain *= step;
        let size = term.most().max(plain.most());
        (sum, peak) = (sum + &term, peak.max(size));
        if k as f64 > settled && size.scale(z.bits().into()) <= peak {
            sum = sum.widened(size);
            break;
        }
    }
    sum *= a.reciprocal_gamma()? * (&order + 1).reciprocal_gamma()? * inverse.powi(m);
    if m > 0 {
        let (first, last) =
            first_terms(&[a.clone(), a - c + 1], &[-&order + 1], &inverse, m as u64 - 1)?;
        sum += (first + last) * b.reciprocal_gamma()? * (c - a).reciprocal_gamma()?
            / order.reciprocal_gamma()?;
    }
    Ok(sum * (-z).pow(&-a) / c.reciprocal_gamma()?)
}
