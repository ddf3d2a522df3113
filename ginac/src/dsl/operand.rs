//! The Rust values that can stand in a formula.
//!
//! Both traits take a marker type, which the compiler infers. It lets blanket implementations live
//! side by side, as those for every class and for every reference, which would otherwise overlap.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Index;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::parts::{Part, Parts, Value, computed, keep};
use crate::Result;
use crate::expr::{Algebraic, Constant, Ex, Symbol};
use crate::kernel::number::Number;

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

    fn to_part(&self, parts: &mut Parts) -> Part<'_> {
        keep(self.to_value(), parts)
    }
}

#[inline]
pub fn operand<'a, M>(value: &'a (impl Operand<M> + ?Sized), parts: &mut Parts) -> Part<'a> {
    value.to_part(parts)
}

#[diagnostic::do_not_recommend]
impl Operand for Ex {
    #[inline]
    fn to_value(&self) -> Value<'_> {
        Ok(Cow::Borrowed(self))
    }

    #[inline]
    fn to_part(&self, _: &mut Parts) -> Part<'_> {
        Part::lent(self)
    }
}

/// `$part` is `plain` for a type whose expression owns no memory, and `owning` for the others.
macro_rules! infallible_operands {
    ($($type:ty),* => $part:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Operand for $type {
            #[inline]
            fn to_value(&self) -> Value<'_> {
                Ok(Cow::Owned(self.into()))
            }

            #[inline]
            fn to_part(&self, parts: &mut Parts) -> Part<'_> {
                $part(Ex::from(self), parts)
            }
        }
    )*};
}

#[inline]
fn plain(leaf: Ex, _: &mut Parts) -> Part<'static> {
    Part::plain(leaf)
}

fn owning(number: Ex, parts: &mut Parts) -> Part<'static> {
    computed(Ok(number), parts)
}

infallible_operands!(Symbol, Constant, i8, i16, i32, i64, u8, u16, u32 => plain);
infallible_operands!(Number, BigInt, BigUint, BigRational, i128, isize, u64, u128, usize => owning);

#[diagnostic::do_not_recommend]
impl Operand for f64 {
    fn to_value(&self) -> Value<'_> {
        Ok(Cow::Owned(Number::from_f64(*self)?.into()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Algebraic> Operand<Class> for T {
    fn to_value(&self) -> Value<'_> {
        let _pause = crate::budget::pause();
        Ex::try_from_object(self.clone()).map(Cow::Owned)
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

            #[inline]
            fn to_part(&self, parts: &mut Parts) -> Part<'_> {
                T::to_part(self, parts)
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
                Ok(Cow::Owned(Ex::list(entries.collect::<Result<Vec<_>>>()?)))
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
    fn __subscript(&self, index: I) -> Result<Ex>;
}

impl<B, I, M> Subscript<I, Holding<M>> for B
where
    B: Index<I, Output: Operand<M>> + ?Sized,
{
    #[inline]
    #[track_caller]
    fn __subscript(&self, index: I) -> Result<Ex> {
        // The element cannot be lent on, since its type need not outlive `self`.
        self[index].to_value().map(Cow::into_owned)
    }
}
