//! How a derived class treats a field, chosen by the traits of the field's type.
//!
//! The derive calls methods on `&&&Probe<T>`. Method lookup strips one reference at a time, so it
//! finds [`AsComponent`] if `T` is a [`Component`], else [`AsDisplay`], [`AsHash`], [`AsDefault`]
//! or [`AsObject`] if `T` has that trait, else [`AsData`], whose methods say what a type lacks.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Display, Write};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use smallvec::SmallVec;

use super::Component;
use super::storage::{cannot_load, cannot_store, load_object, store_object};
use crate::Result;
use crate::expr::{Algebraic, Ex, NodeReader, NodeWriter, Output};

pub struct Probe<T>(PhantomData<T>);

/// An order, and a hash that agrees with it.
pub struct Comparison<T> {
    order: fn(&T, &T) -> Ordering,
    digest: fn(&T, &mut dyn Hasher),
}

impl<T> Comparison<T> {
    #[inline]
    pub fn order(&self, a: &T, b: &T) -> Ordering {
        (self.order)(a, b)
    }

    #[inline]
    pub fn digest(&self, value: &T, state: &mut dyn Hasher) {
        (self.digest)(value, state);
    }
}

impl<T> Probe<T> {
    pub const NEW: Self = Self(PhantomData);

    #[inline]
    pub fn __bitwise(&self) -> Comparison<T>
    where
        T: Bits,
    {
        Comparison {
            order: |a, b| a.bits().cmp(&b.bits()),
            digest: |value, mut state| value.bits().hash(&mut state),
        }
    }

    #[inline]
    pub fn __require_component(&self)
    where
        T: Reachable,
    {
    }
}

pub trait AsComponent<T: Component> {
    #[inline]
    fn __comparison(&self) -> Comparison<T> {
        Comparison { order: T::order, digest: T::digest }
    }

    #[inline]
    fn __visit<'a>(&self, field: &'a T, visitor: &mut impl FnMut(&'a Ex)) {
        field.visit(visitor);
    }

    #[inline]
    fn __visit_mut<'a>(&self, field: &'a mut T, visitor: &mut impl FnMut(&'a mut Ex)) {
        field.visit_mut(visitor);
    }

    fn __write(&self, field: &T, out: &mut Output<'_>, bare: bool) -> fmt::Result {
        field.write(out, bare)
    }

    fn __store(&self, field: &T, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
        field.store(name, node)
    }

    fn __load(&self, name: &str, node: &mut NodeReader<'_>) -> Result<T> {
        T::load(name, node)
    }
}

impl<T: Component> AsComponent<T> for &&Probe<T> {}

pub trait AsDisplay<T: Display> {
    fn __write(&self, field: &T, out: &mut Output<'_>, _bare: bool) -> fmt::Result {
        write!(out, "{field}")
    }
}

impl<T: Display> AsDisplay<T> for &Probe<T> {}

pub trait AsHash<T: Hash> {
    #[inline]
    fn __hash(&self, object: &T, state: &mut impl Hasher) {
        object.hash(state);
    }
}

impl<T: Hash> AsHash<T> for &Probe<T> {}

pub trait AsDefault<T: Default> {
    fn __store_skipped(&self, _field: &T, _name: &str, _node: &mut NodeWriter<'_>) -> Result<()> {
        Ok(())
    }

    fn __load_skipped(&self, _name: &str, _node: &mut NodeReader<'_>) -> Result<T> {
        Ok(T::default())
    }
}

impl<T: Default> AsDefault<T> for &Probe<T> {}

/// A class that implements the trait by hand, such as a matrix.
pub trait AsObject<T: Algebraic> {
    fn __store(&self, field: &T, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
        store_object(field, name, node)
    }

    fn __load(&self, name: &str, node: &mut NodeReader<'_>) -> Result<T> {
        load_object(name, node)
    }
}

impl<T: Algebraic> AsObject<T> for &Probe<T> {}

pub trait AsData<T> {
    #[inline]
    fn __comparison(&self) -> Comparison<T>
    where
        T: Data,
    {
        T::COMPARISON
    }

    fn __visit<'a>(&self, _field: &'a T, _visitor: &mut impl FnMut(&'a Ex)) {}

    fn __visit_mut<'a>(&self, _field: &'a mut T, _visitor: &mut impl FnMut(&'a mut Ex)) {}

    fn __write(&self, field: &T, out: &mut Output<'_>, _bare: bool) -> fmt::Result
    where
        T: Debug,
    {
        // The fill is `Symbol::FILL_FOR_BARE_NAMES`, since this text is part of `Display`.
        write!(out, "{field:\0<?}")
    }

    fn __hash(&self, _object: &T, _state: &mut impl Hasher) {}

    fn __store(&self, _field: &T, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
        Err(cannot_store::<T>(name, node))
    }

    fn __load(&self, name: &str, node: &mut NodeReader<'_>) -> Result<T> {
        Err(cannot_load::<T>(name, node))
    }

    fn __store_skipped(&self, _field: &T, name: &str, node: &mut NodeWriter<'_>) -> Result<()> {
        Err(node.refusal(format_args!("`{name}` is skipped, but has no `Default` to be read as")))
    }

    fn __load_skipped(&self, name: &str, node: &mut NodeReader<'_>) -> Result<T> {
        Err(cannot_load::<T>(name, node))
    }
}

impl<T> AsData<T> for Probe<T> {}

/// A [`Component`], under a name that explains why a field has to be one.
#[diagnostic::on_unimplemented(
    message = "the expressions in `{Self}` cannot be reached as operands",
    label = "not a `ginac::Component`",
    note = "use `Vec`, `Option`, `Box`, arrays, tuples and types that derive `Algebraic`; or mark \
            the field `#[algebraic(opaque)]` to keep algorithms out of it"
)]
pub trait Reachable {}

#[diagnostic::do_not_recommend]
impl<T: Component> Reachable for T {}

/// A field that is no [`Component`], but can be compared.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be compared",
    label = "needs `Ord` and `Hash`",
    note = "derive these or `Algebraic` for it, mark the field `#[algebraic(skip)]`, or choose \
            another `compare` for the class"
)]
pub trait Data: Sized {
    const COMPARISON: Comparison<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Ord + Hash> Data for T {
    const COMPARISON: Comparison<T> =
        Comparison { order: T::cmp, digest: |value, mut state| value.hash(&mut state) };
}

/// A field that is nothing but its bits. Fields are read one by one, so padding never is.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be compared bitwise",
    label = "not plain bits",
    note = "`compare = bitwise` takes integers, floats, `bool`, `char` and arrays of these"
)]
pub trait Bits {
    fn bits(&self) -> impl Ord + Hash + use<Self>;
}

macro_rules! bits {
    ($(|$value:ident: $($type:ty),+| $bits:expr;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Bits for $type {
            #[inline]
            fn bits(&self) -> impl Ord + Hash + use<> {
                let $value = *self;
                $bits
            }
        }
    )+)*};
}

bits! {
    |value: u8, u16, u32, u64, u128, usize, bool, char| value;
    |value: i8, i16, i32, i64, i128, isize| value.cast_unsigned();
    |value: f32, f64| value.to_bits();
}

#[diagnostic::do_not_recommend]
impl<T: Bits, const N: usize> Bits for [T; N] {
    fn bits(&self) -> impl Ord + Hash + use<T, N> {
        self.each_ref().map(T::bits)
    }
}

#[inline]
pub fn compare_by_ord<T: Ord>(a: &T, b: &T) -> Ordering {
    a.cmp(b)
}

#[inline]
pub fn operands(object: &impl Component) -> impl Iterator<Item = &Ex> {
    let mut found = SmallVec::<[_; 4]>::new();
    object.visit(&mut |operand| found.push(operand));
    found.into_iter()
}

#[inline]
pub fn operands_mut(object: &mut impl Component) -> impl Iterator<Item = &mut Ex> {
    let mut found = SmallVec::<[_; 4]>::new();
    object.visit_mut(&mut |operand| found.push(operand));
    found.into_iter()
}

/// Prints an object that is a field of another, as it would be printed in an expression.
pub fn write_nested(object: &impl Algebraic, out: &mut Output<'_>, bare: bool) -> fmt::Result {
    Ex::from_object_as_is(object.clone()).write(out, bare)
}
