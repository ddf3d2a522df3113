//! The meaning of a subscript of symbolic indices.

use std::borrow::Borrow;

use super::operand::Subscript;
use super::parts::{Part, Parts, computed, finish};
use crate::Result;
use crate::budget::pause;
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

/// Marks the subscripts that are symbolic indices.
pub struct Symbolic;

/// One index, a tuple of them, or a list of any length.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a symbolic index",
    note = "declare one with `idx!`, `varidx!` or `spinidx!`; `i.with_value(0)` is a numeric one"
)]
pub trait Indices {
    fn attach(self, base: &impl Indexable) -> Result<Ex>;
}

macro_rules! index_lists {
    ($($list:ty $(where const $length:ident)? => $slice:path),*) => {$(
        impl<$(const $length: usize)?> Indices for $list {
            fn attach(self, base: &impl Indexable) -> Result<Ex> {
                base.with_indices($slice(self.borrow()))
            }
        }
    )*};
}

index_lists!(
    Index => std::slice::from_ref,
    &Index => std::slice::from_ref,
    &[Index] => std::convert::identity,
    Vec<Index> => std::convert::identity,
    [Index; N] where const N => std::convert::identity
);

macro_rules! index_tuples {
    ($last:ident $_:ident) => {};
    ($first:ident $head:ident $($type:ident $index:ident)+) => {
        impl<$first: Into<Index>, $($type: Into<Index>),+> Indices
            for ($first, $($type),+)
        {
            fn attach(self, base: &impl Indexable) -> Result<Ex> {
                let ($head, $($index),+) = self;
                base.with_indices(&[$head.into(), $($index.into()),+])
            }
        }

        index_tuples!($($type $index)+);
    };
}

index_tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);

impl<B: Indexable, I: Indices> Subscript<I, Symbolic> for B {
    fn __subscript(&self, indices: I) -> Result<Ex> {
        let _pause = pause();
        indices.attach(self)
    }
}

/// What `(base)[i, j]` means in a formula.
pub fn indexed(base: Part<'_>, indices: impl Indices, parts: &mut Parts) -> Part<'static> {
    let _pause = pause();
    computed(finish(base, parts).and_then(|base| indices.attach(&base)), parts)
}
