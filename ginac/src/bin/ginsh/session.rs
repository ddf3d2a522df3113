//! What the shell remembers from one statement to the next.

use std::time::{Duration, Instant};

use ginac::{Domain, Environment, Error, Ex, Limit, Number, Result, Symbol};
use rustc_hash::FxHashMap;

use crate::commands::{self, Command};
use crate::directive::is_keyword;

pub struct Session {
    commands: FxHashMap<&'static str, &'static Command>,
    /// The assigned names, and the others that have been used, each with its symbol.
    values: FxHashMap<Box<str>, Ex>,
    /// A name keeps the domain with which it was first used.
    symbols: FxHashMap<Box<str>, Symbol>,
    /// The last results, the latest first.
    history: [Ex; 3],
    digits: u32,
    domain: Domain,
    statement_start: Instant,
    /// What the current statement shows in place of its result.
    reports: Vec<String>,
}

/// Returns `FAIL`, the result of a command that found no answer.
pub fn fail() -> Ex {
    Symbol::named("FAIL").into()
}

impl Session {
    pub fn new() -> Self {
        Self {
            commands: commands::all().map(|command| (command.name, command)).collect(),
            values: [("FAIL".into(), fail())].into_iter().collect(),
            symbols: FxHashMap::default(),
            history: Default::default(),
            digits: Number::DEFAULT_DIGITS,
            domain: Domain::Complex,
            statement_start: Instant::now(),
            reports: Vec::new(),
        }
    }

    pub fn set_domain(&mut self, domain: Domain) {
        self.domain = domain;
    }

    pub fn begin_statement(&mut self) {
        self.reports.clear();
        self.statement_start = Instant::now();
    }

    /// The time for which the current statement has been running.
    pub fn elapsed(&self) -> Duration {
        self.statement_start.elapsed()
    }

    /// Has `text` shown in place of the result of the current statement, which `%` then skips.
    pub fn report(&mut self, text: String) {
        self.reports.push(text);
    }

    pub fn reports(&self) -> &[String] {
        &self.reports
    }

    pub fn remember(&mut self, result: Ex) {
        self.history.rotate_right(1);
        self.history[0] = result;
    }

    pub fn unassign(&mut self, symbol: Symbol) {
        if self.symbols.contains_key(symbol.name()) {
            self.values.remove(symbol.name());
        }
    }

    fn set_digits(&mut self, value: &Ex) -> Result<()> {
        let Some(digits) = value.as_number().filter(|number| number.is_pos_integer()) else {
            return Err(Error::invalid_argument("Digits must be a positive integer"));
        };
        let digits = digits.to_i64().and_then(|digits| u32::try_from(digits).ok());
        let allowed = digits.filter(|&digits| u64::from(digits) <= Limit::Digits.value());
        self.digits = allowed.ok_or(Error::Limit(Limit::Digits))?;
        Ok(())
    }
}

fn refuse_reserved(name: &str) -> Result<()> {
    if matches!(name, "FAIL" | "Digits") || is_keyword(name) {
        return Err(Error::invalid_argument(format!("{name} is a reserved word, not a variable")));
    }
    Ok(())
}

impl Environment for Session {
    fn digits(&self) -> u32 {
        self.digits
    }

    fn value(&self, name: &str) -> Option<Ex> {
        match name {
            "%" | "%%" | "%%%" => Some(self.history[name.len() - 1].clone()),
            "Digits" => Some(self.digits.into()),
            _ => self.values.get(name).cloned(),
        }
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        refuse_reserved(name)?;
        let new = || Symbol::named_in(name, self.domain);
        let symbol = *self.symbols.entry(name.into()).or_insert_with(new);
        self.values.entry(name.into()).or_insert_with(|| symbol.into());
        Ok(symbol)
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        if name == "Digits" {
            return self.set_digits(value);
        }
        refuse_reserved(name)?;
        match self.values.get_mut(name) {
            Some(slot) => slot.clone_from(value),
            None => drop(self.values.insert(name.into(), value.clone())),
        }
        Ok(())
    }

    fn command(&mut self, name: &str, arguments: &[Ex]) -> Option<Result<Ex>> {
        let command = *self.commands.get(name)?;
        Some(command.run(self, arguments))
    }
}
