//! The canonical names of the dummy indices of a product.
//!
//! **Result.** Two products that differ by renaming dummies, by exchanging the halves of a pair, by
//! the symmetries of their tensors or by the order of commuting factors, come out identical up to
//! the sign. A product that such a move takes to its own negative comes out as zero.
//!
//! **Method.** The product becomes a coloured graph ([`graph`]) whose isomorphisms are exactly
//! these moves. Each connected component is labelled canonically ([`labelling`]), and the dummies
//! are named in the order of the labels. The tensors then sort their own indices, and so find the
//! sign.

use super::graph::{self, Exchange, exchange};
use super::{Network, labelling};
use crate::Result;
use crate::expr::Ex;
use crate::sort::sort_by;
use crate::tensor::dummies::Pool;

/// The product of `network` with canonical dummies from `pool`.
pub(crate) fn rename_dummies(network: &mut Network, pool: &mut Pool) -> Result<Ex> {
    let mut components = Vec::new();
    for graph in graph::components(network)? {
        let Some(labelling) = labelling::canonical(&graph)? else { return Ok(Ex::ZERO) };
        let halves: Vec<_> = graph.first_halves(&labelling.labels);
        components.push((labelling.certificate, halves));
    }
    sort_by(&mut components, |a, b| a.0.cmp(&b.0));

    let mut dealer = pool.dealer(network.reserved_symbols());
    let mut sign = 1;
    for (link, side) in components.into_iter().flat_map(|(_, halves)| halves) {
        let ends = [side, 1 - side].map(|side| network.links[link][side]);
        let [first, second] = ends.map(|end| network.index(end));
        let dimension = first.common_dimension(second)?;
        let name = dealer.deal(first.family(), dimension);
        let renamed = match exchange(network, link) {
            Exchange::Forbidden => [first.with_value(name), second.with_value(name)],
            exchange => {
                if exchange == Exchange::Odd && first.is_covariant() {
                    sign = -sign;
                }
                let upper = if first.is_covariant() { second } else { first };
                let upper = upper.with_value(name).with_dimension(dimension)?;
                [upper.clone(), -upper]
            }
        };
        ends.into_iter().zip(renamed).for_each(|(end, index)| network.set_index(end, index));
    }
    network.product_without(&[])?.scale(&sign.into())
}
