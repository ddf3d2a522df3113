//! Symbols, and the table that keeps their names.

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::hash::BuildHasher;
use std::sync::atomic::{self, AtomicU64};
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxBuildHasher;

use crate::compact::Map;

/// The values that a symbol or a constant may take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// Any complex number.
    #[default]
    Complex,
    /// Any real number.
    Real,
    /// Any real number above zero.
    Positive,
}

/// A variable of a formula, such as `x`. [`sym!`](crate::sym) declares them.
///
/// Two symbols are equal if their names, [domains](Domain) and LaTeX names are. So the real `w` of
/// `sym!(w: real)` is not the complex `w` of `"w".parse()`: `Debug` shows the first as `w[real]`,
/// and [`Ex::parse_with`](crate::Ex::parse_with) reads text with symbols of your own.
///
/// A symbol is one machine word, and `Copy`. Symbols are ordered by name. Each distinct name is
/// stored once, for the life of the process.
///
/// # Examples
///
/// ```
/// use ginac::{Domain, Symbol, sym};
///
/// sym!(x, m: positive);
/// assert_eq!(x, Symbol::named("x"));
/// assert_eq!(m, Symbol::named_in("m", Domain::Positive));
/// assert_ne!(x, Symbol::unique("x"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(
    /// The index of the label in the low bits. Above them, the serial of a [`UNIQUE`] symbol, or the
    /// first four bytes of the name, which decide most comparisons.
    u64,
);

/// Leaves 2^37 serials, and room for more labels than fit the memory of most machines.
const LABEL_BITS: u32 = 26;
const UNIQUE: u64 = 1 << 63;

/// Everything about a symbol but its serial. The order of the fields is the order of symbols.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Label {
    name: &'static str,
    domain: Domain,
    latex: Option<&'static str>,
}

/// Append-only, and read without a lock.
static LABELS: boxcar::Vec<Label> = boxcar::Vec::new();
/// The indices of the labels that have each name.
static BY_NAME: LazyLock<RwLock<Map<&'static str, Vec<usize>>>> = LazyLock::new(RwLock::default);
static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);

/// The number of symbols that a thread finds again without the lock, for which threads would vie.
const RECENT_SYMBOLS: usize = 256;

thread_local! {
    /// By the hash of their names.
    static RECENT: [Cell<Option<Symbol>>; RECENT_SYMBOLS] =
        const { [const { Cell::new(None) }; RECENT_SYMBOLS] };
}

/// Replaces the micro sign and the ohm sign, which keyboards give, by the letters that they look like.
pub(crate) fn with_greek_letters(text: &str) -> Cow<'_, str> {
    const SIGNS: [char; 2] = ['\u{b5}', '\u{2126}'];
    if text.is_ascii() || !text.contains(SIGNS) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.replace(SIGNS[0], "\u{3bc}").replace(SIGNS[1], "\u{3a9}"))
}

/// The named symbol with this label.
fn intern(name: &str, domain: Domain, latex: Option<&str>) -> Symbol {
    let name = &*with_greek_letters(name);
    RECENT.with(|recent| {
        let slot = &recent[FxBuildHasher.hash_one((name, domain)) as usize % RECENT_SYMBOLS];
        let fits = |label: &Label| (label.name, label.domain, label.latex) == (name, domain, latex);
        let symbol = slot.get().filter(|symbol| fits(symbol.label())).unwrap_or_else(|| {
            let mut prefix = [0; 4];
            prefix.iter_mut().zip(name.bytes()).for_each(|(slot, byte)| *slot = byte);
            let prefix = u64::from(u32::from_be_bytes(prefix));
            Symbol(prefix << LABEL_BITS | label_index(name, domain, latex))
        });
        slot.set(Some(symbol));
        symbol
    })
}

fn label_index(name: &str, domain: Domain, latex: Option<&str>) -> u64 {
    let find = |by_name: &Map<&str, Vec<usize>>| {
        let fits = |&index: &usize| LABELS[index].domain == domain && LABELS[index].latex == latex;
        by_name.get(name)?.iter().copied().find(fits)
    };
    if let Some(index) = find(&BY_NAME.read().unwrap_or_else(PoisonError::into_inner)) {
        return index as u64;
    }
    let mut by_name = BY_NAME.write().unwrap_or_else(PoisonError::into_inner);
    let index = find(&by_name).unwrap_or_else(|| {
        let keep = |text: &str| &*text.to_owned().leak();
        let name = keep(name);
        let index = LABELS.push(Label { name, domain, latex: latex.map(keep) });
        by_name.entry(name).or_default().push(index);
        index
    });
    assert!(index < 1 << LABEL_BITS, "more than 2^{LABEL_BITS} distinct symbol names");
    index as u64
}

impl Symbol {
    /// A value of this type for code that never reads it.
    pub(crate) const PLACEHOLDER: Self = Self(0);

    /// With this fill character, `Debug` writes a symbol as its name alone. A formatter's options
    /// are all that reaches a symbol through the derived `Debug` of a user's type.
    pub(crate) const FILL_FOR_BARE_NAMES: char = '\0';

    /// Returns the complex symbol of this name, which is the same one everywhere.
    pub fn named(name: &str) -> Self {
        Self::named_in(name, Domain::Complex)
    }

    /// Returns the symbol of this name and domain, which is the same one everywhere.
    pub fn named_in(name: &str, domain: Domain) -> Self {
        intern(name, domain, None)
    }

    /// Makes a complex symbol that is distinct from every other, whatever their names.
    pub fn unique(name: &str) -> Self {
        Self::unique_in(name, Domain::Complex)
    }

    /// Makes a symbol of this domain that is distinct from every other.
    pub fn unique_in(name: &str, domain: Domain) -> Self {
        let serial = NEXT_SERIAL.fetch_add(1, atomic::Ordering::Relaxed);
        assert!(serial.leading_zeros() > LABEL_BITS, "the unique symbols are used up");
        Self(UNIQUE | serial << LABEL_BITS | intern(name, domain, None).index())
    }

    /// Returns a symbol like this one that LaTeX output writes as `latex`.
    ///
    /// The LaTeX name is part of a symbol's identity, so the result is not equal to `self`.
    #[must_use]
    pub fn with_latex(self, latex: &str) -> Self {
        Self(self.0 - self.index() + intern(self.name(), self.domain(), Some(latex)).index())
    }

    /// Returns the name.
    pub fn name(self) -> &'static str {
        self.label().name
    }

    /// Returns the domain.
    pub fn domain(self) -> Domain {
        self.label().domain
    }

    /// Returns the LaTeX name given with [`Symbol::with_latex`].
    pub fn latex_name(self) -> Option<&'static str> {
        self.label().latex
    }

    /// Tells whether [`Symbol::unique`] made this symbol.
    #[inline]
    pub fn is_unique(self) -> bool {
        self.0 & UNIQUE != 0
    }

    /// Identifies the symbol within this run. No result may depend on its value.
    #[inline]
    pub(crate) fn id(self) -> u64 {
        self.0
    }

    /// The bit that stands for this symbol in the summary of a node.
    #[inline]
    pub(in crate::expr) fn bit(self) -> u64 {
        1 << ((self.0 + self.serial()) % 64)
    }

    /// It is 0 for a named symbol.
    #[inline]
    fn serial(self) -> u64 {
        if self.is_unique() { (self.0 - UNIQUE) >> LABEL_BITS } else { 0 }
    }

    fn index(self) -> u64 {
        self.0 % (1 << LABEL_BITS)
    }

    fn compare_labels(self, other: Self) -> Ordering {
        self.label().cmp(other.label()).then(self.serial().cmp(&other.serial()))
    }

    fn label(self) -> &'static Label {
        &LABELS[self.index() as usize]
    }
}

impl Ord for Symbol {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let prefixes_differ =
            (self.0 | other.0) & UNIQUE == 0 && (self.0 ^ other.0) >> LABEL_BITS != 0;
        if self == other || prefixes_differ {
            self.0.cmp(&other.0)
        } else {
            self.compare_labels(*other)
        }
    }
}

impl PartialOrd for Symbol {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The name, followed by whatever sets the symbol apart from `Symbol::named(name)`: `w[real]`,
/// `m[positive]`, `t[unique 7]`, `a[latex \alpha]`. Unique symbols are numbered as they are made.
impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut marks = match self.domain() {
            Domain::Complex => String::new(),
            Domain::Real => ", real".into(),
            Domain::Positive => ", positive".into(),
        };
        if self.is_unique() {
            write!(marks, ", unique {}", self.serial())?;
        }
        if let Some(latex) = self.latex_name() {
            write!(marks, ", latex {latex}")?;
        }
        match marks.strip_prefix(", ") {
            Some(marks) if f.fill() != Self::FILL_FOR_BARE_NAMES => {
                f.pad(&format!("{self}[{marks}]"))
            }
            _ => f.pad(self.name()),
        }
    }
}
