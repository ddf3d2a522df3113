//! The interface through which a class or a function prints itself.

use std::fmt;

use crate::expr::Ex;

/// The notation that is being written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The syntax of ginsh.
    Plain,
    /// LaTeX, for math mode.
    Latex,
}

/// How tightly a printed form binds, from loosest to tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Precedence {
    /// As `a == b`.
    Relation,
    /// As `a + b`.
    Sum,
    /// As `a*b`.
    Product,
    /// As `a^b`.
    Power,
    /// As `f(a)`, which never needs parentheses.
    Atom,
}

/// The printer behind an [`Output`].
pub(crate) trait Sink {
    fn format(&self) -> Format;

    fn text(&mut self, text: &str) -> fmt::Result;

    /// Prints `ex`, in parentheses if it binds no tighter than `enclosing` and is no atom.
    fn expression(&mut self, ex: &Ex, enclosing: Option<Precedence>) -> fmt::Result;
}

/// Where a class or a function writes its printed form.
pub struct Output<'a> {
    sink: &'a mut dyn Sink,
    precedence: Precedence,
}

impl<'a> Output<'a> {
    /// `precedence` is that of the form about to be written.
    pub(crate) fn new(sink: &'a mut dyn Sink, precedence: Precedence) -> Self {
        Self { sink, precedence }
    }

    /// Returns the notation that is being written.
    pub fn format(&self) -> Format {
        self.sink.format()
    }

    /// Writes `text` as it is.
    ///
    /// # Errors
    ///
    /// If the destination fails; so for the other methods.
    pub fn text(&mut self, text: &str) -> fmt::Result {
        self.sink.text(text)
    }

    /// Writes an expression that delimiters set off, so that it needs no parentheses.
    pub fn expression(&mut self, ex: &Ex) -> fmt::Result {
        self.sink.expression(ex, None)
    }

    /// Writes an expression next to an operator, in parentheses unless it binds tighter than the
    /// form being written.
    pub fn operand(&mut self, ex: &Ex) -> fmt::Result {
        self.sink.expression(ex, Some(self.precedence))
    }
}

impl fmt::Write for Output<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text(text)
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("format", &self.format()).finish_non_exhaustive()
    }
}
