//! The product of many expressions.
//!
//! **Cost.** One sort of the factors, which is a merge when they come from a few monomials.

use std::mem;

use super::insertion::insert_factor;
use super::node::{Factor, Factors};
use super::symbols::multiply_symbols;
use crate::Result;
use crate::expr::SumBuilder;
use crate::expr::nodes::ex::{Ex, Repr};
use crate::kernel::number::Number;
use crate::sort::sort_by;

pub(crate) struct ProductBuilder {
    pub(super) coefficient: Number,
    /// Commuting factors, each in canonical form on its own, in any order.
    pub(super) factors: Factors,
    /// The other factors, in their order. `None` once they are grouped, and so commute too.
    pub(super) ordered: Option<Vec<Factor>>,
}

impl From<Number> for ProductBuilder {
    #[inline]
    fn from(coefficient: Number) -> Self {
        Self { coefficient, factors: Factors::new(), ordered: Some(Vec::new()) }
    }
}

impl ProductBuilder {
    #[inline]
    pub fn new() -> Self {
        Number::ONE.into()
    }

    pub fn push_number(&mut self, number: &Number) -> Result<()> {
        self.coefficient = self.coefficient.try_mul(number)?;
        Ok(())
    }

    /// Multiplies by `factor` on the right.
    pub fn push(&mut self, factor: &Ex) -> Result<()> {
        match factor.repr() {
            Repr::Symbol(symbol) => {
                self.factors.push(Factor { base: symbol.into(), exponent: Number::ONE });
                Ok(())
            }
            Repr::Number(number) => self.push_number(number),
            Repr::Scaled(scaled) => {
                self.push_number(&scaled.coefficient)?;
                self.push(&scaled.term)
            }
            Repr::Monomial(node) if factor.commutes() => {
                node.items().iter().for_each(|factor| self.factors.push(factor.clone()));
                Ok(())
            }
            Repr::Monomial(node) => {
                node.items().iter().try_for_each(|f| self.push_factor(f.clone()))
            }
            Repr::Sum(_) => {
                let (content, primitive) = factor.split_content()?;
                self.push_number(&content)?;
                self.push_factor(Factor { base: primitive, exponent: Number::ONE })
            }
            _ => self.push_factor(Factor { base: factor.clone(), exponent: Number::ONE }),
        }
    }

    /// Multiplies by a factor that is in canonical form, such as one from a monomial.
    pub fn push_factor(&mut self, factor: Factor) -> Result<()> {
        if self.ordered.is_some() && !factor.base.commutes() {
            return self.push_ordered(factor);
        }
        self.factors.push(factor);
        Ok(())
    }

    /// Sorts the factors and adds the exponents of equal bases. Returns the powers that this made
    /// and that have rules of their own, such as `2^(3/2)`.
    fn combine_equal_bases(&mut self) -> Result<Vec<Factor>> {
        let mut changed = Vec::new();
        sort_by(&mut self.factors, |a, b| a.base.cmp(&b.base));
        let factors = self.factors.as_mut_slice();
        let (mut kept, mut next) = (0, 0);
        while next < factors.len() {
            let first = next;
            next += 1;
            while next < factors.len() && factors[next].base == factors[first].base {
                factors[first].exponent =
                    factors[first].exponent.try_add(&factors[next].exponent)?;
                next += 1;
            }
            if next > first + 1 {
                let merged = &mut factors[first];
                if merged.exponent.is_zero() {
                    continue;
                }
                if !merged.base.is_inert() {
                    changed.push(merged.clone());
                    continue;
                }
                if merged.exponent.is_one() {
                    merged.exponent = Number::ONE;
                }
            }
            factors.swap(kept, first);
            kept += 1;
        }
        self.factors.truncate(kept);
        Ok(changed)
    }

    /// Returns the product as a coefficient and a cofactor, which is 1, a monomial, or a lone base.
    fn finish_split(&mut self) -> Result<(Number, Ex)> {
        self.group_ordered()?;
        while !are_distinct_symbols(&self.factors) && !self.coefficient.is_zero() {
            let mut changed = self.combine_equal_bases()?;
            if changed.is_empty() {
                changed = self.take_families()?;
            }
            if changed.is_empty() {
                break;
            }
            for Factor { base, exponent } in &changed {
                self.push_power(base, exponent)?;
            }
        }
        if self.coefficient.is_zero() {
            self.factors.clear();
        }
        let cofactor = Ex::from_sorted_factors(&mut self.factors);
        Ok((mem::take(&mut self.coefficient), cofactor))
    }

    /// Returns the product, and leaves the builder spent.
    pub fn finish(&mut self) -> Result<Ex> {
        let (coefficient, cofactor) = self.finish_split()?;
        cofactor.scaled_by(coefficient)
    }

    /// Adds the product to `sum`, without making a node for its coefficient.
    pub fn add_to(&mut self, sum: &mut SumBuilder) -> Result<()> {
        let (coefficient, cofactor) = self.finish_split()?;
        sum.add_scaled(cofactor, coefficient)
    }
}

/// Tells whether no two of `factors` can combine or be out of order, for the commonest reason.
fn are_distinct_symbols(factors: &[Factor]) -> bool {
    factors.is_sorted_by(
        |a, b| matches!((a.base.as_symbol(), b.base.as_symbol()), (Some(a), Some(b)) if a < b),
    )
}

impl Ex {
    /// Returns `self * factor`.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`](crate::Error::Limit) if a coefficient grows too large, or whatever the
    /// product rule of a class reports.
    #[inline]
    pub fn try_mul(&self, factor: impl Into<Ex>) -> Result<Ex> {
        self.times(&Ex::from_argument(factor)?)
    }

    /// Returns `self / divisor`, which is `self * divisor^-1`.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero), and those of [`Ex::try_mul`].
    #[inline]
    pub fn try_div(&self, divisor: impl Into<Ex>) -> Result<Ex> {
        self.over(&Ex::from_argument(divisor)?)
    }

    /// Returns the product of `factors` in their order, in `O(n log n)`.
    ///
    /// # Errors
    ///
    /// As [`Ex::try_mul`].
    pub fn try_product(factors: impl IntoIterator<Item = impl Into<Ex>>) -> Result<Ex> {
        let mut product = ProductBuilder::new();
        factors.into_iter().try_for_each(|factor| product.push(&Ex::from_argument(factor)?))?;
        product.finish()
    }

    pub(crate) fn times(&self, other: &Ex) -> Result<Ex> {
        match (self.repr(), other.repr()) {
            (Repr::Number(number), _) => other.scale(number),
            (_, Repr::Number(number)) => self.scale(number),
            _ => {
                if let Some(product) = multiply_symbols(self, other) {
                    return product;
                }
                if let Some(product) =
                    insert_factor(self, other).or_else(|| insert_factor(other, self))
                {
                    return product;
                }
                let mut product = ProductBuilder::new();
                product.push(self)?;
                product.push(other)?;
                product.finish()
            }
        }
    }

    pub(crate) fn over(&self, divisor: &Ex) -> Result<Ex> {
        match (self.repr(), divisor.repr()) {
            (Repr::Number(a), Repr::Number(b)) => Ok(a.try_div(b)?.into()),
            (_, Repr::Number(number)) => self.scale(&number.inverse()?),
            _ => {
                let mut product = ProductBuilder::new();
                product.push(self)?;
                product.push_power(divisor, &Number::MINUS_ONE)?;
                product.finish()
            }
        }
    }
}
