//! Results go to standard output, and everything else to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use crate::interrupt::Interrupts;

const BUFFER: usize = 1 << 16;

pub type Output = BufWriter<Interruptible>;

/// Standard output, which fails from a Ctrl-C on until that is acknowledged.
pub struct Interruptible {
    stdout: StdoutLock<'static>,
    interrupts: Interrupts,
}

pub fn open(interrupts: &Interrupts) -> Output {
    let stream = Interruptible { stdout: io::stdout().lock(), interrupts: interrupts.clone() };
    BufWriter::with_capacity(BUFFER, stream)
}

/// Drops what is waiting in the buffer.
pub fn discard(output: &mut Output) -> io::Result<()> {
    let empty = open(&output.get_ref().interrupts);
    let (mut stream, _unwritten) = std::mem::replace(output, empty).into_parts();
    stream.flush()
}

impl Write for Interruptible {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupts.check().map_err(io::Error::other)?;
        // The digits of one number may come all at once, and take a terminal long to show.
        self.stdout.write(&bytes[..bytes.len().min(BUFFER)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn complain(message: impl Display) {
    io::stderr().write_all(format!("{message}\n").as_bytes()).ok();
}
