//! The functions of Bessel and Airy, of balls.
//!
//! `J`, `I`, and the Airy functions are made of `0F1`. `K` has its own asymptotic series, since it is
//! the small solution. At an integer order `K` and `Y` come from the logarithmic series of order 0.
//! On the axes each part is computed by itself, as one may be far smaller than the other.
//!
//! **Reference.** DLMF, chapters 9 and 10.

use super::accuracy::afford;
use super::hypergeometric::{hypergeometric, scaled_u};
use super::integrals::euler_log;
use crate::budget;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound};

/// `I(order, z)` if it `is_modified`, and else `J(order, z)`.
pub(super) fn first_kind(is_modified: bool, order: &Ball, z: &Ball) -> Result<Ball> {
    if let Some(n @ ..0) = order.to_i64() {
        return Ok(first_kind(is_modified, &-order, z)?.negate_if(!is_modified && n % 2 != 0));
    }
    let (half, next) = (z.clone().scale(-1), order + 1);
    let factor = next.reciprocal_gamma()?;
    let series = hypergeometric(&[], &[next], &half.powi(2).negate_if(!is_modified))?;
    Ok(if order.is_zero() { series } else { series * factor * half.pow(order) })
}

pub(super) fn bessel_y(order: &Ball, z: &Ball) -> Result<Ball> {
    let ((cos, sin), j) =
        (order.cos_sin_pi(), |order: &Ball, z: &Ball| first_kind(false, order, z));
    if z.is_real() && z.re.is_negative() {
        let turned = bessel_y(order, &-z)? * (&cos - sin.rotate(1));
        return Ok(turned + (cos * j(order, &-z)?).scale(1).rotate(1));
    }
    let Some(n) = order.to_i64() else {
        return Ok((j(order, z)? * cos - j(&-order, z)?) / sin);
    };
    let side = if z.im.rough().is_negative() { -1 } else { 1 };
    let wave = decaying(order, &z.clone().rotate(-side))?.rotate(-side * (n % 4) as i32);
    let wave = -wave.scale(1) / z.pi();
    Ok(if z.is_real() { wave.real_if(true) } else { wave + j(order, z)?.rotate(side) })
}

pub(super) fn bessel_k(order: &Ball, z: &Ball) -> Result<Ball> {
    if z.is_real() && z.re.is_negative() {
        let turned = bessel_k(order, &-z)? * z.constant(-1).pow(&-order);
        return Ok(turned - (first_kind(true, order, &-z)? * z.pi()).rotate(1));
    }
    if let Some(n) = order.to_i64().filter(|_| z.re.is_zero()) {
        let (x, side) = (Ball::real(z.im.abs()), if z.im.is_negative() { -1 } else { 1 });
        let wave = bessel_y(order, &x)? + first_kind(false, order, &x)?.rotate(side);
        return Ok(-(wave * z.pi()).scale(-1).rotate(-side * (n % 4) as i32));
    }
    Ok(decaying(order, z)?.real_if(z.is_real() && (order.is_real() || order.re.is_zero())))
}

fn asymptotic_k(order: &Ball, z: &Ball) -> Result<Option<Ball>> {
    let (b, twice) = (order * 2 + 1, z * 2);
    let Some(series) = scaled_u(&b.clone().scale(-1), &b, &twice)? else { return Ok(None) };
    Ok(Some(series * (-z).checked_exp()? * z.pi().sqrt() / twice.sqrt()))
}

/// `K(order, z)`, without care for the axes.
fn decaying(order: &Ball, z: &Ball) -> Result<Ball> {
    if let Some(value) = asymptotic_k(order, z)? {
        return Ok(value);
    }
    let i = |order: &Ball| first_kind(true, order, z);
    let Some(n) = order.to_i64().map(i64::saturating_abs) else {
        return Ok((i(&-order)? - i(order)?) * z.pi().scale(-1) / order.cos_sin_pi().1);
    };
    afford(4.0 * n as f64, z.bits())?;
    let (zero, one) = (z.constant(0), z.constant(1));
    let mut value = asymptotic_k(&zero, z)?.map_or_else(|| logarithmic_k(z), Ok)?;
    if n == 0 {
        return Ok(value);
    }
    // `K(-1)` is `K(1)`, which the Wronskian gives.
    let mut previous = (z.recip() - i(&one)? * &value) / i(&zero)?;
    let step = z.recip().scale(1);
    for k in 0..n {
        budget::poll()?;
        previous += &value * &step * k;
        std::mem::swap(&mut previous, &mut value);
    }
    Ok(value)
}

/// `K(0, z)`: the sum of `(H(k) - Euler - log(z/2))*(z/2)^(2*k)/k!^2`, with harmonic numbers `H`.
fn logarithmic_k(z: &Ball) -> Result<Ball> {
    afford(4.0 * z.most().to_f64() + f64::from(z.bits()), z.bits())?;
    let half = z.clone().scale(-1);
    let (square, mut term, mut harmonic) = (half.powi(2), z.constant(1), z.constant(0));
    let (mut plain, mut weighted, mut peak) = (term.clone(), z.constant(0), Bound::ZERO);
    for k in 1_i64.. {
        budget::poll()?;
        term = term * &square / k / k;
        harmonic += z.fraction(1, k);
        let next = &term * &harmonic;
        (plain, weighted, peak) = (plain + &term, weighted + &next, peak.max(next.most()));
        // From `k > |z|` on, the terms of both sums fall by more than half.
        if z.most() < (k as f64).into() && next.most().scale(z.bits().into()) <= peak {
            (plain, weighted) = (plain.widened(next.most()), weighted.widened(next.most()));
            break;
        }
    }
    Ok(weighted - plain * euler_log(&half)?)
}

/// `Ai(z)` or `Bi(z)`, or its derivative.
pub(super) fn airy(is_bi: bool, is_derivative: bool, z: &Ball) -> Result<Ball> {
    let (third, root) = (|count: i64| z.fraction(count, 3), z.constant(3).sqrt());
    if !is_bi && z.re.is_positive() {
        let zeta = z * z.sqrt() * third(2);
        if let Some(k) = asymptotic_k(&third(1 + i64::from(is_derivative)), &zeta)? {
            let factor = if is_derivative { -z } else { z.sqrt() };
            return Ok((k * factor / (root * z.pi())).real_if(z.is_real()));
        }
    }
    let cube = z.powi(3) / 9;
    let series = |count: i64| hypergeometric(&[], &[third(count)], &cube);
    let (even, odd) = match is_derivative {
        true => (series(5)? * z.powi(2).scale(-1), series(1)?),
        false => (series(2)?, series(4)? * z),
    };
    // The product of `Ai(0)` and `-Ai'(0)` is `1/(2*sqrt(3)*pi)`.
    let slope = third(1).reciprocal_gamma()? * z.constant(3).pow(&third(-1));
    let (even, odd) = (even / (&slope * &root * z.pi()).scale(1), odd * slope);
    Ok(if is_bi { (even + odd) * root } else { even - odd })
}

/// Bounds `|y|` and `|y'|` within `radius` of a point where they are at most `start`, for a solution
/// of `y'' = p*y' + q*y` with these bounds of `p` and `q`. It is Grönwall's inequality for
/// `(y, y'/w)`, with `w^2 >= |q|`.
pub(super) fn growth(start: [Bound; 2], [p, q]: [Bound; 2], radius: Bound) -> [Bound; 2] {
    let w = q.max(Bound::ONE).sqrt().up();
    let factor = Bound::from((((w + p) * radius).to_f64() * 1.001).exp() * 1.001);
    let most = start[0].max(start[1] / w) * factor;
    [most.up(), (most * w).up()]
}
