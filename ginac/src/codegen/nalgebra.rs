//! Compiled functions on the matrices of nalgebra.
//!
//! A program lists the entries of a matrix row by row, and nalgebra stores them column by column.

use nalgebra::{Dim, Matrix, RawStorage, RawStorageMut, Scalar};
use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use super::Compiled;
use crate::compact::Gather;
use crate::{Error, Result};

/// Numbers that are on the stack unless they are many.
type Buffer<T> = SmallVec<[T; 64]>;

fn by_rows<T: Scalar, R: Dim, C: Dim>(
    matrix: &Matrix<T, R, C, impl RawStorage<T, R, C>>,
) -> Buffer<T> {
    let width = matrix.ncols();
    (0..matrix.len()).map(|place| matrix[(place / width, place % width)].clone()).gather()
}

fn fill_rows<T: Scalar, R: Dim, C: Dim>(
    matrix: &mut Matrix<T, R, C, impl RawStorageMut<T, R, C>>,
    entries: &[T],
) {
    let width = matrix.ncols();
    for (place, entry) in entries.iter().enumerate() {
        matrix[(place / width, place % width)] = entry.clone();
    }
}

macro_rules! on_matrices {
    ($code:ty, $scalar:ty) => {
        /// With the feature `nalgebra`. Each method takes matrices and views of any shape, and
        /// leaves its outputs as they were if it fails.
        impl $code {
            /// Writes the outputs at one point. Both matrices are taken row by row.
            ///
            /// # Errors
            ///
            /// [`Error::InvalidArgument`] for a matrix with the wrong number of entries.
            pub fn eval_matrix<R: Dim, C: Dim, M: Dim, N: Dim>(
                &self,
                inputs: &Matrix<$scalar, R, C, impl RawStorage<$scalar, R, C>>,
                outputs: &mut Matrix<$scalar, M, N, impl RawStorageMut<$scalar, M, N>>,
            ) -> Result<()> {
                let mut results: Buffer<$scalar> = smallvec![Default::default(); outputs.len()];
                self.eval_into(&by_rows(inputs), &mut results)?;
                fill_rows(outputs, &results);
                Ok(())
            }

            /// Writes the values and their Jacobian at one point, for the code of
            /// [`Program::with_jacobian`](super::Program::with_jacobian).
            ///
            /// # Errors
            ///
            /// [`Error::ShapeMismatch`] unless the Jacobian has a row for each value, and
            /// [`Error::InvalidArgument`] for a wrong number of inputs or outputs.
            pub fn eval_jacobian<R: Dim, C: Dim, K: Dim, L: Dim, M: Dim, N: Dim>(
                &self,
                inputs: &Matrix<$scalar, R, C, impl RawStorage<$scalar, R, C>>,
                values: &mut Matrix<$scalar, K, L, impl RawStorageMut<$scalar, K, L>>,
                jacobian: &mut Matrix<$scalar, M, N, impl RawStorageMut<$scalar, M, N>>,
            ) -> Result<()> {
                let (count, rows) = (values.len(), jacobian.nrows());
                if rows != count {
                    let message = format!("the Jacobian of {count} values cannot have {rows} rows");
                    return Err(Error::shapes(message));
                }
                let mut results: Buffer<$scalar> = smallvec![Default::default(); count + jacobian.len()];
                self.eval_into(&by_rows(inputs), &mut results)?;
                fill_rows(values, &results[..count]);
                fill_rows(jacobian, &results[count..]);
                Ok(())
            }

            /// Writes a column of outputs for each column of `points`, by
            /// [`eval_batch`](Self::eval_batch).
            ///
            /// # Errors
            ///
            /// [`Error::ShapeMismatch`] unless there is a row for each input and each output, and
            /// both matrices have the same number of columns.
            pub fn eval_columns<R: Dim, C: Dim, M: Dim, N: Dim>(
                &self,
                points: &Matrix<$scalar, R, C, impl RawStorage<$scalar, R, C>>,
                outputs: &mut Matrix<$scalar, M, N, impl RawStorageMut<$scalar, M, N>>,
            ) -> Result<()> {
                let (m, n, count) = (self.input_count(), self.output_count(), points.ncols());
                if (points.nrows(), outputs.shape()) != (m, (n, count)) {
                    let message = format!("expected a {m}x{count} and a {n}x{count} matrix");
                    return Err(Error::shapes(message));
                }
                let mut results = vec![<$scalar>::default(); outputs.len()];
                self.eval_batch(&Vec::from_iter(points.iter().copied()), &mut results)?;
                outputs.iter_mut().zip(results).for_each(|(slot, result)| *slot = result);
                Ok(())
            }
        }
    };
}

on_matrices!(Compiled<f64>, f64);
on_matrices!(Compiled<Complex64>, Complex64);
#[cfg(feature = "jit")]
on_matrices!(super::Native, f64);
