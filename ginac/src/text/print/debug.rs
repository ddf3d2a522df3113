//! `Debug`, which tells apart the symbols that share a name.

use std::fmt::{self, Write};
use std::sync::LazyLock;

use super::Printer;
use crate::expr::{Ex, Symbol};

static MARKING_SYMBOLS: LazyLock<Printer> =
    LazyLock::new(|| Printer::plain().on_symbol(|out, symbol| write!(out, "{symbol:?}")));

/// As `Display`, but with each symbol as its own `Debug` shows it: `w[real]^2 + w` has two symbols.
/// See [`Ex::tree`] for the structure.
impl fmt::Debug for Ex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.fill() == Symbol::FILL_FOR_BARE_NAMES {
            return fmt::Display::fmt(self, f);
        }
        fmt::Display::fmt(&MARKING_SYMBOLS.display(self), f)
    }
}
