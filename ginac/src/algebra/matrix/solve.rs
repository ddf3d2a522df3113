//! Rank, inverse and linear systems.

use super::reduce::reduce;
use super::{Elimination, Matrix};
use crate::expr::{Ex, SumBuilder};
use crate::kernel::linear::{Reduced, System};
use crate::{Error, Result, budget};

/// Solves `A*X = B`, if anything does. `unknowns` has the shape of `X`, and stands where that is free.
pub(super) fn general_solution(
    system: System<Ex>,
    unknowns: &Matrix,
    method: Elimination,
) -> Result<Option<Matrix>> {
    let width = system.width;
    let Some(rows) = reduce(system, method, true)?.rows else { return Ok(None) };
    let mut solution = unknowns.clone();
    for (pivot, row) in rows {
        let (free, constants) = row.split_at(row.partition_point(|entry| entry.0 < width));
        let mut constants = constants.iter().peekable();
        for j in 0..unknowns.cols() {
            budget::poll()?;
            let constant = constants.next_if(|entry| entry.0 == width + j);
            let mut value = constant.map_or(Ex::ZERO, |entry| entry.1.clone());
            if !free.is_empty() {
                let mut sum = SumBuilder::new();
                sum.add(&value);
                for (parameter, coefficient) in free {
                    sum.add_scaled(coefficient.times(&unknowns[(*parameter, j)])?, (-1).into())?;
                }
                value = sum.finish();
            }
            solution[(pivot, j)] = value;
        }
    }
    Ok(Some(solution))
}

impl Matrix {
    /// Returns the number of independent rows, for generic values of the symbols.
    ///
    /// An entry that is zero in disguise, such as `tan(t)*cos(t) - sin(t)`, counts as zero.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidArgument`] if an entry does not commute.
    pub fn rank(&self) -> Result<usize> {
        self.rank_with(Elimination::Automatic)
    }

    /// Returns the rank, found by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::rank`].
    pub fn rank_with(&self, method: Elimination) -> Result<usize> {
        Ok(reduce(System { rows: self.sparse_rows(), width: self.cols() }, method, false)?.rank)
    }

    /// Returns the inverse, with its entries in normal form.
    ///
    /// # Errors
    ///
    /// - [`Error::Singular`] if there is none.
    /// - [`Error::ShapeMismatch`] if the matrix is not square.
    /// - [`Error::InvalidArgument`] if an entry does not commute.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Error, matrix, sym};
    ///
    /// sym!(x);
    /// assert_eq!(matrix![[x, 1], [0, x]].inverse()?, matrix![[1/x, -1/x^2], [0, 1/x]]);
    /// assert!(matches!(matrix![[sqrt(2), 2], [1, sqrt(2)]].inverse(), Err(Error::Singular { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        self.inverse_with(Elimination::Automatic)
    }

    /// Returns the inverse, computed by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::inverse`].
    pub fn inverse_with(&self, method: Elimination) -> Result<Self> {
        self.solve_regular(&Self::identity(self.size_for("the inverse")?), method)
    }

    /// Returns the one `X` with `self * X = rhs`, with its entries in normal form.
    ///
    /// For a system that is not square, or may have no solution or many, see [`Matrix::solve_for`].
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if `rhs` has another number of rows, and as [`Matrix::inverse`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{matrix, sym};
    ///
    /// sym!(a);
    /// assert_eq!(matrix![[a, 1], [0, 2]].solve(&matrix![[3], [2]])?, matrix![[2/a], [1]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn solve(&self, rhs: &Self) -> Result<Self> {
        if self.size_for("a unique solution")? != rhs.rows() {
            return Err(self.misfit("make a system of", rhs));
        }
        self.solve_regular(rhs, Elimination::Automatic)
    }

    /// `self` is square, and `rhs` has as many rows.
    fn solve_regular(&self, rhs: &Self, method: Elimination) -> Result<Self> {
        let size = self.rows();
        let Reduced { rank, rows } = reduce(self.beside(rhs), method, true)?;
        let mut solution = Self::zeros(size, rhs.cols());
        for (i, row) in rows.filter(|_| rank == size).ok_or(Error::Singular { size, rank })? {
            row.into_iter().for_each(|(j, value)| solution[(i, j - size)] = value);
        }
        Ok(solution)
    }

    /// Solves `self * X = rhs`, or returns `None` if nothing does.
    ///
    /// `unknowns` has the shape of `X`. Where the system leaves an entry free, the solution has that
    /// of `unknowns`, and the others are given in terms of it.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the shapes do not fit, and those of [`Matrix::rank`].
    pub fn solve_for(&self, unknowns: &Self, rhs: &Self) -> Result<Option<Self>> {
        self.solve_for_with(unknowns, rhs, Elimination::Automatic)
    }

    /// Solves `self * X = rhs` by `method`.
    ///
    /// # Errors
    ///
    /// As [`Matrix::solve_for`].
    pub fn solve_for_with(
        &self,
        unknowns: &Self,
        rhs: &Self,
        method: Elimination,
    ) -> Result<Option<Self>> {
        let ((m, n), (p, q), (r, s)) = (self.shape(), unknowns.shape(), rhs.shape());
        if (n, m, q) != (p, r, s) {
            return Err(Error::shapes(format!(
                "a {m}x{n} times a {p}x{q} matrix cannot be {r}x{s}"
            )));
        }
        general_solution(self.beside(rhs), unknowns, method)
    }

    fn beside(&self, right: &Self) -> System<Ex> {
        let (mut rows, width) = (self.sparse_rows(), self.cols());
        for (row, more) in rows.iter_mut().zip(right.sparse_rows()) {
            row.extend(more.into_iter().map(|(j, entry)| (width + j, entry)));
        }
        System { rows, width }
    }
}
