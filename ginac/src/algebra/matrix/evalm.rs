//! Carrying out the matrix arithmetic in an expression.

use super::Matrix;
use crate::compact::Gather;
use crate::expr::{Ex, Flow, Head, Memo, ProductBuilder, ReturnType, SumBuilder, View};
use crate::{Error, Result};

impl Ex {
    /// Computes the sums, products and integer powers of matrices, at any depth.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] for shapes that do not fit and for a scalar added to a matrix, and
    /// those of [`Matrix::try_pow`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{expr, sym};
    ///
    /// sym!(x);
    /// assert_eq!(expr!([[1, x], [0, 1]]^1000).evalm()?, expr!([[1, 1000*x], [0, 1]]));
    /// assert!(expr!([[1, 2]] + 1).evalm().is_err());
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn evalm(&self) -> Result<Ex> {
        evaluate(self, &mut Memo::default())
    }
}

fn evaluate(ex: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
    if !ex.has_object() {
        return Ok(ex.clone());
    }
    memo.once(ex, |memo| {
        let combine = match ex.view() {
            View::Sum(_) => sum,
            View::Monomial([_]) | View::Compound(Head::Power, _) => power,
            View::Scaled(..) | View::Monomial(_) => product,
            View::Compound(Head::NoncommutativeProduct, _) => product,
            _ => return ex.map_children(|child| evaluate(child, memo)),
        };
        let operands = ex.operands().map(|operand| evaluate(&operand, memo));
        let operands = operands.gather::<Result<Vec<_>>>()?;
        if operands.iter().any(|operand| operand.as_matrix().is_some()) {
            combine(&operands)
        } else {
            ex.with_operands(&operands)
        }
    })
}

/// A term that stands for a matrix without a value stays a term.
fn sum(terms: &[Ex]) -> Result<Ex> {
    let (mut total, mut finished) = (None::<Matrix>, SumBuilder::new());
    for term in terms {
        if term.as_matrix().is_none() && holds_matrix(term) {
            finished.add(term);
            continue;
        }
        let complaint = || Error::shapes(format!("cannot add {} to a matrix", term.brief()));
        let matrix = term.as_matrix().ok_or_else(complaint)?;
        total = Some(total.map_or_else(|| Ok(matrix.clone()), |total| total.try_add(matrix))?);
    }
    finished.add(&total.map_or(Ex::ZERO, Ex::from));
    Ok(finished.finish())
}

fn power(operands: &[Ex]) -> Result<Ex> {
    match operands[0].as_matrix() {
        Some(base) => Ok(base.try_pow(&operands[1])?.into()),
        None => operands[0].raised_to(&operands[1]),
    }
}

/// A factor that is no matrix multiplies the entries on its side, unless it holds matrices that
/// have no value, as `exp(A)` and a function in their algebra do: that one stays a factor.
fn product(factors: &[Ex]) -> Result<Ex> {
    let mut finished = ProductBuilder::new();
    let mut current = Ex::ONE;
    for factor in factors {
        current = match (current.as_matrix(), factor.as_matrix()) {
            (Some(left), Some(right)) => left.try_mul(right)?.into(),
            (None, Some(right)) => right.map(|entry| current.times(entry))?.into(),
            _ if holds_matrix(factor) => {
                finished.push(&current)?;
                finished.push(factor)?;
                Ex::ONE
            }
            (Some(left), None) => left.try_scale(factor)?.into(),
            (None, None) => current.times(factor)?,
        };
    }
    finished.push(&current)?;
    finished.finish()
}

fn holds_matrix(ex: &Ex) -> bool {
    let of_matrices = ReturnType::Noncommutative(Matrix::ALGEBRA);
    ex.search(|part| match part {
        _ if part.is_matrix_like() && part.return_type() == of_matrices => Flow::Stop,
        _ if part.commutes() => Flow::Skip,
        _ => Flow::Descend,
    })
}
