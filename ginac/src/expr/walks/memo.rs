//! Doing work once per shared node.
//!
//! Entries are keyed by address and hold their node, so an address is never reused while it is a
//! key. Nodes with a single owner are not recorded: a traversal meets them once anyway.

use crate::Result;
use crate::budget::Interruptible;
use crate::compact::{Gather, Map};
use crate::expr::Ex;

/// The results of one traversal.
#[derive(Clone)]
pub(crate) struct Memo<T>(Map<usize, (Ex, T)>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Map::default())
    }
}

impl<T: Clone> Memo<T> {
    #[inline]
    pub fn get(&self, node: &Ex) -> Option<T> {
        self.0.get(&node.shared_address()?).map(|(_, result)| result.clone())
    }

    /// Records `result`, however many owners `node` has.
    pub fn insert(&mut self, node: &Ex, result: T) {
        if let Some(address) = node.address() {
            self.0.insert(address, (node.clone(), result));
        }
    }

    /// One level of a recursion: runs `work` unless `node` was done before, with enough stack.
    #[inline]
    pub fn once<E: Interruptible>(
        &mut self,
        node: &Ex,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        Self::once_in(self, |memo| memo, node, work)
    }

    /// As [`Memo::once`], for a memo that is a field of the traversal's `state`.
    #[inline]
    pub fn once_in<S, E: Interruptible>(
        state: &mut S,
        memo: impl Fn(&mut S) -> &mut Self,
        node: &Ex,
        work: impl FnOnce(&mut S) -> Result<T, E>,
    ) -> Result<T, E> {
        let shared = node.shared_address();
        if let Some((_, known)) = shared.and_then(|address| memo(state).0.get(&address)) {
            return Ok(known.clone());
        }
        E::tick()?;
        let result = node.descend(|| work(state))?;
        if shared.is_some() {
            memo(state).insert(node, result.clone());
        }
        Ok(result)
    }
}

impl Ex {
    /// For a traversal that goes from a sum straight to the bases of this term, and so records no
    /// result for the term: if the term is shared, its bases count as shared while the result lives.
    #[inline]
    #[must_use]
    pub(crate) fn share_bases(&self) -> Vec<Ex> {
        /// A smaller tree is done again at little cost.
        const SMALL_TREE: u16 = 32;
        let is_large = self.meta().is_some_and(|meta| meta.size > SMALL_TREE);
        if !is_large || self.shared_address().is_none() {
            return Vec::new();
        }
        self.factors().map(|(base, _)| base.clone()).gather()
    }
}

/// The nodes that a search has been through.
#[derive(Default)]
pub(crate) struct Visited(Memo<()>);

impl Visited {
    /// Marks `node`, and tells whether it is met for the first time.
    #[inline]
    pub fn first_visit(&mut self, node: &Ex) -> bool {
        node.shared_address()
            .is_none_or(|address| self.0.0.insert(address, (node.clone(), ())).is_none())
    }
}
