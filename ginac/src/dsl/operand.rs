//! The Rust values that can stand in a formula.
//!
//! Both traits take a marker type, which the compiler infers. It lets blanket implementations live
//! side by side, as those for every class and for every reference, which would otherwise overlap.

use std::borrow::{Borrow, Cow};
use std::marker::PhantomData;
use std::ops::Index;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::formula::{Value, computed};
use crate::Result;
use crate::expr::{Algebraic, Constant, Ex, Symbol};
use crate::number::Number;
use crate::tensor::{self, Indexable};

/// Marks an implementation for one particular type.
pub struct Direct;
/// Marks the implementation for classes.
pub struct Class;
/// Marks an implementation for what holds or points to values with the marker `M`.
pub struct Holding<M>(PhantomData<M>);

/// A value that a formula can read without taking it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand in a formula",
    label = "not an expression",
    note = "an operand is an `Ex`, a symbol, a constant, a number, an `Algebraic` object, or a \
            list of these; take it out of a `Result` or an `Option` first, as in `#(value?)`"
)]
pub trait Operand<M = Direct> {
    fn to_value(&self) -> Value<'_>;
}

#[inline]
pub fn operand<M>(value: &(impl Operand<M> + ?Sized)) -> Value<'_> {
    value.to_value()
}

#[diagnostic::do_not_recommend]
impl Operand for Ex {
    #[inline]
    fn to_value(&self) -> Value<'_> {
        Ok(Cow::Borrowed(self))
    }
}

macro_rules! infallible_operands {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Operand for $type {
            #[inline]
            fn to_value(&self) -> Value<'_> {
                Ok(Cow::Owned(self.into()))
            }
        }
    )*};
}

infallible_operands!(Symbol, Constant, Number, BigInt, BigRational);
infallible_operands!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

#[diagnostic::do_not_recommend]
impl Operand for f64 {
    fn to_value(&self) -> Value<'_> {
        computed(Number::from_f64(*self).map(Ex::from))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Algebraic> Operand<Class> for T {
    fn to_value(&self) -> Value<'_> {
        computed(Ex::try_from_object(self.clone()))
    }
}

macro_rules! pointer_operands {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Operand<M> + ?Sized, M> Operand<Holding<M>> for $pointer {
            #[inline]
            fn to_value(&self) -> Value<'_> {
                T::to_value(self)
            }
        }
    )*};
}

pointer_operands!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

macro_rules! list_operands {
    ($($list:ty $(where const $length:ident)?),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Operand<M>, M $(, const $length: usize)?> Operand<Holding<M>> for $list {
            fn to_value(&self) -> Value<'_> {
                let entries = self.iter().map(|entry| entry.to_value().map(Cow::into_owned));
                computed(entries.collect::<Result<Vec<_>>>().map(Ex::list))
            }
        }
    )*};
}

list_operands!([T], Vec<T>, [T; N] where const N);

/// What `base[index]` means in a formula. Several indices come as a tuple.
///
/// The macro calls this as a method, so references and smart pointers are seen through. A type
/// with symbolic indices implements it with a marker of its own.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot take the subscript `{I}` in a formula")]
pub trait Subscript<I, M> {
    fn __subscript(&self, index: I) -> Value<'_>;
}

impl<B, I, M> Subscript<I, Holding<M>> for B
where
    B: Index<I, Output: Operand<M>> + ?Sized,
{
    #[inline]
    #[track_caller]
    fn __subscript(&self, index: I) -> Value<'_> {
        // The element cannot be lent on, since its type need not outlive `self`.
        computed(self[index].to_value().map(Cow::into_owned))
    }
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
    tensor::Index => std::slice::from_ref,
    &tensor::Index => std::slice::from_ref,
    &[tensor::Index] => std::convert::identity,
    Vec<tensor::Index> => std::convert::identity,
    [tensor::Index; N] where const N => std::convert::identity
);

macro_rules! index_tuples {
    ($last:ident $_:ident) => {};
    ($first:ident $head:ident $($type:ident $index:ident)+) => {
        impl<$first: Into<tensor::Index>, $($type: Into<tensor::Index>),+> Indices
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
    fn __subscript(&self, indices: I) -> Value<'_> {
        computed(indices.attach(self))
    }
}

pub fn indexed(base: Value<'_>, indices: impl Indices) -> Value<'static> {
    computed(indices.attach(&*base?))
}
