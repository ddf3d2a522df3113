//! The classical polylogarithm of a ball, for an order that is no positive integer.
//!
//! Near 0 it is its series. Elsewhere Jonquière's formula, DLMF 25.12.13, gives it by two values of
//! Hurwitz's zeta function.
//!
//! **Reference.** The remainder of the Euler-Maclaurin formula is bounded as in F. Johansson,
//! "Rigorous high-precision computation of the Hurwitz zeta function and its derivatives", Numer.
//! Algorithms 69, 2015.

use crate::budget;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::number::Number;
use crate::kernel::special::accuracy::{afford, elementary_cost};

/// Errs on the safe side of a bound, by more than any rounding.
const BELOW_TWO_PI: f64 = std::f64::consts::TAU - 0.003;

pub(in crate::kernel::special) fn polylog(s: &Ball, z: &Ball) -> Result<Ball> {
    let gap = -z + 1;
    let is_rational = s.to_i64().is_some();
    let value = if s.is_zero() {
        z / &gap
    } else if z.most() < Bound::from(0.5) {
        series(s, z)?
    } else {
        // Off the cut the formula does not depend on the branch of this logarithm.
        let is_inside = z.re.is_positive() && gap.re.is_positive() && !z.is_real();
        let side = if z.im.rough().is_positive() { -1 } else { 1 };
        let log = if is_inside { z.log() + z.pi().rotate(side) } else { (-z).log() };
        let (t, tau, half) = (-s + 1, z.pi().scale(1), z.fraction(1, 2));
        let (offset, turn) = (log.rotate(-1) / &tau, z.constant(1).rotate(1).pow(&t));
        let sum = hurwitz(&t, &(&half + &offset))? * &turn + hurwitz(&t, &(half - offset))? / turn;
        sum * t.tgamma()? / tau.pow(&t)
    };
    Ok(value.real_if(s.is_real() && z.is_real() && (is_rational || gap.re.is_positive())))
}

fn series(s: &Ball, z: &Ball) -> Result<Ball> {
    // From `k = 3*rise` on, `(1 + 1/k)^rise` is below 3/2, and the terms fall by 3/4.
    let rise = -s.re.ends().0.to_f64().min(0.0);
    afford((3.0 * rise + f64::from(z.bits())) * elementary_cost(z.bits()), z.bits())?;
    let (mut power, mut sum, mut peak) = (z.clone(), z.clone(), z.most());
    for k in 2_i64.. {
        budget::poll()?;
        power *= z;
        let term = &power * z.constant(k).pow(&-s);
        (sum, peak) = (sum + &term, peak.max(term.most()));
        if k as f64 > 3.0 * rise && term.most().scale(z.bits().into()) <= peak {
            return Ok(sum.widened(term.most().scale(2)));
        }
    }
    Ok(sum)
}

/// The sum of `(a + k)^-s` over `k >= 0`, for `Re a > -1`.
fn hurwitz(s: &Ball, a: &Ball) -> Result<Ball> {
    let bits = a.bits();
    let count = 0.25 * f64::from(bits) + s.most().to_f64() + 2.0;
    afford(count * (2.0 * elementary_cost(bits) + f64::from(bits) / 16.0), bits)?;
    let (count, mut sum) = (count as i64, Ball::from(0));
    for k in 0..count {
        budget::poll()?;
        sum += (a + k).pow(&-s);
    }
    let far = a + count;
    let (power, step) = (far.pow(&-s), far.powi(-2));
    sum += &power * (&far / (s - 1) + a.fraction(1, 2));
    // With `n = 2*m`, the remainder after `m` terms is at most `4*|(s)_n|/(2*pi)^n` times the integral
    // of `|(far + t)^(-s - n)|`. In that, `far + t` has an angle between 0 and that of `far`.
    let (near, tilt) = (Ball::real(far.re.clone()), (&s.im * far.log().im).exp().most());
    let sigma = Ball::real(s.re.clone());
    let mut rest = near.pow(&(-&sigma + 1)).most() * tilt.max(Bound::ONE) * 4.0;
    let (shrink, mut term) = (near.least() * BELOW_TWO_PI, &power * s / far.scale(1));
    let negligible = power.most().scale(-i64::from(bits));
    for n in (2..6 * count).step_by(2) {
        budget::poll()?;
        sum += &term * a.constant(Number::from(n).bernoulli()?);
        rest = (rest * (s + (n - 2)).most() * (s + (n - 1)).most() / (shrink * shrink)).up();
        let converges = (&s.re + Real::integer(n - 2, 0)).is_positive();
        if converges && (rest <= negligible || n >= 4 * count) {
            return Ok(sum.widened(rest));
        }
        term = term * (s + (n - 1)) * (s + n) * &step / ((n + 1) * (n + 2));
    }
    Ok(Ball::unknown())
}
