//! Cancelling a contraction against the same one in a denominator.
//!
//! **Result.** `p~mu*p.mu/(p~nu*p.nu)` is 1. The dummies of a whole term are named apart from those
//! of its denominators, so each closed component is given canonical names on its own to be compared.
//!
//! **Cost.** One canonical form for each closed component, and none in a term with no denominator
//! that has indices.

use crate::Result;
use crate::budget::tick;
use crate::expr::{Ex, View};
use crate::kernel::number::Number;
use crate::tensor::dummies::Pool;
use crate::tensor::network::{Network, rename_dummies};

/// Commuting tensors that are joined to each other and have no free index: a scalar.
struct Component {
    nodes: Vec<usize>,
    /// Their product is `sign` times `canonical`.
    canonical: Ex,
    sign: Number,
}

/// The product of `network` with one contraction cancelled, if any can be.
pub(super) fn cancel(network: &Network, pool: &mut Pool) -> Result<Option<Ex>> {
    let mut numerators = None;
    for (place, node) in network.nodes.iter().enumerate() {
        let Some((base, exponent)) = node.factor.factors().next() else { continue };
        let is_monomial = || !matches!(base.view(), View::Sum(_) | View::Scaled(..));
        if !(exponent.is_negative() && base.has_indices() && base.commutes() && is_monomial()) {
            continue;
        }
        let numerators = match &mut numerators {
            Some(known) => known,
            unknown => unknown.insert(components(network, pool)?),
        };
        let denominator = Network::of(base)?;
        for below in components(&denominator, pool)? {
            let Some(above) = numerators.iter().find(|above| above.canonical == below.canonical)
            else {
                continue;
            };
            // A root of a product is not the product of the roots.
            if !exponent.is_integer() && below.nodes.len() < denominator.nodes.len() {
                continue;
            }
            let raised = exponent.try_add(&Number::ONE)?;
            let product = Ex::try_product([
                network.product_without(&[&above.nodes[..], &[place]].concat())?,
                denominator.product_without(&below.nodes)?.power(exponent)?,
                product_of(&denominator, &below.nodes)?.power(&raised)?,
            ])?;
            return product.scale(&above.sign.try_mul(&below.sign)?).map(Some);
        }
    }
    Ok(None)
}

fn product_of(network: &Network, nodes: &[usize]) -> Result<Ex> {
    Ex::try_product(nodes.iter().map(|&node| network.nodes[node].factor.clone()))
}

/// The closed components of `network` that do not vanish by symmetry.
fn components(network: &Network, pool: &mut Pool) -> Result<Vec<Component>> {
    let mut neighbours = vec![Vec::new(); network.nodes.len()];
    for [a, b] in &network.links {
        neighbours[a.node].push(b.node);
        neighbours[b.node].push(a.node);
    }
    let is_closed = |&place: &usize| {
        let node = &network.nodes[place];
        let symbolic = node.indices.iter().filter(|index| !index.is_numeric()).count();
        node.place.is_none() && !node.base().has_indices() && symbolic == neighbours[place].len()
    };
    let (mut components, mut is_seen) = (Vec::new(), vec![false; network.nodes.len()]);
    for [start, _] in &network.links {
        tick()?;
        let (mut nodes, mut waiting) = (Vec::new(), vec![start.node]);
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[node], true) {
                nodes.push(node);
                waiting.extend_from_slice(&neighbours[node]);
            }
        }
        if nodes.is_empty() || !nodes.iter().all(is_closed) {
            continue;
        }
        let mut alone = Network::of(&product_of(network, &nodes)?)?;
        let renamed = rename_dummies(&mut alone, pool)?;
        if let Some((canonical, sign)) = renamed.terms().find(|(_, sign)| !sign.is_zero()) {
            components.push(Component { nodes, canonical: canonical.clone(), sign: sign.clone() });
        }
    }
    Ok(components)
}
