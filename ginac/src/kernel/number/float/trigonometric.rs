//! The real sine, cosine and arctangent.
//!
//! Every result is right to a few units of its last place, also near a zero of the sine: the
//! reduction by `pi/2` is repeated with more bits until enough of them survive the cancellation.

use std::cmp::Ordering;
use std::f64::consts::{FRAC_2_PI, FRAC_PI_4};

use super::Float;
use super::reduction::{STEP_GUARD_BITS, halvings, nearest_multiple, rough_inverse};
use super::series::Series;
use super::table::{Table, nearest_step, point};
use crate::error::Result;
use crate::kernel::number::precision::raised_bits;

static SIN_COS: Table<(Float, Float)> = Table::new(0, Float::reduced_sin_cos);
static ATAN: Table<Float> = Table::new(0, Float::reduced_atan);

impl Float {
    /// Returns `sin(self)` and `cos(self)`, unless that needs pi past the limit on precision.
    pub(crate) fn sin_cos(&self, bits: u32) -> Result<(Self, Self)> {
        if let Some(values) = self.sin_cos_of_fraction(bits) {
            return Ok(values);
        }
        let (quarter_turns, rest) = self.split_quarter_turns(bits)?;
        let negative = rest.negative;
        let rest = rest.negate_if(negative);
        let step = nearest_step(rest.estimate());
        let (sin, cos) = match SIN_COS.get(step, bits) {
            Some((a, b)) => {
                let (c, d) = (rest - point(step)).reduced_sin_cos(bits);
                ((a * &d).add_to(&(b * &c), bits), (b * d).sub_to(&(a * c), bits))
            }
            None => rest.reduced_sin_cos(bits),
        };
        let sin = sin.negate_if(negative);
        Ok(match quarter_turns {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        })
    }

    /// Writes `self` as `k pi/2 + rest`, and returns `k mod 4` and the rest.
    fn split_quarter_turns(&self, bits: u32) -> Result<(u32, Self)> {
        if self.estimate().abs() <= FRAC_PI_4 {
            return Ok((0, self.round(bits)));
        }
        let mut cancelled = i64::from(STEP_GUARD_BITS);
        loop {
            let half_pi = Self::pi(raised_bits(bits, self.exponent + cancelled)?).scale(-1);
            let count = nearest_multiple(self, &half_pi, FRAC_2_PI);
            let rest = self.sub_to(&(half_pi * &count), bits);
            if -rest.exponent() <= cancelled {
                return Ok((count.residue_mod_4(), rest));
            }
            cancelled =
                (-rest.exponent()).min(cancelled + i64::from(bits)).max(cancelled * 3 / 2) + 1;
        }
    }

    /// Returns the sine and cosine for `|self| <= 1`.
    ///
    /// The versine `v = 1 - cos(t)` gives `sin(t)^2 = v (2 - v)`, and twice that is the versine of `2t`.
    fn reduced_sin_cos(&self, bits: u32) -> (Self, Self) {
        let minus_versine = |x: &Self, bits| Series::Versine.sum(x, bits).mul_to(x, bits).scale(-1);
        let halvings = halvings(self, bits);
        if halvings == 0 {
            let x = -self.mul_to(self, bits);
            return (Series::Sine.sum(&x, bits).mul_to(self, bits), minus_versine(&x, bits) + 1);
        }
        let work = bits + STEP_GUARD_BITS;
        let sine_squared = |v: &Self| v.clone().scale(1) - v.square();
        let smallest = -minus_versine(&-self.mul_to(self, work).scale(-2 * halvings), work);
        let versine = (0..halvings).fold(smallest, |v, _| sine_squared(&v).scale(1));
        let sin = sine_squared(&versine).sqrt(bits).negate_if(self.negative);
        (sin, Self::from(1).sub_to(&versine, bits))
    }

    /// Returns the angle in `(-pi, pi]` of the point `(x, self)`, and 0 at the origin.
    pub(crate) fn atan2(&self, x: &Self, bits: u32) -> Self {
        match self.split_angle(x, bits) {
            (0, rest) => rest,
            (eighths, rest) => (Self::pi(bits) * eighths).scale(-2).add_to(&rest, bits),
        }
    }

    /// Writes the angle of the point `(x, self)` as `k pi/4 + rest`, where the rest is measured
    /// from the nearest axis, and is zero on the axes and the diagonals.
    pub(crate) fn split_angle(&self, x: &Self, bits: u32) -> (i64, Self) {
        let side = if self.negative { -1 } else { 1 };
        match self.cmp_abs(x) {
            Ordering::Less => {
                (if x.negative { 4 * side } else { 0 }, self.atan_of_quotient(x, bits))
            }
            Ordering::Greater => (2 * side, -x.atan_of_quotient(self, bits)),
            Ordering::Equal => {
                (side * i64::from(2 - x.signum()) * i64::from(!x.is_zero()), Self::ZERO.round(bits))
            }
        }
    }

    /// Returns `atan(self / x)` for `|self| < |x|`.
    fn atan_of_quotient(&self, x: &Self, bits: u32) -> Self {
        let negative = self.negative != x.negative;
        let y = self.round(bits).negate_if(self.negative).scale(-x.exponent);
        let x = x.round(bits).negate_if(x.negative).scale(-x.exponent);
        let step = nearest_step(y.estimate() / x.estimate());
        let angle = match ATAN.get(step, bits) {
            Some(entry) => {
                let slope = point(step);
                let rest = (&y - &x * &slope) / (x + y * slope);
                rest.reduced_atan(bits).add_to(entry, bits)
            }
            None => {
                let slope = y / x;
                slope.atan_of_fraction(bits).unwrap_or_else(|| slope.reduced_atan(bits))
            }
        };
        angle.negate_if(negative)
    }

    /// Returns `atan(self)` for `|self| <= 1`: a rough value, plus the series of the rest.
    fn reduced_atan(&self, bits: u32) -> Self {
        let series = |t: &Self| Series::Atan.sum(&-t.mul_to(t, bits), bits).mul_to(t, bits);
        let Some(rough) = rough_inverse(self, bits, f64::atan, Self::reduced_atan) else {
            return series(self);
        };
        let (sin, cos) = rough.reduced_sin_cos(bits + STEP_GUARD_BITS);
        series(&((self * &cos - &sin) / (cos + self * sin))).add_to(&rough, bits)
    }
}
