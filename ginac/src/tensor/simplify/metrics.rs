//! Contractions with deltas and metrics.

use crate::Result;
use crate::expr::{Ex, Index};
use crate::tensor::network::{End, Network};
use crate::tensor::objects::Predefined;

/// Lets deltas and metrics rename, raise and lower the indices that they are contracted with.
///
/// One call removes as many as do not touch one another, so a chain of `n` takes `O(log n)` calls.
pub(super) fn absorb(network: &mut Network) -> Result<Option<Ex>> {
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
