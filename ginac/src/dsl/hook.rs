//! What hooks may return. A macro passes the result of each through one of these functions, so a
//! wrong type is reported at the hook.

use std::cmp::Ordering;
use std::fmt;
use std::hash::Hash;
use std::marker::PhantomData;

use super::operand::Operand;
use crate::Result;
use crate::expr::{Ex, ReturnType};
use crate::kernel::ball::Ball;

/// What a rule comes to: a new expression, or `None` to leave things as they are.
pub type Rewritten = Result<Option<Ex>>;

/// What a rule may return. The marker `M` keeps the implementations apart, as for [`Operand`].
#[diagnostic::on_unimplemented(
    message = "a hook cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "return an `Ex` or a number, an `Option` of one, or a `ginac::Result` of either"
)]
pub trait Outcome<M> {
    fn into_rewritten(self) -> Rewritten;
}

pub struct Always<M>(PhantomData<M>);
pub struct Wrapped<M>(PhantomData<M>);

#[diagnostic::do_not_recommend]
impl<T: Operand<M>, M> Outcome<Always<M>> for T {
    #[inline]
    fn into_rewritten(self) -> Rewritten {
        Ok(Some(self.to_value()?.into_owned()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Outcome<M>, M> Outcome<Wrapped<M>> for Option<T> {
    #[inline]
    fn into_rewritten(self) -> Rewritten {
        self.map_or(Ok(None), T::into_rewritten)
    }
}

// With one error type only, a closure that ends in `Ok(..)` needs no annotation.
#[diagnostic::do_not_recommend]
impl<T: Outcome<M>, M> Outcome<Wrapped<M>> for Result<T> {
    #[inline]
    fn into_rewritten(self) -> Rewritten {
        self?.into_rewritten()
    }
}

#[inline(never)]
pub fn outcome<M>(returned: impl Outcome<M>) -> Rewritten {
    returned.into_rewritten()
}

/// What an `enclosure` may return.
#[diagnostic::on_unimplemented(
    message = "an enclosure cannot return `{Self}`",
    label = "this returns `{Self}`",
    note = "return a `Ball`, an `Option` of one, or a `ginac::Result` of either"
)]
pub trait Enclosed {
    fn into_enclosure(self) -> Result<Option<Ball>>;
}

impl Enclosed for Ball {
    #[inline]
    fn into_enclosure(self) -> Result<Option<Ball>> {
        Ok(Some(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Enclosed> Enclosed for Option<T> {
    #[inline]
    fn into_enclosure(self) -> Result<Option<Ball>> {
        self.map_or(Ok(None), T::into_enclosure)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Enclosed> Enclosed for Result<T> {
    #[inline]
    fn into_enclosure(self) -> Result<Option<Ball>> {
        self?.into_enclosure()
    }
}

#[inline]
pub fn enclosed(returned: impl Enclosed) -> Result<Option<Ball>> {
    returned.into_enclosure()
}

macro_rules! exact_outcomes {
    ($($name:ident: $type:ty),*) => {$(
        #[inline]
        pub fn $name(returned: $type) -> $type {
            returned
        }
    )*};
}

exact_outcomes!(answer: bool, printed: fmt::Result, ordering: Ordering, return_type: ReturnType);
exact_outcomes!(archived: Result<()>, unarchived: Result<Ex>, real: f64, count: usize);

#[inline]
pub fn label(returned: impl Into<u32>) -> u32 {
    returned.into()
}

#[inline]
pub fn hash_key<K: Hash>(returned: K) -> K {
    returned
}
