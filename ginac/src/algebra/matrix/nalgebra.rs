//! Conversions to and from the matrices of nalgebra.

use nalgebra::allocator::Allocator;
use nalgebra::{DefaultAllocator, Dim, OMatrix, RawStorage, Scalar};
use num_complex::Complex64;

use super::Matrix;
use crate::compact::Gather;
use crate::{Error, Ex, Number, Result};

/// Copies a matrix or a view of any shape. As every conversion to [`Ex`], it panics at a float that
/// is not finite.
impl<T, R, C, S> From<&nalgebra::Matrix<T, R, C, S>> for Matrix
where
    T: Scalar + Into<Ex>,
    R: Dim,
    C: Dim,
    S: RawStorage<T, R, C>,
{
    #[track_caller]
    fn from(matrix: &nalgebra::Matrix<T, R, C, S>) -> Self {
        Self::from_fn(matrix.nrows(), matrix.ncols(), |i, j| matrix[(i, j)].clone())
    }
}

fn converted<T: Scalar, R: Dim, C: Dim>(
    matrix: &Matrix,
    entry: fn(&Ex) -> Result<T>,
) -> Result<OMatrix<T, R, C>>
where
    DefaultAllocator: Allocator<R, C>,
{
    let (rows, cols) = matrix.shape();
    let wanted = (R::try_to_usize().unwrap_or(rows), C::try_to_usize().unwrap_or(cols));
    if wanted != (rows, cols) {
        let (m, n) = wanted;
        return Err(Error::shapes(format!("a {rows}x{cols} matrix is no {m}x{n} matrix")));
    }
    let entries = matrix.iter().map(entry).gather::<Result<Vec<T>>>()?;
    Ok(OMatrix::from_row_slice_generic(R::from_usize(rows), C::from_usize(cols), &entries))
}

macro_rules! conversions {
    ($($(#[$doc:meta])* $scalar:ty: $entry:expr;)*) => {$(
        $(#[$doc])*
        ///
        /// A fixed size that differs from the matrix's is an [`Error::ShapeMismatch`].
        impl<R: Dim, C: Dim> TryFrom<&Matrix> for OMatrix<$scalar, R, C>
        where
            DefaultAllocator: Allocator<R, C>,
        {
            type Error = Error;

            fn try_from(matrix: &Matrix) -> Result<Self> {
                converted::<$scalar, R, C>(matrix, $entry)
            }
        }
    )*};
}

conversions! {
    /// Copies the entries.
    Ex: |entry| Ok(entry.clone());
    /// Rounds the entries, with the errors of [`Ex::to_f64`].
    f64: Ex::to_f64;
    /// Rounds the entries, with the errors of [`Ex::to_number`].
    Complex64: |entry| Ok(entry.to_number(Number::DEFAULT_DIGITS)?.to_complex_f64());
}
