//! Treating the entries of a container one by one.

use crate::Result;
use crate::expr::{Ex, Head, Memo, View};

impl Ex {
    /// Applies `function` to each entry of a list, a matrix or a relation, or else to `self`.
    pub(crate) fn entrywise(&self, function: &mut dyn FnMut(&Ex) -> Result<Ex>) -> Result<Ex> {
        fn walk(
            ex: &Ex,
            function: &mut dyn FnMut(&Ex) -> Result<Ex>,
            memo: &mut Memo<Ex>,
        ) -> Result<Ex> {
            let is_container = !ex.is_sum()
                && (ex.as_matrix().is_some()
                    || matches!(ex.view(), View::Compound(Head::List | Head::Relation(_), _)));
            if !is_container {
                return function(ex);
            }
            memo.once(ex, |memo| ex.map_children(|entry| walk(entry, function, memo)))
        }
        walk(self, function, &mut Memo::default())
    }
}
