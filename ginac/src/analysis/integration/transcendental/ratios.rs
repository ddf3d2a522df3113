//! The twelve trigonometric and hyperbolic ratios, by sines and cosines and by exponentials.

use crate::analysis::integration::presentation::opened;
use crate::analysis::integration::search::{Found, Search};
use crate::analysis::integration::tools::constants::common_unit;
use crate::analysis::integration::tools::kernels::{
    as_power, builtin, is_rational, nested_kernels, rewrite_kernels, slope,
};
use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Error, Limit, Result, try_expr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Circular,
    Hyperbolic,
}

#[rustfmt::skip::macros(try_expr)]
impl Family {
    /// The `e` in `cosine^2 + e*sine^2 = 1`.
    pub fn sign(self) -> i64 {
        if self == Self::Circular { 1 } else { -1 }
    }

    pub fn sine(self, u: &Ex) -> Result<Ex> {
        if self == Self::Circular { try_expr!(sin(u)) } else { try_expr!(sinh(u)) }
    }

    pub fn cosine(self, u: &Ex) -> Result<Ex> {
        if self == Self::Circular { try_expr!(cos(u)) } else { try_expr!(cosh(u)) }
    }

    pub fn tangent(self, u: &Ex) -> Result<Ex> {
        if self == Self::Circular { try_expr!(tan(u)) } else { try_expr!(tanh(u)) }
    }

    /// The sine and the cosine of a sum, from those of its terms.
    fn add(self, (s, c): &(Ex, Ex), (t, d): &(Ex, Ex)) -> Result<(Ex, Ex)> {
        let e = self.sign();
        Ok((try_expr!(s*d + c*t)?.expand()?, try_expr!(c*d - e*s*t)?.expand()?))
    }
}

/// A call that is `sine^m*cosine^n` of its angle.
pub struct Ratio<'a> {
    pub family: Family,
    pub angle: &'a Ex,
    pub powers: (i64, i64),
}

pub fn ratio_of(ex: &Ex) -> Option<Ratio<'_>> {
    let (name, [angle]) = builtin(ex)? else { return None };
    let (stem, family) =
        name.strip_suffix('h').map_or((name, Family::Circular), |stem| (stem, Family::Hyperbolic));
    let powers = match stem {
        "sin" => (1, 0),
        "cos" => (0, 1),
        "tan" => (1, -1),
        "cot" => (-1, 1),
        "sec" => (0, -1),
        "csc" => (-1, 0),
        _ => return None,
    };
    Some(Ratio { family, angle, powers })
}

pub fn is_trigonometric(ex: &Ex) -> bool {
    ratio_of(ex).is_some()
}

#[rustfmt::skip::macros(try_expr)]
impl Ratio<'_> {
    pub fn by(&self, (sine, cosine): &(Ex, Ex)) -> Result<Ex> {
        let (m, n) = self.powers;
        try_expr!(sine^m*cosine^n)
    }

    /// Writes this ratio by the sine and the cosine of `unit`, if its angle is a whole multiple of
    /// that plus a constant.
    pub fn by_angle(&self, unit: &Ex, own: &(Ex, Ex), x: Symbol) -> Found {
        const LARGEST_MULTIPLE: u64 = 64;
        let Some(k) = self.angle.diff(x)?.over(&unit.diff(x)?)?.normal()?.as_i64() else {
            return Ok(None);
        };
        if k.unsigned_abs() > LARGEST_MULTIPLE {
            return Err(Error::Limit(Limit::Degree));
        }
        let (family, angle) = (self.family, self.angle);
        let shift = try_expr!(angle - k*unit)?.normal()?;
        let step = (own.0.try_mul(k.signum())?, own.1.clone());
        let mut sum = match shift.split_content()?.0.is_negative() {
            true => (
                family.sine(&try_expr!(-shift)?)?.try_mul(-1)?,
                family.cosine(&try_expr!(-shift)?)?,
            ),
            false => (family.sine(&shift)?, family.cosine(&shift)?),
        };
        for _ in 0..k.abs() {
            sum = family.add(&sum, &step)?;
        }
        self.by(&sum).map(Some)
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
        let Some(ratio) = ratio_of(kernel).filter(|ratio| families.contains(&ratio.family)) else {
            return Ok(None);
        };
        let (u, i) =
            (ratio.angle, if ratio.family == Family::Circular { Ex::i() } else { Ex::ONE });
        let (up, down) = (try_expr!(exp(i*u))?, try_expr!(exp(-i*u))?);
        match ratio.powers {
            (m, n) if m == -n => try_expr!(((up^2 - 1)/(i*(up^2 + 1)))^m).map(Some),
            _ => ratio.by(&(try_expr!((up - down)/(2*i))?, try_expr!((up + down)/2)?)).map(Some),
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
            if kernels.iter().filter_map(ratio_of).any(|ratio| ratio.family == family) {
                return self.find(&by_exponentials(f, x, &[family])?, x);
            }
        }
        Ok(None)
    }
}
