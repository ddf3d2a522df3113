//! Approximating all roots at once: Newton's step, with the other approximations divided out.
//!
//! **Cost.** `O(n^2)` operations a sweep, and some tens of sweeps. The first run in `f64`.
//!
//! **Reference.** D. A. Bini, "Numerical computation of polynomial zeros by means of Aberth's
//! method", Numer. Algorithms 13, 1996.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::disc::{Disc, FloatPoly, log_abs};
use crate::compact::Gather;
use crate::kernel::number::{Complex, Float};
use crate::{Result, budget};

/// Binary exponents up to which products of two `f64` neither overflow nor underflow.
const MACHINE_RANGE: f64 = 450.0;

fn from_machine(z: Complex64) -> Complex {
    Complex::new(Float::from_f64(z.re), Float::from_f64(z.im))
}

/// NaN for a point out of range.
pub(super) fn to_machine(z: &Complex) -> Complex64 {
    match log_abs(z).abs() < MACHINE_RANGE {
        true => Complex64::new(z.re.estimate(), z.im.estimate()),
        false => f64::NAN.into(),
    }
}

/// Returns `a - b` if it keeps 20 bits or more.
pub(super) fn machine_difference(a: Complex64, b: Complex64) -> Option<Complex64> {
    Some(a - b).filter(|difference| difference.l1_norm() > 1e-9 * a.l1_norm())
}

/// Puts points on the circles that the Newton polygon gives, turned off the axes.
fn starting_points(sizes: &[f64]) -> Vec<Complex> {
    let slope = |a: usize, b: usize| (sizes[b] - sizes[a]) / (b - a) as f64;
    let mut hull = Vec::new();
    for k in (0..sizes.len()).filter(|&k| sizes[k].is_finite()) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    let on_circle = |(low, high): (usize, usize)| {
        let log_radius = -slope(low, high);
        (0..high - low).map(move |k| {
            let angle = TAU * k as f64 / (high - low) as f64 + 0.7 + low as f64;
            let point = Complex64::from_polar(log_radius.fract().exp2(), angle);
            from_machine(point).scale(log_radius.trunc() as i64)
        })
    };
    hull.windows(2).map(|edge| (edge[0], edge[1])).flat_map(on_circle).gather()
}

/// Returns `p(z)/p'(z)`, or `None` if `p(z)` is lost in rounding errors. Outside the unit circle it
/// evaluates the reversed polynomial at `1/z`, which cannot overflow.
fn machine_newton_step(coefficients: &[f64], z: Complex64) -> Option<Complex64> {
    let degree = coefficients.len() - 1;
    let is_outside = z.norm_sqr() > 1.0;
    let w = if is_outside { z.inv() } else { z };
    let (mut value, mut slope) = (Complex64::ZERO, Complex64::ZERO);
    let (mut bound, modulus) = (0.0, w.norm());
    for k in 0..=degree {
        let coefficient = coefficients[if is_outside { k } else { degree - k }];
        slope = slope * w + value;
        value = value * w + coefficient;
        bound = bound * modulus + coefficient.abs();
    }
    (value.norm() > 4.0 * f64::EPSILON * bound).then(|| match is_outside {
        true => z / (degree as f64 - w * slope.fdiv(value)),
        false => value.fdiv(slope),
    })
}

/// Returns first approximations of the roots of `poly`, of which none is zero.
pub(super) fn first_approximations(poly: &FloatPoly) -> Result<Vec<Complex>> {
    const MOST_SWEEPS: usize = 200;
    let start = starting_points(&poly.sizes);
    let largest = poly.sizes.iter().copied().fold(0.0, f64::max);
    let mut points: Vec<_> = start.iter().map(to_machine).gather();
    if largest - poly.sizes[0].min(poly.sizes[start.len()]) > 2.0 * MACHINE_RANGE
        || points.iter().any(|point| point.is_nan())
    {
        return Ok(start);
    }
    let scaled = |coefficient: &Float| coefficient.clone().scale(-(largest as i64)).estimate();
    let coefficients: Vec<_> = poly.coefficients.iter().map(scaled).gather();
    let mut moving: Vec<_> = (0..points.len()).gather();
    for _ in 0..MOST_SWEEPS {
        for i in std::mem::take(&mut moving) {
            budget::poll()?;
            let z = points[i];
            let Some(step) = machine_newton_step(&coefficients, z) else { continue };
            let others = points.iter().filter(|&&other| other != z);
            let repulsion: Complex64 = others.map(|other| (z - other).inv()).sum();
            let next = z - step / (1.0 - step * repulsion);
            if next.is_finite() && next != z && next != Complex64::ZERO {
                points[i] = next;
                moving.push(i);
            }
        }
    }
    Ok(points.into_iter().map(from_machine).gather())
}

/// Moves `points`, which are good to about `known` bits at best, until the values of `poly` there
/// are lost in the rounding errors of `bits`.
pub(super) fn improve(
    [poly, derivative]: [&FloatPoly; 2],
    points: &mut [Complex],
    known: u32,
    bits: u32,
) -> Result<()> {
    // A nudge parts points that coincide, and frees those that are caught on an axis.
    for (i, point) in points.iter_mut().enumerate() {
        let nudge = from_machine(Complex64::cis(1.0 + i as f64)).scale(-i64::from(known));
        *point = point.round(bits) + &*point * &nudge;
    }
    let mut estimates: Vec<_> = points.iter().map(to_machine).gather();
    let mut moving: Vec<_> = (0..points.len()).gather();
    // Towards a cluster of roots, a sweep gains only a bit or so.
    for _ in 0..bits as usize + points.len() {
        for i in std::mem::take(&mut moving) {
            budget::poll()?;
            let here = Disc::point(points[i].clone());
            let value = poly.evaluate(&here, bits);
            if !value.avoids_zero() {
                continue;
            }
            let (mut far, mut near) = (Complex64::ZERO, Complex::from(Float::ZERO));
            for j in (0..points.len()).filter(|&j| j != i) {
                match machine_difference(estimates[i], estimates[j]) {
                    Some(difference) => far += difference.inv(),
                    None if points[i] == points[j] => {}
                    None => near += Complex::from(Float::from(1)) / (&points[i] - &points[j]),
                }
            }
            let slope = derivative.evaluate(&here, bits).center;
            let divisor = slope - &value.center * &(near + from_machine(far));
            if !divisor.is_zero() {
                points[i] -= value.center / divisor;
                estimates[i] = to_machine(&points[i]);
                moving.push(i);
            }
        }
    }
    Ok(())
}
