//! The real exponential and logarithm, and the hyperbolic functions.
//!
//! Every result is right to a few units of its last place. The argument is reduced by a power of
//! 2, and then by a table or, at high precision, by halving, until its series converges quickly.

use std::f64::consts::LOG2_E;

use super::burst::BURST_BITS;
use super::reduction::{STEP_GUARD_BITS, halvings, nearest_multiple, rough_inverse};
use super::series::Series;
use super::table::{STEP_BITS, STEPS, Table, nearest_step, point};
use super::{Float, WORD};
use crate::error::{Error, Limit, Result};

static EXP: Table<Float> = Table::new(-STEPS / 2, |t, bits| t.reduced_expm1(bits) + 1);
static LOG1P: Table<Float> = Table::new(-STEPS / 2, Float::reduced_log1p);

impl Float {
    /// Returns `exp(self)`, unless its exponent is far out of range.
    pub(crate) fn exp(&self, bits: u32) -> Result<Self> {
        if self.exponent() > Limit::FloatExponent.value().ilog2().into() {
            return Err(Error::Limit(Limit::FloatExponent));
        } else if let Some(power) = self.exp_of_fraction(bits) {
            return Ok(power);
        }
        let (rest, twos) = if self.exponent() < -1 {
            (self.round(bits), 0)
        } else {
            let ln2 = Self::ln2(bits + (self.exponent + 2) as u32);
            let twos = nearest_multiple(self, &ln2, LOG2_E);
            (self.sub_to(&(ln2 * &twos), bits), twos.to_word())
        };
        let step = nearest_step(rest.estimate());
        let power = match EXP.get(step, bits) {
            Some(entry) => ((rest - point(step)).reduced_expm1(bits) + 1).mul_to(entry, bits),
            None => rest.reduced_expm1(bits).add_to(&1.into(), bits),
        };
        Ok(power.scale(twos))
    }

    /// Returns `exp(self) - 1`.
    pub(crate) fn expm1(&self, bits: u32) -> Result<Self> {
        if self.exponent() <= -STEP_BITS {
            return Ok(self.reduced_expm1(bits));
        }
        Ok(self.exp(bits + STEP_BITS as u32)?.sub_to(&1.into(), bits))
    }

    /// Returns `exp(self) - 1` for `|self| <= 1/2`, by `expm1(2t) = expm1(t) (expm1(t) + 2)`.
    fn reduced_expm1(&self, bits: u32) -> Self {
        let halvings = halvings(self, bits);
        if bits >= BURST_BITS {
            return self.expm1_by_bursts(bits);
        } else if halvings == 0 {
            return Series::Exp.sum(self, bits).mul_to(self, bits);
        }
        let work = bits + STEP_GUARD_BITS;
        let t = self.round(work).scale(-halvings);
        (0..halvings)
            .fold(Series::Exp.sum(&t, work) * t, |e, _| e.square() + e.scale(1))
            .round(bits)
    }

    /// Returns the logarithm of a positive float.
    pub(crate) fn log(&self, bits: u32) -> Self {
        if let Some(log) = self.log_of_fraction(bits) {
            return log;
        }
        // A fraction between 3/4 and 3/2 keeps its logarithm from cancelling that of the power.
        let twos = self.exponent - i64::from(self.leading_fraction() < 0.75);
        let fraction = self.clone().scale(-twos);
        let step = nearest_step(fraction.estimate().recip() - 1.0);
        let log = match LOG1P.get(step, bits) {
            Some(entry) => {
                let near_one = fraction.mul_to(&point(STEPS + step), bits + STEP_BITS as u32);
                near_one.sub_to(&1.into(), bits).reduced_log1p(bits).sub_to(entry, bits)
            }
            None => fraction.sub_to(&1.into(), bits).reduced_log1p(bits),
        };
        if twos == 0 { log } else { log.add_to(&(Self::ln2(bits) * twos), bits) }
    }

    /// Returns `log(1 + self)` for a float above -1.
    pub(crate) fn log1p(&self, bits: u32) -> Self {
        if self.exponent() <= -STEP_BITS {
            return self.round(bits).reduced_log1p(bits);
        }
        self.add_to(&1.into(), bits + STEP_BITS as u32).log(bits)
    }

    /// Returns `log(1 + self)` for `|self| <= 1/2`: a rough value, plus the series of the rest.
    fn reduced_log1p(&self, bits: u32) -> Self {
        let series = |t: &Self| Series::Log.sum(&-t, bits).mul_to(t, bits);
        let Some(rough) = rough_inverse(self, bits, f64::ln_1p, Self::reduced_log1p) else {
            return series(self);
        };
        let e = rough.reduced_expm1(bits + STEP_GUARD_BITS);
        series(&((self - &e) / (e + 1))).add_to(&rough, bits)
    }

    /// Returns a root of a positive float.
    pub(crate) fn root(&self, degree: u32, bits: u32) -> Result<Self> {
        let degree = i64::from(degree);
        if bits <= 4 * WORD {
            return (self.round(bits + WORD).log(bits + WORD) / degree).exp(bits);
        }
        // Newton's step squares the relative error, and multiplies it by the degree.
        let rough = self.root(degree as u32, bits / 2 + WORD)?;
        let quotient = self.round(bits).div_to(&rough.powi(degree - 1, bits), bits);
        Ok((quotient - &rough) / degree + rough)
    }

    /// Returns `sinh(self)` and `cosh(self)`.
    pub(crate) fn sinh_cosh(&self, bits: u32) -> Result<(Self, Self)> {
        let excess = self.abs().expm1(bits)?;
        let exp = &excess + 1;
        let sinh = (&excess / &exp + excess).scale(-1);
        let cosh = exp - &sinh;
        Ok((sinh.negate_if(self.negative), cosh))
    }

    /// Returns `asinh(self)`, which is `log1p(x + x^2 / (1 + sqrt(1 + x^2)))` for positive `x`.
    pub(crate) fn asinh(&self, bits: u32) -> Self {
        let x = self.abs().round(bits);
        if x.exponent() < -i64::from(bits) {
            return x.negate_if(self.negative);
        }
        let square = x.square();
        (&square / ((&square + 1).sqrt(bits) + 1) + x).log1p(bits).negate_if(self.negative)
    }
}
