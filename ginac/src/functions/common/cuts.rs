//! Proving that an argument avoids a branch cut, off which a function commutes with conjugation.

use crate::expr::SumBuilder;
use crate::{Ex, Function, Info, Number, Result};

/// Where a function is discontinuous. The branch points themselves are harmless.
#[derive(Clone, Copy)]
pub enum Cut {
    /// The real axis below 0: `log` and powers.
    BelowZero,
    /// The real axis below -1: Legendre's and Chebyshev's functions.
    BelowMinusOne,
    /// The real axis below 1: `acosh`.
    BelowOne,
    /// The real axis above 1: the polylogarithms.
    AboveOne,
    /// The real axis beyond -1 and 1: `asin`, `acos` and `atanh`.
    OuterReal,
    /// The imaginary axis beyond `-I` and `I`: `atan` and `asinh`.
    OuterImaginary,
}

impl Cut {
    /// Tells whether the form of `x` proves that it is not on the cut.
    pub fn is_avoided_by(self, x: &Ex) -> bool {
        let Some((re, im)) = evident_parts(x) else { return false };
        match self {
            Self::BelowZero => im.is_nonzero() || re.info(Info::Nonnegative),
            Self::BelowMinusOne => {
                im.is_nonzero()
                    || re.try_mul(-1).is_ok_and(|x| is_at_most_one(&x))
                    || re.info(Info::Nonnegative)
            }
            Self::BelowOne => im.is_nonzero() || compared_to_one(&re, Info::Nonnegative),
            Self::AboveOne => im.is_nonzero() || is_at_most_one(&re),
            Self::OuterReal => im.is_nonzero() || is_in_unit_interval(&re),
            Self::OuterImaginary => re.is_nonzero() || is_in_unit_interval(&im),
        }
    }

    /// The `conjugate` hook of a function with this cut.
    pub fn reflect(self, function: Function, x: &Ex) -> Result<Option<Ex>> {
        self.is_avoided_by(x).then(|| super::hooks::reflected(function, x)).transpose()
    }
}

/// The real and imaginary part of a sum of real terms with complex coefficients.
fn evident_parts(x: &Ex) -> Option<(Ex, Ex)> {
    let (mut re, mut im) = (SumBuilder::new(), SumBuilder::new());
    for (monomial, coefficient) in x.terms() {
        if !monomial.info(Info::Real) {
            return None;
        }
        re.add_scaled(monomial.clone(), coefficient.real_part()).ok()?;
        im.add_scaled(monomial.clone(), coefficient.imag_part()).ok()?;
    }
    Some((re.finish(), im.finish()))
}

/// Tells whether `x - 1` is known to have the property `flag`.
pub fn compared_to_one(x: &Ex, flag: Info) -> bool {
    x.info(Info::Real) && x.try_sub(1).is_ok_and(|excess| excess.info(flag))
}

/// Tells whether a real `x` is known not to exceed 1.
fn is_at_most_one(x: &Ex) -> bool {
    x.info(Info::Negative) || Ex::ONE.try_sub(x).is_ok_and(|room| room.info(Info::Nonnegative))
}

/// Tells whether `x` is a real number from -1 to 1.
pub fn is_in_unit_interval(x: &Ex) -> bool {
    x.as_number().is_some_and(|x| {
        x.is_real() && x.cmp_value(&Number::MINUS_ONE).is_ge() && x.cmp_value(&Number::ONE).is_le()
    })
}
