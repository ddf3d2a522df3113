//! Special functions of a real `f64`, for compiled code. Each is NaN at a pole, and where its value
//! is not real.
//!
//! The error is a few units in the last place; near a zero of `lgamma` or `psi`, a few units in the
//! last place of 1.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// `B(2k)` for `k` from 1.
const BERNOULLI: [f64; 8] = [
    1.0 / 6.0,
    -1.0 / 30.0,
    1.0 / 42.0,
    -1.0 / 30.0,
    5.0 / 66.0,
    -691.0 / 2730.0,
    7.0 / 6.0,
    -3617.0 / 510.0,
];

/// From here on, the asymptotic series are within 1e-17 after that many terms.
const ASYMPTOTIC: f64 = 10.0;

/// The sum of `weight(2k) * B(2k) * x^k` over `k >= 1`.
fn bernoulli_series(x: f64, weight: impl Fn(f64) -> f64) -> f64 {
    let terms = BERNOULLI.iter().enumerate().rev();
    terms.fold(0.0, |sum, (k, number)| (sum + number * weight(2.0 * (k + 1) as f64)) * x)
}

/// `lgamma(x) - (x - 1/2)*log(x) + x - log(2*Pi)/2`, by Stirling's series.
fn stirling_correction(x: f64) -> f64 {
    x * bernoulli_series(1.0 / (x * x), |n| 1.0 / (n * (n - 1.0)))
}

/// `x`, `x + 1` and so on, as far as they are below the asymptotic range.
fn steps(x: f64) -> impl Iterator<Item = f64> + Clone {
    (0..).map(move |k| x + f64::from(k)).take_while(|&step| step < ASYMPTOTIC)
}

fn is_gamma_pole(x: f64) -> bool {
    x <= 0.0 && x == x.round()
}

pub(crate) fn tgamma(x: f64) -> f64 {
    /// The factorials up to that of one less fit an `f64` exactly.
    const LAST_EXACT: f64 = 23.0;
    const OVERFLOW: f64 = 172.0;
    if is_gamma_pole(x) {
        return f64::NAN;
    }
    if x < -ASYMPTOTIC {
        let nearest = x.round();
        let sine = (PI * (x - nearest)).sin() * if nearest % 2.0 == 0.0 { 1.0 } else { -1.0 };
        return -PI / (x * sine) / tgamma(-x);
    }
    if x > OVERFLOW {
        return f64::INFINITY;
    }
    if x <= LAST_EXACT && x == x.round() {
        return (1..x as u32).map(f64::from).product();
    }
    let shift = steps(x).count() as f64;
    let z = x + shift;
    // What rounding took from `z` is made up for to first order. Half the power cannot overflow.
    let lost = (x - (z - shift)) * z.ln();
    let half_power = z.powf(0.5 * z - 0.25);
    let factor = TAU.sqrt() * (stirling_correction(z) + lost).exp();
    half_power * (-z).exp() * factor * half_power / steps(x).product::<f64>()
}

pub(crate) fn lgamma(x: f64) -> f64 {
    if x <= 0.0 {
        f64::NAN
    } else if x < f64::EPSILON {
        -x.ln()
    } else if x < ASYMPTOTIC || x.is_infinite() {
        tgamma(x).ln()
    } else {
        (x - 0.5) * (x.ln() - 1.0) + 0.5 * (TAU.ln() - 1.0) + stirling_correction(x)
    }
}

pub(crate) fn psi(x: f64) -> f64 {
    if is_gamma_pole(x) {
        return f64::NAN;
    }
    if x < 0.0 {
        return psi(1.0 - x) - PI / (PI * (x - x.round())).tan();
    }
    let z = x + steps(x).count() as f64;
    let asymptotic = z.ln() - 0.5 / z - bernoulli_series(1.0 / (z * z), f64::recip);
    asymptotic - steps(x).map(f64::recip).sum::<f64>()
}

/// Inversion and reflection bring `x` into `[-1, 1/2]`, where the series in `u = -log(1 - x)`,
/// the sum of `B(n)*u^(n + 1)/(n + 1)!`, gains two digits a term.
pub(crate) fn dilogarithm(x: f64) -> f64 {
    const AT_ONE: f64 = PI * PI / 6.0;
    if x < -1.0 {
        -AT_ONE - 0.5 * (-x).ln().powi(2) - dilogarithm(1.0 / x)
    } else if x == 1.0 {
        AT_ONE
    } else if x > 0.5 {
        AT_ONE - x.ln() * (1.0 - x).ln() - dilogarithm(1.0 - x)
    } else {
        let u = -(-x).ln_1p();
        let weight = |n: f64| 1.0 / (2..=n as u32 + 1).map(f64::from).product::<f64>();
        u * (1.0 - 0.25 * u + bernoulli_series(u * u, weight))
    }
}

/// `K(k)` and `E(k)` for `|k| < 1`, by the arithmetic-geometric mean.
fn complete_elliptic(k: f64) -> (f64, f64) {
    let (mut a, mut b) = (1.0, ((1.0 - k) * (1.0 + k)).sqrt());
    if b == 0.0 {
        return (f64::NAN, 1.0);
    }
    let (mut weight, mut ratio) = (0.5, 1.0 - 0.5 * k * k);
    while a - b > f64::EPSILON * a {
        weight *= 2.0;
        ratio -= weight * (0.5 * (a - b)).powi(2);
        (a, b) = (0.5 * (a + b), (a * b).sqrt());
    }
    let first = FRAC_PI_2 / (0.5 * (a + b));
    (first, first * ratio)
}

pub(crate) fn elliptic_k(k: f64) -> f64 {
    complete_elliptic(k).0
}

pub(crate) fn elliptic_e(k: f64) -> f64 {
    complete_elliptic(k).1
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_gamma_functions_are_infinite_at_infinity() {
        for function in [super::tgamma, super::lgamma, super::psi] {
            assert_eq!(function(f64::INFINITY), f64::INFINITY);
        }
    }
}
