//! Where a formula keeps its intermediate results.
//!
//! **Cost.** A [`Part`] owns nothing, so a formula of any length has one value to drop, its
//! [`Parts`]. With a destructor for each operand, the code that cleans up after a panic or an early
//! return would be most of what the compiler has to optimise.

use std::borrow::Cow;
use std::mem::{self, ManuallyDrop};

use smallvec::SmallVec;

use crate::expr::Ex;
use crate::{Result, budget};

/// What a Rust value gives to a formula: itself, a new expression, or an error.
pub type Value<'a> = Result<Cow<'a, Ex>>;

/// An operand of a formula, or the result of one of its operations.
pub struct Part<'a>(Place<'a>);

enum Place<'a> {
    Lent(&'a Ex),
    /// An expression that owns no memory.
    Plain(ManuallyDrop<Ex>),
    /// A position in the formula's [`Parts`].
    Kept(usize),
}

impl<'a> Part<'a> {
    #[inline]
    pub(super) fn lent(expression: &'a Ex) -> Self {
        Self(Place::Lent(expression))
    }

    /// For a symbol, a constant, a wildcard or an integer of one word.
    #[inline]
    pub(super) fn plain(leaf: Ex) -> Self {
        Self(Place::Plain(ManuallyDrop::new(leaf)))
    }
}

/// The results and errors of one formula.
pub struct Parts {
    kept: ManuallyDrop<SmallVec<[Result<Ex>; 6]>>,
    is_notation: bool,
}

impl Parts {
    /// The operations of notation set the budget aside, so that they cannot fail for it. The user's
    /// code inside a formula runs between them, and keeps its budget.
    #[inline]
    pub fn new(is_notation: bool) -> Self {
        Self { kept: ManuallyDrop::new(SmallVec::new()), is_notation }
    }

    #[inline]
    pub(super) fn read<'a>(&'a self, part: &'a Part<'_>) -> Result<&'a Ex> {
        match &part.0 {
            Place::Lent(expression) => Ok(expression),
            Place::Plain(leaf) => Ok(leaf),
            Place::Kept(position) => self.kept[*position].as_ref().map_err(Clone::clone),
        }
    }

    /// Runs an operation on parts, and keeps its result.
    #[inline]
    pub(super) fn compute(&mut self, operation: impl FnOnce(&Self) -> Result<Ex>) -> Part<'static> {
        let _pause = self.is_notation.then(budget::pause);
        computed(operation(self), self)
    }

    /// The C convention says that this never unwinds, as for dropping an `Ex`.
    #[inline(never)]
    extern "C" fn release(&mut self) {
        if self.kept.spilled() {
            *self.kept = SmallVec::new();
        }
        while self.kept.pop().is_some() {}
    }
}

impl Drop for Parts {
    #[inline]
    fn drop(&mut self) {
        self.release();
    }
}

#[inline(never)]
pub fn computed(result: Result<Ex>, parts: &mut Parts) -> Part<'static> {
    parts.kept.push(result);
    Part(Place::Kept(parts.kept.len() - 1))
}

#[inline(never)]
pub fn keep<'a>(value: Value<'a>, parts: &mut Parts) -> Part<'a> {
    match value {
        Ok(Cow::Borrowed(expression)) => Part::lent(expression),
        _ => computed(value.map(Cow::into_owned), parts),
    }
}

/// Takes the expression out of `part`.
#[inline(never)]
pub fn finish(part: Part<'_>, parts: &mut Parts) -> Result<Ex> {
    match part.0 {
        Place::Lent(expression) => Ok(expression.clone()),
        Place::Plain(leaf) => Ok(ManuallyDrop::into_inner(leaf)),
        Place::Kept(position) => mem::replace(&mut parts.kept[position], Ok(Ex::ZERO)),
    }
}
