//! A table of values to substitute.

use std::collections::{BTreeMap, btree_map};

use crate::expr::Ex;

/// A map from symbols, or other expressions, to their values, for [`Ex::subs_all`].
///
/// An array of pairs needs values of one Rust type. This takes integers, floats and expressions
/// side by side, and can be changed between uses. It iterates in the canonical order of its keys.
///
/// # Panics
///
/// Its methods panic at an `f64` that is NaN or infinite. Give such values to [`Ex::subs_all`] as
/// pairs, and it returns an error.
///
/// # Examples
///
/// ```
/// use ginac::math::*;
///
/// sym!(m, g, l, q[2]);
/// let mut values = Substitutions::new().with(m, 2).with(g, 9.75).with(l, expr!(1/m));
/// values.extend(q.into_iter().zip([0, 1]));
/// assert_eq!(expr!(m*g + q[1]).subs_all(&values)?.to_f64()?, 20.5);
///
/// values.insert(g, 10);
/// assert_eq!(expr!(g*l).subs_all(&values)?, expr!(10/m));
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Substitutions(BTreeMap<Ex, Ex>);

impl Substitutions {
    /// Returns an empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns the map with `from` standing for `to`.
    #[must_use]
    pub fn with(mut self, from: impl Into<Ex>, to: impl Into<Ex>) -> Self {
        self.insert(from, to);
        self
    }

    /// Makes `from` stand for `to`, and returns what it stood for before.
    pub fn insert(&mut self, from: impl Into<Ex>, to: impl Into<Ex>) -> Option<Ex> {
        self.0.insert(from.into(), to.into())
    }

    /// Returns what `from` stands for.
    pub fn get(&self, from: impl Into<Ex>) -> Option<&Ex> {
        self.0.get(&from.into())
    }

    /// Takes `from` out, and returns what it stood for.
    pub fn remove(&mut self, from: impl Into<Ex>) -> Option<Ex> {
        self.0.remove(&from.into())
    }

    /// Returns the number of keys.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Tells whether there is no key.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Iterates over the keys with their values.
    pub fn iter(&self) -> btree_map::Iter<'_, Ex, Ex> {
        self.0.iter()
    }
}

impl<A: Into<Ex>, B: Into<Ex>> Extend<(A, B)> for Substitutions {
    fn extend<I: IntoIterator<Item = (A, B)>>(&mut self, pairs: I) {
        for (from, to) in pairs {
            self.insert(from, to);
        }
    }
}

impl<A: Into<Ex>, B: Into<Ex>> FromIterator<(A, B)> for Substitutions {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(pairs: I) -> Self {
        let mut map = Self::new();
        map.extend(pairs);
        map
    }
}

impl IntoIterator for Substitutions {
    type Item = (Ex, Ex);
    type IntoIter = btree_map::IntoIter<Ex, Ex>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Substitutions {
    type Item = (&'a Ex, &'a Ex);
    type IntoIter = btree_map::Iter<'a, Ex, Ex>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
