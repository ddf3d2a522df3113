//! The latest lines of a text, kept to point at a place in them.

use unicode_width::UnicodeWidthChar;

const INDENT: &str = "  ";
const OMISSION: &str = "...";

/// Lines are counted as the parser counts them: each ends at LF, CR or CRLF.
#[derive(Default)]
pub struct Listing {
    lines: Vec<String>,
    forgotten: usize,
    after_return: bool,
}

impl Listing {
    /// Appends whole lines.
    pub fn push(&mut self, text: &str) {
        for line in text.split_inclusive(['\n', '\r']) {
            if !(self.after_return && line == "\n") {
                self.lines.push(line.trim_end_matches(['\n', '\r']).into());
            }
            self.after_return = line.ends_with('\r');
        }
    }

    /// Drops the lines so far, which are still counted.
    pub fn forget(&mut self) {
        self.forgotten += self.lines.len();
        self.lines.clear();
    }

    /// Returns a line, cut to fit a screen of `width` columns, above a caret under one character.
    /// Lines and characters are counted from 1.
    pub fn point_at(&self, line: usize, column: usize, width: usize) -> Option<String> {
        let line = self.lines.get(line.checked_sub(self.forgotten + 1)?)?;
        // The parser does not count a byte-order mark.
        let visible = line.chars().filter(|&character| character != '\u{feff}');
        let characters: Vec<_> = visible.map(|c| if c.is_control() { ' ' } else { c }).collect();
        let (before, after) = characters.split_at(column.saturating_sub(1).min(characters.len()));

        let room = width.saturating_sub(INDENT.len() + 2 * OMISSION.len() + 1);
        let kept_for_after = width_of(after).min(room / 3);
        let start = before.len() - count_fitting(before.iter().rev(), room - kept_for_after);
        let before = &before[start..];
        let end = count_fitting(after.iter(), room - width_of(before));

        let opening = if start > 0 { OMISSION } else { "" };
        let closing = if end < after.len() { OMISSION } else { "" };
        let shown: String = before.iter().chain(&after[..end]).collect();
        let gap = " ".repeat(opening.len() + width_of(before));
        Some(format!("{INDENT}{opening}{shown}{closing}\n{INDENT}{gap}^"))
    }
}

fn width_of(characters: &[char]) -> usize {
    characters.iter().filter_map(|character| character.width()).sum()
}

/// How many of the characters fit into `room` columns.
fn count_fitting<'a>(characters: impl Iterator<Item = &'a char>, room: usize) -> usize {
    let ends = characters.scan(0, |used, character| {
        *used += character.width().unwrap_or(0);
        Some(*used)
    });
    ends.take_while(|&end| end <= room).count()
}
