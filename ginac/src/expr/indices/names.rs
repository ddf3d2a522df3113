//! New names for dummy indices. They follow from the expression alone, so results are reproducible.

use super::scopes::for_each_index;
use crate::compact::{Map, Set};
use crate::expr::{Ex, Index, Symbol};

/// Adds the symbols in the value of `index` to `symbols`.
pub(crate) fn note_symbols(index: &Index, symbols: &mut Set<Symbol>) {
    match index.value().as_symbol() {
        Some(symbol) => drop(symbols.insert(symbol)),
        None => symbols.extend(index.value().symbols()),
    }
}

/// `mu_2` for `mu` and 2.
pub(crate) fn numbered(stem: &str, number: usize) -> Symbol {
    Symbol::named(&format!("{stem}_{number}"))
}

/// `mu` for both `mu` and `mu_2`.
pub(crate) fn stem(symbol: Symbol) -> &'static str {
    let parts = symbol.name().rsplit_once('_');
    let numbered = parts.filter(|(_, tail)| tail.parse::<usize>().is_ok());
    numbered.map_or(symbol.name(), |(stem, _)| stem)
}

/// Hands out names that no index of some expressions has.
pub(super) struct FreshNames {
    used: Set<Symbol>,
    last_number: Map<&'static str, usize>,
}

impl FreshNames {
    pub fn beside<'a>(expressions: impl IntoIterator<Item = &'a Ex>) -> Self {
        let mut used = Set::default();
        for ex in expressions {
            for_each_index(ex, &mut |index| note_symbols(index, &mut used));
        }
        Self { used, last_number: Map::default() }
    }

    pub fn avoiding(mut self, symbols: &Set<Symbol>) -> Self {
        self.used.extend(symbols.iter().copied());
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
