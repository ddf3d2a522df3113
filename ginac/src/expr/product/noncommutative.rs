//! Factors that keep their order.
//!
//! Members of different algebras commute, so the factors of each algebra are gathered into one
//! group, and the groups stand in the commutative product like any other base. A factor that mixes
//! algebras commutes with none of them; then there is one group, sorted only between such factors.

use super::builder::ProductBuilder;
use super::node::Factor;
use crate::expr::ReturnType;
use crate::expr::inspection::return_type::Commutation;
use crate::expr::nodes::compound::Head;
use crate::expr::nodes::ex::{Ex, View};
use crate::expr::with_stack;
use crate::kernel::number::Number;
use crate::sort::sort_by_cached_key;
use crate::{Limit, Result};

fn is_composite(factor: &Factor) -> bool {
    factor.base.commutation() == Commutation::COMPOSITE
}

impl ProductBuilder {
    /// Appends a non-commuting factor; a product is flattened, and a power written out.
    pub(super) fn push_ordered(&mut self, factor: Factor) -> Result<()> {
        let Factor { base, exponent } = &factor;
        if exponent.is_positive_integer()
            && !exponent.is_one()
            && !base.commutation().keeps_powers()
        {
            let times = exponent.to_i64().map_or(u64::MAX, i64::unsigned_abs);
            Limit::Terms.check(times.saturating_mul(base.nops().max(1) as u64))?;
            return (0..times).try_for_each(|_| self.push(base));
        }
        if let View::Compound(Head::NoncommutativeProduct, operands) = base.view()
            && exponent.is_one()
        {
            return operands.iter().try_for_each(|operand| self.push(operand));
        }
        self.ordered.get_or_insert_default().push(factor);
        Ok(())
    }

    /// Multiplies by a non-commutative product, as it is: all other factors must commute.
    pub fn push_only_group(&mut self, group: &Ex) {
        self.factors.push(Factor { base: group.clone(), exponent: Number::ONE });
    }

    /// Turns the ordered factors into groups among the commuting ones.
    #[inline]
    pub(super) fn group_ordered(&mut self) -> Result<()> {
        match self.ordered.take() {
            Some(ordered) if !ordered.is_empty() => self.push_groups(ordered),
            _ => Ok(()),
        }
    }

    fn push_groups(&mut self, mut ordered: Vec<Factor>) -> Result<()> {
        let same_algebra = |a: &Factor, b: &Factor| a.base.commutation() == b.base.commutation();
        for run in ordered.split_mut(is_composite) {
            if !run.is_sorted_by(same_algebra) {
                sort_by_cached_key(run, |factor| match factor.base.return_type() {
                    ReturnType::Noncommutative(algebra) => Some(algebra),
                    _ => None,
                });
            }
        }
        if ordered.iter().any(is_composite) {
            return self.push(&group(&ordered)?);
        }
        ordered.chunk_by(same_algebra).try_for_each(|members| self.push(&group(members)?))
    }
}

/// The product of `members` in their order.
fn group(members: &[Factor]) -> Result<Ex> {
    let is_written_out = |a: &Factor, b: &Factor| {
        a.exponent.is_one() && b.exponent.is_one() && !a.base.commutation().keeps_powers()
    };
    let mut pairs = members.iter().zip(&members[1..]);
    if pairs.any(|(a, b)| !is_written_out(a, b) && merges(a.parts(), b.parts())) {
        return merge_neighbours(members);
    }
    let operands: Vec<Ex> = members.iter().map(Factor::to_ex).collect();
    if let [lone] = operands.as_slice() {
        return Ok(lone.clone());
    }
    let mut end = 0;
    for run in operands.chunk_by(|a, b| a.commutation() == b.commutation()) {
        end += run.len();
        if run.len() > 1
            && run[0].commutation() != Commutation::COMPOSITE
            && let Some(object) = run.iter().find_map(Ex::as_object)
            && let Some(simpler) = with_stack(|| object.simplify_product(run))?
        {
            let (before, after) = (&operands[..end - run.len()], &operands[end..]);
            if before.is_empty() && after.is_empty() {
                return Ok(simpler);
            }
            return with_stack(|| Ex::try_product(before.iter().chain([&simpler]).chain(after)));
        }
    }
    Ok(Ex::compound(Head::NoncommutativeProduct, &operands))
}

/// Tells whether two powers become one. A matrix times its inverse stays: it is not the number 1.
fn merges((a, m): (&Ex, &Number), (b, n): (&Ex, &Number)) -> bool {
    a == b && (!a.commutation().keeps_powers() || m.csgn() == n.csgn())
}

/// Adds the exponents of equal neighbours, so that `a*b*b^-1*a^-1` is 1.
fn merge_neighbours(members: &[Factor]) -> Result<Ex> {
    let mut merged: Vec<(&Ex, Number)> = Vec::new();
    for Factor { base, exponent } in members {
        let earlier = merged.pop_if(|(last, own)| merges((last, own), (base, exponent)));
        let total = earlier.map_or_else(|| exponent.clone(), |(_, earlier)| earlier + exponent);
        if !total.is_zero() {
            merged.push((base, total));
        }
    }
    let mut product = ProductBuilder::new();
    merged.iter().try_for_each(|(base, exponent)| product.push_power(base, exponent))?;
    product.finish()
}
