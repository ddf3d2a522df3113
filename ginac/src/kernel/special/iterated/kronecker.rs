//! The coefficients `g_n(z, tau)` of the Kronecker function, expanded in `z`.
//!
//! With `w = exp(2 pi i z)`, `q = exp(2 pi i tau)` and `h(v) = v / (1 - v)`, the function
//! `-(n - 1)! g_n / (2 pi i)^n` is `-B_n / n` plus the sum over `k >= 1` of
//! `k^(n-1) (h(w q^k) + (-1)^n h(q^k / w))`, and plus `h(w)` if `n` is 1. This converges for every
//! `z`. The Taylor coefficients of `h(v exp(x))` follow from its equation `h' = h + h^2`.
//!
//! **Cost.** For `N` terms, `N^2 / 4` complex products for each of about `bits / (4 Im tau)` poles.

use std::f64::consts::{LOG2_E, TAU};

use crate::compact::Gather;
use crate::error::{Error, Result};
use crate::kernel::ball::Ball;
use crate::kernel::number::{Number, raised_bits};
use crate::kernel::special::accuracy::afford;
use crate::kernel::special::gamma::factorial;

/// Bounds how much `exp(2 pi i z)` grows within the distance 2.
const GROWTH_BITS: f64 = 2.0 * TAU * LOG2_E;

/// The form `(2 pi i)^(1 - n) g_n(z - origin, tau) dz`.
#[derive(Clone)]
pub(crate) struct Kronecker {
    n: u32,
    origin: Number,
    tau: Number,
}

impl Kronecker {
    /// Takes a positive `n`.
    pub(crate) fn new(n: u32, origin: &Number, tau: &Number) -> Result<Self> {
        if !tau.imag_part().is_positive() {
            return Err(Error::invalid_argument("tau must have a positive imaginary part"));
        }
        Ok(Self { n, origin: origin.to_exact()?, tau: tau.to_exact()? })
    }

    /// Returns `k tau + sign * origin`, less the nearest integer: the offset of a row of poles.
    fn offset(&self, k: i64, sign: i64) -> Result<Number> {
        let point = self.tau.try_mul(&k.into())?.try_add(&(&self.origin * Number::from(sign)))?;
        Ok(&point - (&point + Number::ratio(1, 2)?).floor())
    }

    /// The rows of poles from the first to one beyond the `height`, as `k` and the sign of `origin`.
    fn rows(&self, height: f64, cost: f64, bits: u32) -> Result<impl Iterator<Item = (i64, i64)>> {
        let last = ((height + self.origin.to_complex_f64().im.abs())
            / self.tau.to_complex_f64().im)
            .ceil();
        afford(2.0 * last * cost, bits)?;
        let central = (self.n == 1).then_some((0, -1));
        Ok(central.into_iter().chain((1..=last as i64 + 1).flat_map(|k| [(k, -1), (k, 1)])))
    }

    /// Returns the binary logarithm of the distance from 0 to the nearest other pole.
    pub(crate) fn log2_radius(&self) -> Result<f64> {
        /// What the exact arithmetic of a row costs, in short products.
        const ROW_COST: f64 = 1000.0;
        self.rows(1.0, ROW_COST, u64::BITS)?.try_fold(f64::INFINITY, |nearest, (k, sign)| {
            let offset = self.offset(k, sign)?;
            Ok(nearest.min(if offset.is_zero() { 0.0 } else { offset.log2_abs() }))
        })
    }

    /// Returns the coefficients of the form over `du/u`, for `z = end * u`.
    pub(super) fn coefficients(&self, end: &Ball, terms: usize, bits: u32) -> Result<Vec<Ball>> {
        let n = i64::from(self.n);
        let step = Ball::pi_at(bits).scale(1).rotate(1) * end;
        let mut sum = vec![Ball::integer(0, bits); terms.max(2)];
        let constant = Number::from(n).bernoulli()?.to_complex(bits);
        sum[1] = -(Ball::approximate(&constant, bits) * &step).over(n);

        // Far from the axis a row adds `k^(n-1) exp(-2 pi distance)`; `k` stays below `bits + n`.
        let weight_bits = (n - 1) as f64 * (f64::from(bits) + n as f64).log2();
        let height = (f64::from(bits) + weight_bits) / (TAU * LOG2_E)
            + end.midpoint().abs(u64::BITS).estimate();
        let rows: Vec<_> = self.rows(height, (terms * terms) as f64, bits)?.gather();
        for (row, &(k, sign)) in rows.iter().enumerate() {
            let mut weight = Ball::integer(if sign > 0 && n % 2 == 0 { -1 } else { 1 }, bits);
            if n > 1 {
                weight *= Ball::integer(k, bits).power(n as u64 - 1);
            }
            let step = step.clone().negate_if(sign > 0);
            // The series of a distant row ends sooner.
            let offset = self.offset(k, sign)?;
            let gain = offset.log2_abs().min(1.0) - end.midpoint().abs(u64::BITS).log2_abs();
            let needed = (f64::from(bits) + weight_bits + GROWTH_BITS) / gain + 3.0;
            let terms = if gain > 0.0 { terms.min(needed as usize) } else { terms };
            for (sum, term) in sum.iter_mut().zip(pole_series(&offset, &step, terms, bits)?) {
                let term = term * &weight;
                // The last two rows only tell the error.
                *sum =
                    if row + 2 < rows.len() { term + &*sum } else { sum.clone().omitting(&term) };
            }
        }
        let divisor = -factorial(n as u64 - 1, bits)?;
        // On a rectangular or rhombic lattice, `g_n` is real on the real axis.
        let is_real = self.origin.is_real()
            && (self.tau.real_part() * Number::TWO).is_integer()
            && end.midpoint().is_real();
        let part = usize::from(n % 2 == 0);
        let quotients = sum.iter().map(|coefficient| coefficient / &divisor);
        Ok(quotients.map(|quotient| if is_real { quotient.only(part) } else { quotient }).gather())
    }
}

/// Returns the coefficients in `u` of `f = x h(exp(2 pi i offset + x))` for `x = step * u`.
///
/// They follow from `x f' = f + x f + f^2`. If `offset` is zero, `h` has a pole and `f(0)` is -1.
fn pole_series(offset: &Number, step: &Ball, terms: usize, bits: u32) -> Result<Vec<Ball>> {
    let is_pole = offset.is_zero();
    let first = if is_pole {
        -step.over(2)
    } else {
        let bits = raised_bits(bits, -offset.log2_abs() as i64)?;
        let angle = Ball::pi_at(bits).scale(1) * Ball::approximate(&offset.to_complex(bits), bits);
        let v = angle.rotate(1).checked_exp()?;
        &v / &(Ball::integer(1, bits) - &v) * step
    };
    let mut series = vec![Ball::integer(-i64::from(is_pole), bits), first];
    for m in 2..terms {
        let mut sum = &series[m - 1] * step;
        for i in 1..=m / 2 {
            sum += (&series[i] * &series[m - i]).scale(i64::from(2 * i < m));
        }
        series.push(sum.over(if is_pole { m as i64 + 1 } else { m as i64 - 1 }));
    }
    Ok(series)
}
