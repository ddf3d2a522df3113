//! Polynomials with floats in the kernel.
//!
//! A float is an integer times a power of two, so the kernel multiplies floats exactly, and a result
//! is rounded once. What comes from exact numbers alone is kept apart, and stays exact.

use std::sync::Arc;

use super::{Atoms, Ring};
use crate::compact::Gather;
use crate::expr::{Ex, Laurent, SumBuilder};
use crate::kernel::number::{Float, Number, stored_bits};
use crate::kernel::poly::{Poly, PolyBuilder};
use crate::{Result, budget};

/// The digits beyond those of a result to which its exact scale is rounded.
const SCALE_GUARD_DIGITS: u32 = 20;

/// Gathers the atoms of the expressions that are to meet in one [`FloatRing`].
pub(crate) struct FloatAtoms {
    atoms: Atoms,
    digits: Option<u32>,
}

fn parts(number: &Number) -> [&Number; 2] {
    number.parts().into()
}

/// The exponent of the last bit of a float that is not zero.
fn lowest_bit(float: &Float) -> i64 {
    float.exponent() - float.significant_bits() as i64
}

impl FloatAtoms {
    pub fn new() -> Self {
        Self { atoms: Atoms::with_room_for(Atoms::MOST), digits: None }
    }

    /// As [`Atoms::admit`], but floats are allowed if all have the same precision. Returns the bits of
    /// a fixed-point format that holds those floats and 1.
    pub fn admit(&mut self, expanded: &Ex) -> Option<u64> {
        if expanded.as_packed().is_some() {
            return self.atoms.admit(expanded).then_some(0);
        }
        let (mut lowest, mut highest) = (0, 0);
        for (monomial, coefficient) in expanded.terms() {
            for part in parts(coefficient) {
                let Some((float, digits)) = part.as_float().zip(part.digits()) else { continue };
                if *self.digits.get_or_insert(digits) != digits {
                    return None;
                } else if !float.is_zero() {
                    (lowest, highest) =
                        (lowest.min(lowest_bit(float)), highest.max(float.exponent()));
                }
            }
            if !self.atoms.admit(monomial) || !(coefficient.is_real() || self.atoms.admit(&Ex::i()))
            {
                return None;
            }
        }
        Some(highest.abs_diff(lowest))
    }

    /// The bits that each float keeps, if there was one.
    pub fn precision(&self) -> Option<u64> {
        self.digits.map(|digits| stored_bits(digits).into())
    }

    /// The ring, if there was a float.
    pub fn into_ring(self) -> Option<FloatRing> {
        Some(FloatRing { digits: self.digits?, ring: self.atoms.into_ring() })
    }
}

/// A polynomial as the sum of what is exact and what a float has entered.
#[derive(Clone)]
pub(crate) struct Mixed {
    pub exact: Laurent,
    pub inexact: Laurent,
}

/// Laurent polynomials whose floats have one precision.
pub(crate) struct FloatRing {
    pub ring: Ring,
    digits: u32,
}

impl FloatRing {
    fn zero(&self) -> Laurent {
        Poly::zero(self.ring.atoms().len()).into()
    }

    /// Converts an expression that was [admitted](FloatAtoms::admit).
    pub fn pack(&self, expanded: &Ex) -> Result<Mixed> {
        if expanded.as_packed().is_some() {
            return Ok(Mixed { exact: self.ring.pack(expanded)?, inexact: self.zero() });
        }
        let floats = expanded.terms().flat_map(|term| parts(term.1)).filter_map(Number::as_float);
        let lowest = floats.filter(|float| !float.is_zero()).map(lowest_bit).min().unwrap_or(0);
        let (mut exact, mut inexact) = (SumBuilder::new(), SumBuilder::new());
        for (monomial, coefficient) in expanded.terms() {
            budget::tick()?;
            let [re, im] = parts(coefficient).map(|part| match part.as_float() {
                Some(float) => (Number::ZERO, float.to_fixed(-lowest).into()),
                None => (part.clone(), Number::ZERO),
            });
            exact.add_term(monomial.clone(), Number::complex(re.0, im.0));
            inexact.add_term(monomial.clone(), Number::complex(re.1, im.1));
        }
        let inexact = self.ring.pack(&inexact.finish())?;
        let scale = inexact.scale.try_mul(&Number::TWO.pow_integer(lowest)?)?;
        Ok(Mixed { exact: self.ring.pack(&exact.finish())?, inexact: Laurent { scale, ..inexact } })
    }

    /// Converts back, and rounds.
    pub fn unpack(&self, Mixed { exact, inexact }: Mixed) -> Result<Ex> {
        let scale = inexact.scale.to_float(self.digits + SCALE_GUARD_DIGITS);
        let mut sum = SumBuilder::new();
        // The relations of the atoms apply first, while like terms still add up exactly.
        for (monomial, integer) in
            self.ring.unpack(Laurent { scale: Number::ONE, ..inexact })?.terms()
        {
            budget::tick()?;
            sum.add_term(monomial.clone(), integer.try_mul(&scale)?.to_float(self.digits));
        }
        sum.finish().plus(self.ring.unpack(exact)?)
    }

    /// Rounds the floats of `value` without leaving the kernel, which keeps an iteration from growing.
    pub fn shortened(&self, Mixed { exact, inexact }: Mixed) -> Result<Mixed> {
        let (poly, bits) = (&inexact.poly, stored_bits(self.digits));
        let scale = inexact.scale.to_complex(2 * bits).re;
        let round = |term| Float::from(&poly.coefficient(term)).mul_to(&scale, bits);
        let floats: Vec<_> = (0..poly.len()).map(round).gather();
        let lowest = floats.iter().map(lowest_bit).min().unwrap_or(0);
        let mut exponents = poly.degrees();
        let mut builder = PolyBuilder::new(&exponents);
        for (term, float) in floats.iter().enumerate() {
            budget::tick()?;
            poly.exponents(term, &mut exponents);
            builder.push(&exponents, float.to_fixed(-lowest).into());
        }
        let (scale, poly) = (Number::TWO.pow_integer(lowest)?, Arc::new(builder.finish()));
        Ok(Mixed { exact, inexact: Laurent { scale, poly, ..inexact } })
    }

    pub fn sum(&self, summands: Vec<Mixed>) -> Result<Mixed> {
        let (exact, inexact) = summands.into_iter().map(|m| (m.exact, m.inexact)).unzip();
        Ok(Mixed { exact: self.ring.sum(exact)?, inexact: self.ring.sum(inexact)? })
    }

    fn total(&self, value: &Mixed) -> Result<Laurent> {
        self.ring.sum(vec![value.exact.clone(), value.inexact.clone()])
    }

    /// Takes the less time the fewer floats there are, since exact coefficients stay short.
    pub fn mul(&self, a: &Mixed, b: &Mixed) -> Result<Mixed> {
        let mut inexact = vec![self.ring.mul(&a.exact, &b.inexact)?];
        if !a.inexact.poly.is_zero() {
            inexact.push(self.ring.mul(&a.inexact, &self.total(b)?)?);
        }
        Ok(Mixed { exact: self.ring.mul(&a.exact, &b.exact)?, inexact: self.ring.sum(inexact)? })
    }

    pub fn pow(&self, base: Mixed, exponent: u64) -> Result<Mixed> {
        if exponent == 1 {
            return Ok(base);
        }
        let exact = self.ring.pow(base.exact.clone(), exponent)?;
        if base.inexact.poly.is_zero() {
            return Ok(Mixed { exact, ..base });
        }
        let whole = self.ring.pow(self.total(&base)?, exponent)?;
        let negated = Laurent { scale: -&exact.scale, ..exact.clone() };
        Ok(Mixed { exact, inexact: self.ring.sum(vec![whole, negated])? })
    }
}
