//! Filling lines with what is too wide for one.

use std::fmt::{self, Write};
use std::mem::take;

use unicode_width::UnicodeWidthChar;

use super::super::arrange::{self, Term};
use super::block::{Align, BAR, Block, column_widths};
use super::draw::{Pen, alignment};
use super::pieces::{Piece, Pieces};
use super::terms;
use crate::Matrix;
use crate::compact::Gather;
use crate::expr::{Ex, with_stack};

/// The columns that a part leaves for the delimiter and the comma after it.
const SLACK: usize = 3;
/// A matrix of more characters is not held to be set in columns.
const LARGEST_TABLE: usize = 200_000;

struct Page<'a> {
    out: &'a mut dyn Write,
    /// Its room is the whole width.
    pen: Pen,
    line: Block,
    /// What has come since the last place at which the line may end.
    word: Block,
    /// The number of open delimiters.
    depth: usize,
    /// The height of the line before, or 0 at the start.
    last_height: usize,
}

pub(super) fn write(
    ex: &Ex,
    width: usize,
    decimals: Option<usize>,
    out: &mut dyn Write,
) -> fmt::Result {
    let pen = Pen { room: width, decimals, is_script: false };
    let mut page =
        Page { out, pen, line: Block::default(), word: Block::default(), depth: 0, last_height: 0 };
    let whole = Piece::Part(ex.clone(), None);
    if let Some(block) = pen.draw(&whole) {
        return page.emit(&block);
    }
    if let Some(matrix) = ex.as_matrix().filter(|matrix| !matrix.entries().is_empty())
        && let Some(cells) = (Pen { room: width - 4, ..pen }).cells(matrix.entries(), LARGEST_TABLE)
    {
        return page.panels(matrix, &cells);
    }
    if ex.is_product()
        && let [term] = &arrange::terms(ex)[..]
        && terms::count(term, true) > 0
    {
        return page.fraction(term);
    }
    page.take_apart(&whole)?;
    page.end_word()?;
    page.end_line(0)
}

impl Page<'_> {
    /// Writes a line. An empty one sets it off, if it or the one before has several rows.
    fn emit(&mut self, line: &Block) -> fmt::Result {
        let mut separator = match std::mem::replace(&mut self.last_height, line.height()) {
            0 => "",
            1 if line.height() == 1 => "\n",
            _ => "\n\n",
        };
        for row in &line.rows {
            self.out.write_str(std::mem::replace(&mut separator, "\n"))?;
            self.out.write_str(row.trim_end())?;
        }
        Ok(())
    }

    /// Writes as many columns at a time as fit, with dots where the matrix goes on.
    fn panels(&mut self, matrix: &Matrix, cells: &[Block]) -> fmt::Result {
        let widths = column_widths(cells, matrix.cols());
        let mut first = 0;
        while first < widths.len() {
            let (mut end, mut width) = (first + 1, widths[first] + 4);
            while end < widths.len() && width + widths[end] + 2 <= self.pen.room {
                width += widths[end] + 2;
                end += 1;
            }
            let rows: Vec<_> = cells.chunks(widths.len()).map(|row| &row[first..end]).gather();
            let grid = Block::grid(&rows, &widths[first..end], alignment(matrix));
            let mut panel = if first == 0 { grid.fence('[') } else { Block::text("⋯ ") };
            panel.append(&grid);
            panel.append(&if end == widths.len() { grid.fence(']') } else { Block::text(" ⋯") });
            self.emit(&panel)?;
            first = end;
        }
        Ok(())
    }

    /// Writes the lines of the numerator and those of the denominator, with a bar across the page.
    fn fraction(&mut self, term: &Term) -> fmt::Result {
        let mut bar = Block::text(if term.is_negative() { "- " } else { "" });
        bar.append(&Block::repeated(BAR, self.pen.room - bar.width));
        self.side(term, false)?;
        write!(self.out, "\n{}\n", bar.rows[0])?;
        self.side(term, true)
    }

    fn side(&mut self, term: &Term, is_below: bool) -> fmt::Result {
        (self.line, self.last_height) = (Block::default(), 0);
        if let Some(block) = self.pen.side(term, is_below) {
            return self.emit(&block.padded(self.pen.room, Align::Center));
        }
        let mut pieces = Pieces::new(self.pen.decimals);
        pieces.side(term, is_below, None);
        self.fill(pieces.row)?;
        self.end_word()?;
        self.end_line(0)
    }

    fn indent(&self, depth: usize) -> usize {
        depth.min(self.pen.room / 8)
    }

    /// The columns by which the word can grow, and still fit a line of its own.
    fn room(&self) -> usize {
        self.pen.room.saturating_sub(self.indent(self.depth + 1) + self.word.width)
    }

    fn end_line(&mut self, depth: usize) -> fmt::Result {
        let next = Block::repeated(' ', self.indent(depth));
        let line = std::mem::replace(&mut self.line, next);
        if line.rows.iter().all(|row| row.trim().is_empty()) { Ok(()) } else { self.emit(&line) }
    }

    fn end_word(&mut self) -> fmt::Result {
        let word = take(&mut self.word);
        if self.line.width + word.width >= self.pen.room {
            self.end_line((self.depth + 1).min(self.pen.room.saturating_sub(word.width)))?;
        }
        self.line.append(&word);
        Ok(())
    }

    /// A numeral or a name that is longer than a line goes on after a backslash.
    fn text(&mut self, text: &str) -> fmt::Result {
        let block = Block::text(text);
        if block.width > self.room() && block.width < self.pen.room / 2 {
            self.end_word()?;
        }
        if block.width <= self.room() {
            self.word.append(&block);
            return Ok(());
        }
        for character in text.chars() {
            if character.width().unwrap_or(0) >= self.room() {
                self.word.push("\\");
                self.end_word()?;
                self.end_line(self.depth + 1)?;
            }
            self.word.push(character.encode_utf8(&mut [0; 4]));
        }
        Ok(())
    }

    fn take_apart(&mut self, piece: &Piece) -> fmt::Result {
        self.fill(Pieces::new(self.pen.decimals).cut(piece)?)
    }

    fn fill(&mut self, pieces: Vec<Piece>) -> fmt::Result {
        for piece in pieces {
            match piece {
                Piece::Text(ref text) => self.text(text)?,
                Piece::Break => self.end_word()?,
                Piece::Newline => {
                    self.end_word()?;
                    self.end_line(self.depth)?;
                }
                Piece::Open(delimiter) => {
                    self.text(&String::from(delimiter))?;
                    self.depth += 1;
                }
                Piece::Close(delimiter) => {
                    self.text(&String::from(delimiter))?;
                    self.depth -= 1;
                }
                _ => self.part(&piece)?,
            }
        }
        Ok(())
    }

    fn part(&mut self, piece: &Piece) -> fmt::Result {
        if self.word.width > self.pen.room / 2 {
            self.end_word()?;
        }
        match (Pen { room: self.room().saturating_sub(SLACK), ..self.pen }).draw(piece) {
            Some(block) => self.word.append(&block),
            None => with_stack(|| self.take_apart(piece))?,
        }
        Ok(())
    }
}
