//! Names for dummy indices. They follow from the expression alone, so results are reproducible.

use rustc_hash::{FxHashMap, FxHashSet};

use super::for_each_index;
use crate::expr::{Ex, Index, IndexFamily, Symbol};
use crate::sort::sort_by_key;

/// Adds the symbols in the value of `index` to `symbols`.
pub(crate) fn note_symbols(index: &Index, symbols: &mut FxHashSet<Symbol>) {
    match index.value().as_symbol() {
        Some(symbol) => drop(symbols.insert(symbol)),
        None => symbols.extend(index.value().symbols()),
    }
}

fn numbered(stem: &str, number: usize) -> Symbol {
    Symbol::named(&format!("{stem}_{number}"))
}

/// `mu` for both `mu` and `mu_2`.
fn stem(symbol: Symbol) -> &'static str {
    let parts = symbol.name().rsplit_once('_');
    let numbered = parts.filter(|(_, tail)| tail.parse::<usize>().is_ok());
    numbered.map_or(symbol.name(), |(stem, _)| stem)
}

/// Hands out names that no index of some expressions has.
pub(super) struct FreshNames {
    used: FxHashSet<Symbol>,
    last_number: FxHashMap<&'static str, usize>,
}

impl FreshNames {
    pub fn beside<'a>(expressions: impl IntoIterator<Item = &'a Ex>) -> Self {
        let mut used = FxHashSet::default();
        for ex in expressions {
            for_each_index(ex, &mut |index| note_symbols(index, &mut used));
        }
        Self { used, last_number: FxHashMap::default() }
    }

    pub fn avoiding(mut self, symbols: &FxHashSet<Symbol>) -> Self {
        self.used.extend(symbols);
        self
    }

    /// `mu_1`, `mu_2` and so on for `mu`.
    pub fn like(&mut self, symbol: Symbol) -> Symbol {
        let stem = stem(symbol);
        let number = self.last_number.entry(stem).or_default();
        loop {
            *number += 1;
            let candidate = numbered(stem, *number);
            if self.used.insert(candidate) {
                return candidate;
            }
        }
    }
}

/// A family and a dimension.
type Space = (IndexFamily, Ex);

/// For each space, the names that the dummies of a simplified term take, in order: those that the
/// input uses there, and then numbered ones.
pub(crate) struct Pool(FxHashMap<Space, Vec<Symbol>>);

impl Pool {
    pub fn of(ex: &Ex) -> Self {
        let mut seen = FxHashSet::default();
        for_each_index(ex, &mut |index| {
            seen.extend(index.name().map(|name| (name, index.dimension())))
        });
        let mut names = FxHashMap::<Space, Vec<Symbol>>::default();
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
    pub fn dealer(&mut self, taken: FxHashSet<Symbol>) -> Dealer<'_> {
        Dealer { pool: self, taken, next: FxHashMap::default() }
    }
}

/// Hands out the names of a [`Pool`] within one term.
pub(crate) struct Dealer<'a> {
    pool: &'a mut Pool,
    taken: FxHashSet<Symbol>,
    next: FxHashMap<Space, usize>,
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
