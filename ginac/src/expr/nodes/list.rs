//! Lists as expressions.

use super::compound::Head;
use super::ex::{Ex, View};
use crate::compact::Gather;

impl Ex {
    /// Returns the list `{a, b, ...}`. To edit one, take it [as a slice](Ex::as_list), work on a
    /// `Vec`, and convert back.
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::{Ex, expr, sym};
    ///
    /// sym!(x, y);
    /// let mut entries = expr!({y, x, y}).as_list().unwrap_or_default().to_vec();
    /// entries.sort();
    /// entries.dedup();
    /// assert_eq!(Ex::list(entries), expr!({x, y}));
    /// ```
    pub fn list(entries: impl IntoIterator<Item = impl Into<Ex>>) -> Self {
        let entries: Vec<Ex> = entries.into_iter().map(Into::into).gather();
        Self::compound(Head::List, &entries)
    }

    /// Returns the entries, if this is a list.
    pub fn as_list(&self) -> Option<&[Ex]> {
        if self.is_sum() {
            return None;
        }
        match self.view() {
            View::Compound(Head::List, entries) => Some(entries),
            _ => None,
        }
    }

    /// The entries of a list; anything else is its own only entry.
    pub(crate) fn entries(&self) -> &[Ex] {
        self.as_list().unwrap_or(std::slice::from_ref(self))
    }
}
