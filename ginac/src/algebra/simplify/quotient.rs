//! Applying the relations of a [`Ring`] to its quotients.

use super::ring::{Quotient, Ring};
use crate::kernel::poly::Poly;
use crate::{Error, Result, budget};

/// The place of the cosine and of the sine among the variables of an angle.
pub(super) const COSINE: usize = 0;
pub(super) const SINE: usize = 1;

impl From<Poly> for Quotient {
    fn from(numer: Poly) -> Self {
        Self { denom: Poly::one(numer.variables()), numer }
    }
}

impl Quotient {
    pub fn cancelled(self) -> Result<Self> {
        if self.denom.is_zero() {
            return Err(Error::DivisionByZero);
        } else if self.denom.is_one() {
            return Ok(self);
        }
        let (_, numer, denom) = self.numer.gcd_cofactors(&self.denom)?;
        Ok(if denom.leads_negative() {
            Self { numer: numer.neg(), denom: denom.neg() }
        } else {
            Self { numer, denom }
        })
    }

    pub fn terms(&self) -> usize {
        self.numer.len() + self.denom.len()
    }

    /// Brings both sides below the degree of `relation` in `variable`.
    fn reduce_by(&mut self, variable: usize, relation: &Poly) -> Result<()> {
        let Self { numer, denom } = self;
        let reduce = |side: &mut Poly, other: &mut Poly| -> Result<()> {
            if side.degree(variable) >= relation.degree(variable) {
                budget::poll()?;
                let (rest, steps) = side.scaled_remainder(relation, variable)?;
                let leading = relation.leading_coefficient_in(variable);
                *side = rest;
                if !leading.is_one() {
                    *other = other.mul(&leading.pow(steps)?)?;
                }
            }
            Ok(())
        };
        reduce(numer, denom)?;
        reduce(denom, numer)
    }
}

impl Ring {
    /// All relations, each before those of the variables in it. Of each angle, the square of the
    /// cosine or of the sine is `eliminated`.
    fn all_relations(&self, eliminated: usize) -> impl Iterator<Item = (usize, &Poly)> {
        let roots = self.relations.iter().rev().map(|(variable, relation)| (*variable, relation));
        roots.chain(
            self.angles.iter().map(move |a| (a.variables[eliminated], &a.relations[eliminated])),
        )
    }

    /// Applies the relations. A quotient that is zero by them becomes zero.
    pub fn reduced(&self, mut value: Quotient, eliminated: usize) -> Result<Quotient> {
        for (variable, relation) in self.all_relations(eliminated) {
            value.reduce_by(variable, relation)?;
        }
        value.cancelled()
    }

    /// Frees the denominator of a reduced quotient of roots, `I` and sines. `None` if it has none, if
    /// a conjugate of it is zero, or if it grows past `most_terms`.
    pub fn rationalised(&self, value: &Quotient, most_terms: usize) -> Result<Option<Quotient>> {
        let mut result: Option<Quotient> = None;
        for (variable, relation) in self.all_relations(SINE) {
            let Quotient { numer, denom } = result.as_ref().unwrap_or(value);
            if denom.degree(variable) == 0 {
                continue;
            }
            // Euclid's algorithm: each remainder is its weight times the denominator.
            let mut older = (relation.clone(), Poly::zero(self.count()));
            let mut newer = (denom.clone(), Poly::one(self.count()));
            while newer.0.degree(variable) > 0 {
                if newer.0.len() > most_terms {
                    return Ok(None);
                }
                let division = older.0.pseudo_divide(&newer.0, variable)?;
                let scale = newer.0.leading_coefficient_in(variable).pow(division.steps)?;
                let weight = older.1.mul(&scale)?.sub(&division.quotient.mul(&newer.1)?);
                let (_, rest, weight) = division.remainder.gcd_cofactors(&weight)?;
                older = std::mem::replace(&mut newer, (rest, weight));
            }
            match self.reduced(Quotient { numer: numer.mul(&newer.1)?, denom: newer.0 }, SINE) {
                Err(Error::DivisionByZero) => return Ok(None),
                next => result = Some(next?),
            }
        }
        Ok(result)
    }

    /// Chooses, angle by angle, whether the square of the sine or of the cosine is to go.
    pub(super) fn with_fewest_terms(&self, poly: &Poly) -> Result<Poly> {
        let mut best = poly.clone();
        for _ in 0..self.angles.len().min(3) {
            let before = best.len();
            for (angle, side) in
                self.angles.iter().flat_map(|angle| [(angle, COSINE), (angle, SINE)])
            {
                if best.len() > 1 && best.degree(angle.variables[side]) > 1 {
                    let other =
                        best.scaled_remainder(&angle.relations[side], angle.variables[side])?.0;
                    if other.len() < best.len() {
                        best = other;
                    }
                }
            }
            if best.len() == before {
                break;
            }
        }
        Ok(best)
    }
}
