//! Reading one expression.

use std::str::FromStr;

use super::environment::Environment;
use super::evaluate::Evaluator;
use super::fault::{Cause, Cursor};
use super::grammar::Dialect;
use crate::compact::Map;
use crate::error::advice_on_constants;
use crate::expr::{Domain, Ex, Symbol, with_greek_letters};
use crate::kernel::number::Number;
use crate::sort::sorted_entries;
use crate::{Error, Result};

/// Reads expressions in the syntax of ginsh, with a table that says what names stand for.
///
/// A name that is neither in the table nor one of `Pi`, `Euler`, `Catalan` and `I` becomes the
/// symbol of that name, and enters the table. For the defaults, use [`str::parse`].
///
/// # Examples
///
/// ```
/// use ginac::{Error, Parser, Symbol};
///
/// let x = Symbol::unique("x");
/// let mut parser = Parser::new().with_symbols([x]).with("half", x / 2);
/// assert_eq!(parser.parse("4*half - x")?, x.into());
///
/// parser.parse("a*x")?;
/// assert_eq!(parser.get("a"), Some(&Symbol::named("a").into()));
///
/// let error = parser.strict().parse("a + b").unwrap_err();
/// assert!(matches!(error, Error::Parse { line: 1, column: 5, .. }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Parser(Table);

/// Apart from [`Parser`], so that being an [`Environment`] is no part of its interface.
#[derive(Clone, Debug, Default)]
struct Table {
    values: Map<Box<str>, Ex>,
    is_strict: bool,
    digits: Option<u32>,
    domain: Domain,
}

impl Parser {
    /// Returns a parser with an empty table, for complex symbols and floats of 17 digits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes `name` stand for `value`.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Ex>) -> Self {
        self.insert(name, value);
        self
    }

    /// Makes each of `symbols` stand for its name. Text means the complex symbol of a name, so a
    /// real, positive or unique one must be given here.
    #[must_use]
    pub fn with_symbols(self, symbols: impl AsRef<[Symbol]>) -> Self {
        symbols.as_ref().iter().fold(self, |parser, symbol| parser.with(symbol.name(), symbol))
    }

    /// Makes an unknown name an error, instead of a new symbol.
    #[must_use]
    pub fn strict(mut self) -> Self {
        self.0.is_strict = true;
        self
    }

    /// Sets the precision of float literals. One with more digits written keeps them all.
    #[must_use]
    pub fn digits(mut self, digits: u32) -> Self {
        self.0.digits = Some(digits);
        self
    }

    /// Sets the domain of new symbols.
    #[must_use]
    pub fn domain(mut self, domain: Domain) -> Self {
        self.0.domain = domain;
        self
    }

    /// Makes `name` stand for `value`, and returns what it stood for before.
    pub fn insert(&mut self, name: &str, value: impl Into<Ex>) -> Option<Ex> {
        self.0.values.insert(with_greek_letters(name).into(), value.into())
    }

    /// Returns what `name` stands for.
    pub fn get(&self, name: &str) -> Option<&Ex> {
        self.0.values.get(name)
    }

    /// Returns the table, sorted by name.
    pub fn table(&self) -> impl Iterator<Item = (&str, &Ex)> {
        sorted_entries(self.0.values.iter().map(|(name, value)| (&**name, value))).into_iter()
    }

    /// Returns the expression that `text` spells.
    ///
    /// # Errors
    ///
    /// - [`Error::Parse`] for wrong syntax, an unknown function, a wrong number of arguments, or
    ///   an unknown name in strict mode.
    /// - [`Error::Limit`] for brackets nested more than 100,000 deep.
    /// - Whatever evaluating the expression reports, such as [`Error::DivisionByZero`].
    pub fn parse(&mut self, text: &str) -> Result<Ex> {
        let text = &*with_greek_letters(text);
        let value = Evaluator::default().evaluate(text, 0, Dialect::Expression, &mut self.0);
        value.map_err(|fault| match fault.cause {
            Cause::Text(message) => Cursor::default().error(text, fault.at, message),
            Cause::Value(error) => error,
        })
    }
}

impl Environment for Table {
    fn digits(&self) -> u32 {
        self.digits.unwrap_or(Number::DEFAULT_DIGITS)
    }

    fn value(&self, name: &str) -> Option<Ex> {
        self.values.get(name).cloned()
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        if self.is_strict {
            let advice = advice_on_constants(name);
            return Err(Error::invalid_argument(format!("unknown name {name}{advice}")));
        }
        let symbol = Symbol::named_in(name, self.domain);
        self.assign(name, &symbol.into()).map(|()| symbol)
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        self.values.insert(name.into(), value.clone());
        Ok(())
    }

    fn command(&mut self, _name: &str, _arguments: &[Ex]) -> Option<Result<Ex>> {
        None
    }
}

impl Ex {
    /// Parses `text`, in which the name of each of `symbols` stands for that symbol.
    ///
    /// [`str::parse`] takes every name for a complex symbol, which is not the real or positive one
    /// of that name. A [`Parser`] has further options.
    ///
    /// # Errors
    ///
    /// Those of [`Parser::parse`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ginac::prelude::*;
    ///
    /// sym!(w: real);
    /// assert_eq!(Ex::parse_with("w^2", [w])?.diff(w)?, expr!(2*w));
    /// assert_eq!("w^2".parse::<Ex>()?.diff(w)?, expr!(0)); // another `w`
    /// # Ok::<(), ginac::Error>(())
    /// ```
    pub fn parse_with(text: &str, symbols: impl AsRef<[Symbol]>) -> Result<Self> {
        Parser::new().with_symbols(symbols).parse(text)
    }
}

/// Reads the syntax of ginsh, as a new [`Parser`] does. Every name is a complex symbol; for real or
/// positive ones, see [`Ex::parse_with`].
impl FromStr for Ex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Parser::new().parse(text)
    }
}
