//! A function with `p = q + 1` outside the unit disc, as `p` series in `1/z`: DLMF 16.8.8.
//!
//! Where two upper parameters differ by an integer, its terms have poles that cancel. The parameters
//! are then moved apart a little, and Cauchy's estimate bounds what that changes.

use super::equation::Equation;
use super::series::convergent;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::special::accuracy::afford;

/// Up to this radius, steps along the equation cost less than moving the parameters.
const STEPPING_RADIUS: f64 = 12.0;

/// `None` leaves the value to the differential equation.
pub(super) fn value(upper: &[Ball], lower: &[Ball], z: &Ball) -> Result<Option<Ball>> {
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
