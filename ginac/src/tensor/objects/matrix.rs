//! A matrix as the base of an indexed object: its components and its trace.

use crate::algebra::matrix::Matrix;
use crate::dsl::Indexable;
use crate::expr::{Algebraic, Ex, Index, ReturnType};
use crate::kernel::number::Number;
use crate::{Error, Result};

/// Works out a base that is a sum or a product of matrices.
pub(super) fn evaluated(base: &Ex) -> Result<Ex> {
    match base.return_type() {
        ReturnType::Noncommutative(algebra)
            if algebra.name() == Matrix::NAME && base.as_matrix().is_none() =>
        {
            base.evalm()
        }
        _ => Ok(base.clone()),
    }
}

/// Half the sum of a square `matrix` and its transpose.
pub(crate) fn symmetric_part(matrix: &Matrix) -> Result<Matrix> {
    matrix.try_add(&matrix.transpose())?.try_scale(Number::ratio(1, 2)?)
}

/// Checks the indices of `matrix`, and returns the component or the trace that they ask for.
pub(super) fn eval(matrix: &Matrix, indices: &[Index]) -> Result<Option<Ex>> {
    let (rows, cols) = matrix.shape();
    let extents: &[usize] = match indices.len() {
        1 if rows == 1 || cols == 1 => &[rows * cols],
        2 => &[rows, cols],
        _ => {
            let given = Index::in_a_row(indices);
            let message = format!("a {rows}x{cols} matrix cannot take the indices {given}");
            return Err(Error::invalid_index(message));
        }
    };
    let mut offset = Some(0);
    for (index, &extent) in indices.iter().zip(extents) {
        if index.extent() != Some(extent) {
            let complaint = format!("of a {rows}x{cols} matrix must be of dimension {extent}");
            return Err(index.error(complaint));
        }
        if index.is_numeric() && index.position().is_none_or(|position| position >= extent) {
            return Err(index.error(format!("of a {rows}x{cols} matrix is out of range")));
        }
        offset = offset.zip(index.position()).map(|(offset, place)| offset * extent + place);
    }
    Ok(match (offset, indices) {
        (Some(offset), _) => Some(matrix.entries()[offset].clone()),
        (_, [i, j]) if i.is_dummy_pair(j) => {
            Some((0..rows.min(cols)).map(|k| &matrix[(k, k)]).sum())
        }
        // Only the diagonal is meant, so matrices with one symmetric part get one form.
        (_, [i, j]) if i == j && matrix.transpose() != *matrix => {
            Some(symmetric_part(matrix)?.with_indices(indices)?)
        }
        _ => matrix.is_zero().then_some(Ex::ZERO),
    })
}
