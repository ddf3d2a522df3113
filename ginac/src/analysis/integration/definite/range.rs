//! Ranges of the real axis, and the order of points on it.

use crate::analysis::integration::search::attempt;
use crate::analysis::integration::tools::kernels::builtin;
use crate::compact::Gather;
use crate::expr::{Ex, Flow, Info, Relation};
use crate::{Error, Extended, Number, Result, try_expr};

/// The sign of a constant, if it is proved real and to have one. A parameter is taken to be
/// generic, so that `a^2` is positive for a real `a`.
pub fn sign_of(c: &Ex) -> Result<Option<i32>> {
    if let Some(number) = c.as_number() {
        return Ok(number.is_real().then(|| number.csgn()));
    } else if c.symbols().is_empty() {
        if c.is_proved_zero()? {
            return Ok(Some(0));
        }
        let value = attempt(c.numerical_value(10))?;
        return Ok(value
            .filter(|value| value.is_real() && !value.is_zero())
            .map(|value| value.csgn()));
    }
    for form in [c.clone(), c.expand()?, c.factor_over_atoms()?] {
        for (relation, sign) in
            [(Relation::Equal, 0), (Relation::GreaterOrEqual, 1), (Relation::LessOrEqual, -1)]
        {
            let holds = if sign == 0 {
                Some(form.is_zero())
            } else {
                attempt(Ex::relation(&form, relation, 0).truth())?
            };
            if holds == Some(true) {
                return Ok(Some(sign));
            }
        }
    }
    Ok(None)
}

/// Tells whether `ex` shows the imaginary unit.
pub fn has_imaginary_unit(ex: &Ex) -> bool {
    ex.search(
        |part| if part.terms().any(|term| !term.1.is_real()) { Flow::Stop } else { Flow::Descend },
    )
}

/// Tells whether a constant is off the real axis, for generic parameters.
pub fn is_complex(c: &Ex) -> bool {
    match c.symbols().is_empty() {
        _ if c.info(Info::Real) => false,
        true => c.to_number(10).is_ok_and(|value| !value.is_real()),
        false => {
            has_imaginary_unit(c)
                && c.imag_part().is_ok_and(|part| {
                    part.info(Info::Real) && !part.is_zero() && part != *c && is_plain(&part)
                })
        }
    }
}

/// Tells whether `imag_part` has been worked out.
pub fn is_plain(ex: &Ex) -> bool {
    let is_held = |part: &Ex| {
        matches!(builtin(part), Some(("real_part" | "imag_part" | "atan2" | "conjugate", _)))
    };
    !ex.search(|part| if is_held(part) { Flow::Stop } else { Flow::Descend })
}

/// The error for a result that depends on the sign of `c`.
pub fn unknown_sign(c: &Ex) -> Error {
    Error::UnknownSign { term: c.brief() }
}

#[derive(Clone)]
pub struct Range {
    pub lower: Extended,
    pub upper: Extended,
}

#[rustfmt::skip::macros(try_expr)]
impl Range {
    /// 1 if the upper limit is above the lower, and -1 if it is below.
    pub fn direction(&self) -> Result<Option<i32>> {
        Ok(match (&self.lower, &self.upper) {
            (Extended::Finite(a), Extended::Finite(b)) => {
                sign_of(&b.try_sub(a)?)?.map(|sign| if sign < 0 { -1 } else { 1 })
            }
            (Extended::NegativeInfinity, _) | (_, Extended::Infinity) => Some(1),
            _ => Some(-1),
        })
    }

    pub fn reversed(&self) -> Self {
        Self { lower: self.upper.clone(), upper: self.lower.clone() }
    }

    pub fn is_whole_line(&self) -> bool {
        self.lower.as_finite().is_none() && self.upper.as_finite().is_none()
    }

    /// Tells whether a real `point` lies strictly between the limits.
    pub fn holds(&self, point: &Ex) -> Result<bool> {
        let (mut product, mut sign) = (Ex::ONE, Some(1));
        for (end, side) in [(&self.lower, 1), (&self.upper, -1)] {
            let Some(end) = end.as_finite() else { continue };
            let distance = point.try_sub(end)?.try_mul(side)?;
            let own = sign_of(&distance)?;
            if own == Some(0) || (own == Some(-1) && self.direction()? == Some(1)) {
                return Ok(false);
            }
            (product, sign) = (product.times(&distance)?, sign.zip(own).map(|(a, b)| a * b));
        }
        match sign.map_or_else(|| sign_of(&product), |sign| Ok(Some(sign)))? {
            Some(sign) if sign <= 0 => Ok(false),
            Some(_) if self.direction()?.is_some() => Ok(true),
            _ => Err(unknown_sign(&product)),
        }
    }

    /// The pieces between ascending `points`.
    pub fn cut_at(&self, points: &[Ex]) -> Vec<Self> {
        let inner = || points.iter().cloned().map(Extended::Finite);
        let (starts, ends) =
            ([self.lower.clone()].into_iter().chain(inner()), inner().chain([self.upper.clone()]));
        starts.zip(ends).map(|(lower, upper)| Self { lower, upper }).gather()
    }

    /// A point inside, which is unlikely to be special.
    pub fn inner_point(&self) -> Result<Ex> {
        let share = Number::ratio(43, 101)?;
        match (self.lower.as_finite(), self.upper.as_finite()) {
            (Some(a), Some(b)) => try_expr!(a + share*(b - a)),
            (Some(a), None) => a.try_add(share),
            (None, Some(b)) => b.try_sub(share),
            (None, None) => Ok(share.into()),
        }
    }
}
