//! Errors tied to a place in the text, and the lines and columns of such places.

use std::fmt::Display;

use super::lexer::BYTE_ORDER_MARK;
use crate::Error;

pub(super) type Located<T> = Result<T, Box<Fault>>;

#[derive(Debug)]
pub(super) struct Fault {
    /// The offset in bytes.
    pub at: usize,
    pub cause: Cause,
}

#[derive(Debug)]
pub(super) enum Cause {
    /// The text is wrong.
    Text(String),
    /// The text is right, but has no value.
    Value(Error),
}

impl Fault {
    #[cold]
    pub fn text(at: usize, message: impl Display) -> Box<Self> {
        Box::new(Self { at, cause: Cause::Text(message.to_string()) })
    }

    #[cold]
    pub fn value(at: usize, error: Error) -> Box<Self> {
        Box::new(Self { at, cause: Cause::Value(error) })
    }
}

/// Counts lines and columns, moving only forwards. A line ends at LF, CR or CRLF.
#[derive(Clone, Debug, Default)]
pub(super) struct Cursor {
    /// The offset in bytes up to which the text is counted.
    pub offset: usize,
    lines_before: u32,
    columns_before: u32,
    after_return: bool,
}

impl Cursor {
    pub fn advance(&mut self, text: &str, to: usize) {
        for character in text[self.offset..to].chars() {
            match character {
                '\n' if self.after_return => {}
                '\n' | '\r' => {
                    self.lines_before = self.lines_before.saturating_add(1);
                    self.columns_before = 0;
                }
                BYTE_ORDER_MARK => {}
                _ => self.columns_before = self.columns_before.saturating_add(1),
            }
            self.after_return = character == '\r';
        }
        self.offset = to;
    }

    /// Moves to the offset `at`, and reports `message` there.
    pub fn error(&mut self, text: &str, at: usize, message: impl Into<Box<str>>) -> Error {
        self.advance(text, at);
        Error::Parse {
            line: self.lines_before.saturating_add(1),
            column: self.columns_before.saturating_add(1),
            message: message.into(),
        }
    }
}
