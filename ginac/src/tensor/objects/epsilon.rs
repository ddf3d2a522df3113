//! The contraction of two epsilon tensors.

use super::{Indexed, Predefined, for_each_permutation};
use crate::Result;
use crate::compact::Gather;
use crate::expr::{Ex, Index, SumBuilder, permutation_sign};
use crate::kernel::number::Number;

/// Two Lorentz tensors of a higher rank than this that share no index are shorter than the
/// determinant that they are equal to.
const SPACETIME: usize = 4;

/// Rewrites two epsilon tensors as a determinant of metrics: those that share a dummy index, or else
/// two of spacetime. Euclidean ones without a shared index may belong to different spaces.
pub(super) fn contract(factors: &[Ex]) -> Result<Option<Ex>> {
    let share = |_, left: &[Index], right: &[Index]| {
        left.iter().any(|a| right.iter().any(|b| a.is_dummy_pair(b)))
    };
    let are_lorentz = |tensor, left: &[Index], right: &[Index]| {
        matches!(tensor, Predefined::LorentzEpsilon(_))
            && left.len() <= SPACETIME
            && left.iter().all(|a| right.iter().all(|b| a.common_dimension(b).is_ok()))
    };
    match contract_pair(factors, &share)? {
        None => contract_pair(factors, &are_lorentz),
        contracted => Ok(contracted),
    }
}

/// Rewrites any two epsilon tensors with indices of one kind, other than those of spinors.
pub(crate) fn contract_any_epsilons(factors: &[Ex]) -> Result<Option<Ex>> {
    contract_pair(factors, &|_, left, right| {
        let is_alike = |index: &Index| {
            (index.family(), index.extent()) == (left[0].family(), Some(left.len()))
        };
        !left[0].is_spinor() && left.iter().chain(right).all(is_alike)
    })
}

/// Tells whether to contract two copies of a tensor with these indices.
type Choice<'a> = &'a dyn Fn(Predefined, &[Index], &[Index]) -> bool;

fn contract_pair(factors: &[Ex], is_wanted: Choice<'_>) -> Result<Option<Ex>> {
    let epsilons: Vec<_> = (factors.iter().enumerate())
        .filter_map(|(place, factor)| {
            let indexed = factor.downcast_ref::<Indexed>()?;
            let tensor = *indexed.base().downcast_ref::<Predefined>()?;
            (!tensor.is_metric()).then_some((place, tensor, indexed.indices()))
        })
        .gather();
    for (count, &(second, tensor, right)) in epsilons.iter().enumerate() {
        for &(first, other, left) in &epsilons[..count] {
            if other == tensor && left.len() == right.len() && is_wanted(tensor, left, right) {
                let others = (0..factors.len()).filter(|place| ![first, second].contains(place));
                let rest = Ex::try_product(others.map(|place| &factors[place]))?;
                return rest.times(&determinant(tensor, left, right)?).map(Some);
            }
        }
    }
    Ok(None)
}

/// The product of `tensor` on `left` and on `right`.
///
/// It is the determinant of the `n` by `n` metrics between them. A pair that is summed over `d`
/// dimensions takes its row and column out of a determinant of size `m`, for a factor `d - m + 1`.
fn determinant(tensor: Predefined, left: &[Index], right: &[Index]) -> Result<Ex> {
    let (metric, sign) = match tensor {
        Predefined::LorentzEpsilon(signature) => (Predefined::Minkowski(signature), -1),
        _ if left[0].has_variance() && !left[0].is_spinor() => (Predefined::Metric, 1),
        _ => (Predefined::Delta, 1),
    };
    let (mut rows, mut columns, mut factor) = (left.to_vec(), right.to_vec(), Ex::from(sign));
    let is_uniform = left.iter().chain(right).all(|i| i.dimension() == left[0].dimension());
    for row in (0..rows.len()).rev().filter(|_| is_uniform) {
        if let Some(column) = columns.iter().position(|index| index.is_dummy_pair(&rows[row])) {
            let count = rows[row].dimension().try_sub(rows.len() - 1)?;
            factor = factor.times(&count)?.try_mul(if (row + column) % 2 == 0 { 1 } else { -1 })?;
            rows.remove(row);
            columns.remove(column);
        }
    }
    let mut sum = SumBuilder::new();
    for_each_permutation(rows.len(), &mut |order| {
        let entry = |(row, &column): (&Index, &usize)| {
            metric.on(vec![row.clone(), columns[column].clone()])
        };
        let entries = rows.iter().zip(order).map(entry).gather::<Result<Vec<_>>>()?;
        sum.add_scaled(Ex::try_product(entries)?, Number::from(permutation_sign(order.to_vec())))
    })?;
    factor.times(&sum.finish())
}
