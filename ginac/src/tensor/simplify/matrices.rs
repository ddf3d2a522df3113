//! Matrices with indices: products and linear combinations.
//!
//! A matrix has the same entries whatever the variance of its indices, so nothing may raise or
//! lower those.

use crate::Result;
use crate::algebra::matrix::Matrix;
use crate::budget::tick;
use crate::compact::{Entry, Gather, Map};
use crate::dsl::Indexable;
use crate::expr::{Ex, Index, ProductBuilder, SumBuilder};
use crate::sort::sorted_entries;
use crate::tensor::network::{Network, Node};
use crate::tensor::objects::Indexed;

/// The matrix of `node` with the index at `slot` along its rows, and the other index.
fn along_rows(node: &Node, slot: usize) -> Result<Option<(Matrix, Option<Index>)>> {
    let Some(matrix) = node.matrix() else { return Ok(None) };
    let turned = match (node.indices.len(), slot) {
        (1, _) => Matrix::new(matrix.entries().len(), 1, matrix.entries())?,
        (_, 0) => matrix.clone(),
        _ => matrix.transpose(),
    };
    Ok(Some((turned, node.indices.get(1 - slot).cloned())))
}

/// Multiplies two matrices of `network` that share a dummy index.
pub(super) fn contract(network: &Network) -> Result<Option<Ex>> {
    for &[a, b] in &network.links {
        let (left, right) = (&network.nodes[a.node], &network.nodes[b.node]);
        if left.matrix().is_none() || right.matrix().is_none() {
            continue;
        }
        let turned = along_rows(left, a.slot)?.zip(along_rows(right, b.slot)?);
        let Some(((left, i), (right, j))) = turned else { continue };
        let shared = 0..left.rows().min(right.rows());
        let left = left.submatrix(shared.clone(), 0..left.cols())?.transpose();
        let product = left.try_mul(&right.submatrix(shared, 0..right.cols())?)?;
        // A vector is a column if its index was a row index.
        let is_column = if i.is_some() { a.slot == 1 } else { b.slot == 1 };
        let indices: Vec<_> = i.into_iter().chain(j).gather();
        let value = match indices.len() {
            0 => product.entries()[0].clone(),
            1 if is_column != (product.cols() == 1) => {
                product.transpose().with_indices(&indices)?
            }
            _ => product.with_indices(&indices)?,
        };
        return network.product_without(&[a.node, b.node])?.times(&value).map(Some);
    }
    Ok(None)
}

fn as_indexed_matrix(ex: &Ex) -> Option<(&Matrix, &[Index])> {
    let indexed = ex.downcast_ref::<Indexed>()?;
    Some((indexed.base().as_matrix()?, indexed.indices()))
}

/// Moves the scalars of each term into its indexed matrix, and adds the matrices of like terms.
pub(super) fn combine(sum: &Ex) -> Result<Ex> {
    let find = |monomial| {
        Ex::factors(monomial)
            .filter(|(_, exponent)| exponent.is_one())
            .find_map(|(base, _)| Some((base, as_indexed_matrix(base)?)))
    };
    if sum.terms().all(|(monomial, _)| find(monomial).is_none()) {
        return Ok(sum.clone());
    }
    let mut total = SumBuilder::new();
    let mut matrices = Map::<(Vec<Index>, Ex), Matrix>::default();
    for (monomial, coefficient) in sum.terms() {
        tick()?;
        let Some((chosen, (matrix, indices))) = find(monomial) else {
            total.add_term(monomial.clone(), coefficient.clone());
            continue;
        };
        let (mut scalar, mut rest) =
            (ProductBuilder::from(coefficient.clone()), ProductBuilder::new());
        for (base, exponent) in monomial.factors().filter(|(base, _)| *base != chosen) {
            let is_scalar = base.commutes() && !base.has_indices();
            (if is_scalar { &mut scalar } else { &mut rest }).push_power(base, exponent)?;
        }
        let (mut matrix, mut indices) = (matrix.try_scale(scalar.finish()?)?, indices.to_vec());
        if !indices.is_sorted() {
            matrix = matrix.transpose();
            indices.reverse();
        }
        match matrices.entry((indices, rest.finish()?)) {
            Entry::Vacant(entry) => drop(entry.insert(matrix)),
            Entry::Occupied(mut entry) => {
                let (rows, cols) = entry.get().shape();
                let alike = Matrix::new(rows, cols, matrix.entries())?;
                _ = entry.insert(entry.get().try_add(&alike)?);
            }
        }
    }
    for ((indices, rest), matrix) in sorted_entries(matrices) {
        total.add(&matrix.map(Ex::expand)?.with_indices(&indices)?.times(&rest)?);
    }
    Ok(total.finish())
}
