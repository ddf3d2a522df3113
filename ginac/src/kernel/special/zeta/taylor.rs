//! The Taylor coefficients of Riemann's zeta function at any point but 1.
//!
//! ```text
//! zeta(s) = sum over k < N of k^-s  +  N^-s (N / (s - 1) + 1/2 + s T(s, N))    for Re s >= -1/2
//! zeta(s) = (2 pi)^s / pi * sin(pi s / 2) gamma(1 - s) zeta(1 - s)             to the left
//! ```
//!
//! Both are evaluated on power series in `e`, with `s + e` for `s`.
//!
//! **Cost.** `N` is about `|s| / pi + bits / 4`, or less where `Re s` is large. Each term takes one
//! product for each coefficient.

use super::power_sums::{check_cost, power_sums};
use super::zeta_of_integer;
use crate::compact::Gather;
use crate::error::{Error, Limit, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::{Complex, Float, raised_bits};
use crate::kernel::special::accuracy::{afford, mirrored, modulus, shifted};
use crate::kernel::special::expansions::euler_maclaurin::{Tail, radius};
use crate::kernel::special::expansions::log_series::truncated_product;
use crate::kernel::special::expansions::sine::SinCosPi;
use crate::kernel::special::gamma::{Factored, hurwitz_zeta};

/// The coefficients of a power series, from the constant up.
type Series = Vec<Ball>;

/// Returns the coefficients of `zeta(s + e)` up to that of `e^order`.
pub(super) fn coefficients(s: &Complex, order: usize, bits: u32) -> Result<Series> {
    if order == 0
        && s.is_real()
        && let Some(value) = elementary_value(&s.re, bits)?
    {
        return Ok(vec![Ball::approximate_real(&value, bits)]);
    }
    if s.re.exponent() > Limit::FloatExponent.value().ilog2().into() {
        return Err(Error::Limit(Limit::FloatExponent));
    }
    afford(8.0 * (order as f64).powi(2), bits)?;
    // The error of `s log k` becomes the relative error of a term.
    let bits = raised_bits(bits, s.exponent())?;
    if s.re.estimate() < -0.5 { reflected(s, order, bits) } else { summed(s, order, bits) }
}

/// The value at a real `s` that is an integer above 1, a trivial zero, or so large that it is 1.
fn elementary_value(s: &Float, bits: u32) -> Result<Option<Float>> {
    if s.estimate() > bits.into() {
        Ok(Some(Float::from(1)))
    } else if !s.is_integer() || s.is_zero() {
        Ok(None)
    } else if s.is_negative() {
        Ok(s.residue_mod_4().is_multiple_of(2).then_some(Float::ZERO))
    } else {
        zeta_of_integer(s.estimate() as u64, bits).map(Some)
    }
}

fn summed(s: &Complex, order: usize, bits: u32) -> Result<Series> {
    let radius = radius(modulus(s), bits).ceil();
    let early_end = negligible_from(s.re.estimate(), order, bits).filter(|&end| end <= radius);
    let end = early_end.unwrap_or(radius);
    check_cost(end, order, bits)?;
    let rest = early_end.is_none().then(|| remainder(s, end as i64, order, bits)).transpose()?;
    let mut series = power_sums(s, end as u64, order, bits)?;
    series[0] = Ball::integer(1, bits) + &series[0];
    Ok(match rest {
        Some(rest) => series.into_iter().zip(rest).map(|(a, b)| a + b).gather(),
        None => series,
    })
}

/// Returns a `k` from which the terms `k^-x log(k)^order` are negligible beside that of 2, if a word
/// holds one.
fn negligible_from(x: f64, order: usize, bits: u32) -> Option<f64> {
    let order = order as f64;
    let candidates = std::iter::successors(Some(3.0), |k: &f64| Some((k * 1.25).ceil()));
    candidates.take_while(|&k| x > 2.0 && k < u32::MAX.into()).find(|k| {
        let is_falling = (x - 1.0) * k.ln() >= 2.0 * order;
        is_falling && (x - 1.0) * k.log2() - x - order * k.log2().log2() >= bits.into()
    })
}

/// The sum of `k^-(s + e)` from `k = end` on.
fn remainder(s: &Complex, end: i64, order: usize, bits: u32) -> Result<Series> {
    let tail = Tail::new(s, &Float::from(end).into(), bits)?.taylor(order)?;
    let (end, exponent) = (Ball::integer(end, bits), Ball::approximate(s, bits));
    let inverse = Ball::approximate(&shifted(s, -1, bits), bits).recip();
    let (half, mut pole) = (Ball::integer(1, bits).scale(-1), end.clone());
    let terms = tail.iter().zip(std::iter::once(&half).chain(&tail)).enumerate();
    let bracket = terms.map(|(j, (tail, previous))| {
        pole = (&pole * &inverse).negate_if(j > 0);
        tail * &exponent + previous + &pole
    });
    let rate = -end.log();
    let power = exponential((exponent.clone() * &rate).checked_exp()?, &[rate], order, bits);
    Ok(truncated_product(&bracket.gather::<Series>(), &power, order + 1, bits))
}

fn reflected(s: &Complex, order: usize, bits: u32) -> Result<Series> {
    let mirror = mirrored(s, bits);
    let zeta = coefficients(&mirror, order, bits)?.into_iter().enumerate();
    let zeta: Series = zeta.map(|(j, coefficient)| coefficient.negate_if(j % 2 == 1)).gather();

    let pi = Ball::pi_at(bits);
    let SinCosPi { sin, cos, growth } = SinCosPi::new(&s.clone().scale(-1), bits)?;
    let powers = exponential(pi.recip(), &[pi.clone().scale(-1)], order, bits).into_iter();
    let derivatives = [sin.clone(), cos.clone(), -sin, -cos];
    let sine: Series = powers.zip(derivatives.iter().cycle()).map(|(a, b)| a * b).gather();

    // The derivative of lgamma(w - e) by e is the sum of zeta(j + 1, w) e^j.
    let log_tau = pi.scale(1).log();
    let Factored { factor, log } = Factored::gamma(&mirror, bits)?;
    let value =
        Factored { factor, log: log + growth + Ball::approximate(s, bits) * &log_tau }.value()?;
    let rates = (1..=order as u64).map(|j| hurwitz_zeta(j, &mirror, bits));
    let mut rates = rates.gather::<Result<Series>>()?;
    if let Some(first) = rates.first_mut() {
        *first = log_tau + &*first;
    }
    let factor =
        truncated_product(&exponential(value, &rates, order, bits), &sine, order + 1, bits);
    Ok(truncated_product(&factor, &zeta, order + 1, bits))
}

/// The series with the constant term `value` whose logarithmic derivative is `rates`.
fn exponential(value: Ball, rates: &[Ball], order: usize, bits: u32) -> Series {
    let mut series = vec![value];
    for j in 1..=order {
        let terms = rates.iter().zip(series.iter().rev()).map(|(rate, c)| rate * c);
        series.push(terms.fold(Ball::integer(0, bits), |sum, term| sum + term).over(j as i64));
    }
    series
}
