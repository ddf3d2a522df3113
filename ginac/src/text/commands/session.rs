//! The meaning of names in a script: variables, `%`, `Digits` and commands.

use std::fmt;
use std::time::{Duration, Instant};

use super::Command;
use super::writers::{Polled, Report};
use crate::budget::stoppable;
use crate::compact::{Gather, Map};
use crate::script::{Environment, Script, Statement};
use crate::{Domain, Error, Ex, Limit, Number, Result, Symbol};

/// The variables and commands of `ginsh`, for a program that runs its users' scripts.
///
/// No command reads or writes a file, or starts a program. Under a [`Budget`](crate::Budget) every
/// statement can be stopped, and the session goes on with what was assigned before.
///
/// # Examples
///
/// ```
/// use std::time::Duration;
///
/// use ginac::Budget;
/// use ginac::script::Session;
///
/// let budget = Budget::new().time(Duration::from_secs(10)).memory(100 << 20);
/// let mut session = Session::new();
/// budget.run(|| session.evaluate("p = expand((x + 1)^3)"))?;
/// let answer = budget.run(|| session.evaluate("factor(p - 1)"))?;
/// assert_eq!(answer.to_string(), "x*(x^2 + 3*x + 3)");
/// # Ok::<(), ginac::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Session {
    commands: Map<&'static str, &'static Command>,
    /// The assigned names, and the others that have been used, each with its symbol.
    values: Map<Box<str>, Ex>,
    /// A name keeps the domain with which it was first used.
    symbols: Map<Box<str>, Symbol>,
    reserved: Vec<&'static str>,
    /// The last results, the latest first.
    results: [Ex; 3],
    digits: u32,
    /// The domain of new symbols.
    domain: Domain,
    /// Whether results are shown by [`Ex::pretty`].
    is_pretty: bool,
    /// The columns at which that wraps.
    pub(super) width: usize,
    statement_start: Instant,
    /// See [`Environment::had_extra_argument`].
    pub(super) had_extra_argument: bool,
    /// What the current statement shows in place of its result.
    reports: Vec<String>,
    /// What the current statement has to say about its result.
    remark: Option<&'static str>,
}

/// Returns `FAIL`, the result of a command that found no answer.
pub(super) fn fail() -> Ex {
    Symbol::named("FAIL").into()
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    /// Returns a session without variables, for complex symbols and floats of 17 digits.
    pub fn new() -> Self {
        Self {
            commands: Command::all().map(|command| (command.name, command)).gather(),
            values: Map::default(),
            symbols: Map::default(),
            reserved: vec!["FAIL", "Digits"],
            results: Default::default(),
            digits: Number::DEFAULT_DIGITS,
            domain: Domain::Complex,
            is_pretty: false,
            width: 80,
            statement_start: Instant::now(),
            had_extra_argument: false,
            reports: Vec::new(),
            remark: None,
        }
    }

    /// Keeps `words` from naming variables, as a shell does with its own keywords.
    #[must_use]
    pub fn reserving(mut self, words: impl IntoIterator<Item = &'static str>) -> Self {
        self.reserved.extend(words);
        self
    }

    /// Sets the domain of the symbols that are new from here on.
    pub fn set_domain(&mut self, domain: Domain) {
        self.domain = domain;
    }

    /// Sets whether [`show`](Session::show) writes results as [`Ex::pretty`] does.
    pub fn set_pretty(&mut self, is_pretty: bool) {
        self.is_pretty = is_pretty;
    }

    /// Sets the columns at which pretty results are wrapped. They are 80 at the start.
    pub fn set_width(&mut self, columns: usize) {
        self.width = columns;
    }

    /// Returns the names of the variables and symbols in use, in no order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.values.keys().map(|name| &**name)
    }

    /// Runs the statements in `text`, and returns the result of the last. Its `;` may be left out.
    ///
    /// # Errors
    ///
    /// That of the first statement that fails, as [`Script::run_next`] reports it. Text without a
    /// statement is an [`Error::Parse`].
    pub fn evaluate(&mut self, text: &str) -> Result<Ex> {
        let (mut script, mut last) = (Script::new(), None);
        script.push(text);
        loop {
            match (script.run_next(self), last) {
                (Some(statement), _) => last = Some(statement?.value),
                (None, Some(result)) if script.pending().is_empty() => return Ok(result),
                (None, _) => {
                    script.terminate();
                    last = None;
                }
            }
        }
    }

    /// Writes the lines that `ginsh` shows for `statement`, which must be the one that ran last:
    /// what commands such as `print_latex` have to say, or else the result, unless `:` hides it.
    ///
    /// Unlike `Display`, this obeys a [`Budget`](crate::Budget).
    ///
    /// # Errors
    ///
    /// The outer error is the budget's, and the inner one that of `out`.
    pub fn show(&self, statement: &Statement, out: &mut dyn fmt::Write) -> Result<fmt::Result> {
        let out = &mut Polled(out);
        if let Some(remark) = self.remark
            && let Err(error) = fmt::write(out, format_args!("// {remark}\n"))
        {
            return crate::budget::poll().map(|()| Err(error));
        }
        let written = match self.reports.as_slice() {
            [] if !statement.is_shown => return Ok(Ok(())),
            [] if self.is_pretty => {
                let pretty = statement.value.pretty().width(self.width);
                stoppable(|| Ok(fmt::write(out, format_args!("{pretty}\n"))))?
            }
            [] => stoppable(|| Ok(fmt::write(out, format_args!("{}\n", statement.value))))?,
            reports => {
                reports.iter().try_for_each(|text| fmt::write(out, format_args!("{text}\n")))
            }
        };
        crate::budget::poll().map(|()| written)
    }

    /// The time for which the current statement has been running.
    pub(super) fn elapsed(&self) -> Duration {
        self.statement_start.elapsed()
    }

    /// Has `text` shown in place of the result of the current statement, which `%` then skips. It
    /// serves the commands that a shell adds to those of the session.
    ///
    /// # Errors
    ///
    /// Those of a [`Budget`](crate::Budget).
    pub fn report(&mut self, text: impl fmt::Display) -> Result<()> {
        let mut report = Report::default();
        // Only the budget can fail this, and then the poll says so.
        _ = fmt::write(&mut Polled(&mut report), format_args!("{text}"));
        crate::budget::poll()?;
        self.reports.push(report.text);
        Ok(())
    }

    /// Has `text` shown as a comment before the result of the current statement.
    #[cfg(feature = "solvers")]
    pub(super) fn remark(&mut self, text: &'static str) {
        self.remark = Some(text);
    }

    pub(super) fn unassign(&mut self, symbol: Symbol) {
        if self.symbols.contains_key(symbol.name()) {
            self.values.remove(symbol.name());
        }
    }

    fn set_digits(&mut self, value: &Ex) -> Result<()> {
        let Some(digits) = value.as_number().filter(|number| number.is_positive_integer()) else {
            return Err(Error::invalid_argument("Digits must be a positive integer"));
        };
        let digits = digits.to_i64().and_then(|digits| u32::try_from(digits).ok());
        let allowed = digits.filter(|&digits| u64::from(digits) <= Limit::Digits.value());
        self.digits = allowed.ok_or(Error::Limit(Limit::Digits))?;
        Ok(())
    }

    fn refuse_reserved(&self, name: &str) -> Result<()> {
        if self.reserved.contains(&name) {
            let message = format!("{name} is a reserved word, not a variable");
            return Err(Error::invalid_argument(message));
        }
        Ok(())
    }
}

impl Environment for Session {
    fn digits(&self) -> u32 {
        self.digits
    }

    fn value(&self, name: &str) -> Option<Ex> {
        match name {
            "%" | "%%" | "%%%" => Some(self.results[name.len() - 1].clone()),
            "Digits" => Some(self.digits.into()),
            "FAIL" => Some(fail()),
            _ => self.values.get(name).cloned(),
        }
    }

    fn symbol(&mut self, name: &str) -> Result<Symbol> {
        self.refuse_reserved(name)?;
        let new = || Symbol::named_in(name, self.domain);
        let symbol = *self.symbols.entry(name.into()).or_insert_with(new);
        self.values.entry(name.into()).or_insert_with(|| symbol.into());
        Ok(symbol)
    }

    fn assign(&mut self, name: &str, value: &Ex) -> Result<()> {
        match self.values.get_mut(name) {
            Some(slot) => slot.clone_from(value),
            None if name == "Digits" => self.set_digits(value)?,
            None => {
                self.refuse_reserved(name)?;
                self.values.insert(name.into(), value.clone());
            }
        }
        Ok(())
    }

    fn command(&mut self, name: &str, arguments: &[Ex]) -> Option<Result<Ex>> {
        let command = *self.commands.get(name)?;
        Some(command.run(self, arguments))
    }

    fn had_extra_argument(&self) -> bool {
        self.had_extra_argument
    }

    fn begin_statement(&mut self) {
        self.reports.clear();
        self.remark = None;
        self.statement_start = Instant::now();
    }

    fn end_statement(&mut self, result: &Ex) {
        if self.reports.is_empty() {
            self.results.rotate_right(1);
            self.results[0] = result.clone();
        }
    }
}
