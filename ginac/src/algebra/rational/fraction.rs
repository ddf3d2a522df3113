//! Quotients of two expanded polynomials, with Henrici's arithmetic.

use std::sync::Arc;

use super::factored::Factored;
use crate::kernel::number::Number;
use crate::kernel::poly::Poly;
use crate::{Error, Result};

/// An element of a [`Field`](super::Field). Its two polynomials are coprime over the integers and
/// the denominator has a positive leading coefficient, so equal elements compare equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    numer: Poly,
    denom: Poly,
}

impl From<Poly> for Fraction {
    fn from(numer: Poly) -> Self {
        Self { denom: Poly::one(numer.variables()), numer }
    }
}

impl Fraction {
    /// Brings `numer / denom` to lowest terms.
    pub fn new(numer: &Poly, denom: &Poly) -> Result<Self> {
        let (_, numer, denom) = numer.gcd_cofactors(denom)?;
        Self::from_coprime(numer, denom)
    }

    fn from_coprime(numer: Poly, denom: Poly) -> Result<Self> {
        if denom.is_zero() {
            Err(Error::DivisionByZero)
        } else if denom.leads_negative() {
            Ok(Self { numer: numer.neg(), denom: denom.neg() })
        } else {
            Ok(Self { numer, denom })
        }
    }

    pub(super) fn from_factored(value: &Factored, variables: usize) -> Result<Self> {
        let side =
            |poly: Arc<Poly>, scale: Number| poly.scale(&scale.to_integer().unwrap_or_default());
        Ok(Self {
            numer: side(value.numer.expand(variables)?, value.scale.numer()),
            denom: side(value.denom.expand(variables)?, value.scale.denom()),
        })
    }

    pub(super) fn to_factored(&self) -> Result<Factored> {
        let [above, below] =
            [&self.numer, &self.denom].map(|side| Factored::from_poly(side.clone()));
        Ok(Factored {
            scale: above.scale.try_div(&below.scale)?,
            numer: above.numer,
            denom: below.numer,
        })
    }

    pub fn numer(&self) -> &Poly {
        &self.numer
    }

    pub fn denom(&self) -> &Poly {
        &self.denom
    }

    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    pub fn neg(&self) -> Self {
        Self { numer: self.numer.neg(), denom: self.denom.clone() }
    }

    pub fn inverse(&self) -> Result<Self> {
        Self::from_coprime(self.denom.clone(), self.numer.clone())
    }

    pub fn sub(&self, other: &Self) -> Result<Self> {
        if self.denom.is_one() && other.denom.is_one() {
            return Ok(self.numer.sub(&other.numer).into());
        }
        let (common, left, right) = self.denom.gcd_cofactors(&other.denom)?;
        let numer = self.numer.mul(&right)?.sub(&other.numer.mul(&left)?);
        let Self { numer, denom } = Self::new(&numer, &common)?;
        Ok(Self { numer, denom: denom.mul(&left)?.mul(&right)? })
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        if self.denom.is_one() && other.denom.is_one() {
            return Ok(self.numer.mul(&other.numer)?.into());
        }
        self.times(&other.numer, &other.denom)
    }

    pub fn div(&self, divisor: &Self) -> Result<Self> {
        self.times(&divisor.denom, &divisor.numer)
    }

    /// Multiplies by the quotient of two coprime polynomials.
    fn times(&self, numer: &Poly, denom: &Poly) -> Result<Self> {
        let (a, b) = (Self::new(&self.numer, denom)?, Self::new(numer, &self.denom)?);
        Ok(Self { numer: a.numer.mul(&b.numer)?, denom: a.denom.mul(&b.denom)? })
    }
}
