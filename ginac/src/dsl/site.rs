//! What a place in the program works out once and keeps, so that it is cheap in a loop.

use std::sync::OnceLock;

use crate::Result;
use crate::compact::Gather;
use crate::expr::{Domain, Ex, Symbol};
use crate::kernel::number::Number;

/// One symbol of a `sym!`, or one array of them.
pub struct SymbolSite {
    name: &'static str,
    domain: Domain,
    latex: Option<&'static str>,
    symbol: OnceLock<Symbol>,
}

impl SymbolSite {
    pub const fn new(name: &'static str, domain: Domain, latex: Option<&'static str>) -> Self {
        Self { name, domain, latex, symbol: OnceLock::new() }
    }

    #[inline]
    pub fn get(&self) -> Symbol {
        *self.symbol.get_or_init(|| {
            let symbol = Symbol::named_in(self.name, self.domain);
            self.latex.map_or(symbol, |latex| symbol.with_latex(latex))
        })
    }

    pub fn array<const N: usize>(&self) -> [Symbol; N] {
        std::array::from_fn(|index| self.member(index))
    }

    pub fn numbered(&self, length: usize) -> Vec<Symbol> {
        (0..length).map(|index| self.member(index)).gather()
    }

    fn member(&self, index: usize) -> Symbol {
        let symbol = Symbol::named_in(&format!("{}{index}", self.name), self.domain);
        self.latex.map_or(symbol, |latex| symbol.with_latex(&format!("{{{latex}}}_{{{index}}}")))
    }
}

/// The value of a `sym!` that is misused as an expression, so that no further errors follow.
#[inline(always)]
pub const fn placeholder_symbol() -> Symbol {
    Symbol::PLACEHOLDER
}

/// A float or a long integer in a formula.
pub struct LiteralSite {
    text: &'static str,
    number: OnceLock<Result<Number>>,
}

impl LiteralSite {
    pub const fn new(text: &'static str) -> Self {
        Self { text, number: OnceLock::new() }
    }

    pub fn get(&self) -> Result<Ex> {
        let read = || {
            let _pause = crate::budget::pause();
            Number::from_literal(self.text, Number::DEFAULT_DIGITS)
        };
        let number = self.number.get_or_init(read).as_ref().map_err(Clone::clone)?;
        Ok(Ex::from(number.unshared()))
    }
}
