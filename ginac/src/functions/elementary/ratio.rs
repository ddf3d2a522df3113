//! Sine, cosine and tangent as the ratios of a right triangle, circular or hyperbolic.
//!
//! An inverse function names such a triangle, which gives all compositions at once. With principal
//! roots for its sides they hold on the cuts too.

use super::{acos, acosh, angles, asin, asinh, atan, atanh};
use crate::functions::common::hooks::argument_of;
use crate::{Error, Ex, Function, Result, try_expr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ratio {
    Sine,
    Cosine,
    Tangent,
}

/// The opposite side, the adjacent side and the hypotenuse.
type Triangle = [Ex; 3];

#[rustfmt::skip::macros(try_expr)]
impl Ratio {
    fn of(self, [opposite, adjacent, hypotenuse]: Triangle) -> Result<Ex> {
        match self {
            Self::Sine => opposite.over(&hypotenuse),
            Self::Cosine => adjacent.over(&hypotenuse),
            Self::Tangent => opposite.over(&adjacent),
        }
    }

    /// The circular ratio of an `x` that is a call of `asin`, `acos` or `atan`.
    pub fn of_arc(self, x: &Ex) -> Result<Option<Ex>> {
        let triangle = if let Some(t) = argument_of(asin::FUNCTION, x) {
            [t.clone(), try_expr!(sqrt(1 - t^2))?, Ex::ONE]
        } else if let Some(t) = argument_of(acos::FUNCTION, x) {
            [try_expr!(sqrt(1 - t^2))?, t.clone(), Ex::ONE]
        } else if let Some(t) = argument_of(atan::FUNCTION, x) {
            [t.clone(), Ex::ONE, try_expr!(sqrt(1 + t^2))?]
        } else {
            return Ok(None);
        };
        self.of(triangle).map(Some)
    }

    /// The hyperbolic ratio of an `x` that is a call of `asinh`, `acosh` or `atanh`.
    pub fn of_area(self, x: &Ex) -> Result<Option<Ex>> {
        let triangle = if let Some(t) = argument_of(asinh::FUNCTION, x) {
            [t.clone(), try_expr!(sqrt(1 + t^2))?, Ex::ONE]
        } else if let Some(t) = argument_of(acosh::FUNCTION, x) {
            // `sqrt(t^2 - 1)` has the other sign in the left half-plane.
            [try_expr!(sqrt(t - 1)*sqrt(t + 1))?, t.clone(), Ex::ONE]
        } else if let Some(t) = argument_of(atanh::FUNCTION, x) {
            [t.clone(), Ex::ONE, try_expr!(sqrt(1 - t^2))?]
        } else {
            return Ok(None);
        };
        self.of(triangle).map(Some)
    }

    /// The circular ratio at `degrees`, if it has a simple form. A pole is blamed on `function`.
    pub fn at_degrees(self, degrees: i64, function: Function) -> Result<Option<Ex>> {
        match self {
            Self::Sine => Ok(angles::sine(degrees)),
            Self::Cosine => Ok(angles::sine(degrees + 90)),
            Self::Tangent => match (degrees + 90).rem_euclid(180) - 90 {
                -90 => Err(Error::pole(function.name(), 1)),
                reduced => Ok(angles::TANGENTS.value_at(reduced)),
            },
        }
    }

    /// `function(x)` by way of `function(-x)`: the cosine is even, the others are odd.
    pub fn by_parity(self, function: Function, x: &Ex) -> Result<Ex> {
        let mirrored = function.apply(&[try_expr!(-x)?])?;
        if self == Self::Cosine { Ok(mirrored) } else { try_expr!(-mirrored) }
    }
}
