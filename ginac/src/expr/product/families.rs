//! Merging factors whose bases differ, yet are powers or multiples of one another.
//!
//! Without this, a product would depend on how it was bracketed: `exp(x)^2` is `exp(2*x)`, so
//! `exp(2*x)*exp(x)` has to become `exp(3*x)`; and `sqrt(1 - x)^2` enters a product as `-(x - 1)`,
//! which a further `sqrt(1 - x)` has to absorb. Only exact multiples merge, and roots of two multiples
//! of one sum, such as `sqrt(1 - x)` and `sqrt(x - 1)`, each keep what they have absorbed.

use super::builder::ProductBuilder;
use super::node::Factor;
use crate::Result;
use crate::expr::Exponentials;
use crate::kernel::number::Number;
use crate::sort::sort;

fn is_exponential(factor: &Factor) -> bool {
    factor.base.as_exponential().is_some() && factor.exponent.is_one()
}

pub(super) fn is_root_of_sum(factor: &Factor) -> bool {
    factor.base.is_sum() && !factor.exponent.is_integer()
}

impl ProductBuilder {
    /// Removes related factors, and returns the powers to put in their place. The factors are
    /// sorted and their bases distinct.
    pub(super) fn take_families(&mut self) -> Result<Vec<Factor>> {
        let mut merged = Vec::new();
        let mut taken = Vec::new();
        // Symbols sort first, and most products have nothing else.
        if self.factors.last().is_some_and(|last| last.base.address().is_some()) {
            self.merge_exponentials(&mut merged, &mut taken)?;
            self.merge_multiples_of_sums(&mut merged, &mut taken)?;
        }
        if !taken.is_empty() {
            sort(&mut taken);
            let mut indices = 0..;
            self.factors
                .retain(|_| indices.next().is_some_and(|i| taken.binary_search(&i).is_err()));
        }
        Ok(merged)
    }

    fn merge_exponentials(&self, merged: &mut Vec<Factor>, taken: &mut Vec<usize>) -> Result<()> {
        if self.factors.iter().filter(|factor| is_exponential(factor)).nth(1).is_none() {
            return Ok(());
        }
        let candidates = self.factors.iter().enumerate().filter(|(_, f)| is_exponential(f));
        for (family, members) in Exponentials::related(candidates.map(|(i, f)| (i, &f.base)))? {
            let total: Number = members.iter().map(|(_, multiple)| multiple).sum();
            merged.push(Factor { base: family.member(&total)?, exponent: Number::ONE });
            taken.extend(members.iter().map(|(index, _)| index));
        }
        Ok(())
    }

    fn merge_multiples_of_sums(
        &mut self,
        merged: &mut Vec<Factor>,
        taken: &mut Vec<usize>,
    ) -> Result<()> {
        let is_whole_sum = |factor: &Factor| factor.base.is_sum() && factor.exponent.is_integer();
        if !self.factors.iter().any(is_root_of_sum) || !self.factors.iter().any(is_whole_sum) {
            return Ok(());
        }
        for (index, root) in self.factors.iter().enumerate().filter(|(_, f)| is_root_of_sum(f)) {
            let (content, primitive) = root.base.split_content()?;
            if let Ok(partner) = self.factors.binary_search_by(|other| other.base.cmp(&primitive))
                && is_whole_sum(&self.factors[partner])
                && !taken.contains(&partner)
            {
                let n = &self.factors[partner].exponent;
                self.coefficient = self.coefficient.try_div(&content.pow_integer(n)?)?;
                merged.push(Factor { base: root.base.clone(), exponent: &root.exponent + n });
                taken.extend([index, partner]);
            }
        }
        Ok(())
    }
}
