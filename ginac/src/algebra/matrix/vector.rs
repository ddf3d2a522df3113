//! Vectors, which are matrices of one column or one row, and matrices made of blocks.

use std::borrow::Borrow;
use std::ops::{Index, IndexMut};

use super::Matrix;
use crate::compact::Gather;
use crate::expr::{Ex, SumBuilder};
use crate::kernel::number::Number;
use crate::{Error, Result};

impl Matrix {
    fn is_vector(&self) -> bool {
        self.rows() == 1 || self.cols() == 1
    }

    /// Returns the sum of the products of the entries of two vectors. Nothing is conjugated.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] unless both are a row or a column, and of one length.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// sym!((x, y): real);
    /// let (a, b) = (vector![x, y, 0], vector![0, 0, 2]);
    /// assert_eq!(a.dot(&a)?, expr!(x^2 + y^2));
    /// assert_eq!(a.cross(&b)?, vector![2*y, -2*x, 0]);
    /// assert_eq!((a + b).norm()?, expr!(sqrt(x^2 + y^2 + 4)));
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn dot(&self, other: &Self) -> Result<Ex> {
        if !self.is_vector() || !other.is_vector() || self.entries.len() != other.entries.len() {
            return Err(self.misfit("take the dot product of", other));
        }
        let mut sum = SumBuilder::new();
        for (a, b) in self.iter().zip(other) {
            sum.add(&a.times(b)?);
        }
        Ok(sum.finish())
    }

    /// Returns the cross product of two vectors, in the shape of the first.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] unless both have three entries.
    pub fn cross(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.entries(), other.entries());
        if a.len() != 3 || b.len() != 3 {
            return Err(self.misfit("take the cross product of", other));
        }
        Self::try_from_fn(self.rows(), self.cols(), |row, col| {
            let (i, j) = ((row + col + 1) % 3, (row + col + 2) % 3);
            a[i].times(&b[j])?.try_sub(a[j].times(&b[i])?)
        })
    }

    /// Returns the root of the sum of the squared absolute values of all entries: the Euclidean
    /// norm of a vector, and the Frobenius norm of a matrix.
    ///
    /// An entry `z` that is not known to be real gives `z*conjugate(z)`. The root of
    /// [`v.dot(&v)`](Matrix::dot) takes all entries for real.
    ///
    /// # Errors
    ///
    /// Those of [`Ex::conjugate`].
    pub fn norm(&self) -> Result<Ex> {
        let column = Self::column(self);
        let conjugates = Self::column(Ex::list(self).conjugate()?.entries());
        column.dot(&conjugates)?.power(&Number::HALF)
    }

    /// Puts `blocks` side by side.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if their numbers of rows differ.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::math::*;
    ///
    /// let top = Matrix::hstack([Matrix::identity(2), vector![3, 4]])?;
    /// let whole = Matrix::vstack([&top, &matrix![[0, 0, 1]]])?;
    /// assert_eq!(whole, matrix![[1, 0, 3], [0, 1, 4], [0, 0, 1]]);
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn hstack(blocks: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        let blocks: Vec<_> = blocks.into_iter().gather();
        side_by_side(&blocks.iter().map(Borrow::borrow).gather::<Vec<_>>())
    }

    /// Puts `blocks` one below the other.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if their numbers of columns differ.
    pub fn vstack(blocks: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self> {
        let blocks: Vec<_> = blocks.into_iter().gather();
        one_below_another(&blocks.iter().map(Borrow::borrow).gather::<Vec<_>>())
    }

    #[track_caller]
    fn check_entry_of_vector(&self, index: usize) {
        let (rows, cols) = self.shape();
        assert!(self.is_vector(), "a {rows}x{cols} matrix is no vector, so it takes two indices");
        assert!(index < self.entries.len(), "a {rows}x{cols} matrix has no entry {index}");
    }
}

fn side_by_side(blocks: &[&Matrix]) -> Result<Matrix> {
    let rows = blocks.first().map_or(0, |block| block.rows());
    if let Some(odd) = blocks.iter().find(|block| block.rows() != rows) {
        return Err(misfit("side by side", blocks[0], odd));
    }
    let row =
        |i| blocks.iter().flat_map(move |block| &block.entries[i * block.cols()..][..block.cols()]);
    Matrix::new(rows, blocks.iter().map(|block| block.cols()).sum(), (0..rows).flat_map(row))
}

fn one_below_another(blocks: &[&Matrix]) -> Result<Matrix> {
    let cols = blocks.first().map_or(0, |block| block.cols());
    if let Some(odd) = blocks.iter().find(|block| block.cols() != cols) {
        return Err(misfit("one below the other", blocks[0], odd));
    }
    Matrix::new(
        blocks.iter().map(|block| block.rows()).sum(),
        cols,
        blocks.iter().copied().flatten(),
    )
}

fn misfit(arrangement: &str, a: &Matrix, b: &Matrix) -> Error {
    let ((m, n), (p, q)) = (a.shape(), b.shape());
    Error::shapes(format!("cannot put a {m}x{n} and a {p}x{q} matrix {arrangement}"))
}

impl Index<usize> for Matrix {
    type Output = Ex;

    /// # Panics
    ///
    /// If this is neither a row nor a column, or has no such entry.
    #[track_caller]
    fn index(&self, index: usize) -> &Ex {
        self.check_entry_of_vector(index);
        &self.entries[index]
    }
}

impl IndexMut<usize> for Matrix {
    #[track_caller]
    fn index_mut(&mut self, index: usize) -> &mut Ex {
        self.check_entry_of_vector(index);
        &mut self.entries[index]
    }
}
