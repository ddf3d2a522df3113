//! Rational functions in lowest terms that keep the factors they were given.
//!
//! Products and powers multiply nothing out. A sum multiplies out its numerator only: for `a/(g*b)`
//! and `c/(g*d)` with `b` and `d` coprime it is `(a*d + c*b)/(g*b*d)`, and only `g` can cancel.
//! Many terms are first added where their denominators agree, and then along a balanced tree.
//!
//! **Reference.** P. Henrici, "A subroutine for computations with rational numbers", J. ACM 3, 1956.

use std::sync::Arc;

use super::powers::{Base, Powers, in_pairs};
use crate::Result;
use crate::compact::{Gather, Map};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;

/// `scale * numer / denom`, with `scale` rational and the other two coprime. Zero has no factors.
#[derive(Clone, Default)]
pub(super) struct Factored {
    pub scale: Number,
    pub numer: Powers,
    pub denom: Powers,
}

impl From<Number> for Factored {
    fn from(scale: Number) -> Self {
        Self { scale, ..Self::default() }
    }
}

impl From<Powers> for Factored {
    fn from(numer: Powers) -> Self {
        Self { scale: Number::ONE, numer, denom: Powers::default() }
    }
}

impl Factored {
    pub fn from_poly(poly: impl Into<Arc<Poly>>) -> Self {
        let mut poly = poly.into();
        if poly.is_zero() {
            return Self::default();
        }
        let content = poly.signed_content();
        if !content.is_one() {
            poly = poly.div_integer(&content).into();
        }
        let mut result = Self::from(Number::from(content));
        result.numer.push(Base::new(poly), Integer::ONE);
        result
    }

    pub fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    /// Multiplies by a rational number other than zero.
    pub fn scaled(self, factor: &Number) -> Result<Self> {
        Ok(Self { scale: self.scale.try_mul(factor)?, ..self })
    }

    pub fn mul(mut self, mut other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        self.numer.cancel(&mut other.denom)?;
        other.numer.cancel(&mut self.denom)?;
        Ok(Self {
            scale: self.scale.try_mul(&other.scale)?,
            numer: self.numer.times(&other.numer),
            denom: self.denom.times(&other.denom),
        })
    }

    pub fn inverse(self) -> Result<Self> {
        Ok(Self { scale: self.scale.inverse()?, numer: self.denom, denom: self.numer })
    }

    pub fn div(self, divisor: Self) -> Result<Self> {
        self.mul(divisor.inverse()?)
    }

    pub fn pow(self, exponent: &Integer) -> Result<Self> {
        if exponent.is_one() {
            return Ok(self);
        } else if exponent.is_zero() {
            return Ok(Number::ONE.into());
        } else if exponent.is_negative() {
            return self.inverse()?.pow(&exponent.abs());
        }
        let scale = self.scale.pow_integer(exponent.clone())?;
        Ok(Self { scale, numer: self.numer.pow(exponent), denom: self.denom.pow(exponent) })
    }

    /// The sum, whose numerator is multiplied out if there are two terms or more.
    pub fn sum(variables: usize, terms: Vec<Self>) -> Result<Self> {
        let mut groups: Vec<(Powers, Vec<(Number, Powers)>)> = Vec::new();
        let mut places = Map::default();
        for Self { scale, numer, denom } in terms {
            let place = places.entry(denom.fingerprint()).or_insert(groups.len());
            if groups.get(*place).is_none_or(|group| !group.0.has_the_factors_of(&denom)) {
                *place = groups.len();
                groups.push((denom, Vec::new()));
            }
            groups[*place].1.push((scale, numer));
        }
        let fractions = groups.into_iter().map(|(denom, mut numerators)| {
            if numerators.len() == 1 {
                let (scale, numer) = numerators.remove(0);
                return Ok(Self { scale, numer, denom });
            }
            Self::linear_combination(variables, &numerators)?.div(denom.into())
        });
        let total = in_pairs(fractions.gather::<Result<_>>()?, |a, b| a.add(b, variables))?;
        Ok(total.unwrap_or_default())
    }

    fn add(mut self, mut other: Self, variables: usize) -> Result<Self> {
        let common = self.denom.cancel(&mut other.denom)?;
        let numerators = [
            (self.scale, self.numer.times(&other.denom)),
            (other.scale, other.numer.times(&self.denom)),
        ];
        let mut sum = Self::linear_combination(variables, &numerators)?.div(common.into())?;
        if !sum.is_zero() {
            sum.denom = sum.denom.times(&self.denom).times(&other.denom);
        }
        Ok(sum)
    }

    fn linear_combination(variables: usize, terms: &[(Number, Powers)]) -> Result<Self> {
        let scale = terms.iter().fold(Number::ZERO, |gcd, term| gcd.rational_gcd(&term.0));
        let mut summands = Vec::with_capacity(terms.len());
        for (coefficient, powers) in terms.iter().filter(|term| !term.0.is_zero()) {
            let multiple = coefficient.try_div(&scale)?.to_integer().unwrap_or_default();
            let poly = powers.expand(variables)?;
            summands.push(if multiple.is_one() {
                Arc::unwrap_or_clone(poly)
            } else {
                poly.scale(&multiple)
            });
        }
        Self::from_poly(Poly::sum(variables, summands)).scaled(&scale)
    }

    /// The number of terms in all bases.
    pub fn length(&self) -> usize {
        self.numer.iter().chain(self.denom.iter()).map(|power| power.base.poly().len()).sum()
    }
}
