//! What must hold for any expression that a reader has accepted.

mod statements;

use std::fmt::{self, Write};

use ginac::{Archive, Ex};

pub use statements::Choices;

/// Sharing lets a few bytes stand for a text of any length.
const LONGEST_TEXT: usize = 1 << 16;

struct Bounded(String);

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        if self.0.len() > LONGEST_TEXT { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Returns the text of `value`, unless it is long.
pub fn short_text(value: impl fmt::Display) -> Option<String> {
    let mut text = Bounded(String::new());
    write!(text, "{value}").ok().map(|()| text.0)
}

/// Checks that `ex` can be printed in every format, and comes back from an archive as it was.
pub fn check_output(ex: &Ex) {
    let Some(text) = short_text(ex) else { return };
    short_text(ex.latex());
    short_text(ex.tree());
    short_text(ex.pretty());

    let file_of = |ex: &Ex| {
        let mut archive = Archive::new();
        archive.insert("e", ex).unwrap_or_else(|error| panic!("{text} is not written: {error}"));
        archive.to_bytes()
    };
    let file = file_of(ex);
    let copy = Archive::from_bytes(&file)
        .and_then(|archive| archive.reader().symbols(ex.symbols()).get("e"))
        .unwrap_or_else(|error| panic!("{text} is not read back: {error}"));
    assert!(file_of(&copy) == file, "{text} is read back as {copy}");
}
