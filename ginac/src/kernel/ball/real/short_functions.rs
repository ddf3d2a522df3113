//! The exponential, the sine and their inverses at a pair of doubles.
//!
//! A table brings the argument below `2^-8`, where a few terms of Taylor's series suffice, and only
//! the first of those need both doubles. An inverse corrects a rough value by one such call.

use std::sync::OnceLock;

use super::short::{Pair, ROUNDING, Short};
use crate::kernel::ball::bound::power_of_two;
use crate::kernel::number::Float;

/// The entries of a table: for one octave of the exponential, or one quadrant.
const STEPS: i64 = 256;
const TABLE_BITS: u32 = 128;

const LN_2: Pair = Pair { high: std::f64::consts::LN_2, low: 2.319_046_813_846_299_6e-17 };
pub(super) const PI: Pair = Pair { high: std::f64::consts::PI, low: 1.224_646_799_147_353_2e-16 };
const SIXTH: Pair = Pair { high: 1.0 / 6.0, low: 9.251_858_538_542_97e-18 };
const ONE_120TH: Pair = Pair { high: 1.0 / 120.0, low: 1.156_482_317_317_871_4e-19 };

/// Returns the `k` and the small rest with `x = k*step + rest`. The rest is off by less than
/// `ROUNDING*|x|` twice over.
fn reduce(x: Pair, step: Pair) -> (i64, Pair) {
    let count = (x.high / step.high + 0.5_f64.copysign(x.high)) as i64;
    (count, x + step * (-count as f64).into())
}

/// The leading 40 bits of a result of the platform's library, on which all platforms agree.
fn rough(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & !0x1fff)
}

impl Short {
    /// For `|x| < 700`.
    pub fn exp(x: Pair) -> Self {
        static POWERS: [OnceLock<Pair>; STEPS as usize] = [const { OnceLock::new() }; _];
        let (count, r) = reduce(x, LN_2.scaled(1.0 / STEPS as f64));
        let index = count.rem_euclid(STEPS);
        let power = *POWERS[index as usize].get_or_init(|| {
            let power = (Float::ln2(TABLE_BITS) * index / STEPS).exp(TABLE_BITS);
            Pair::from(&power.expect("the exponent is below 1"))
        });
        let t = r.high;
        let tail = t * (1.0 / 120.0 + t * (1.0 / 720.0 + t * (1.0 / 5040.0 + t * (1.0 / 40320.0))));
        let square = r * r;
        let even_and_odd =
            (Pair::from(0.5) + r * SIXTH) + square * (SIXTH.scaled(0.25) + tail.into());
        let value = power + power * (r + square * even_and_odd);
        let value = value.scaled(power_of_two(count.div_euclid(STEPS)));
        Self::new(value, value.high * ROUNDING * (4.0 + 2.0 * x.high.abs()))
    }

    /// For `|x| < 2^40`.
    pub fn sin_cos(x: Pair) -> (Self, Self) {
        static POINTS: [OnceLock<(Pair, Pair)>; STEPS as usize] = [const { OnceLock::new() }; _];
        let (count, r) = reduce(x, PI.scaled(0.5 / STEPS as f64));
        let square = r * r;
        let t = square.high;
        let sine_tail = t * (-1.0 / 5040.0 + t * (1.0 / 362_880.0 - t * (1.0 / 39_916_800.0)));
        let cosine_tail = t * (-1.0 / 720.0 + t * (1.0 / 40320.0 - t * (1.0 / 3_628_800.0)));
        let sin = r + r * square * (-SIXTH + square * (ONE_120TH + sine_tail.into()));
        let cos_less_one =
            square * (Pair::from(-0.5) + square * (SIXTH.scaled(0.25) + cosine_tail.into()));
        if count == 0 {
            let cos = Self::new(cos_less_one + 1.0.into(), 2.0 * ROUNDING);
            return (Self::new(sin, 2.0 * ROUNDING * sin.high.abs()), cos);
        }
        let index = count.rem_euclid(STEPS);
        let (s, c) = *POINTS[index as usize].get_or_init(|| {
            let values = (Float::pi(TABLE_BITS) * index / (2 * STEPS)).sin_cos(TABLE_BITS);
            let (sin, cos) = values.expect("the angle is below 2");
            (Pair::from(&sin), Pair::from(&cos))
        });
        let (sin, cos) = (s + (s * cos_less_one + c * sin), c + (c * cos_less_one + -(s * sin)));
        let error = ROUNDING * (2.0 + 2.0 * x.high.abs());
        let (sin, cos) = (Self::new(sin, error), Self::new(cos, error));
        match count.div_euclid(STEPS) & 3 {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        }
    }

    /// For a positive `x`: with `x = exp(y)*(1 + d)`, it is `y + d - d^2/2` to within `|d|^3`.
    pub fn log(x: Pair) -> Self {
        let y = rough(x.high.ln());
        let d = Self::new(x, 0.0) * Self::exp((-y).into()) + Self::exact(-1.0);
        (Self::exact(y) + (d + d * d * Self::exact(-0.5))).with_cube_of(d)
    }

    /// For `|x| <= 1`: with `d = tan(atan(x) - y)`, it is `y + d` to within `|d|^3`.
    pub fn atan(x: Pair) -> Self {
        let y = rough(x.high.atan());
        let (x, (sin, cos)) = (Self::new(x, 0.0), Self::sin_cos(y.into()));
        let d = (x * cos + -sin).over(cos + x * sin);
        (Self::exact(y) + d).with_cube_of(d)
    }

    fn with_cube_of(self, d: Self) -> Self {
        Self::new(self.mid, self.radius + (d.size() + d.radius).powi(3))
    }
}
