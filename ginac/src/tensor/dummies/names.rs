//! The names that the dummy indices of a simplified term take.

use crate::compact::{Map, Set};
use crate::expr::indices::{for_each_index, numbered, stem};
use crate::expr::{Ex, IndexFamily, Symbol};
use crate::sort::sort_by_key;

/// A family and a dimension.
type Space = (IndexFamily, Ex);

/// For each space, the names that the dummies of a simplified term take, in order: those that the
/// input uses there, and then numbered ones.
pub(crate) struct Pool(Map<Space, Vec<Symbol>>);

impl Pool {
    pub fn of(ex: &Ex) -> Self {
        let mut seen = Set::default();
        for_each_index(ex, &mut |index| {
            seen.extend(index.name().map(|name| (name, index.dimension())))
        });
        let mut names = Map::<Space, Vec<Symbol>>::default();
        for ((symbol, family), dimension) in seen {
            if !symbol.is_unique() {
                names.entry((family, dimension.clone())).or_default().push(symbol);
            }
        }
        // Shorter numbers first, so that the order is the one in which they are handed out.
        let key = |&symbol: &Symbol| (symbol.name().len() - stem(symbol).len(), symbol);
        names.values_mut().for_each(|names| sort_by_key(names, key));
        Self(names)
    }

    /// Starts on a term in which `taken` are in use.
    pub fn dealer(&mut self, taken: Set<Symbol>) -> Dealer<'_> {
        Dealer { pool: self, taken, next: Map::default() }
    }
}

/// Hands out the names of a [`Pool`] within one term.
pub(crate) struct Dealer<'a> {
    pool: &'a mut Pool,
    taken: Set<Symbol>,
    next: Map<Space, usize>,
}

impl Dealer<'_> {
    pub fn deal(&mut self, family: IndexFamily, dimension: &Ex) -> Symbol {
        let names = self.pool.0.entry((family, dimension.clone())).or_default();
        let next = self.next.entry((family, dimension.clone())).or_default();
        loop {
            if *next == names.len() {
                let usual = match family {
                    IndexFamily::Plain => "i",
                    IndexFamily::Variant => "mu",
                    IndexFamily::Undotted | IndexFamily::Dotted => "s",
                };
                let stem = names.first().map_or(usual, |&first| stem(first));
                let candidates = (1..).map(|number| numbered(stem, number));
                let new = candidates.into_iter().find(|candidate| !names.contains(candidate));
                names.extend(new);
            }
            *next += 1;
            if self.taken.insert(names[*next - 1]) {
                return names[*next - 1];
            }
        }
    }
}
