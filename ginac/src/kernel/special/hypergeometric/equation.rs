//! Continuing a function with `p = q + 1` by Taylor steps of its differential equation. No
//! parameters are degenerate for this method.
//!
//! With `D = z d/dz` and a power of two `s`, let `y[0]` be the function and
//! `y[j + 1] = (D + a[j]) y[j]/s`. The equation says that `(z - 1) y[p]` is a combination of `y[0]` to
//! `y[p - 1]` with constant weights. So each Taylor coefficient follows from the one before.
//!
//! **Cost.** `O(p * bits)` products a step, and a step for each halving of the distance from 1.

use super::series::convergent;
use super::{in_newton_basis, largest};
use crate::budget;
use crate::compact::Gather;
use crate::error::Result;
use crate::kernel::ball::{Ball, Bound, Real};
use crate::kernel::special::accuracy::afford;

/// The length of a step, in distances from the nearest singular point. The tail bound needs 1/2.
const STRIDE: f64 = 0.45;

pub(super) struct Equation<'a> {
    upper: &'a [Ball],
    lower: &'a [Ball],
    /// The logarithm of `s`, which is above all parameters.
    scale: i64,
    weights: Vec<Ball>,
    /// The sum of their moduli.
    weight: Bound,
}

impl<'a> Equation<'a> {
    pub fn new(upper: &'a [Ball], lower: &'a [Ball]) -> Self {
        let mut shifts = vec![Ball::from(0)];
        shifts.extend(lower.iter().map(|b| b - 1));
        let scale = largest(upper).max(largest(&shifts)).max(Bound::ONE).exponent();
        let (mut weights, mut weight) = (in_newton_basis(&shifts, upper), Bound::ZERO);
        weights.pop();
        for (steps, entry) in (1..).zip(weights.iter_mut().rev()) {
            *entry = entry.clone().scale(-steps * scale);
            weight = (weight + entry.most()).up();
        }
        Self { upper, lower, scale, weights, weight }
    }

    /// The vector `y` at a `z` where the series converges. `D + a` raises the parameter `a` by 1.
    fn start(&self, z: &Ball) -> Result<Vec<Ball>> {
        let (mut raised, mut factor, mut y) = (self.upper.to_vec(), Ball::from(1), Vec::new());
        for (j, a) in self.upper.iter().enumerate() {
            y.push(convergent(&raised, self.lower, z)? * &factor);
            raised[j] = a + 1;
            factor = (factor * a).scale(-self.scale);
        }
        Ok(y)
    }

    /// Bounds the function for `10 < |z| < radius`, and its continuation a little across the cut,
    /// by Grönwall's inequality along the imaginary axis and then an arc.
    pub fn bound_within(&self, radius: Bound) -> Result<Bound> {
        let s = Bound::power_of_two(self.scale);
        let growth = (s + largest(self.upper)) * (radius.log2() + 5.0) + s * self.weight * 5.0;
        let start = largest(&self.start(&Ball::within(0.5.into(), 0))?);
        Ok(start.scale((growth.to_f64() as i64).saturating_add(1)))
    }

    /// Encloses the function on a ball that does not reach across the cut.
    pub fn continue_to(&self, z: &Ball) -> Result<Ball> {
        let bits = z.bits();
        let steps = 8.0 + 2.0 * (z.most().log2().abs() + (z - 1).least().log2().abs());
        let terms = f64::from(bits) + Bound::power_of_two(self.scale).to_f64();
        afford(steps * terms * (8 * self.upper.len()) as f64, bits)?;
        let mut targets = vec![z.clone()];
        if z.re.ends().1 > Bound::ONE {
            targets.insert(0, z.constant(1).rotate(if z.im.is_positive() { 1 } else { -1 }) + 1);
        }
        let along =
            |way: &Ball, length: Bound| way * Ball::real(Real::point(length / way.most(), bits));
        let mut here = along(&targets[0].centre(), 0.5.into()).centre();
        let mut y = self.start(&here)?;
        for target in targets {
            loop {
                let (way, gap) = (&target - &here, &here - 1);
                if (&way / &here).most().max((&way / &gap).most()) <= 0.5.into() {
                    y = self.step(y, &here, &way)?;
                    break;
                }
                let (way, length) = (way.centre(), here.least().min(gap.least()) * STRIDE);
                if way.most() <= length.scale(-3) || length.is_zero() {
                    return Ok(Ball::unknown());
                }
                let next = (along(&way, length.min(way.most())) + &here).centre();
                y = self.step(y, &here, &(&next - &here))?;
                here = next;
            }
            here = target;
        }
        Ok(y.swap_remove(0))
    }

    /// Takes `y` from `here` to `here + h`.
    fn step(&self, mut terms: Vec<Ball>, here: &Ball, h: &Ball) -> Result<Vec<Ball>> {
        let (inverse_gap, forward) = ((here - 1).recip(), h / here);
        let back = h * &inverse_gap;
        // In the norm that divides `y[p]` by `excess`, the terms fall by 3/4 once those of `y[0]` to
        // `y[p - 1]` do.
        let excess = (self.weight * inverse_gap.most() * 4.0).up().max(Bound::ONE);
        let spread = (excess + Bound::ONE).scale(self.scale);
        let (mut sums, mut last, mut peak) = (terms.clone(), Ball::from(0), Bound::ZERO);
        for k in 0_i64.. {
            budget::poll()?;
            let mut combination = Ball::from(0);
            for (term, weight) in terms.iter().zip(&self.weights) {
                combination += term * weight;
            }
            last = combination * &inverse_gap - last * &back;
            let size = largest(&terms).max(last.most() / excess).up();
            peak = peak.max(size);
            let falls = forward.most() * (spread + (k as f64).into()) < (0.74 * k as f64).into();
            if !size.is_finite() || falls && size.scale(h.bits().into()) <= peak {
                return Ok(sums.into_iter().map(|sum| sum.widened(size * 3.0)).gather());
            }
            let factor = &forward / (k + 1);
            for (j, a) in self.upper.iter().enumerate() {
                let higher = terms.get(j + 1).unwrap_or(&last).clone().scale(self.scale);
                terms[j] = (higher - (a + k) * &terms[j]) * &factor;
                sums[j] += &terms[j];
            }
        }
        Ok(sums)
    }
}
