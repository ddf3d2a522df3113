//! The types that can be fields of a derived class, and hold its operands.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::expr::{Constant, Ex, Function, Output, Symbol};
use crate::number::Number;

/// A field of a derived class: how it is compared, hashed and printed, and its operands.
///
/// [`Ex`] is an operand. `Vec`, `Option`, `Box`, `Arc`, arrays, tuples, the values of a `BTreeMap`
/// and derived classes pass on the operands in them, to any depth. Numbers, strings and symbols are
/// plain data. Implement this trait to let a container of your own hold operands.
///
/// A field of any other type needs `Ord` and `Hash` instead, and is plain data.
pub trait Component {
    /// A total order that does not depend on the run.
    fn order(&self, other: &Self) -> Ordering;

    /// Feeds `state`, alike for values that are equal in that order.
    fn digest(&self, state: &mut dyn Hasher);

    /// Prints the value. If it is `bare`, delimiters set it off, so that it needs no parentheses.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result;

    /// Shows `visitor` each operand.
    fn visit<'a>(&'a self, _visitor: &mut impl FnMut(&'a Ex)) {}

    /// Shows `visitor` the same operands in the same order, to be replaced.
    fn visit_mut<'a>(&'a mut self, _visitor: &mut impl FnMut(&'a mut Ex)) {}
}

/// The methods that compare and hash as `Ord` and `Hash` do.
macro_rules! standard_comparison {
    () => {
        #[inline]
        fn order(&self, other: &Self) -> Ordering {
            Ord::cmp(self, other)
        }

        #[inline]
        fn digest(&self, mut state: &mut dyn Hasher) {
            self.hash(&mut state);
        }
    };
}

impl Component for Ex {
    standard_comparison!();

    fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
        if bare { out.expression(self) } else { out.operand(self) }
    }

    #[inline]
    fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Ex)) {
        visitor(self);
    }

    #[inline]
    fn visit_mut<'a>(&'a mut self, visitor: &mut impl FnMut(&'a mut Ex)) {
        visitor(self);
    }
}

/// Data that is printed as the expression it converts to.
macro_rules! mathematical_data {
    ($($type:ty),*) => {$(
        impl Component for $type {
            standard_comparison!();

            fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
                Ex::from(self).write(out, bare)
            }
        }
    )*};
}

mathematical_data!(Symbol, Constant, Number, BigInt, BigRational, i8, i16, i32, i64, i128, isize);

/// Data that is printed by `Display`.
macro_rules! displayed_data {
    ($($type:ty),*) => {$(
        impl Component for $type {
            standard_comparison!();

            fn write(&self, out: &mut Output<'_>, _bare: bool) -> fmt::Result {
                write!(out, "{self}")
            }
        }
    )*};
}

displayed_data!(u8, u16, u32, u64, u128, usize, BigUint, bool, char, str, &str, String, Function);

macro_rules! floats {
    ($($type:ty),*) => {$(
        /// Both zeros are equal, and so are all NaNs, which come last.
        impl Component for $type {
            fn order(&self, other: &Self) -> Ordering {
                self.partial_cmp(other).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan()))
            }

            fn digest(&self, mut state: &mut dyn Hasher) {
                (*self != 0.0 && !self.is_nan()).then(|| self.to_bits()).hash(&mut state);
            }

            fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
                let needs_parentheses = self.is_sign_negative() && !bare;
                if needs_parentheses { write!(out, "({self:?})") } else { write!(out, "{self:?}") }
            }
        }
    )*};
}

floats!(f32, f64);

impl<T: ?Sized> Component for PhantomData<T> {
    standard_comparison!();

    fn write(&self, _out: &mut Output<'_>, _bare: bool) -> fmt::Result {
        Ok(())
    }
}

/// Compares two sequences as a dictionary would.
fn lexicographic<T>(
    a: impl ExactSizeIterator<Item = T>,
    b: impl ExactSizeIterator<Item = T>,
    order: impl Fn(T, T) -> Ordering,
) -> Ordering {
    let by_length = a.len().cmp(&b.len());
    a.zip(b).map(|(a, b)| order(a, b)).find(|order| order.is_ne()).unwrap_or(by_length)
}

/// The entries are printed with commas between them, and nothing around them.
impl<T: Component> Component for [T] {
    fn order(&self, other: &Self) -> Ordering {
        lexicographic(self.iter(), other.iter(), T::order)
    }

    fn digest(&self, state: &mut dyn Hasher) {
        state.write_usize(self.len());
        self.iter().for_each(|entry| entry.digest(state));
    }

    fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, entry)| {
            out.text(if index == 0 { "" } else { ", " })?;
            entry.write(out, bare)
        })
    }

    fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Ex)) {
        self.iter().for_each(|entry| entry.visit(visitor));
    }

    fn visit_mut<'a>(&'a mut self, visitor: &mut impl FnMut(&'a mut Ex)) {
        self.iter_mut().for_each(|entry| entry.visit_mut(visitor));
    }
}

/// Implements the trait through the component that two functions give.
macro_rules! through {
    ($([$($generics:tt)*] $type:ty: $shared:expr, $exclusive:expr;)*) => {$(
        impl<$($generics)*> Component for $type {
            fn order(&self, other: &Self) -> Ordering {
                $shared(self).order($shared(other))
            }

            fn digest(&self, state: &mut dyn Hasher) {
                $shared(self).digest(state);
            }

            fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
                $shared(self).write(out, bare)
            }

            fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Ex)) {
                $shared(self).visit(visitor);
            }

            fn visit_mut<'a>(&'a mut self, visitor: &mut impl FnMut(&'a mut Ex)) {
                $exclusive(self).visit_mut(visitor);
            }
        }
    )*};
}

through! {
    [T: Component] Vec<T>: Self::as_slice, Self::as_mut_slice;
    [T: Component] Option<T>: Self::as_slice, Self::as_mut_slice;
    [T: Component, const N: usize] [T; N]: Self::as_slice, Self::as_mut_slice;
    [T: Component + ?Sized] Box<T>: <Self as AsRef<T>>::as_ref, <Self as AsMut<T>>::as_mut;
    [T: Component + Clone] Arc<T>: <Self as AsRef<T>>::as_ref, Arc::make_mut;
}

macro_rules! tuples {
    ($(($($index:tt $type:ident),+))*) => {$(
        impl<$($type: Component),+> Component for ($($type,)+) {
            fn order(&self, other: &Self) -> Ordering {
                Ordering::Equal$(.then_with(|| self.$index.order(&other.$index)))+
            }

            fn digest(&self, state: &mut dyn Hasher) {
                $(self.$index.digest(state);)+
            }

            fn write(&self, out: &mut Output<'_>, _bare: bool) -> fmt::Result {
                $(
                    out.text(if $index == 0 { "(" } else { ", " })?;
                    self.$index.write(out, true)?;
                )+
                out.text(")")
            }

            fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Ex)) {
                $(self.$index.visit(visitor);)+
            }

            fn visit_mut<'a>(&'a mut self, visitor: &mut impl FnMut(&'a mut Ex)) {
                $(self.$index.visit_mut(visitor);)+
            }
        }
    )*};
}

tuples!((0 A) (0 A, 1 B) (0 A, 1 B, 2 C) (0 A, 1 B, 2 C, 3 D) (0 A, 1 B, 2 C, 3 D, 4 E));

/// Only the values hold operands: a key cannot change in place.
impl<K: Component, V: Component> Component for BTreeMap<K, V> {
    fn order(&self, other: &Self) -> Ordering {
        lexicographic(self.iter(), other.iter(), |a, b| a.0.order(b.0).then_with(|| a.1.order(b.1)))
    }

    fn digest(&self, state: &mut dyn Hasher) {
        state.write_usize(self.len());
        for (key, value) in self {
            key.digest(state);
            value.digest(state);
        }
    }

    fn write(&self, out: &mut Output<'_>, _bare: bool) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, (key, value))| {
            out.text(if index == 0 { "" } else { ", " })?;
            key.write(out, true)?;
            out.text(": ")?;
            value.write(out, true)
        })
    }

    fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Ex)) {
        self.values().for_each(|value| value.visit(visitor));
    }

    fn visit_mut<'a>(&'a mut self, visitor: &mut impl FnMut(&'a mut Ex)) {
        self.values_mut().for_each(|value| value.visit_mut(visitor));
    }
}
