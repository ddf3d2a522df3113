//! Rational coefficients over common denominators, so that each is brought to lowest terms once.
//!
//! **Invariant.** In a [`Chain`] each denominator divides the next. A convolution brings its terms to
//! the last one by Horner's rule, so the early ones stay short and none is ever rescaled.

use std::cell::RefCell;

use super::denominator::Denominator;
use super::domain::{Domain, Sparse, pairs};
use crate::Result;
use crate::expr::Ex;
use crate::kernel::number::{Integer, Number};
use crate::kernel::poly::{Accumulator, Coefficients};

#[derive(Default)]
pub(super) struct Rationals {
    /// Empty between convolutions, which share its memory.
    sum: RefCell<Accumulator>,
}

/// A quotient that need not be in lowest terms.
#[derive(Clone, Default)]
pub(super) struct Quotient {
    numerator: Integer,
    denominator: Denominator,
}

impl Quotient {
    fn of(number: &Number) -> Self {
        let numerator = number.numer().to_integer().unwrap_or_default();
        Self { numerator, denominator: number.denominator().into() }
    }

    /// Returns the numerator over the least multiple of `base` that will do, and the multiplier.
    fn over_multiple_of(&self, base: &Denominator) -> (Integer, Integer) {
        let (factor, growth) = base.cofactors(&self.denominator);
        (if factor.is_one() { self.numerator.clone() } else { factor * &self.numerator }, growth)
    }
}

/// A sequence of fractions.
pub(super) struct Chain {
    numerators: Coefficients,
    /// For each fraction, its position in `numerators` and in `levels`.
    links: Vec<(usize, usize)>,
    /// The distinct denominators from 1 on, each with its quotient by the one before.
    levels: Vec<(Denominator, Integer)>,
}

impl Default for Chain {
    fn default() -> Self {
        let levels = vec![(Denominator::default(), Integer::ONE)];
        Self { numerators: Coefficients::default(), links: Vec::new(), levels }
    }
}

impl Chain {
    fn denominator(&self) -> &Denominator {
        &self.levels[self.levels.len() - 1].0
    }

    fn push(&mut self, value: &Quotient) {
        let mut numerator = Integer::ZERO;
        if !value.numerator.is_zero() {
            let growth;
            (numerator, growth) = value.over_multiple_of(self.denominator());
            if !growth.is_one() {
                let mut denominator = self.denominator().clone();
                denominator.grow(&growth);
                self.levels.push((denominator, growth));
            }
        }
        self.links.push((self.numerators.len(), self.levels.len() - 1));
        self.numerators.push_integer(&numerator);
    }

    /// The denominator of the level `to` over that of the level `from`.
    fn growth(&self, from: usize, to: usize) -> Integer {
        /// Past this many levels, one division is quicker than their product.
        const FEW_LEVELS: usize = 16;
        if to - from > FEW_LEVELS {
            return self.levels[to].0.value().div_exact(&self.levels[from].0.value());
        }
        self.levels[from + 1..=to].iter().fold(Integer::ONE, |growth, level| growth * &level.1)
    }
}

impl Domain for Rationals {
    type Value = Quotient;
    /// Numerators, each alone in its list, and their common denominator.
    type Weights = (Sparse<Coefficients>, Denominator);
    type Row = Chain;

    fn read(&self, ex: &Ex) -> Result<Quotient> {
        Ok(ex.as_number().map(Quotient::of).unwrap_or_default())
    }

    fn write(&self, value: Quotient) -> Result<Ex> {
        let number = Number::from_coprime(value.numerator, value.denominator.value());
        Ok(number.within_limits()?.into())
    }

    fn weights(&self, entries: Sparse<Quotient>) -> Self::Weights {
        let mut chain = Chain::default();
        entries.iter().for_each(|(_, value)| chain.push(value));
        let (mut factor, mut above) = (Integer::ONE, chain.levels.len() - 1);
        let mut weights = Vec::with_capacity(entries.len());
        for ((k, _), &(place, level)) in entries.iter().zip(&chain.links).rev() {
            if level < above {
                factor *= chain.growth(level, above);
                above = level;
            }
            let numerator = chain.numerators.get(place).to_integer() * &factor;
            weights.push((*k, Coefficients::single(&numerator)));
        }
        weights.reverse();
        (weights, chain.denominator().clone())
    }

    fn bits(&self, value: &Quotient) -> u64 {
        value.numerator.bits() + value.denominator.bits()
    }

    fn push(&self, row: &mut Chain, value: &Quotient) {
        row.push(value);
    }

    fn convolve(&self, weights: &Self::Weights, row: &Chain, n: usize) -> Result<Quotient> {
        let (sum, mut reached) = (&mut *self.sum.borrow_mut(), None);
        for (weight, &(place, level)) in pairs(&weights.0, &row.links, n) {
            let numerator = row.numerators.get(place);
            if numerator.is_zero() {
                continue;
            }
            match reached.replace(level).map_or(0, |below| level - below) {
                0 => {}
                1 => sum.scale(&row.levels[level].1),
                steps => sum.scale(&row.growth(level - steps, level)),
            }
            sum.add_product(weight.get(0), numerator);
        }
        let numerator = sum.value().to_integer();
        sum.clear();
        Ok(match reached.filter(|_| !numerator.is_zero()) {
            Some(level) => {
                Quotient { numerator, denominator: weights.1.times(&row.levels[level].0) }
            }
            None => Quotient::default(),
        })
    }

    fn scale(&self, mut value: Quotient, factor: &Number) -> Result<Quotient> {
        let numerator = factor.numer().to_integer().unwrap_or_default();
        if !numerator.is_one() {
            value.numerator *= numerator;
        }
        value.denominator.grow(&factor.denominator());
        Ok(value)
    }

    fn subtract(&self, left: Quotient, mut right: Quotient) -> Result<Quotient> {
        if right.numerator.is_zero() {
            return Ok(left);
        }
        let (numerator, growth) = left.over_multiple_of(&right.denominator);
        right.denominator.grow(&growth);
        Ok(Quotient { numerator: numerator - right.numerator * growth, ..right })
    }

    fn reduce(&self, Quotient { mut numerator, denominator }: Quotient) -> Quotient {
        Quotient { denominator: denominator.cancel(&mut numerator), numerator }
    }
}
