//! An expression as one expression of the language.

use super::names::{self, Names};
use super::writer::Writer;
use super::{Dialect, Language};
use crate::codegen::optimise::{Calls, Layout, optimise};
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
                self.formula(sides.lhs(), true)?;
                self.written += &format!(" {} ", sides.relation());
                self.formula(sides.rhs(), false)
            }
            _ => self.formula(ex, false),
        }
    }

    /// A Rust block needs parentheses if it `leads` a longer expression.
    fn formula(&mut self, ex: &Ex, leads: bool) -> Result<()> {
        let is_rust = self.language.is_rust();
        let layout = if is_rust { Layout::Shared } else { Layout::Nested };
        let graph = optimise(std::slice::from_ref(ex), &self.symbols, layout, Calls::Named)?;
        let variables: Vec<String> =
            self.symbols.iter().map(|symbol| symbol.name().into()).collect();
        let mut writer = Writer::new(&graph, self.dialect, &variables, Calls::Named);
        let called = graph.callees.iter().filter_map(|callee| callee.function());
        let mut taken: Vec<_> = called.map(|function| function.name()).collect();
        taken.extend(self.dialect.names(&graph));
        if let Some(name) = variables.iter().find(|name| taken.contains(&name.as_str())) {
            return Err(Error::invalid_argument(format!(
                "a symbol and a function are both named {name}"
            )));
        }
        taken.extend(variables.iter().map(String::as_str));
        let mut names = Names::new(self.language, taken);
        let statements = if is_rust { writer.statements(&mut names)? } else { Vec::new() };
        self.spend(if is_rust { graph.ops.len() as u64 } else { writer.nested_length()? })?;
        let result = writer.results()?.concat();
        self.written += &match (statements.join(" "), leads) {
            (none, _) if none.is_empty() => result,
            (statements, false) => format!("{{ {statements} {result} }}"),
            (statements, true) => format!("({{ {statements} {result} }})"),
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
