//! The sums, products and whole powers of an expression, down to the first thing that is none.

use crate::compact::{Gather, Map, Set};
use crate::expr::{Ex, Factor, Memo, ProductBuilder, SumBuilder, Visited};
use crate::kernel::number::Number;
use crate::{Result, budget};

/// A rule for one factor, given as base and exponent. `None` leaves it as it is.
pub(crate) type FactorRule<'a> = dyn FnMut(&Ex, &Number) -> Result<Option<Ex>> + 'a;

/// Says which sums are looked into.
#[derive(Clone, Copy)]
pub(crate) enum Skeleton<'a> {
    All,
    /// All but these, and but high powers.
    Without(&'a Set<Ex>),
    /// Only the outermost.
    Shallow,
}

impl Skeleton<'_> {
    /// Tells whether `base^exponent` is a whole power of a sum that may be multiplied out.
    pub fn enters(self, base: &Ex, exponent: &Number) -> bool {
        const MOST_TERMS: f64 = 20_000.0;
        let Some(power) = exponent.to_i64().filter(|_| base.is_sum()) else { return false };
        let Self::Without(opaque) = self else { return matches!(self, Self::All) };
        let growth = |k: u64| (base.term_count() as f64 + k as f64 - 1.0) / k as f64;
        let power = power.unsigned_abs();
        (power == 1 || (power <= 100 && (1..=power).map(growth).product::<f64>() <= MOST_TERMS))
            && !opaque.contains(base)
    }

    /// Returns each factor at which the skeleton ends, once, in the order in which they are met.
    pub fn atoms(self, ex: &Ex) -> Vec<Factor> {
        let (mut visited, mut seen) = (Visited::default(), Set::default());
        let (mut pending, mut atoms) = (vec![ex], Vec::new());
        while let Some(sum) = pending.pop() {
            for (base, exponent) in sum.terms().flat_map(|term| term.0.factors()) {
                if self.enters(base, exponent) {
                    pending.extend(visited.first_visit(base).then_some(base));
                } else if (base.as_symbol().is_none() || !exponent.is_integer())
                    && seen.insert((base, exponent))
                {
                    atoms.push(Factor { base: base.clone(), exponent: exponent.clone() });
                }
            }
        }
        atoms
    }

    /// Applies `rule` to each of those factors.
    pub fn map(self, ex: &Ex, rule: &mut FactorRule<'_>) -> Result<Ex> {
        let mut images = Map::default();
        let atoms = self.atoms(ex);
        for Factor { base, exponent } in &atoms {
            images.extend(rule(base, exponent)?.map(|image| ((base, exponent), image)));
        }
        if images.is_empty() {
            return Ok(ex.clone());
        }
        let image = |base: &Ex, exponent: &Number| images.get(&(base, exponent)).cloned();
        self.replace(ex, &image, &mut Memo::default())
    }

    fn replace(
        self,
        ex: &Ex,
        image: &dyn Fn(&Ex, &Number) -> Option<Ex>,
        memo: &mut Memo<Ex>,
    ) -> Result<Ex> {
        memo.once(ex, |memo| {
            let mut sum = SumBuilder::new();
            for (monomial, coefficient) in ex.terms() {
                budget::poll()?;
                let mut product = ProductBuilder::from(coefficient.clone());
                for (base, exponent) in monomial.factors() {
                    if self.enters(base, exponent) {
                        product.push_power(&self.replace(base, image, memo)?, exponent)?;
                    } else if let Some(image) = image(base, exponent) {
                        product.push(&image)?;
                    } else {
                        product.push_power(base, exponent)?;
                    }
                }
                sum.add(&product.finish()?);
            }
            Ok(sum.finish())
        })
    }
}

/// Returns the product of powers, each given as base and exponent.
pub(super) fn product_of(coefficient: &Number, powers: &[(Ex, Number)]) -> Result<Ex> {
    let mut product = ProductBuilder::from(coefficient.clone());
    for (base, exponent) in powers.iter().filter(|power| !power.1.is_zero()) {
        product.push_power(base, exponent)?;
    }
    product.finish()
}

/// Returns the factors of a monomial as base and exponent.
pub(super) fn powers_of(monomial: &Ex) -> Vec<(Ex, Number)> {
    monomial.factors().map(|(base, exponent)| (base.clone(), exponent.clone())).gather()
}
