//! An index, and when two of them are summed over.
//!
//! It belongs to the core because products and powers must keep dummy indices apart, and because
//! the hooks of a class take indices. `tensor` makes it a class.

use std::fmt;
use std::ops::Neg;

use crate::compact::Gather;
use crate::expr::{Ex, Symbol};
use crate::{Error, Result};

/// The kinds of index. Only two of one family can be a dummy pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum IndexFamily {
    Plain,
    Variant,
    Undotted,
    Dotted,
}

/// What the two halves of a dummy pair have in common.
pub(crate) type IndexName = (Symbol, IndexFamily);

/// A value, the dimension of the space that it counts in, and perhaps a variance and a dot.
///
/// [`idx!`](crate::idx), [`varidx!`](crate::varidx) and [`spinidx!`](crate::spinidx) declare
/// indices whose value is a symbol. `-mu` is `mu` with the opposite variance. The value is the only
/// operand, so `subs` leaves the dimension alone.
///
/// # Examples
///
/// ```
/// use ginac::prelude::*;
///
/// sym!(A, n);
/// varidx!(mu: 4);
/// assert_eq!(expr!(A[-mu, mu.with_value(0), mu.with_value(n + 1)]).to_string(), "A.mu~0~(n + 1)");
/// assert!(mu.is_dummy_pair(&-&mu));
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Index {
    value: Ex,
    family: IndexFamily,
    /// Never set for a plain index.
    covariant: bool,
    dimension: Ex,
}

impl Index {
    /// Makes an index without variance, as GiNaC's `idx`.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidIndex`] if the dimension is a number but no positive integer.
    pub fn new(value: impl Into<Ex>, dimension: impl Into<Ex>) -> Result<Self> {
        Self::of_family(
            IndexFamily::Plain,
            Ex::from_argument(value)?,
            Ex::from_argument(dimension)?,
        )
    }

    /// Makes a contravariant (upper) index, as GiNaC's `varidx`.
    ///
    /// # Errors
    ///
    /// As [`Index::new`].
    pub fn contravariant(value: impl Into<Ex>, dimension: impl Into<Ex>) -> Result<Self> {
        Self::of_family(
            IndexFamily::Variant,
            Ex::from_argument(value)?,
            Ex::from_argument(dimension)?,
        )
    }

    /// Makes a covariant (lower) index.
    ///
    /// # Errors
    ///
    /// As [`Index::new`].
    pub fn covariant(value: impl Into<Ex>, dimension: impl Into<Ex>) -> Result<Self> {
        Self::contravariant(value, dimension).map(Neg::neg)
    }

    /// Makes a contravariant, undotted spinor index, as GiNaC's `spinidx`.
    ///
    /// # Errors
    ///
    /// As [`Index::new`].
    pub fn spinor(value: impl Into<Ex>, dimension: impl Into<Ex>) -> Result<Self> {
        Self::of_family(
            IndexFamily::Undotted,
            Ex::from_argument(value)?,
            Ex::from_argument(dimension)?,
        )
    }

    fn of_family(family: IndexFamily, value: Ex, dimension: Ex) -> Result<Self> {
        Self { value, family, covariant: false, dimension }.checked()
    }

    fn checked(self) -> Result<Self> {
        if self.dimension.as_number().is_some_and(|number| !number.is_positive_integer()) {
            let dimension = self.dimension.brief();
            return Err(self.error(format!("has dimension {dimension}, not a positive integer")));
        }
        Ok(self)
    }

    /// Returns the value.
    pub fn value(&self) -> &Ex {
        &self.value
    }

    /// Returns the dimension.
    pub fn dimension(&self) -> &Ex {
        &self.dimension
    }

    /// Tells whether the value is a number. Such an index is neither free nor a dummy.
    pub fn is_numeric(&self) -> bool {
        self.value.as_number().is_some()
    }

    /// Tells whether the index is co- or contravariant, as a spinor index is too.
    pub fn has_variance(&self) -> bool {
        self.family != IndexFamily::Plain
    }

    /// Tells whether this is a lower index with variance.
    pub fn is_covariant(&self) -> bool {
        self.covariant
    }

    /// Tells whether this is an upper index.
    pub fn is_contravariant(&self) -> bool {
        self.has_variance() && !self.covariant
    }

    /// Tells whether this is a spinor index.
    pub fn is_spinor(&self) -> bool {
        matches!(self.family, IndexFamily::Undotted | IndexFamily::Dotted)
    }

    /// Tells whether this is a dotted spinor index.
    pub fn is_dotted(&self) -> bool {
        self.family == IndexFamily::Dotted
    }

    /// Returns an index like this one with another value.
    #[must_use]
    pub fn with_value(&self, value: impl Into<Ex>) -> Self {
        Self { value: value.into(), dimension: self.dimension.clone(), ..*self }
    }

    /// Returns an index like this one in another dimension.
    ///
    /// # Errors
    ///
    /// As [`Index::new`].
    pub fn with_dimension(&self, dimension: impl Into<Ex>) -> Result<Self> {
        Self { value: self.value.clone(), dimension: Ex::from_argument(dimension)?, ..*self }
            .checked()
    }

    /// Returns the index with the opposite variance, as `-` does. One without variance stays.
    #[must_use]
    pub fn toggle_variance(&self) -> Self {
        -self.clone()
    }

    /// Returns the spinor index with the dot added or removed. Any other index stays.
    #[must_use]
    pub fn toggle_dot(&self) -> Self {
        let family = match self.family {
            IndexFamily::Undotted => IndexFamily::Dotted,
            IndexFamily::Dotted => IndexFamily::Undotted,
            other => other,
        };
        Self { family, ..self.clone() }
    }

    /// Tells whether the two imply a sum: they are of one kind, their value is one symbol, their
    /// variances are opposite if they have any, and both or neither is dotted.
    pub fn is_dummy_pair(&self, other: &Self) -> bool {
        self.name().is_some_and(|name| other.name() == Some(name))
            && (!self.has_variance() || self.covariant != other.covariant)
    }

    /// The dimension in which the two meet: the lesser, where a number is less than a symbol, as
    /// four dimensions lie within `D`.
    pub(crate) fn common_dimension<'a>(&'a self, other: &'a Self) -> Result<&'a Ex> {
        let (own, theirs) = (&self.dimension, &other.dimension);
        match (own.as_number(), theirs.as_number()) {
            _ if own == theirs => Ok(own),
            (Some(a), Some(b)) => Ok(if (a - b).is_negative() { own } else { theirs }),
            (Some(_), None) => Ok(own),
            (None, Some(_)) => Ok(theirs),
            (None, None) => {
                let (own, theirs) = (own.brief(), theirs.brief());
                Err(self.error(format!("has dimension {own}, but meets {other} of {theirs}")))
            }
        }
    }

    /// The value, if it is a small integer that is not negative.
    pub(crate) fn position(&self) -> Option<usize> {
        as_count(&self.value)
    }

    /// The dimension, if it is a small integer.
    pub(crate) fn extent(&self) -> Option<usize> {
        as_count(&self.dimension)
    }

    /// `complaint` goes on from "the index .i".
    pub(crate) fn error(&self, complaint: impl fmt::Display) -> Error {
        Error::invalid_index(format!("the index {self} {complaint}"))
    }

    /// The indices as they are written after a base, for a message.
    pub(crate) fn in_a_row(indices: &[Self]) -> String {
        indices.iter().map(Self::to_string).gather()
    }

    /// Tells whether the value is the last of those that count from 1.
    pub(crate) fn equals_dimension(&self) -> bool {
        self.is_numeric() && self.value() == self.dimension()
    }

    pub(crate) fn value_mut(&mut self) -> &mut Ex {
        &mut self.value
    }

    pub(crate) fn family(&self) -> IndexFamily {
        self.family
    }

    /// `None` unless the value is a symbol.
    pub(crate) fn name(&self) -> Option<IndexName> {
        Some((self.value.as_symbol()?, self.family))
    }

    pub(crate) fn without_variance(&self) -> Self {
        Self { family: IndexFamily::Plain, covariant: false, ..self.clone() }
    }
}

impl Error {
    pub(crate) fn invalid_index(message: String) -> Self {
        Self::InvalidIndex { message: message.into() }
    }
}

fn as_count(ex: &Ex) -> Option<usize> {
    ex.as_number()?.to_i64()?.try_into().ok()
}

impl Neg for Index {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.covariant = self.is_contravariant();
        self
    }
}

impl Neg for &Index {
    type Output = Index;

    fn neg(self) -> Index {
        self.toggle_variance()
    }
}

impl From<&Index> for Index {
    fn from(index: &Index) -> Self {
        index.clone()
    }
}

impl From<&Index> for Ex {
    fn from(index: &Index) -> Self {
        index.clone().into()
    }
}
