//! Rectangles of text, and the ways to join them.

use std::iter::repeat_n;

use unicode_width::UnicodeWidthStr;

use crate::compact::Gather;

pub(super) const BAR: char = '─';

/// Each delimiter, then its top, side, middle and bottom where it is tall.
#[rustfmt::skip]
const FENCES: [[char; 5]; 11] = [
    ['(', '⎛', '⎜', '⎜', '⎝'], [')', '⎞', '⎟', '⎟', '⎠'], ['[', '⎡', '⎢', '⎢', '⎣'],
    [']', '⎤', '⎥', '⎥', '⎦'], ['{', '⎧', '⎪', '⎨', '⎩'], ['}', '⎫', '⎪', '⎬', '⎭'],
    ['⌊', '⎢', '⎢', '⎢', '⎣'], ['⌋', '⎥', '⎥', '⎥', '⎦'], ['⌈', '⎡', '⎢', '⎢', '⎢'],
    ['⌉', '⎤', '⎥', '⎥', '⎥'], ['|', '│', '│', '│', '│'],
];

#[derive(Clone, Copy)]
pub(super) enum Align {
    Left = 0,
    Center = 1,
    Right = 2,
}

/// One or more rows, all `width` columns wide.
#[derive(Clone)]
pub(super) struct Block {
    pub rows: Vec<String>,
    pub width: usize,
    /// The row that is level with the text beside it. That of an exponent lies outside.
    pub baseline: isize,
}

impl Default for Block {
    fn default() -> Self {
        Self::text("")
    }
}

impl Block {
    pub fn text(text: &str) -> Self {
        Self { rows: vec![text.into()], width: text.width(), baseline: 0 }
    }

    pub fn repeated(character: char, width: usize) -> Self {
        Self { rows: vec![repeat_n(character, width).gather()], width, baseline: 0 }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    fn main_row(&self) -> &str {
        self.rows.get(self.baseline.cast_unsigned()).map_or("", |row| row)
    }

    /// Puts `other` on the right, with the baselines level.
    pub fn append(&mut self, other: &Self) {
        // A minus must not run into the bar of a fraction.
        if other.main_row().starts_with(BAR) && self.main_row().ends_with('-') {
            self.push(" ");
        }
        while self.baseline < other.baseline {
            self.rows.insert(0, " ".repeat(self.width));
            self.baseline += 1;
        }
        let first = self.baseline.abs_diff(other.baseline);
        while self.height() < first + other.height() {
            self.rows.push(" ".repeat(self.width));
        }
        for (index, row) in self.rows.iter_mut().enumerate() {
            match other.rows.get(index.wrapping_sub(first)) {
                Some(text) => row.push_str(text),
                None => row.extend(repeat_n(' ', other.width)),
            }
        }
        self.width += other.width;
    }

    pub fn push(&mut self, text: &str) {
        self.append(&Self::text(text));
    }

    /// Puts `script` at the upper right corner.
    pub fn raise(&mut self, mut script: Self, is_small: bool) {
        let overlap = isize::from(is_small || self.height() > 2);
        script.baseline = script.height().cast_signed() + self.baseline - overlap;
        self.append(&script);
    }

    pub fn padded(&self, width: usize, align: Align) -> Self {
        let spare = width - self.width;
        let mut padded = Self::repeated(' ', spare * align as usize / 2);
        padded.append(self);
        padded.append(&Self::repeated(' ', width - padded.width));
        padded
    }

    /// Puts the `blocks` below each other. The baseline is that of the one at `main`.
    pub fn stack(blocks: &[Self], main: usize, align: Align) -> Self {
        let width = blocks.iter().map(|block| block.width).max().unwrap_or(0);
        let mut stack = Self { rows: Vec::new(), width, baseline: 0 };
        for (index, block) in blocks.iter().enumerate() {
            if index == main {
                stack.baseline = stack.height().cast_signed() + block.baseline;
            }
            stack.rows.append(&mut block.padded(width, align).rows);
        }
        stack
    }

    /// Returns a column as tall as this block, of the characters for top, side, middle and bottom.
    pub fn column(&self, [top, side, middle, bottom]: [char; 4]) -> Self {
        let last = self.height() - 1;
        let mut column = Self { rows: Vec::new(), width: 1, baseline: self.baseline };
        for index in 0..=last {
            column.rows.push(String::from(match index {
                _ if index == last => bottom,
                0 => top,
                _ if index.cast_signed() == self.baseline => middle,
                _ => side,
            }));
        }
        column
    }

    /// Returns a delimiter as tall as this block. One that cannot grow stands on the baseline.
    pub fn fence(&self, delimiter: char) -> Self {
        match FENCES.iter().find(|fence| fence[0] == delimiter) {
            Some(&[_, parts @ ..]) if self.height() > 1 => self.column(parts),
            _ => Self::repeated(delimiter, 1),
        }
    }

    pub fn fenced(&self, open: char, close: char) -> Self {
        let mut fenced = self.fence(open);
        fenced.append(self);
        fenced.append(&self.fence(close));
        fenced
    }

    pub fn overlined(self) -> Self {
        Self::stack(&[Self::repeated('_', self.width), self], 1, Align::Left)
    }

    /// The bar is longer than any bar of the two sides.
    pub fn over(self, below: Self) -> Self {
        let has_bar = self.main_row().contains(BAR) || below.main_row().contains(BAR);
        let bar = Self::repeated(BAR, self.width.max(below.width) + 2 * usize::from(has_bar));
        Self::stack(&[self, bar, below], 1, Align::Center)
    }

    /// Sets `cells` in rows, with columns of the given `widths`. Tall rows are set apart.
    pub fn grid(cells: &[&[Self]], widths: &[usize], align: Align) -> Self {
        let is_spaced = cells.iter().any(|row| row.iter().any(|cell| cell.height() > 1));
        let mut lines = Vec::new();
        for row in cells {
            if is_spaced && !lines.is_empty() {
                lines.push(Self::default());
            }
            let mut line = Self::default();
            for (index, cell) in row.iter().enumerate() {
                line.push(if index > 0 { "  " } else { "" });
                line.append(&cell.padded(widths[index], align));
            }
            lines.push(line);
        }
        let mut grid = Self::stack(&lines, 0, Align::Left);
        if lines.len() > 1 {
            grid.baseline = (grid.height().cast_signed() - 1) / 2;
        }
        grid
    }
}

/// Returns the width of each column, for cells that are given row by row.
pub(super) fn column_widths(cells: &[Block], columns: usize) -> Vec<usize> {
    let mut widths = vec![0; columns];
    for (index, cell) in cells.iter().enumerate() {
        widths[index % columns] = cell.width.max(widths[index % columns]);
    }
    widths
}
