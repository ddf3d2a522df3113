//! The outcome of a match.

use std::ops::Index;

use smallvec::SmallVec;

use crate::Result;
use crate::expr::{Ex, Memo, View};

/// What each wildcard of a pattern stands for; see [`Ex::matches`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bindings(pub(in crate::algebra::pattern) SmallVec<[(u32, Ex); 4]>);

impl Bindings {
    /// Returns the value of the wildcard `$label`, if the pattern has it.
    pub fn get(&self, label: u32) -> Option<&Ex> {
        self.iter().find(|(own, _)| *own == label).map(|(_, value)| value)
    }

    /// Returns the number of wildcards.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Tells whether the pattern has no wildcard.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Returns each label with its value. Those of [`Ex::matches`] come in ascending order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, &Ex)> {
        self.0.iter().map(|(label, value)| (*label, value))
    }

    pub(in crate::algebra::pattern) fn fill(
        &self,
        template: &Ex,
        memo: &mut Memo<Ex>,
    ) -> Result<Ex> {
        match template.view() {
            View::Wildcard(label) => Ok(self.get(label).unwrap_or(template).clone()),
            _ if !template.has_wildcard() => Ok(template.clone()),
            _ => memo.once(template, |memo| template.map_children(|child| self.fill(child, memo))),
        }
    }
}

impl Index<u32> for Bindings {
    type Output = Ex;

    /// # Panics
    ///
    /// If the pattern does not have the wildcard `$label`; see [`Bindings::get`].
    #[track_caller]
    fn index(&self, label: u32) -> &Ex {
        let Some(value) = self.get(label) else { panic!("the pattern has no wildcard ${label}") };
        value
    }
}
