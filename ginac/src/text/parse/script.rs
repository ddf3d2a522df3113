//! Running statements as their text arrives.

use super::environment::Environment;
use super::evaluate::Evaluator;
use super::fault::{Cause, Cursor, Fault};
use super::grammar::Dialect;
use super::lexer::{line_end, skip_blanks, starts_comment, text_length};
use crate::expr::{Ex, with_greek_letters};
use crate::{Error, Result, budget};

/// Statements in the syntax of ginsh, each ended by `;` or `:`. It is what a shell is built on.
///
/// Beyond what a [`Parser`](crate::Parser) reads, a statement may hold assignments, quoted names,
/// `%` and commands, all of which an [`Environment`] supplies.
#[derive(Debug, Default)]
pub struct Script {
    text: String,
    /// Where the next statement starts.
    start: usize,
    /// No terminator lies between `start` and here.
    searched: usize,
    cursor: Cursor,
    evaluator: Evaluator,
}

/// A statement that has run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// Its result.
    pub value: Ex,
    /// Whether it ended in `;`, which asks for the result to be shown.
    pub is_shown: bool,
}

impl Script {
    /// Returns a script without text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends whole lines. Only the last line of a script may lack its line break.
    pub fn push(&mut self, lines: &str) {
        // The character before the statement stays: it tells whether a `#` starts a line.
        let done = self.text[..self.start].char_indices().next_back().map_or(0, |(at, _)| at);
        self.cursor.advance(&self.text, self.start);
        self.text.drain(..done);
        self.start -= done;
        self.searched = self.searched.saturating_sub(done);
        self.cursor.offset = self.start;
        self.text.push_str(&with_greek_letters(lines));
    }

    /// Returns the text that has not run, from its first token on. A shell finds its own
    /// directives here, and [skips](Script::skip) them.
    pub fn pending(&mut self) -> &str {
        self.start = skip_blanks(&self.text, self.start);
        &self.text[self.start..]
    }

    /// Discards so many bytes of the [pending](Script::pending) text, in whole characters.
    pub fn skip(&mut self, bytes: usize) {
        let rest = self.pending();
        let boundary = (bytes..rest.len()).find(|&at| rest.is_char_boundary(at));
        self.start += boundary.unwrap_or(rest.len());
    }

    /// Runs the next statement, or returns `None` if its end has not arrived. An empty statement
    /// counts as a syntax error.
    ///
    /// # Errors
    ///
    /// Every failure but that of a [`Budget`](crate::Budget) is an [`Error::Parse`], which places it
    /// in the script. A statement with wrong syntax has no effect. Either way, the next one can run.
    pub fn run_next(&mut self, environment: &mut dyn Environment) -> Option<Result<Statement>> {
        let end = self.find_terminator()?;
        let start = std::mem::replace(&mut self.start, end + 1);
        let is_shown = self.text.as_bytes()[end] == b';';
        environment.begin_statement();
        let value = self.evaluator.evaluate(&self.text[..end], start, Dialect::Shell, environment);
        let value = value.map_err(|fault| self.place(*fault));
        Some(budget::poll().and(value).map(|value| {
            environment.end_statement(&value);
            Statement { value, is_shown }
        }))
    }

    fn place(&mut self, fault: Fault) -> Error {
        let message = match fault.cause {
            Cause::Value(error) if error.is_interruption() => return error,
            Cause::Value(error) => error.to_string(),
            Cause::Text(message) => message,
        };
        self.cursor.error(&self.text, fault.at, message)
    }

    /// Ends the pending statement with `;`, for text whose last terminator may be left out.
    pub fn terminate(&mut self) {
        // The terminator goes on a line of its own only where a comment would swallow it.
        let may_end_in_comment = self.text.contains("//") || self.text.contains('#');
        self.push(if may_end_in_comment { "\n;" } else { ";" });
    }

    /// Ends the script.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`] if a statement is pending.
    pub fn finish(mut self) -> Result<()> {
        if self.pending().is_empty() {
            return Ok(());
        }
        Err(self.cursor.error(&self.text, self.start, "this statement lacks its `;` or `:`"))
    }

    fn find_terminator(&mut self) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut at = self.searched.max(self.start);
        self.searched = bytes.len();
        loop {
            at += bytes[at..]
                .iter()
                .position(|byte| matches!(byte, b';' | b':' | b'/' | b'#' | b'"'))?;
            if matches!(bytes[at], b';' | b':') {
                self.searched = at;
                return Some(at);
            }
            at = match bytes[at] {
                b'"' => at + text_length(&self.text[at..]).unwrap_or(1),
                _ if starts_comment(&self.text, at) => line_end(&self.text, at),
                _ => at + 1,
            };
        }
    }
}
