//! Whether an expression holds a symbol, for certain.

use crate::expr::{Ex, Memo, Symbol};

/// Answers for one symbol, in linear time over all questions about the parts of one expression.
///
/// [`Ex::may_contain`] is a Bloom filter. It may report a symbol that is absent, and which ones
/// depends on the order in which symbols were made. So it may spare work, but must
/// never choose between two forms of a result. This may.
pub(crate) struct Dependence {
    symbol: Symbol,
    known: Memo<bool>,
}

impl Dependence {
    pub fn on(symbol: Symbol) -> Self {
        Self { symbol, known: Memo::default() }
    }

    pub fn holds_for(&mut self, ex: &Ex) -> bool {
        if ex.address().is_none() || !ex.may_contain(self.symbol) {
            return ex.as_symbol() == Some(self.symbol);
        }
        self.known.get(ex).unwrap_or_else(|| {
            let holds = ex.descend(|| ex.children().any(|child| self.holds_for(child)));
            self.known.insert(ex, holds);
            holds
        })
    }
}
