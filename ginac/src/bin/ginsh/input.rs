//! The text from one source: what is left of it to run, and how its errors are worded.

use std::fmt::Display;
use std::io::{self, IsTerminal};

use ginac::Error;
use ginac::script::Script;

use crate::listing::Listing;
use crate::options::Source;

pub struct Input<'a> {
    pub source: &'a Source,
    pub script: Script,
    /// Kept only where a person reads the errors.
    listing: Option<Listing>,
}

impl<'a> Input<'a> {
    pub fn new(source: &'a Source) -> Self {
        let is_watched = *source == Source::Terminal || io::stderr().is_terminal();
        Self { source, script: Script::new(), listing: is_watched.then(Listing::default) }
    }

    /// Whether a statement has begun and not ended.
    pub fn is_unfinished(&mut self) -> bool {
        !self.script.pending().is_empty()
    }

    /// Appends whole lines.
    pub fn push(&mut self, lines: &str) {
        if let Some(listing) = &mut self.listing {
            if self.script.pending().is_empty() {
                listing.forget();
            }
            listing.push(lines);
        }
        self.script.push(lines);
    }

    /// Ends the text, and returns the error of an unfinished statement.
    pub fn finish(&mut self) -> Option<Error> {
        std::mem::take(&mut self.script).finish().err()
    }

    /// Words a problem, with the name of the file that has it.
    pub fn attribute(&self, problem: impl Display) -> String {
        match self.source {
            Source::File(path) => format!("{}: {problem}", path.display()),
            _ => problem.to_string(),
        }
    }

    /// Words the error of a statement, with a caret for a screen of `width` columns.
    pub fn explain(&self, error: &Error, width: usize) -> String {
        if let (Error::Parse { line, column, message, .. }, Some(listing)) = (error, &self.listing)
            && let Some(place) = listing.point_at(*line as usize, *column as usize, width)
        {
            return match self.source {
                Source::Terminal => format!("{message}\n{place}"),
                _ => format!("{}\n{place}", self.attribute(error)),
            };
        }
        self.attribute(error)
    }
}
