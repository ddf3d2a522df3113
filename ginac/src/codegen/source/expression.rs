//! An expression as one expression of the language.

use super::names::{self, Names};
use super::writer::Writer;
use super::{Dialect, Language};
use crate::codegen::optimise::{Calls, Layout, Target, optimise};
use crate::compact::Gather;
use crate::{Error, Ex, Kind, Matrix, Result, Symbol};

/// The most operations that are written for an expression, where sharing may have to be undone.
const LONGEST_EXPRESSION: u64 = 1 << 24;

pub(crate) fn expression(ex: &Ex, dialect: &Dialect) -> Result<String> {
    let language = dialect.language();
    let symbols = ex.symbols();
    names::check_variables(&symbols, language)?;
    let mut text =
        Text { dialect, language, symbols, written: String::new(), room: LONGEST_EXPRESSION };
    text.structure(ex)?;
    Ok(text.written)
}

/// Where a formula stands: by itself, or on a side of a comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Alone,
    Left,
    Right,
}

/// An expression that is being written.
struct Text<'a> {
    dialect: &'a Dialect,
    language: Language,
    symbols: Vec<Symbol>,
    written: String,
    /// The operations that may still be written.
    room: u64,
}

impl Text<'_> {
    fn structure(&mut self, ex: &Ex) -> Result<()> {
        if let Some(matrix) = ex.downcast_ref::<Matrix>() {
            return self.structure(&Ex::list(matrix.iter_rows().map(Ex::list)));
        }
        match ex.kind() {
            Kind::List(entries) => {
                self.spend(1)?;
                let (open, close) = if self.language.is_rust() { ('[', ']') } else { ('{', '}') };
                self.written.push(open);
                for (index, entry) in entries.iter().enumerate() {
                    self.written.push_str(if index == 0 { "" } else { ", " });
                    ex.descend(|| self.structure(entry))?;
                }
                self.written.push(close);
                Ok(())
            }
            Kind::Relation(sides) => {
                self.formula(sides.lhs(), Place::Left)?;
                self.written += &format!(" {} ", sides.relation());
                self.formula(sides.rhs(), Place::Right)
            }
            _ => self.formula(ex, Place::Alone),
        }
    }

    fn formula(&mut self, ex: &Ex, place: Place) -> Result<()> {
        let is_rust = self.language.is_rust();
        let layout = if is_rust { Layout::Shared } else { Layout::Nested };
        let target = Target { layout, calls: Calls::Named, numbers: self.language.numbers() };
        let graph = optimise(std::slice::from_ref(ex), &self.symbols, target)?;
        let mut writer = Writer::new(&graph, self.dialect, Calls::Named)?;
        let variables = self.symbols.iter().map(|symbol| symbol.name());
        let called = writer.called_names();
        if let Some(name) = variables.clone().find(|name| called.contains(name)) {
            return Err(Error::invalid_argument(format!(
                "a symbol and a function are both named {name}"
            )));
        }
        let mut names = Names::new(self.language, called.into_iter().chain(variables.clone()));
        writer.inputs = variables.map(Into::into).gather();
        let statements = if is_rust { writer.statements(&mut names)? } else { Vec::new() };
        self.spend(if is_rust { graph.ops.len() as u64 } else { writer.nested_length()? })?;
        let statements = statements.iter().map(|line| line.trim()).gather::<Vec<_>>().join(" ");
        self.written += &match place {
            Place::Alone if statements.is_empty() => writer.results()?.concat(),
            _ if statements.is_empty() => writer.side()?,
            // A block that leads a longer expression would be read as a statement.
            Place::Left => format!("({{ {statements} {} }})", writer.results()?.concat()),
            _ => format!("{{ {statements} {} }}", writer.results()?.concat()),
        };
        Ok(())
    }

    fn spend(&mut self, operations: u64) -> Result<()> {
        self.room = self.room.checked_sub(operations).ok_or_else(|| {
            Error::invalid_argument(
                "as one expression this has more than 2^24 operations; write it as a function",
            )
        })?;
        Ok(())
    }
}
