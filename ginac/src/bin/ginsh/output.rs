//! Results go to standard output, and everything else to standard error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, StdoutLock, Write};

use ginac::Budget;

const BUFFER: usize = 1 << 16;

pub type Output = BufWriter<StdoutLock<'static>>;

pub fn open() -> Output {
    BufWriter::with_capacity(BUFFER, io::stdout().lock())
}

/// The output as a sink for text, which keeps the error that `fmt` has no place for.
pub struct Text<'a> {
    output: &'a mut Output,
    outcome: io::Result<()>,
    is_within_line: bool,
}

impl<'a> Text<'a> {
    pub fn new(output: &'a mut Output) -> Self {
        Self { output, outcome: Ok(()), is_within_line: false }
    }

    /// Ends a line that was cut short, and returns the error of writing.
    pub fn finish(self) -> io::Result<()> {
        self.outcome?;
        if self.is_within_line { self.output.write_all(b"\n") } else { Ok(()) }
    }
}

impl fmt::Write for Text<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // The digits of one number may come all at once, and take a terminal long to show.
        for piece in text.as_bytes().chunks(BUFFER) {
            if self.output.buffer().len() + piece.len() >= BUFFER {
                Budget::poll().map_err(|_| fmt::Error)?;
            }
            if let Err(error) = self.output.write_all(piece) {
                self.outcome = Err(error);
                return Err(fmt::Error);
            }
            self.is_within_line = piece.last() != Some(&b'\n');
        }
        Ok(())
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn complain(message: impl Display) {
    io::stderr().write_all(format!("{message}\n").as_bytes()).ok();
}
