//! The classical polylogarithm `Li_n(z)` of a positive order.
//!
//! The defining series serves for `|z| <= 1/2`, the inversion formula for `|z| >= 2`, and the
//! expansion in `log z` for the ring between.
//!
//! **Cost.** At most about `bits` complex products, whatever the order.
//!
//! **Reference.** R. Crandall, "Note on fast polylogarithm computation", 2006.

use std::f64::consts::TAU;

use crate::error::Result;
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, Number};
use crate::kernel::special::accuracy::afford;
use crate::kernel::special::expansions::bernoulli;
use crate::kernel::special::gamma::factorial;
use crate::kernel::special::zeta::zeta_of_integer;

/// Returns `Li_order(x)`, which must be finite.
pub(super) fn estimate(order: u32, x: &Number, bits: u32) -> Result<Ball> {
    let n = i64::from(order);
    if x.is_zero() {
        return Ok(Ball::integer(0, bits));
    }
    if x.is_one() {
        return zeta(n, bits);
    }
    let z = x.to_argument(bits)?;
    let value = match x.log2_abs() {
        ..=-1.0 => defining_series(n, &Ball::approximate(&z, bits), bits)?,
        1.0.. => inversion(n, &z, bits)?,
        _ => logarithmic_series(n, &Ball::approximate(&z.log(bits), bits), bits)?,
    };
    if !z.is_real() {
        return Ok(value);
    }
    if z.re < Float::from(1) {
        return Ok(value.only(0));
    }
    // On the cut the imaginary part may be far smaller than the terms, but it has a closed form.
    let (mut jump, power) = (Ball::pi_at(bits), u64::from(order - 1));
    if power > 0 {
        jump = jump * Ball::approximate_real(&z.re.log(bits), bits).power(power)
            / factorial(power, bits)?;
    }
    Ok(value.only(0) - jump.rotate(1))
}

fn zeta(s: i64, bits: u32) -> Result<Ball> {
    Ok(Ball::approximate_real(&zeta_of_integer(s as u64, bits)?, bits))
}

/// The sum of `z^k / k^n`.
fn defining_series(n: i64, z: &Ball, bits: u32) -> Result<Ball> {
    let gain = -z.midpoint().abs(u64::BITS).log2_abs();
    let by_order = (f64::from(bits) / n as f64).exp2();
    let last = (f64::from(bits) / gain).min(by_order) as i64 + 2;
    afford(last as f64 * if z.midpoint().is_real() { 0.5 } else { 2.0 }, bits)?;
    let (mut power, mut sum) = (z.clone(), z.clone());
    // One part of a power may vanish, so it takes two omitted terms to tell the size of the rest.
    for k in 2..=last + 2 {
        power *= z;
        let term = match k.checked_pow(n as u32) {
            Some(divisor) => power.over(divisor),
            None => Ball::approximate_real(&Float::from(k).powi(-n, bits), bits) * &power,
        };
        sum = if k <= last { sum + term } else { sum.omitting(&term) };
    }
    Ok(sum)
}

/// With `L = log(-z)` and Dirichlet's `eta`, `Li_n(z) + (-1)^n Li_n(1/z)` is minus the sum of
/// `2 eta(n - j) L^j / j!` over the `j <= n` that have the parity of `n`.
fn inversion(n: i64, z: &Complex, bits: u32) -> Result<Ball> {
    let log = Ball::approximate(&(-z).log(bits), bits);
    let inner = defining_series(n, &Ball::approximate(z, bits).recip(), bits)?;
    // From `2 e |L|` on, each term is below `2^-j`.
    let last =
        n.min((6.0 * log.midpoint().abs(u64::BITS).estimate()) as i64 / 2 * 2 + i64::from(bits));
    afford(4.0 * last as f64, bits)?;
    let (mut power, mut sum) = (Ball::integer(1, bits), inner.negate_if(n % 2 == 0));
    for j in 0..=last {
        if j == n {
            return Ok(sum - power);
        }
        if (n - j) % 2 == 0 {
            let zeta = zeta(n - j, bits)?;
            sum -= (&zeta - &zeta.clone().scale(1 + j - n)).scale(1) * &power;
        }
        power = (power * &log).over(j + 1);
    }
    Ok(sum.omitting(&power).omitting(&power.rotate(1)))
}

/// The sum of `zeta(n - k) mu^k / k!` for `mu = log z`, in which a harmonic number less `log(-mu)`
/// stands for `zeta(1)`.
fn logarithmic_series(n: i64, mu: &Ball, bits: u32) -> Result<Ball> {
    let gain = TAU.log2() - mu.midpoint().abs(u64::BITS).log2_abs();
    let last = (f64::from(bits) / gain) as i64 + 4;
    afford(4.0 * last as f64, bits)?;
    bernoulli::check_count((last + 3 - n).max(0) as usize / 2)?;
    let one = Ball::integer(1, bits);
    let (mut power, mut sum) = (one.clone(), Ball::integer(0, bits));
    for k in 0..=last + 2 {
        let coefficient = match n - k {
            s @ 2.. => Some(zeta(s, bits)?),
            1 => Some((1..n).fold(-(-mu.clone()).log(), |sum, j| sum + one.over(j))),
            0 => Some(-one.over(2)),
            s if s % 2 == 0 => None,
            s => {
                let number = bernoulli::even((1 - s) as usize / 2)?.to_float(bits);
                Some(-Ball::approximate_real(&number, bits).over(1 - s))
            }
        };
        if let Some(term) = coefficient.map(|coefficient| coefficient * &power) {
            sum = if k <= last { sum + term } else { sum.omitting(&term).omitting(&(term * mu)) };
        }
        power = (power * mu).over(k + 1);
    }
    // The term with the logarithm is not real for real `mu`.
    Ok(if n - 1 > last + 2 { sum.omitting(&power.rotate(1)) } else { sum })
}
