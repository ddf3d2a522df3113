//! What each factor of a term is to a rational function: a sum to open, or a power of an atom.

use crate::Result;
use crate::algebra::ring::Family;
use crate::expr::{Ex, Exponentials, Factor, Head, PackedSum, View};
use crate::kernel::number::Number;

pub(super) enum Piece {
    /// A whole power of a sum.
    Sum,
    /// A rational power of an atom.
    Atom,
    /// The member of a family with this multiple.
    Member(Family, Number),
    /// An atom as a whole, exponent included.
    Opaque(Ex),
}

impl Piece {
    pub fn of(base: &Ex, exponent: &Number) -> Result<Self> {
        if base.as_symbol().is_some() && exponent.is_rational() {
            return Ok(Self::Atom);
        }
        let whole =
            || Self::Opaque(Factor { base: base.clone(), exponent: exponent.clone() }.to_ex());
        if base.is_sum() && exponent.is_integer() && (exponent.is_one() || base.commutes()) {
            return Ok(Self::Sum);
        } else if !base.commutes() {
            return Ok(whole());
        } else if !exponent.is_rational() {
            let (multiple, cofactor) = Ex::from(exponent).split_multiple()?;
            return Ok(Self::Member(Family::Power(base.clone(), cofactor), multiple));
        } else if !exponent.is_integer() {
            return Ok(Self::Atom);
        }
        let (multiple, family) = match base.view() {
            View::Compound(Head::Power, [base, inner]) => {
                let (multiple, cofactor) = inner.split_multiple()?;
                (multiple, Family::Power(base.clone(), cofactor))
            }
            _ => match Exponentials::of(base)? {
                Some((family, multiple)) => (multiple, Family::Exponential(family)),
                None => return Ok(Self::Atom),
            },
        };
        Ok(Self::Member(family, multiple.try_mul(exponent)?))
    }
}

/// Splits a coefficient into (rational, atom) pairs whose products add up to it. The imaginary unit
/// is an atom, and so is each float apart from its sign.
pub(super) fn split_number(number: &Number) -> impl Iterator<Item = (Number, Option<Ex>)> {
    let parts = if number.is_exact() {
        [(number.real_part(), None), (number.imag_part(), (!number.is_real()).then(Ex::i))]
    } else {
        let size = if number.csgn() < 0 { -number } else { number.clone() };
        [(number.csgn().into(), Some(size.into())), (Number::ZERO, None)]
    };
    parts.into_iter().filter(|part| !part.0.is_zero())
}

/// The packed form of a sum, if its variables can stay what they are: whole powers of symbols, or
/// of atoms outside any family that do occur.
pub(super) fn packed_form(ex: &Ex) -> Option<&PackedSum> {
    let packed = ex.as_packed()?;
    let mut strides = None;
    let mut varies = |variable: usize| {
        strides.get_or_insert_with(|| packed.value().poly.strides())[variable] > 0
    };
    let fits = packed.atoms().iter().enumerate().all(|(variable, atom)| {
        atom.unit.is_one()
            && match atom.base.view() {
                View::Symbol(_) => true,
                View::Compound(Head::Power, _) => false,
                _ => varies(variable),
            }
    });
    fits.then_some(packed)
}
