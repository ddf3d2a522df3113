//! From factored rational functions back to expressions.
//!
//! The kernel does not know that `sqrt(x + 1)^2` is `x + 1`, or that `I^2` is -1. Where a result
//! has such a power, it is written out, which applies the relation, and read again, which cancels
//! what that brought to light.

use std::sync::Arc;

use super::factored::Factored;
use super::powers::Power;
use super::variables::{Roots, Survey, Variables};
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Atom, Ex, Laurent, ProductBuilder};
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::Poly;

/// A pass resolves one level of nested roots. Past this many, the result is right but may not be
/// in lowest terms.
const MOST_PASSES: usize = 16;

/// How far powers of atoms reach into their relations.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Excess {
    None,
    /// As `(x + 1)^(3/2)`, which can stay.
    Partial,
    /// As `sqrt(x + 1)^2`, which evaluates.
    Whole,
}

impl Excess {
    fn of(atom: &Atom, steps: Integer) -> Self {
        let exponent = Number::from(steps) * &atom.unit;
        if exponent.floor().is_zero() || (exponent.is_one() && atom.unit.is_one()) {
            Self::None
        } else if exponent.is_integer() || atom.base.as_number().is_some() {
            Self::Whole
        } else {
            Self::Partial
        }
    }
}

/// Tells whether the first term, as printed, has a negative coefficient.
pub(super) fn starts_negative(ex: &Ex) -> bool {
    let is_symbol = |atom: &Atom| atom.base.as_symbol().is_some() && atom.unit.is_one();
    match ex.as_packed().filter(|packed| packed.atoms().iter().all(is_symbol)) {
        Some(packed) => {
            let Laurent { scale, poly, .. } = packed.value();
            let first = (0..poly.len()).rev().max_by_key(|&term| poly.term_degree(term));
            first.is_some_and(|term| poly.coefficient(term).is_negative() != scale.is_negative())
        }
        None => ex.terms().next().is_some_and(|(_, coefficient)| coefficient.csgn() < 0),
    }
}

impl Variables {
    pub fn write_poly(&self, poly: impl Into<Arc<Poly>>, scale: Number) -> Result<Ex> {
        self.ring.unpack(Laurent { scale, poly: poly.into(), shift: vec![0; self.count()] })
    }

    /// Writes `scale` times `powers`, and multiplies nothing out.
    fn write_product(&self, scale: Number, powers: &[&Power]) -> Result<Ex> {
        if let [lone] = powers
            && lone.exponent.is_one()
        {
            return self.write_poly(lone.base.poly().clone(), Number::ONE)?.scale(&scale);
        }
        let mut product = ProductBuilder::from(scale);
        for Power { base, exponent } in powers {
            let exponent = Number::from(exponent.clone());
            match base.as_variable().map(|variable| &self.atoms()[variable]) {
                Some(Atom { base, unit }) => product.push_power(base, &exponent.try_mul(unit)?)?,
                None => product
                    .push_power(&self.write_poly(base.poly().clone(), Number::ONE)?, &exponent)?,
            }
        }
        product.finish()
    }

    fn is_numeric(&self, power: &Power) -> bool {
        power.base.as_variable().is_some_and(|v| self.atoms()[v].base.as_number().is_some())
    }

    /// Writes numerator and denominator as they stand, but for floats and roots of numbers, which
    /// go to the numerator.
    fn write_sides(&self, value: &Factored) -> Result<(Ex, Ex)> {
        let [(numbers_above, above), (numbers_below, below)] = [&value.numer, &value.denom]
            .map(|side| side.iter().partition::<Vec<_>, _>(|power| self.is_numeric(power)));
        let constant = self.write_product(value.scale.clone(), &numbers_above)?;
        let constant = constant.over(&self.write_product(Number::ONE, &numbers_below)?)?;
        let (scale, roots) = constant.split_content()?;
        let numer = self.write_product(scale.numer(), &above)?.times(&roots)?;
        let denom = self.write_product(scale.denom(), &below)?;
        if starts_negative(&denom) {
            return Ok((numer.scale(&Number::MINUS_ONE)?, denom.scale(&Number::MINUS_ONE)?));
        }
        Ok((numer, denom))
    }

    fn excess(&self, value: &Factored) -> Excess {
        let has_relation = |atom: &Atom| {
            let is_generator = || self.generators.values().any(|member| member.0 == atom.base);
            !atom.base.is_inert()
                && atom.base.as_number().is_none_or(Number::is_exact)
                && !(atom.unit.is_one() && is_generator())
        };
        let related: Vec<bool> = self.atoms().iter().map(has_relation).gather();
        let mut excess = Excess::None;
        if !related.contains(&true) {
            return excess;
        }
        for power in value.numer.iter().chain(value.denom.iter()).filter(|p| !self.is_numeric(p)) {
            let poly = power.base.poly();
            let repeats = if poly.len() == 1 { &power.exponent } else { &Integer::ONE };
            for term in 0..poly.len() {
                poly.for_each_power(term, |variable, steps| {
                    if related[variable] && excess != Excess::Whole {
                        let steps = &Integer::from(steps) * repeats;
                        excess = excess.max(Excess::of(&self.atoms()[variable], steps));
                    }
                });
            }
        }
        excess
    }

    /// Writes a numerator, and a denominator that starts with a positive term.
    pub fn write_fraction(&self, value: &Factored) -> Result<(Ex, Ex)> {
        let (numer, denom) = self.write_reduced(value)?;
        Ok((self.contractions.unwrap(numer)?, self.contractions.unwrap(denom)?))
    }

    /// As [`Variables::write_fraction`], with the contractions still wrapped.
    fn write_reduced(&self, value: &Factored) -> Result<(Ex, Ex)> {
        let mut sides = self.write_sides(value)?;
        let (mut excess, mut length) = (self.excess(value), value.length());
        for _ in 0..MOST_PASSES {
            if excess == Excess::None {
                break;
            }
            let variables = Survey::of([&sides.0, &sides.1], Roots::Split)?.into_variables()?;
            let mut reader = variables.reader();
            let value = reader.read(&sides.0)?.div(reader.read(&sides.1)?)?;
            let next = variables.write_sides(&value)?;
            if next == sides || (excess == Excess::Partial && value.length() >= length) {
                break;
            }
            (sides, excess, length) = (next, variables.excess(&value), value.length());
        }
        Ok(sides)
    }

    pub fn write(&self, value: &Factored) -> Result<Ex> {
        let (numer, denom) = self.write_reduced(value)?;
        self.contractions.unwrap(numer.over(&denom)?)
    }
}
