//! The twelve trigonometric and hyperbolic ratios, by sines and cosines and by exponentials.

use crate::algebra::simplify::{Family, Trig};
use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::constants::common_unit;
use crate::analysis::integration::tools::kernels::{
    as_power, is_rational, nested_kernels, rewrite_kernels, slope,
};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Error, Limit, Result, try_expr};

impl Family {
    /// The `e` in `cosine^2 + e*sine^2 = 1`.
    pub fn sign(self) -> i64 {
        if self == Self::Circular { 1 } else { -1 }
    }

    pub fn sine(self, u: &Ex) -> Result<Ex> {
        self.call([0, 1], u)
    }

    pub fn cosine(self, u: &Ex) -> Result<Ex> {
        self.call([1, 0], u)
    }

    pub fn tangent(self, u: &Ex) -> Result<Ex> {
        self.call([-1, 1], u)
    }
}

pub fn is_trigonometric(ex: &Ex) -> bool {
    Trig::of(ex).is_some()
}

#[rustfmt::skip::macros(try_expr)]
impl Trig<'_> {
    /// Writes this ratio by the cosine and the sine of `unit`, if its angle is a whole multiple of
    /// that plus a constant.
    pub fn by_angle(&self, unit: &Ex, [cosine, sine]: &[Ex; 2], x: Symbol) -> Found {
        const LARGEST_MULTIPLE: u64 = 64;
        let Some(k) = self.angle.diff(x)?.over(&unit.diff(x)?)?.normal()?.as_i64() else {
            return Ok(None);
        };
        if k.unsigned_abs() > LARGEST_MULTIPLE {
            return Err(Error::Limit(Limit::Degree));
        }
        let (family, angle) = (self.family, self.angle);
        let shift = try_expr!(angle - k*unit)?.normal()?;
        let step = [cosine.clone(), sine.try_mul(k.signum())?];
        let sign = if shift.split_content()?.0.is_negative() { -1 } else { 1 };
        let mut sum = family.calls(&shift.try_mul(sign)?)?;
        sum[1] = sum[1].try_mul(sign)?;
        for _ in 0..k.abs() {
            let [c, s] = family.add(&sum, &step)?;
            sum = [c.expand()?, s.expand()?];
        }
        self.in_terms_of(&sum).map(Some)
    }
}

/// The angle by which all `angles` can be written: a common divisor, or else that of their slopes.
pub fn common_angle(angles: &[Ex], x: Symbol) -> Result<Option<Ex>> {
    if let Some(unit) = common_unit(angles)? {
        return Ok(Some(unit));
    }
    let slopes = angles.iter().map(|angle| slope(angle, x)).gather::<Result<Option<Vec<_>>>>()?;
    common_unit(&slopes.unwrap_or_default())?.map(|unit| unit.try_mul(x)).transpose()
}

/// Writes the ratios of the `families` by exponentials.
#[rustfmt::skip::macros(try_expr)]
pub fn by_exponentials(f: &Ex, x: Symbol, families: &[Family]) -> Result<Ex> {
    let image = rewrite_kernels(f, x, &mut |kernel| {
        let Some(ratio) = Trig::of(kernel).filter(|ratio| families.contains(&ratio.family)) else {
            return Ok(None);
        };
        let (u, i) = (ratio.angle, ratio.family.unit());
        match ratio.powers {
            [n, m] if m == -n => try_expr!(((exp(2*i*u) - 1)/(i*(exp(2*i*u) + 1)))^m).map(Some),
            _ => ratio.as_exponentials().map(Some),
        }
    })?;
    opened(&image, x)
}

impl Search {
    /// Hyperbolic functions lose nothing as exponentials. Circular ones bring `I` into the answer.
    pub(in super::super) fn in_exponentials(&mut self, f: &Ex, x: Symbol) -> Found {
        let kernels = nested_kernels(f, x);
        let has_root = kernels
            .iter()
            .any(|kernel| as_power(kernel).is_some_and(|power| !is_rational(power.0, x)));
        for family in
            [Family::Hyperbolic, Family::Circular].into_iter().take(if has_root { 1 } else { 2 })
        {
            if kernels.iter().filter_map(Trig::of).any(|ratio| ratio.family == family) {
                return self.find(&by_exponentials(f, x, &[family])?, x);
            }
        }
        Ok(None)
    }
}
