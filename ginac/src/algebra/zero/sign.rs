//! The signs of the real and the imaginary part of a constant.

use super::algebraic::AlgebraicNumber;
use super::basic_form::BasicForm;
use super::estimate::{Estimate, FIRST_BITS, higher_precisions};
use super::{attempt, undecided};
use crate::expr::{Ex, Info};
use crate::functions::{imag_part, real_part};
use crate::kernel::number::Number;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Real,
    Imaginary,
}

impl Part {
    fn undecided(self, ex: &Ex) -> Error {
        let function = if self == Self::Real { real_part::FUNCTION } else { imag_part::FUNCTION };
        let is_whole = self == Self::Real && ex.info(Info::Real);
        undecided(&if is_whole { ex.clone() } else { function.hold(std::slice::from_ref(ex)) })
    }
}

impl Ex {
    /// The sign of a `part` of this constant; `None` if it has no numerical value. Fails with
    /// [`Error::Undecided`] if the part may be zero, but that has no proof.
    pub(crate) fn sign_of_part(&self, part: Part) -> Result<Option<i32>> {
        if let Some(number) = self.as_number() {
            return Ok(Some(<[&Number; 2]>::from(number.parts())[part as usize].csgn()));
        }
        if self.symbol_bits() != 0 {
            return Ok(None);
        }
        let Some(estimate) = Estimate::of(self, FIRST_BITS)? else { return Ok(None) };
        if let Some(sign) = estimate.signs[part as usize] {
            return Ok(Some(sign));
        }
        if let Some(sign) = self.exact_sign(part)? {
            return Ok(Some(sign));
        }
        for bits in higher_precisions(self) {
            let sign = Estimate::of(self, bits)?.and_then(|estimate| estimate.signs[part as usize]);
            if sign.is_some() {
                return Ok(sign);
            }
        }
        // Terms that cancel beyond these precisions may cancel exactly in the basic form.
        let simplified = attempt(BasicForm::default().of(self).and_then(|form| form.normal()))?;
        let estimate = simplified.map_or(Ok(None), |ex| Estimate::of(&ex, FIRST_BITS))?;
        estimate
            .and_then(|estimate| estimate.signs[part as usize])
            .map(Some)
            .ok_or_else(|| part.undecided(self))
    }

    pub(crate) fn has_numerical_value(&self) -> Result<bool> {
        Ok(Estimate::of(self, FIRST_BITS)?.is_some())
    }

    fn exact_sign(&self, part: Part) -> Result<Option<i32>> {
        let turned = if part == Part::Real { self.scale(&Number::i())? } else { self.clone() };
        if turned.info(Info::Real) || self.is_proved_zero()? {
            return Ok(Some(0));
        }
        // The real part of a real constant is the whole, which was not proved to be zero.
        if part == Part::Real && self.info(Info::Real) {
            return AlgebraicNumber::new(self).map_or(Ok(None), |number| number.sign(part));
        }
        let form = attempt(BasicForm::default().of(&turned))?;
        for candidate in [Some(&turned), form.as_ref()].into_iter().flatten() {
            if let Some(sign) =
                AlgebraicNumber::new(candidate).map_or(Ok(None), |n| n.sign(Part::Imaginary))?
            {
                return Ok(Some(sign));
            }
            if attempt(candidate.imag_part())?.map_or(Ok(false), |rest| rest.is_proved_zero())? {
                return Ok(Some(0));
            }
        }
        Ok(None)
    }

    /// Tells whether this is real and below zero: a constant by its value, and anything else if its
    /// form shows it. Fails as [`Ex::sign_of_part`].
    pub(crate) fn lies_below_zero(&self) -> Result<bool> {
        if self.symbol_bits() != 0 || self.info(Info::Negative) || self.info(Info::Nonnegative) {
            return Ok(self.info(Info::Negative));
        }
        match self.sign_of_part(Part::Real) {
            Ok(None | Some(0..)) => Ok(false),
            Err(error) if error.is_interruption() => Err(error),
            real => Ok(self.sign_of_part(Part::Imaginary)? == Some(0) && real?.is_some()),
        }
    }
}
