//! The meaning of a subscript of symbolic indices.

use crate::Result;
use crate::expr::{Ex, Index};

/// What can take indices. In a formula, `base[i, j]` calls this.
pub trait Indexable {
    /// Returns the expression with these indices attached.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`](crate::Error::InvalidIndex) if their number, kind or dimension does
    /// not suit the object or its symmetry.
    fn with_indices(&self, indices: &[Index]) -> Result<Ex>;
}
