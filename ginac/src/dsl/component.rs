//! The types that can be fields of a derived class, and hold its operands.
//!
//! The methods for plain data are `#[inline]`, so that only those in use are compiled.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::storage::{
    ENTRY, cannot_load, cannot_store, load_converted, load_list, load_text, store_list, store_text,
};
use crate::Result;
use crate::expr::{Arity, Constant, Ex, Function, Kind, NodeReader, NodeWriter, Output, Symbol};
use crate::kernel::number::Number;

/// A field of a derived class: how it is compared, hashed, printed and archived, and its operands.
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

    /// Archives the value as exactly one property of this `name`.
    ///
    /// # Errors
    ///
    /// Those of `node`. By default it fails, as the type cannot be archived.
    fn store(&self, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
        Err(cannot_store::<Self>(name, node))
    }

    /// Takes the property that [`store`](Component::store) wrote.
    ///
    /// # Errors
    ///
    /// Those of `node`, also for a value that is not of this type. By default it fails.
    fn load(name: &str, node: &mut NodeReader<'_>) -> Result<Self>
    where
        Self: Sized,
    {
        Err(cannot_load::<Self>(name, node))
    }
}

/// The methods that archive a value in one of a few forms.
macro_rules! stored_as {
    (|$value:ident, $name:ident, $node:ident| $store:expr $(, $load:expr)?) => {
        #[inline]
        fn store(&self, $name: &str, $node: &mut NodeWriter<'_>) -> Result<()> {
            let $value = self;
            $store
        }

        $(#[inline] fn load($name: &str, $node: &mut NodeReader<'_>) -> Result<Self> {
            $load
        })?
    };
    (expression: $convert:expr) => {
        stored_as!(
            |value, name, node| node.expression(name, &value.into()),
            load_converted(name, node, $convert)
        );
    };
    (unsigned) => {
        stored_as!(
            |value, name, node| node.count(name, *value as usize),
            node.unsigned(name)?.try_into().map_err(|_| cannot_load::<Self>(name, node))
        );
    };
    (text) => {
        stored_as!(|value, name, node| store_text(value, name, node), load_text(name, node));
    };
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
    stored_as!(|value, name, node| node.expression(name, value), node.expression(name));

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
    ($($($type:ty),+ => $form:tt;)*) => {$($(
        impl Component for $type {
            standard_comparison!();
            stored_as! $form;

            #[inline]
            fn write(&self, out: &mut Output<'_>, bare: bool) -> fmt::Result {
                Ex::from(self).write(out, bare)
            }
        }
    )+)*};
}

mathematical_data! {
    Symbol => (expression: |ex| ex.as_symbol());
    Constant => (expression: |ex| match ex.kind() {
        Kind::Constant(constant) => Some(constant),
        _ => None,
    });
    Number => (expression: |ex| ex.as_number().cloned());
    BigInt => (expression: |ex| ex.as_number()?.to_bigint());
    BigRational => (expression: |ex| ex.as_number()?.to_rational());
    i8, i16, i32, i64, i128, isize => (text);
}

/// Data that is printed by `Display`.
macro_rules! displayed_data {
    ($($($type:ty),+ => $form:tt;)*) => {$($(
        impl Component for $type {
            standard_comparison!();
            stored_as! $form;

            #[inline]
            fn write(&self, out: &mut Output<'_>, _bare: bool) -> fmt::Result {
                write!(out, "{self}")
            }
        }
    )+)*};
}

displayed_data! {
    u8, u16, u32 => (unsigned);
    u64, u128, usize, char, String => (text);
    str => (|value, name, node| store_text(value, name, node));
    // The table of symbols keeps each distinct text once, for the life of the process.
    &str => (
        |value, name, node| store_text(value, name, node),
        Ok(Symbol::named(node.string(name)?).name())
    );
    bool => (
        |value, name, node| {
            node.boolean(name, *value);
            Ok(())
        },
        node.boolean(name)
    );
    BigUint => (
        |value, name, node| Number::from(value.clone()).store(name, node),
        load_converted(name, node, |ex| ex.as_number()?.to_bigint()?.to_biguint())
    );
    Function => (
        |value, name, node| node.nested(name, "function", |node| {
            let (Arity::Exactly(count) | Arity::AtLeast(count)) = value.arity();
            node.function(*value, count)?;
            node.count("arity", count)
        }),
        node.nested(name, |node| {
            let count = node.unsigned("arity")?;
            node.function(count as usize)
        })
    );
}

macro_rules! floats {
    ($($type:ty),*) => {$(
        /// Both zeros are equal, and so are all NaNs, which come last.
        impl Component for $type {
            // Text would lose the sign and the payload of a NaN, which a class may compare.
            stored_as!(
                |value, name, node| match value.is_nan() {
                    true => store_text(format_args!("NaN {}", value.to_bits()), name, node),
                    false => store_text(format_args!("{value:?}"), name, node),
                },
                {
                    let text = node.string(name)?;
                    let nan = text.strip_prefix("NaN ").and_then(|bits| bits.parse().ok());
                    let value = nan.map(Self::from_bits).or_else(|| text.parse().ok());
                    value.ok_or_else(|| cannot_load::<Self>(name, node))
                }
            );

            #[inline]
            fn order(&self, other: &Self) -> Ordering {
                self.partial_cmp(other).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan()))
            }

            #[inline]
            fn digest(&self, mut state: &mut dyn Hasher) {
                (*self != 0.0 && !self.is_nan()).then(|| self.to_bits()).hash(&mut state);
            }

            #[inline]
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
    stored_as!(|_value, name, node| true.store(name, node), node.boolean(name).map(|_| Self));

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
    stored_as!(|entries, name, node| store_list(name, node, |list| {
        entries.iter().try_for_each(|entry| entry.store(ENTRY, list))
    }));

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

/// Implements the trait through the component that two functions give; a third loads a value.
macro_rules! through {
    ($([$($generics:tt)*] $type:ty: $shared:expr, $exclusive:expr, $load:expr;)*) => {$(
        impl<$($generics)*> Component for $type {
            stored_as!(|value, name, node| $shared(value).store(name, node), $load(name, node));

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
    [T: Component] Vec<T>: Self::as_slice, Self::as_mut_slice,
        |name, node| load_list(name, node, Some);
    [T: Component] Option<T>: Self::as_slice, Self::as_mut_slice,
        |name, node| load_list(name, node, |mut all| (all.len() < 2).then(|| all.pop()));
    [T: Component, const N: usize] [T; N]: Self::as_slice, Self::as_mut_slice,
        |name, node| load_list(name, node, |all: Vec<T>| all.try_into().ok());
    [T: Component] Box<T>: <Self as AsRef<T>>::as_ref, <Self as AsMut<T>>::as_mut,
        |name, node| T::load(name, node).map(Self::new);
    [T: Component] Box<[T]>: <Self as AsRef<[T]>>::as_ref, <Self as AsMut<[T]>>::as_mut,
        |name, node| Vec::load(name, node).map(Self::from);
    [] Box<str>: <Self as AsRef<str>>::as_ref, <Self as AsMut<str>>::as_mut,
        |name, node| String::load(name, node).map(Self::from);
    [T: Component + Clone] Arc<T>: <Self as AsRef<T>>::as_ref, Arc::make_mut,
        |name, node| T::load(name, node).map(Self::new);
}

macro_rules! tuples {
    ($(($($index:tt $type:ident),+))*) => {$(
        impl<$($type: Component),+> Component for ($($type,)+) {
            stored_as!(
                |value, name, node| store_list(name, node, |list| {
                    $(value.$index.store(ENTRY, list)?;)+
                    Ok(())
                }),
                node.nested(name, |list| Ok(($($type::load(ENTRY, list)?,)+)))
            );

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
impl<K: Component + Ord, V: Component> Component for BTreeMap<K, V> {
    stored_as!(
        |map, name, node| store_list(name, node, |list| {
            map.iter().try_for_each(|(key, value)| {
                store_list(ENTRY, list, |pair| {
                    key.store(ENTRY, pair)?;
                    value.store(ENTRY, pair)
                })
            })
        }),
        Vec::<(K, V)>::load(name, node).map(Self::from_iter)
    );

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
