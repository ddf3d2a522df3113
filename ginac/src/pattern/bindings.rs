//! The outcome of a match.

use smallvec::SmallVec;

use super::PatternOptions;
use crate::Result;
use crate::expr::{Ex, Memo, View};

/// What each wildcard of a pattern stands for; see [`Ex::matches`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bindings(pub(super) SmallVec<[(u32, Ex); 4]>);

impl Bindings {
    /// Returns the value of the wildcard `$label`, if the pattern has it.
    pub fn get(&self, label: u32) -> Option<&Ex> {
        self.iter().find(|(own, _)| *own == label).map(|(_, value)| value)
    }

    /// Returns each label with its value. Those of [`Ex::matches`] come in ascending order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (u32, &Ex)> {
        self.0.iter().map(|(label, value)| (*label, value))
    }

    /// Puts the values in place of the wildcards of `template`, and evaluates the result.
    ///
    /// # Errors
    ///
    /// Whatever evaluating the result reports, such as a pole.
    pub fn substitute(&self, template: &Ex) -> Result<Ex> {
        if template.has_indices() || self.iter().any(|(_, value)| value.has_indices()) {
            let rules = self.iter().map(|(label, value)| (Ex::wildcard(label), value));
            return template.subs_with(rules, PatternOptions::new().no_pattern());
        }
        self.fill(template, &mut Memo::default())
    }

    pub(super) fn fill(&self, template: &Ex, memo: &mut Memo<Ex>) -> Result<Ex> {
        match template.view() {
            View::Wildcard(label) => Ok(self.get(label).unwrap_or(template).clone()),
            _ if !template.has_wildcard() => Ok(template.clone()),
            _ => memo.once(template, |memo| template.map_children(|child| self.fill(child, memo))),
        }
    }
}
