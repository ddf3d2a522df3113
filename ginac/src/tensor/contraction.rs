//! Contractions with the predefined tensors.

use super::network::{End, Network};
use super::symmetrize::for_each_permutation;
use super::{Index, Indexed, Predefined};
use crate::Result;
use crate::expr::{Ex, SumBuilder, permutation_sign};
use crate::number::Number;

/// Lets deltas and metrics rename, raise and lower the indices that they are contracted with.
///
/// One call removes as many as do not touch one another, so a chain of `n` takes `O(log n)` calls.
pub(super) fn absorb_metrics(network: &mut Network) -> Result<Option<Ex>> {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        Untouched,
        Changed,
        Removed,
    }
    let mut states = vec![State::Untouched; network.nodes.len()];
    let (mut removed, mut sign) = (Vec::new(), 1);
    for [a, b] in network.links.clone() {
        for (from, to) in [(b, a), (a, b)] {
            // A metric that has changed may have become a delta, which acts in another way.
            let is_ready = match states[to.node] {
                State::Untouched => true,
                State::Changed => network.nodes[to.node].predefined().is_none(),
                State::Removed => false,
            };
            if is_ready
                && states[from.node] == State::Untouched
                && let Some((index, factor)) = passed_index(network, from, to)?
            {
                network.set_index(to, index);
                (states[from.node], states[to.node]) = (State::Removed, State::Changed);
                removed.push(from.node);
                sign *= factor;
            }
        }
    }
    if removed.is_empty() {
        return Ok(None);
    }
    network.product_without(&removed)?.scale(&sign.into()).map(Some)
}

/// The index that a metric at `from` puts in the place `to`, and the sign that this gives.
fn passed_index(network: &Network, from: End, to: End) -> Result<Option<(Index, i64)>> {
    let (source, target) = (&network.nodes[from.node], &network.nodes[to.node]);
    let Some(tensor) = source.predefined().filter(|tensor| tensor.is_metric()) else {
        return Ok(None);
    };
    let [first, second] = &source.indices[..] else { return Ok(None) };
    let (new, old) = (if from.slot == 0 { second } else { first }, network.index(to));
    let new = new.with_dimension(new.common_dimension(old)?)?;
    let is_renaming = new.with_value(old.value()) == *old;
    if (target.matrix().is_some() && !is_renaming)
        || (target.predefined() == Some(Predefined::Delta) && tensor != Predefined::Delta)
    {
        return Ok(None);
    }
    // `eps~A~B*psi.B` is `psi~A`, and `eps.A.B*psi~A` is `psi.B`.
    let is_reversed = tensor == Predefined::SpinorMetric && new.is_covariant() == (from.slot == 1);
    Ok(Some((new, if is_reversed { -1 } else { 1 })))
}

/// Rewrites two epsilon tensors that share a dummy index as a determinant of metrics.
pub(super) fn of_epsilons(factors: &[Ex]) -> Result<Option<Ex>> {
    let epsilons: Vec<_> = (factors.iter().enumerate())
        .filter_map(|(place, factor)| {
            let indexed = factor.downcast_ref::<Indexed>()?;
            let tensor = *indexed.base().downcast_ref::<Predefined>()?;
            (!tensor.is_metric()).then_some((place, tensor, indexed.indices()))
        })
        .collect();
    for (count, &(second, tensor, right)) in epsilons.iter().enumerate() {
        for &(first, other, left) in &epsilons[..count] {
            let is_shared = left.iter().any(|a| right.iter().any(|b| a.is_dummy_pair(b)));
            if is_shared && other == tensor && left.len() == right.len() {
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
        let entries = rows.iter().zip(order).map(entry).collect::<Result<Vec<_>>>()?;
        sum.add_scaled(Ex::try_product(entries)?, Number::from(permutation_sign(order.to_vec())))
    })?;
    factor.times(&sum.finish())
}
