//! The meaning of names: variables, `%`, `Digits` and commands.

use std::time::{Duration, Instant};

use ginac::script::Environment;
use ginac::{Domain, Error, Ex, Limit, Result, Symbol};
use rustc_hash::FxHashMap;

use crate::commands::{self, Command};
use crate::directive::is_keyword;
use crate::memory::{Memory, Mirror};

pub struct Session {
    commands: FxHashMap<&'static str, &'static Command>,
    /// Changed only through [`Session::change`].
    memory: Memory,
    mirror: Option<Mirror>,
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
            memory: Memory::default(),
            mirror: None,
            statement_start: Instant::now(),
            reports: Vec::new(),
        }
    }

    /// Returns a session that starts with the memory in `mirror`, and repeats every change there.
    pub fn mirrored(mirror: &Mirror) -> Self {
        Self { memory: mirror.lock().memory.clone(), mirror: Some(mirror.clone()), ..Self::new() }
    }

    fn change(&mut self, change: impl Fn(&mut Memory)) {
        if let Some(mirror) = &self.mirror {
            change(&mut mirror.lock().memory);
        }
        change(&mut self.memory);
    }

    /// The variables and symbols in use, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.memory.values.keys().map(|name| &**name)
    }

    pub fn set_domain(&mut self, domain: Domain) {
        self.change(|memory| memory.domain = domain);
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

    pub fn remember(&mut self, result: &Ex) {
        self.change(|memory| {
            memory.results.rotate_right(1);
            memory.results[0] = result.clone();
        });
    }

    pub fn unassign(&mut self, symbol: Symbol) {
        if self.memory.symbols.contains_key(symbol.name()) {
            self.change(|memory| drop(memory.values.remove(symbol.name())));
        }
    }

    fn set_digits(&mut self, value: &Ex) -> Result<()> {
        let Some(digits) = value.as_number().filter(|number| number.is_positive_integer()) else {
            return Err(Error::invalid_argument("Digits must be a positive integer"));
        };
        let digits = digits.to_i64().and_then(|digits| u32::try_from(digits).ok());
        let allowed = digits.filter(|&digits| u64::from(digits) <= Limit::Digits.value());
        let digits = allowed.ok_or(Error::Limit(Limit::Digits))?;
        self.change(|memory| memory.digits = digits);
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
        self.memory.digits
    }

    fn value(&self, name: &str) -> Option<Ex> {
        match name {
            "%" | "%%" | "%%%" => Some(self.memory.results[name.len() - 1].clone()),
            "Digits" => Some(self.memory.digits.into()),
            "FAIL" => Some(fail()),
            _ => self.memory.values.get(name).cloned(),
        }
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        refuse_reserved(name)?;
        let known = self.memory.symbols.get(name).copied();
        let symbol = known.unwrap_or_else(|| Symbol::named_in(name, self.memory.domain));
        self.change(|memory| {
            memory.symbols.insert(name.into(), symbol);
            memory.values.entry(name.into()).or_insert_with(|| symbol.into());
        });
        Ok(symbol)
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        if name == "Digits" {
            return self.set_digits(value);
        }
        refuse_reserved(name)?;
        self.change(|memory| match memory.values.get_mut(name) {
            Some(slot) => slot.clone_from(value),
            None => drop(memory.values.insert(name.into(), value.clone())),
        });
        Ok(())
    }

    fn command(&mut self, name: &str, arguments: &[Ex]) -> Option<Result<Ex>> {
        let command = *self.commands.get(name)?;
        Some(command.run(self, arguments))
    }
}
