//! Bytes to lines of text, in UTF-8 or UTF-16.
//!
//! What does not decode becomes U+FFFD, which passes in a comment and is refused anywhere else.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};

const CHUNK: usize = 1 << 16;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// With the reading of two bytes as a code unit.
    Utf16(fn([u8; 2]) -> u16),
}

impl Encoding {
    /// Goes by the byte-order mark, or else by the zero byte that UTF-16 gives an ASCII character.
    fn detect(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, ..] | [1..=255, 0, ..] => Self::Utf16(u16::from_le_bytes),
            [0xfe, 0xff, ..] | [0, 1..=255, ..] => Self::Utf16(u16::from_be_bytes),
            _ => Self::Utf8,
        }
    }

    /// The offset after the last line break of `bytes`, which have none before `from`.
    fn end_of_lines(self, bytes: &[u8], from: usize) -> Option<usize> {
        let is_break = |unit: u16| unit == u16::from(b'\n') || unit == u16::from(b'\r');
        match self {
            Self::Utf8 => bytes[from..]
                .iter()
                .rposition(|&byte| is_break(byte.into()))
                .map(|at| from + at + 1),
            Self::Utf16(unit) => {
                let pairs = &bytes.as_chunks().0[from / 2..];
                pairs
                    .iter()
                    .rposition(|&pair| is_break(unit(pair)))
                    .map(|at| 2 * (from / 2 + at + 1))
            }
        }
    }

    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        let Self::Utf16(unit) = self else {
            return str::from_utf8(bytes)
                .map_or_else(|_| String::from_utf8_lossy(bytes), Cow::from);
        };
        let (pairs, odd_byte) = bytes.as_chunks();
        let units = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
        let characters = units.chain(odd_byte.iter().map(|_| None));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

/// Hands out the whole lines that have arrived, without waiting for more.
pub struct Lines<R> {
    /// `None` once it has ended.
    reader: Option<BufReader<R>>,
    encoding: Option<Encoding>,
    bytes: Vec<u8>,
    handed_out: usize,
}

impl<R: Read> Lines<R> {
    pub fn new(reader: R) -> Self {
        let reader = Some(BufReader::with_capacity(CHUNK, reader));
        Self { reader, encoding: None, bytes: Vec::new(), handed_out: 0 }
    }

    /// Returns one line or more, or `None` at the end.
    pub fn read(&mut self) -> io::Result<Option<Cow<'_, str>>> {
        self.bytes.drain(..self.handed_out);
        self.handed_out = loop {
            let searched = self.bytes.len();
            if !self.fill()? {
                break self.bytes.len();
            }
            if self.bytes.len() >= 2 {
                self.encoding.get_or_insert_with(|| Encoding::detect(&self.bytes));
            }
            let encoding = self.encoding.unwrap_or(Encoding::Utf8);
            if let Some(end) = encoding.end_of_lines(&self.bytes, searched) {
                break end;
            }
        };
        let lines = &self.bytes[..self.handed_out];
        Ok((!lines.is_empty()).then(|| self.encoding.unwrap_or(Encoding::Utf8).decode(lines)))
    }

    /// Reads once, and tells whether anything came.
    fn fill(&mut self) -> io::Result<bool> {
        let Some(reader) = &mut self.reader else { return Ok(false) };
        let chunk = loop {
            match reader.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        self.bytes.extend_from_slice(chunk);
        let count = chunk.len();
        reader.consume(count);
        if count == 0 {
            self.reader = None;
        }
        Ok(count > 0)
    }
}
