//! What `solve` returns.

use std::ops::Deref;
use std::{slice, vec};

/// The distinct solutions of an equation or a system, which it dereferences to as a slice.
///
/// Real ones come first, ascending; then other numbers, by real and then imaginary part; then those
/// with parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Solutions<T> {
    pub(super) members: Vec<T>,
    pub(super) is_complete: bool,
}

impl<T> Solutions<T> {
    /// Tells whether these are all. If not, the solutions repeat with a period or over the branches of
    /// `LambertW`, and these are the principal ones: those of `sin(x) == 0` are 0 and `Pi`.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl<T> Deref for Solutions<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.members
    }
}

impl<T> IntoIterator for Solutions<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Solutions<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: PartialEq, const N: usize> PartialEq<[T; N]> for Solutions<T> {
    fn eq(&self, other: &[T; N]) -> bool {
        self.members == other
    }
}
